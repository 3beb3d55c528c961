package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Watch.NONE;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.clocked.Machine.Clock;
import clowc.internal.checker.clocked.Machine.Part;
import clowc.internal.checker.clocked.Wrapping.Tag;
import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Wires;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Visits every state of a wrapper, with symbols as data, between any sender, any receiver and any
 * design that keeps to its handshake. In a pipeline it follows one frame, which may be any.
 */
public final class WrapperCheck {
  /** So many take minutes. */
  private static final int MAX_STATES = 1 << 18;

  /** States with the same key are joined. */
  private record Key(Watch watch, IntList flags) {}

  private final Wrapping job;
  private final Traffic traffic;
  private final Machine machine;

  /** The design's one use, and the signals at its inputs. */
  private final Network.Call call;

  private final Wires pins;
  private final Map<Key, int[][]> states = new HashMap<>();
  private final Deque<Key> pending = new ArrayDeque<>();

  /** The steps in which the sender and the design are both willing, and nothing moves. */
  private final Map<Key, Set<Key>> idles = new HashMap<>();

  private Wires designGives = new Wires();

  public WrapperCheck(Source text, Wrapping job) {
    this.job = job;
    Guards guards = new Guards(new Bdd(false), (a, b) -> UNKNOWN);
    traffic = new Traffic(job, guards);
    // This machine only refuses loops. It opens the design, and so sees those that pass through it.
    new Machine(text, job.wrapper(), Map.of(), guards);
    Unit design = text.outline(job.design().name());
    Part part = new Part(design, 0, inputs -> design.outputs().with(this::given).bits());
    machine = new Machine(text, job.wrapper(), Map.of(design.name(), part), guards);
    require(machine.top.network().calls.size() == 1, "the wrapper does not use the design once");
    call = machine.top.network().calls.get(0);
    pins = design.inputs().holding(call.arguments().toIntArray());
  }

  private int[] given(String port, int width) {
    return slice(designGives.words().getOrDefault(port, filled(width, UNKNOWN)), 0, width);
  }

  /** Checks that each frame reaches the design, and that its answer comes back at once. */
  public void check(Patience patience) {
    designGives = traffic.results(0, false).put("ready_o", FALSE);
    Wires idle = traffic.silence(job.wrapper()).put("m_axis_tvalid", FALSE);
    machine.checkReset("aresetn", job.wrapper().isAsync(), idle.put("s_axis_tready", FALSE));
    reach(Watch.START, machine.any(true));
    int[] needs = job.needs();
    for (Key key = pending.poll(); key != null; key = pending.poll()) {
      patience.checkTime();
      require(states.size() < MAX_STATES || patience.isUnbounded(), Unproved.TOO_MANY_CASES);
      for (Watch.In in : key.watch.in().offers(job)) {
        for (boolean valid : key.watch.valids(job)) {
          step(key, in, valid, needs[key.watch.out().sent()]);
        }
      }
    }
    while (!idles.isEmpty()) {
      boolean ends = idles.values().removeIf(next -> Collections.disjoint(idles.keySet(), next));
      require(ends, "a frame may wait for ever");
    }
  }

  /**
   * Checks the way out, which must not depend on who is ready, and goes on with each choice of
   * that.
   *
   * @param needed the design's transfer that the next beat waits for
   */
  private void step(Key from, Watch.In in, boolean valid, int needed) {
    Watch.Out out = from.watch.out();
    int tag = from.watch.answerTag(job);
    int[][] state = requireNonNull(states.get(from));
    designGives = traffic.results(out.taken(), valid);
    Wires inputs = traffic.offered(in);
    Clock early = machine.new Clock(state, inputs);
    boolean sends = isSet(early.output("m_axis_tvalid"));
    boolean takes = valid && isSet(early.signals(pins.get("ready_i")));
    int ahead = out.taken() - needed;
    require(sends == (ahead > 0 || (ahead == 0 && valid)), "an answer may come early or late");
    require(takes ? !out.hasAll(job) : !valid || ahead >= 0, "a result may be taken early or late");
    Wires wanted = sends ? traffic.answer(out.sent(), tag) : traffic.silence(job.wrapper());
    require(early.shows(wanted), "an answer may be wrong");
    for (boolean ready : from.watch.readies(job, valid && !takes)) {
      for (int leaves = FALSE; leaves <= TRUE; leaves++) {
        designGives.put("ready_o", ready ? TRUE : FALSE);
        int sent = out.sent() + (sends ? leaves : 0);
        Watch.Out next = new Watch.Out(valid && !takes, out.taken() + (takes ? 1 : 0), sent, tag);
        move(from, machine.new Clock(state, inputs.put("m_axis_tready", leaves)), in, ready, next);
      }
    }
  }

  /** Checks the way in, and ends the step. */
  private void move(Key from, Clock clock, Watch.In in, boolean ready, Watch.Out out) {
    boolean enters = in.offer() != NONE && isSet(clock.output("s_axis_tready"));
    boolean gives = ready && isSet(clock.signals(pins.get("valid_i")));
    Wires wanted = gives ? traffic.operands(in.given(), in.tagSoFar(job)) : new Wires();
    boolean isRight = Placement.shows(port -> clock.signals(pins.get(port)), wanted);
    require(isRight, "the design may get wrong operands");
    Watch.In nextIn = in.after(job, enters, gives);
    Watch.Out nextOut = out.orNext(job);
    int place = from.watch.nextPlace(job, ready, out);
    boolean isWhole = in.isWhole(job, gives);
    int[][] next = traffic.forgotten(clock.next(), isWhole, nextOut.sent() < out.sent());
    boolean mayFollow = isWhole && place == 0 && job.tag() != Tag.NONE;
    if (mayFollow) {
      reach(new Watch(nextIn, 1, in.tagSoFar(job), nextOut), next);
    }
    if (!mayFollow || job.isPipeline()) {
      Key to = reach(new Watch(nextIn, place, place == 0 ? NONE : from.watch.tag(), nextOut), next);
      if (ready && (in.offer() != NONE || in.hasEnded()) && !enters && !gives) {
        require(job.tag() == Tag.STATUS, "a transfer may come late");
        idles.computeIfAbsent(from, any -> new HashSet<>()).add(to);
      }
    }
  }

  private Key reach(Watch watch, int[][] state) {
    Key key = new Key(watch, IntList.of(ints(state[0].length, i -> inKey(i, state[0][i]))));
    int[][] known = states.get(key);
    if (known == null || !Machine.covers(known, state)) {
      states.put(key, known == null ? state : Machine.join(known, state));
      pending.add(key);
    }
    return key;
  }

  /**
   * Registers that move with a pipeline hold other frames' tags, so they are no part of the key.
   */
  private int inKey(int flag, int value) {
    int enable = machine.top.state().flags.get(flag).enable();
    int output = machine.top.state().links.getOrDefault(enable & ~1, enable) / 2 - call.first();
    return value > TRUE || (output >= 0 && output < call.callee().outputs.size()) ? UNKNOWN : value;
  }

  private static boolean isSet(int[] flag) {
    require(flag[0] <= TRUE, "the handshake may depend on data, or on the other side");
    return flag[0] == TRUE;
  }
}
