package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Placement.bit;
import static clowc.internal.checker.clocked.Placement.shows;
import static clowc.internal.checker.clocked.Watch.NONE;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Visits every state of a wrapper, with symbols as data, between any sender, any receiver and any
 * design that keeps to its handshake. In a pipeline it follows one frame, which may be any.
 */
public final class WrapperCheck {
  /** So many take minutes. */
  private static final int MAX_STATES = 1 << 18;

  private static final List<Boolean> BOTH = List.of(false, true);

  /** States with the same key are joined. */
  private record Key(Watch watch, IntList flags) {}

  private final Wrapping job;
  private final Patience patience;
  private final Traffic traffic;
  private final Machine machine;
  private final Unit design;
  private final Network.Call call;
  private final int[] needs;
  private final Map<String, int[]> designGives = new HashMap<>();
  private final Map<Key, int[][]> states = new HashMap<>();
  private final Set<Key> pending = new LinkedHashSet<>();

  /** The steps in which the sender and the design are both willing, and nothing moves. */
  private final Map<Key, Set<Key>> idles = new HashMap<>();

  public WrapperCheck(Source text, Wrapping job, Patience patience) {
    this.patience = patience;
    this.job = job;
    Guards guards = new Guards(new Bdd(false), (a, b) -> UNKNOWN);
    traffic = new Traffic(job, guards);
    needs = job.needs();
    design = text.outline(job.design().module());
    Function<Map.Entry<String, int[]>, int[]> given =
        port -> designGives.getOrDefault(port.getKey(), filled(port.getValue().length, UNKNOWN));
    Machine.Part part =
        new Machine.Part(design, 0, inputs -> join(map(design.outputs().entrySet(), given)));
    machine = new Machine(text, job.wrapper(), List.of(part), guards);
    require(machine.top.network().calls.size() == 1, "the wrapper does not use the design once");
    call = machine.top.network().calls.get(0);
  }

  /** Checks that each frame reaches the design, and that its answer comes back at once. */
  public void check() {
    designGives.putAll(traffic.results(0, false));
    designGives.put("ready_o", bit(false));
    Machine.Clock reset =
        machine.new Clock(machine.any(job.wrapper().isAsync()), Map.of("aresetn", bit(false)));
    boolean isIdle = reset.is("s_axis_tready", FALSE) && reset.is("m_axis_tvalid", FALSE);
    require(
        isIdle && shows(reset::output, traffic.silence(job.wrapper())),
        "an output may be set in a reset");

    reach(Watch.START, machine.any(true));
    while (!pending.isEmpty()) {
      patience.checkTime();
      Key key = pending.iterator().next();
      pending.remove(key);
      for (Watch.In in : key.watch.in().offers(job)) {
        BOTH.stream()
            .filter(valid -> key.watch.allowsValid(job, valid))
            .forEach(valid -> step(key, in, valid));
      }
    }
    while (!idles.isEmpty()) {
      require(
          idles.values().removeIf(next -> next.stream().noneMatch(idles::containsKey)),
          "a frame may wait for ever");
    }
  }

  /**
   * Checks the way out, which must not depend on who is ready, and goes on with each choice of
   * that.
   */
  private void step(Key from, Watch.In in, boolean valid) {
    Watch.Out out = from.watch.out();
    int tag = from.watch.answerTag(job);
    int[][] state = requireNonNull(states.get(from));
    designGives.clear();
    designGives.putAll(traffic.results(out.taken(), valid));
    Map<String, int[]> inputs = traffic.offered(in);
    Machine.Clock early = machine.new Clock(state, inputs);
    boolean sends = isSet(early.output("m_axis_tvalid"));
    boolean takes = valid && isSet(input(early, "ready_i"));
    int ahead = out.taken() - needs[out.sent()];
    require(
        sends == (ahead > 0 || (ahead == 0 && valid))
            && (takes ? !out.hasAll(job) : !valid || ahead >= 0),
        "an answer may come early or late");
    require(
        shows(
            early::output,
            sends ? traffic.answer(out.sent(), tag) : traffic.silence(job.wrapper())),
        "an answer may be wrong");
    for (boolean ready : BOTH) {
      for (boolean leaves :
          from.watch.allowsReady(job, ready, valid && !takes) ? BOTH : List.<Boolean>of()) {
        designGives.put("ready_o", bit(ready));
        inputs.put("m_axis_tready", bit(leaves));
        int sent = out.sent() + (sends && leaves ? 1 : 0);
        Watch.Out further =
            new Watch.Out(valid && !takes, out.taken() + (takes ? 1 : 0), sent, tag);
        move(from, machine.new Clock(state, inputs), in, ready, further);
      }
    }
  }

  /** Checks the way in, and ends the step. */
  private void move(Key from, Machine.Clock clock, Watch.In in, boolean ready, Watch.Out out) {
    boolean enters = in.offer() != NONE && isSet(clock.output("s_axis_tready"));
    boolean gives = ready && isSet(input(clock, "valid_i"));
    require(
        !gives || shows(port -> input(clock, port), traffic.operands(in.given(), in.tagSoFar(job))),
        "the design may get wrong operands");
    Watch.In nextIn = in.after(job, enters, gives);
    Watch.Out nextOut = out.orNext(job);
    int place = from.watch.nextPlace(job, ready, out);
    int[][] next =
        traffic.forgotten(clock.next(), in.isWhole(job, gives), nextOut.sent() < out.sent());
    boolean mayFollow = in.isWhole(job, gives) && place == 0 && job.tag() != Wrapping.Tag.NONE;
    if (mayFollow) {
      reach(new Watch(nextIn, 1, in.tagSoFar(job), nextOut), next);
    }
    if (!mayFollow || job.isPipeline()) {
      Key to = reach(new Watch(nextIn, place, place == 0 ? NONE : from.watch.tag(), nextOut), next);
      if (ready && (in.offer() != NONE || in.hasEnded()) && !enters && !gives) {
        require(job.tag() == Wrapping.Tag.STATUS, "a transfer may come late");
        idles.computeIfAbsent(from, any -> new HashSet<>()).add(to);
      }
    }
  }

  /**
   * Registers that move with a pipeline hold other frames' tags, so they are no part of the key.
   */
  private Key reach(Watch watch, int[][] state) {
    int[] flags =
        ints(
            state[0].length, i -> state[0][i] > TRUE || movesWithDesign(i) ? UNKNOWN : state[0][i]);
    Key key = new Key(watch, IntList.of(flags));
    int[][] known = states.get(key);
    if (known == null || !Machine.covers(known, state)) {
      states.put(key, known == null ? state : Machine.join(known, state));
      pending.add(key);
      require(states.size() < MAX_STATES || patience.isUnbounded(), Unproved.TOO_MANY_CASES);
    }
    return key;
  }

  private boolean movesWithDesign(int flag) {
    int enable = machine.top.state().flags.get(flag).enable();
    int output = machine.top.state().links.getOrDefault(enable & ~1, enable) / 2 - call.first();
    return output >= 0 && output < call.callee().outputs().length;
  }

  /** What the design gets at a port. */
  private int[] input(Machine.Clock clock, String port) {
    int[] pins = Unit.split(design.inputs(), call.arguments().toIntArray()).get(port);
    return clock.signals(IntList.of(requireNonNull(pins)));
  }

  private static boolean isSet(int[] flag) {
    require(
        flag[0] == FALSE || flag[0] == TRUE,
        "the handshake may depend on data, or on the other side");
    return flag[0] == TRUE;
  }
}
