package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Watch.NONE;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Visits every state of a wrapper, with symbols as data, between any sender, any receiver and any
 * design that keeps to its handshake. In a pipeline it follows one frame, which may be any.
 */
public final class WrapperCheck {
  /** These take a minute or two. */
  private static final int MAX_STATES = 1 << 18;

  /** States with the same key are joined. */
  private record Key(Watch watch, IntList flags) {}

  private final Wrapping job;
  private final Layout beatsIn;
  private final Layout beatsOut;
  private final Guards guards = new Guards((a, b) -> UNKNOWN);
  private final Machine machine;
  private final List<int[]> operands;
  private final List<int[]> results;
  private final int firstResult;
  private final int[] partialKeep;

  /** For each beat of an answer, the last transfer of the design that it waits for. */
  private final int[] needs;

  private final Map<Key, int[][]> states = new HashMap<>();
  private final Set<Key> pending = new LinkedHashSet<>();

  /** The steps in which the sender and the design are both willing, and nothing moves. */
  private final Map<Key, Set<Key>> idles = new HashMap<>();

  private Map<String, int[]> designGives = Map.of();
  private int leaves = 2;

  private WrapperCheck(Source text, Wrapping job) {
    this.job = job;
    beatsIn = job.wrapper().in();
    beatsOut = job.wrapper().out();
    operands = job.operands().stream().map(this::symbol).toList();
    firstResult = leaves;
    results = job.results().stream().map(this::symbol).toList();
    Map<String, IntList> outputs = text.machine(job.design().module()).outputs();
    Machine.Part design =
        new Machine.Part(
            0,
            ports ->
                outputs.entrySet().stream()
                    .map(
                        port ->
                            designGives.getOrDefault(
                                port.getKey(), Guards.filled(port.getValue().size(), UNKNOWN)))
                    .flatMapToInt(IntStream::of)
                    .toArray());
    machine = new Machine(text, job.wrapper(), Map.of(job.design().module(), design), guards);
    Unproved.unless(machine.uses() == 1, "the wrapper does not use the design once");
    partialKeep =
        IntStream.generate(() -> guards.flag(guards.bdd.variable()))
            .limit(beatsIn.ports().get(0).bits() / Byte.SIZE)
            .toArray();
    partialKeep[0] =
        guards.and(partialKeep[0], IntStream.of(partialKeep).reduce(TRUE, guards::and) ^ 1);
    Map<Integer, Integer> arrivals = job.design().out().arrivals();
    needs =
        beatsOut.transfers().stream()
            .mapToInt(
                places ->
                    places.stream()
                        .filter(place -> place.element() >= 0)
                        .mapToInt(place -> arrivals.getOrDefault(place.element(), 0))
                        .max()
                        .orElse(0))
            .toArray();
    Arrays.parallelPrefix(needs, Math::max);
  }

  /** Checks that each frame reaches the design, and that its answer comes back at once. */
  public static void check(Source text, Wrapping job, Runnable checkTime) {
    new WrapperCheck(text, job).explore(checkTime);
  }

  private void explore(Runnable checkTime) {
    designGives = new HashMap<>(silence(job.design()));
    designGives.putAll(Map.of("valid_o", bit(false), "ready_o", bit(false)));
    Machine.Clock reset =
        machine.new Clock(machine.any(job.wrapper().isAsync()), Map.of("aresetn", bit(false)));
    Unproved.unless(
        !isSet(reset.output("s_axis_tready"))
            && !isSet(reset.output("m_axis_tvalid"))
            && shows(reset::output, silence(job.wrapper())),
        "an output may be set in a reset");
    reach(Watch.START, machine.any(true));
    while (!pending.isEmpty()) {
      checkTime.run();
      Key key = pending.iterator().next();
      pending.remove(key);
      Watch watch = key.watch;
      boolean isDue = watch.place() == job.stages() && job.stages() > 0;
      boolean mayOffer = job.stages() > 0 || job.tag() == Wrapping.Tag.NONE || watch.place() > 0;
      int kinds = job.tag() == Wrapping.Tag.STATUS ? 4 : job.tag() == Wrapping.Tag.LAST ? 2 : 1;
      for (int offer = NONE; offer < kinds; offer++) {
        for (boolean valid : List.of(false, true)) {
          if ((watch.in().offer() == NONE || watch.in().offer() == offer)
              && (valid ? mayOffer : !watch.out().waits() && !isDue)) {
            step(key, offer, valid);
          }
        }
      }
    }
    while (!idles.isEmpty()) {
      Unproved.unless(
          idles.values().removeIf(next -> next.stream().noneMatch(idles::containsKey)),
          "a frame may wait for ever");
    }
  }

