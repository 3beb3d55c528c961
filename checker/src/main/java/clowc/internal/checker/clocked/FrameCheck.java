package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;

import clowc.internal.checker.logic.Unproved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes an engine through a frame: with every pattern of stalls, and from every state in which a
 * frame can start. Inputs that the handshake gives no meaning are unknown.
 */
final class FrameCheck {
  /** A stall that changes the state for longer than this is taken to never stop doing so. */
  private static final int MAX_SETTLING = 1 << 12;

  private static final int[] LOW = {FALSE};
  private static final int[] HIGH = {TRUE};

  private final Machine machine;
  private final Stalls stalls;
  private final Clocked design;
  private final long latency;
  private final Runnable checkTime;

  /** It is told each transfer that has come in. */
  private final IntConsumer progress;

  /** These cover the states after a reset or a whole frame, and those after a dropped frame. */
  private int[][] idle;

  private Optional<int[][]> dropped = Optional.empty();
  private long clocks;

  FrameCheck(
      Machine machine,
      Stalls stalls,
      Clocked design,
      long latency,
      Runnable checkTime,
      IntConsumer progress) {
    this.progress = progress;
    this.machine = machine;
    this.stalls = stalls;
    this.design = design;
    this.latency = latency;
    this.checkTime = checkTime;
    idle = machine.any(true);
  }

  /** Checks that these elements going in always bring results that pass a test. */
  void check(List<int[]> operands, Predicate<List<int[]>> areRight) {
    machine.checkForLoops();
    Machine.Clock reset = machine.new Clock(machine.any(design.isAsync()), Map.of("rst_ni", LOW));
    Unproved.unless(
        is(reset, "ready_o", FALSE) && isSilent(reset), "an output may be set in a reset");
    List<int[][]> started = new ArrayList<>();
    Map<Long, List<int[][]>> loadedIn = new HashMap<>();
    while (true) {
      Optional<int[][]> start =
          Stream.concat(Stream.<int[][]>of(idle), dropped.stream())
              .filter(any -> started.stream().noneMatch(old -> Machine.covers(old, any)))
              .findFirst();
      if (start.isEmpty()) {
        return;
      }
      started.add(start.get());
      int[][] full = load(start.get(), operands);
      List<int[][]> loaded = loadedIn.computeIfAbsent(clocks, any -> new ArrayList<>());
      if (loaded.stream().noneMatch(old -> Machine.covers(old, full))) {
        loaded.add(full);
        send(full, areRight);
      }
    }
  }

  private int[][] load(int[][] start, List<int[]> operands) {
    int[][] state = start;
    clocks = 0;
    for (int i = 0; i < design.in().size(); i++) {
      state = i == 0 ? state : await(state, "ready_o");
      state = stall(state, i, "valid_i", at -> is(at, "ready_o", TRUE) && isSilent(at));
      boolean isLast = i == design.in().size() - 1;
      // With the last transfer, last_i may be either. That is a choice like the length of a stall.
      int[][] taken = take(state, i, operands, isLast ? stalls.lists(i + 1, LOW, HIGH)[0] : FALSE);
      if (!isLast) {
        long counted = clocks;
        int[][] next = forgotten(await(take(state, i, operands, TRUE), "ready_o"));
        dropped = Optional.of(Machine.join(dropped.orElse(next), next));
        clocks = counted;
      }
      state = taken;
    }
    return state;
  }

  private int[][] take(int[][] state, int index, List<int[]> operands, int last) {
    Map<String, int[]> inputs = design.in().transfer(index, operands, true);
    inputs.putAll(Map.of("valid_i", HIGH, "last_i", new int[] {last}));
    progress.accept(Math.max(0, index - 1));
    Machine.Clock clock = clock(state, inputs);
    Unproved.unless(is(clock, "ready_o", TRUE) && isSilent(clock), "a transfer may not be taken");
    int[][] next = clock.next();
    progress.accept(index);
    clocks++;
    return next;
  }

