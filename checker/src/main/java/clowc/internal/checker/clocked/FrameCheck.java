package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Machine.Clock;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Wires;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
    starts.put(false, state);
  }

  /** Checks that some elements going in always bring some results, all of whose bits are known. */
  void check(List<int[]> operands, List<int[]> results) {
    machine.checkReset("rst_ni", design.isAsync(), silence(FALSE));
    List<int[][]> started = new ArrayList<>();
    Map<Long, List<int[][]>> loaded = new HashMap<>();
    while (starts.values().stream().anyMatch(start -> begins(started, start))) {
      load(operands);
      if (begins(loaded.computeIfAbsent(clocks, any -> new ArrayList<>()), state)) {
        send(results);
      }
    }
  }

  /** Goes to a state, unless one that was begun before covers it. */
  private boolean begins(List<int[][]> begun, int[][] start) {
    state = start;
    return all(begun, old -> !Machine.covers(old, start)) && begun.add(start);
  }

  private void load(List<int[]> operands) {
    clocks = 0;
    int last = design.in().size() - 1;
    for (int i = 0; i < last; i++) {
      stall(i, "valid_i", silence(TRUE));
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
    stall(last, "valid_i", silence(TRUE));
    // With the last transfer, last_i may be either. That is a choice like the length of a stall.
    take(last, operands, parts.stalls.node(last + 1, FALSE, TRUE));
  }

  private void take(int index, List<int[]> operands, int last) {
    Wires inputs = design.in().transfer(index, operands, UNKNOWN).put("valid_i", TRUE);
    parts.loaded = Math.max(0, index - 1);
    step(clock(inputs.put("last_i", last)), silence(TRUE), "a transfer may not be taken");
    parts.loaded = index;
  }

  private void send(List<int[]> results) {
    Placement out = design.out();
    for (int i = 0; i < out.size(); i++) {
      await("valid_o");
      Wires offer = out.transfer(i, results, FALSE).put("valid_o", TRUE).put("ready_o", FALSE);
      stall(design.in().size() + 1 + i, "ready_i", offer);
      step(clock(new Wires().put("ready_i", TRUE)), offer, "a result may change as it is taken");
    }
    require(clocks - 1 == latency, "the latency is " + (clocks - 1) + " clocks");
    noteStart(false);
  }

  /** Runs until one flag of the handshake is high. Till then, both must be low. */
  private void await(String flag) {
    for (Clock at = clock(new Wires()); at.output(flag)[0] != TRUE; at = clock(new Wires())) {
      require(clocks < latency, "a frame may take more than its latency");
      step(at, silence(FALSE), "at clock " + clocks + " of a frame, an output may be wrong");
    }
  }

  private void step(Clock clock, Wires wanted, String otherwise) {
    require(clock.shows(wanted), otherwise);
    state = clock.next();
    clocks++;
  }

  /** Goes to one state for all that a stall of any length leads to. */
  private void stall(int number, String flag, Wires wanted) {
    Deque<int[][]> states = new ArrayDeque<>();
    while (!Arrays.deepEquals(state, states.peek())) {
      states.push(state);
      require(states.size() < MAX_SETTLING, "the design does not come to rest in a stall");
      step(clock(new Wires().put(flag, FALSE)), wanted, "an output may be wrong during a stall");
      clocks--;
    }
    for (int[][] shorter : states) {
      Arrays.setAll(state, row -> parts.stalls.lists(number, shorter[row], state[row]));
    }
  }

  /** Notes the state without all that depends on its frame, so the next can use the same names. */
  private void noteStart(boolean isDropped) {
    int[][] rest = machine.any(false);
    rest[0] = ints(rest[0].length, i -> state[0][i] <= TRUE ? state[0][i] : UNKNOWN);
    starts.merge(isDropped, rest, Machine::join);
  }

  private Clock clock(Wires inputs) {
    patience.checkTime();
    return machine.new Clock(state, inputs.put("rst_ni", TRUE));
  }

  private Wires silence(int ready) {
    return design.out().all(FALSE).put("valid_o", FALSE).put("ready_o", ready);
  }
}