  /**
   * Takes every step in which the sender makes an offer, and the design's output is valid or not.
   */
  private void step(Key from, int offer, boolean valid) {
    Watch watch = from.watch;
    Watch.Out out = watch.out();
    int[][] state = requireNonNull(states.get(from));
    boolean hasAll = out.taken() == job.design().out().size();
    boolean isFollowed = watch.place() == Math.max(1, job.stages());
    int tag =
        job.tag() == Wrapping.Tag.NONE ? 0 : hasAll ? out.tag() : isFollowed ? watch.tag() : NONE;
    designGives =
        new HashMap<>(
            !valid
                ? silence(job.design())
                : hasAll ? Map.of() : job.design().out().transfer(out.taken(), results, false));
    designGives.put("valid_o", bit(valid));
    Map<String, int[]> inputs = offered(watch.in(), offer);

    Machine.Clock early = machine.new Clock(state, inputs);
    boolean sends = isSet(early.output("m_axis_tvalid"));
    boolean takes = valid && isSet(early.partInput("ready_i"));
    int need = needs[out.sent()];
    Unproved.unless(
        sends == (out.taken() > need || (out.taken() == need && valid))
            && (takes ? !hasAll : !valid || out.taken() >= need),
        "an answer may come early or late");
    Unproved.unless(
        shows(
            early::output,
            !sends ? silence(job.wrapper()) : tag == NONE ? Map.of() : answer(out.sent(), tag)),
        "an answer may be wrong");
    for (boolean ready : List.of(false, true)) {
      boolean isBusy = job.tag() != Wrapping.Tag.NONE && watch.place() > 0;
      if (job.stages() > 0 ? ready != (takes || !valid) : ready && isBusy) {
        continue;
      }
      designGives.put("ready_o", bit(ready));
      for (boolean leaves : List.of(false, true)) {
        inputs.put("m_axis_tready", bit(leaves));
        Watch.Out next =
            new Watch.Out(
                valid && !takes,
                out.taken() + (takes ? 1 : 0),
                out.sent() + (sends && leaves ? 1 : 0),
                tag);
        move(from, machine.new Clock(state, inputs), offer, ready, next);
      }
    }
  }

  /** Ends a step, given how far the answer has then come. */
  private void move(Key from, Machine.Clock clock, int offer, boolean ready, Watch.Out out) {
    Watch watch = from.watch;
    Watch.In in = watch.in();
    boolean enters = offer != NONE && isSet(clock.output("s_axis_tready"));
    boolean gives = ready && isSet(clock.partInput("valid_i"));
    int status = in.hasEnded() || offer == NONE ? in.status() : status(in, offer);
    boolean ends =
        in.hasEnded()
            || (enters && (job.tag() != Wrapping.Tag.STATUS || (offer & Watch.LAST) != 0));
    boolean isWhole = gives && in.given() + 1 == job.design().in().size();
    Unproved.unless(
        !(enters && in.hasEnded())
            && (job.tag() == Wrapping.Tag.STATUS ? ends || !isWhole : enters == gives),
        "a transfer may be lost or repeated");
    boolean isSpoilt = job.tag() == Wrapping.Tag.STATUS && status != 0;
    List<int[]> wanted =
        isSpoilt
            ? job.operands().stream().map(width -> Guards.filled(width, UNKNOWN)).toList()
            : operands;
    Unproved.unless(
        !gives || shows(clock::partInput, job.design().in().transfer(in.given(), wanted, true)),
        "the design may get wrong operands");
    Watch.In further =
        isWhole
            ? Watch.In.START
            : new Watch.In(
                ends ? 0 : Math.min(in.beats() + (enters ? 1 : 0), beatsIn.size() - 1),
                enters ? NONE : offer,
                enters ? status : in.status(),
                ends,
                in.given() + (gives ? 1 : 0));
    further = isWhole && !enters ? new Watch.In(0, offer, 0, false, 0) : further;

    boolean isSent = out.sent() == beatsOut.size();
    boolean hasAll = out.taken() == job.design().out().size();
    Unproved.unless(!isSent || hasAll, "a result may be repeated");
    int stages = Math.max(1, job.stages());
    boolean advances = job.stages() > 0 ? ready : hasAll && out.taken() > watch.out().taken();
    int place = advances && watch.place() > 0 ? (watch.place() + 1) % (stages + 1) : watch.place();
    int[][] next = clock.next();
    IntPredicate isStale =
        bit -> bit >= UNKNOWN || (bit > TRUE && (bit < firstResult ? isWhole : isSent));
    Arrays.setAll(
        next,
        row -> IntStream.of(next[row]).map(bit -> isStale.test(bit) ? UNKNOWN : bit).toArray());
    Watch.Out rest = isSent ? new Watch.Out(out.waits(), 0, 0, NONE) : out;
    boolean mayFollow = isWhole && place == 0 && job.tag() != Wrapping.Tag.NONE;
    if (mayFollow) {
      reach(new Watch(further, 1, status, rest), next);
    }
    if (!mayFollow || job.stages() > 0) {
      Key to = reach(new Watch(further, place, place == 0 ? NONE : watch.tag(), rest), next);
      if (ready && (offer != NONE || in.hasEnded()) && !enters && !gives) {
        idles.computeIfAbsent(from, any -> new HashSet<>()).add(to);
      }
    }
  }