  private void send(int[][] full, Predicate<List<int[]>> areRight) {
    int[][] state = full;
    Placement out = design.out();
    List<Map<String, int[]>> sent = new ArrayList<>();
    Map<Integer, int[]> results = new TreeMap<>();
    for (int i = 0; i < out.size(); i++) {
      state = await(state, "valid_o");
      Machine.Clock first = clock(state, Map.of());
      Map<String, int[]> words = new HashMap<>();
      out.ports().forEach(port -> words.put(port.name(), first.output(port.name())));
      for (Placement.Place place : out.transfers().get(i)) {
        results.put(
            place.element(),
            Arrays.copyOfRange(
                words.get(place.port()), place.offset(), place.offset() + place.bits()));
      }
      sent.add(words);
      Predicate<Machine.Clock> offers =
          at -> is(at, "valid_o", TRUE) && is(at, "ready_o", FALSE) && shows(at, words);
      state = stall(state, design.in().size() + 1 + i, "ready_i", offers);
      Machine.Clock taken = clock(state, Map.of("ready_i", HIGH));
      Unproved.unless(offers.test(taken), "a result may change as it is taken");
      state = taken.next();
      clocks++;
    }
    List<int[]> elements = results.keySet().stream().filter(i -> i >= 0).map(results::get).toList();
    Unproved.unless(areRight.test(elements), "a result may be wrong");
    for (int i = 0; i < out.size(); i++) {
      Map<String, int[]> words = sent.get(i);
      out.transfer(i, elements, false)
          .forEach(
              (port, bits) ->
                  Unproved.unless(Arrays.equals(bits, words.get(port)), port + " may be wrong"));
    }
    Unproved.unless(clocks - 1 == latency, "the latency is " + (clocks - 1) + " clocks");
    idle = Machine.join(idle, forgotten(state));
  }

  /** Runs until one flag of the handshake is high. Till then, both must be low. */
  private int[][] await(int[][] from, String flag) {
    int[][] state = from;
    for (Machine.Clock at = clock(state, Map.of());
        !is(at, flag, TRUE);
        at = clock(state, Map.of())) {
      Unproved.unless(
          is(at, "ready_o", FALSE) && isSilent(at) && clocks++ < latency,
          "at clock " + clocks + " of a frame, the handshake may be wrong, or an output not zero");
      state = at.next();
    }
    return state;
  }

  /** One state for all that a stall of any length leads to. */
  private int[][] stall(int[][] from, int number, String flag, Predicate<Machine.Clock> isRight) {
    List<int[][]> states = new ArrayList<>(List.<int[][]>of(from));
    while (true) {
      int[][] last = states.get(states.size() - 1);
      Machine.Clock clock = clock(last, Map.of(flag, LOW));
      Unproved.unless(isRight.test(clock), "an output may be wrong during a stall");
      Unproved.unless(states.size() < MAX_SETTLING, "the design does not come to rest in a stall");
      int[][] next = clock.next();
      if (Arrays.deepEquals(next, last)) {
        break;
      }
      states.add(next);
    }
    int[][] merged = states.get(states.size() - 1).clone();
    for (int length = states.size() - 2; length >= 0; length--) {
      int[][] shorter = states.get(length);
      Arrays.setAll(merged, row -> stalls.lists(number, shorter[row], merged[row]));
    }
    return merged;
  }

  /** A state without all that depends on its frame, so that the next can use the same names. */
  private int[][] forgotten(int[][] state) {
    int[][] rest = machine.any(false);
    rest[0] = IntStream.of(state[0]).map(bit -> bit <= TRUE ? bit : Guards.UNKNOWN).toArray();
    return rest;
  }

  private Machine.Clock clock(int[][] state, Map<String, int[]> inputs) {
    checkTime.run();
    Map<String, int[]> all = new HashMap<>(inputs);
    all.put("rst_ni", HIGH);
    return machine.new Clock(state, all);
  }

  private boolean isSilent(Machine.Clock clock) {
    return is(clock, "valid_o", FALSE)
        && design.out().ports().stream().allMatch(port -> is(clock, port.name(), FALSE));
  }

  private static boolean shows(Machine.Clock clock, Map<String, int[]> words) {
    return words.keySet().stream()
        .allMatch(port -> Arrays.equals(words.get(port), clock.output(port)));
  }

  private static boolean is(Machine.Clock clock, String port, int value) {
    return IntStream.of(clock.output(port)).allMatch(bit -> bit == value);
  }
}
