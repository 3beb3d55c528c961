package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Placement.bit;
import static clowc.internal.checker.clocked.Placement.shows;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Takes an engine through a frame: with every pattern of stalls, and from every state in which a
 * frame can start. Inputs that the handshake gives no meaning are unknown.
 */
final class FrameCheck {
  /** A stall that changes the state for longer than this is taken to never stop doing so. */
  private static final int MAX_SETTLING = 1 << 12;

  private final Machine machine;
  private final Parts parts;
  private final Clocked design;
  private final long latency;
  private final Patience patience;

  /** These cover the states after a reset or a whole frame, and those after a dropped frame. */
  private final Map<Boolean, int[][]> starts = new TreeMap<>();

  private int[][] state;
  private long clocks;

  FrameCheck(Source text, Clocked design, Parts parts, long latency, Patience patience) {
    machine = new Machine(text, design, parts.all, parts.stalls);
    this.parts = parts;
    this.design = design;
    this.latency = latency;
    this.patience = patience;
    state = machine.any(true);
  }

  /** Checks that these elements going in always bring results that pass a test. */
  void check(List<int[]> operands, Predicate<List<int[]>> areRight) {
    Machine.Clock reset =
        machine.new Clock(machine.any(design.isAsync()), Map.of("rst_ni", bit(false)));
    require(isSilent(reset, FALSE), "an output may be set in a reset");
    List<int[][]> started = new ArrayList<>();
    Map<Long, List<int[][]>> loadedIn = new HashMap<>();
    for (Optional<int[][]> start = Optional.of(state);
        start.isPresent();
        start = starts.values().stream().filter(any -> isNew(started, any)).findFirst()) {
      state = start.get();
      started.add(state);
      load(operands);
      if (isNew(loadedIn.computeIfAbsent(clocks, any -> new ArrayList<>()), state)) {
        requireNonNull(loadedIn.get(clocks)).add(state);
        send(areRight);
      }
    }
  }

  private static boolean isNew(List<int[][]> known, int[][] state) {
    return all(known, old -> !Machine.covers(old, state));
  }

  private void load(List<int[]> operands) {
    clocks = 0;
    for (int i = 0; i < design.in().size() - 1; i++) {
      stall(i, "valid_i", at -> isSilent(at, TRUE));
      int[][] before = state;
      long counted = clocks;
      take(i, operands, TRUE);
      await("ready_o");
      noteStart(true);
      state = before;
      clocks = counted;
      take(i, operands, FALSE);
      await("ready_o");
    }
    int last = design.in().size() - 1;
    stall(last, "valid_i", at -> isSilent(at, TRUE));
    // With the last transfer, last_i may be either. That is a choice like the length of a stall.
    take(last, operands, parts.stalls.node(last + 1, FALSE, TRUE));
  }

  private void take(int index, List<int[]> operands, int last) {
    Map<String, int[]> inputs = design.in().transfer(index, operands, true);
    inputs.putAll(Map.of("valid_i", bit(true), "last_i", new int[] {last}));
    parts.loaded = Math.max(0, index - 1);
    step(clock(inputs), at -> isSilent(at, TRUE), "a transfer may not be taken");
    parts.loaded = index;
  }

  private void send(Predicate<List<int[]>> areRight) {
    Placement out = design.out();
    List<Map<String, int[]>> sent = new ArrayList<>();
    Map<Integer, int[]> results = new TreeMap<>();
    for (List<Placement.Place> places : out.transfers()) {
      await("valid_o");
      Map<String, int[]> words =
          out.ports().stream()
              .map(Pins::name)
              .collect(toMap(port -> port, clock(Map.of())::output));
      places.forEach(
          place ->
              results.put(
                  place.element(),
                  slice(requireNonNull(words.get(place.port())), place.offset(), place.bits())));
      sent.add(words);
      Predicate<Machine.Clock> offers =
          at -> at.is("valid_o", TRUE) && at.is("ready_o", FALSE) && shows(at::output, words);
      stall(design.in().size() + sent.size(), "ready_i", offers);
      step(clock(Map.of("ready_i", bit(true))), offers, "a result may change as it is taken");
    }
    results.keySet().removeIf(element -> element < 0);
    List<int[]> elements = List.copyOf(results.values());
    require(areRight.test(elements), "a result may be wrong");
    require(
        all(out.size(), i -> shows(sent.get(i)::get, out.transfer(i, elements, false))),
        "an output may be wrong");
    require(clocks - 1 == latency, "the latency is " + (clocks - 1) + " clocks");
    noteStart(false);
  }

  /** Runs until one flag of the handshake is high. Till then, both must be low. */
  private void await(String flag) {
    for (Machine.Clock at = clock(Map.of()); !at.is(flag, TRUE); at = clock(Map.of())) {
      step(
          at,
          any -> isSilent(any, FALSE) && clocks < latency,
          "at clock " + clocks + " of a frame, the handshake may be wrong, or an output not zero");
    }
  }

  private void step(Machine.Clock clock, Predicate<Machine.Clock> isRight, String otherwise) {
    require(isRight.test(clock), otherwise);
    state = clock.next();
    clocks++;
  }

  /** Goes to one state for all that a stall of any length leads to. */
  private void stall(int number, String flag, Predicate<Machine.Clock> isRight) {
    Deque<int[][]> states = new ArrayDeque<>();
    while (!Arrays.deepEquals(state, states.peek())) {
      states.push(state);
      require(states.size() < MAX_SETTLING, "the design does not come to rest in a stall");
      step(clock(Map.of(flag, bit(false))), isRight, "an output may be wrong during a stall");
      clocks--;
    }
    states.forEach(
        shorter ->
            Arrays.setAll(state, row -> parts.stalls.lists(number, shorter[row], state[row])));
  }

  /** Notes the state without all that depends on its frame, so the next can use the same names. */
  private void noteStart(boolean isDropped) {
    int[][] rest = machine.any(false);
    rest[0] = ints(rest[0].length, i -> state[0][i] <= TRUE ? state[0][i] : UNKNOWN);
    starts.merge(
        isDropped, isDropped ? rest : Machine.join(machine.any(true), rest), Machine::join);
  }

  private Machine.Clock clock(Map<String, int[]> inputs) {
    patience.checkTime();
    Map<String, int[]> given = new HashMap<>(inputs);
    given.put("rst_ni", bit(true));
    return machine.new Clock(state, given);
  }

  private boolean isSilent(Machine.Clock at, int ready) {
    return at.is("ready_o", ready)
        && at.is("valid_o", FALSE)
        && all(design.out().ports(), port -> at.is(port.name(), FALSE));
  }
}