  /** The status of a frame once it has a further beat. */
  private int status(Watch.In in, int offer) {
    boolean isLast = (offer & Watch.LAST) != 0;
    if (job.tag() != Wrapping.Tag.STATUS) {
      return offer;
    }
    boolean isDue = in.beats() == beatsIn.size() - 1;
    return isDue && !isLast
        ? Watch.LONG
        : Math.max(in.status(), isLast != isDue || (offer & Watch.PARTIAL) != 0 ? Watch.SHORT : 0);
  }

  private Map<String, int[]> offered(Watch.In in, int offer) {
    Map<String, int[]> inputs =
        new HashMap<>(
            offer == NONE || in.hasEnded()
                ? Map.of()
                : beatsIn.transfer(in.beats(), operands, true));
    inputs.putAll(Map.of("aresetn", bit(true), "s_axis_tvalid", bit(offer != NONE)));
    if (offer != NONE && job.tag() != Wrapping.Tag.NONE) {
      inputs.put("s_axis_tlast", bit((offer & Watch.LAST) != 0));
    }
    if (offer != NONE && job.tag() == Wrapping.Tag.STATUS) {
      inputs.put(
          "s_axis_tkeep",
          offer >= Watch.PARTIAL ? partialKeep : Guards.filled(partialKeep.length, TRUE));
    }
    return inputs;
  }

  /** What a module gives while that is not valid. Only around an engine must it be zeros. */
  private Map<String, int[]> silence(Clocked module) {
    return module.out().ports().stream()
        .filter(port -> job.stages() == 0)
        .collect(Collectors.toMap(Pins::name, port -> new int[port.bits()]));
  }

  private Map<String, int[]> answer(int beat, int tag) {
    boolean isSpoilt = job.tag() == Wrapping.Tag.STATUS && tag != 0;
    List<int[]> elements =
        new ArrayList<>(
            isSpoilt ? job.results().stream().map(width -> new int[width]).toList() : results);
    elements.add(new int[] {tag & 1, tag >> 1});
    return beatsOut.transfer(beat, elements, false);
  }

  /**
   * Registers that move with a pipeline hold other frames' tags, so they are no part of the key.
   */
  private Key reach(Watch watch, int[][] state) {
    int[] flags = state[0];
    Key key =
        new Key(
            watch,
            IntArrayList.toList(
                IntStream.range(0, flags.length)
                    .map(i -> flags[i] > TRUE || machine.movesWithPart(i) ? UNKNOWN : flags[i])));
    int[][] known = states.get(key);
    if (known == null || !Machine.covers(known, state)) {
      states.put(key, known == null ? state : Machine.join(known, state));
      pending.add(key);
      Unproved.unless(states.size() < MAX_STATES, Unproved.TOO_MANY_CASES);
    }
    return key;
  }

  private int[] symbol(int width) {
    leaves += 2 * width;
    return IntStream.range(0, width).map(i -> leaves - 2 * (i + 1)).toArray();
  }

  /** Whether some ports have what is wanted of them, wherever that is known. */
  private static boolean shows(Function<String, int[]> ports, Map<String, int[]> wanted) {
    return wanted.entrySet().stream()
        .allMatch(
            port -> {
              int[] found = ports.apply(port.getKey());
              int[] bits = port.getValue();
              return IntStream.range(0, bits.length)
                  .allMatch(i -> bits[i] == UNKNOWN || bits[i] == found[i]);
            });
  }

  private static boolean isSet(int[] flag) {
    Unproved.unless(
        flag[0] == FALSE || flag[0] == TRUE, "the handshake may depend on what it must not");
    return flag[0] == TRUE;
  }

  private static int[] bit(boolean isSet) {
    return new int[] {isSet ? TRUE : FALSE};
  }
}
