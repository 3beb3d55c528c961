package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.State;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a module on guarded signals, clock by clock. A state has a row for the registers with a
 * reset, one for the others, and one for each entry of a memory and each stage of a part. No row is
 * changed once it is in a state.
 */
final class Machine {
  private static final int UNSET = Integer.MIN_VALUE;
  private static final int BUSY = UNSET + 2;

  /** A module that is not opened: so many clocks after its inputs, it gives what a formula does. */
  record Part(int clocks, Function<Supplier<int[]>, int[]> formula) {}

  /** Nodes that get their signals together. */
  private record Group(int first, Function<Clock, int[]> signals) {}

  private record Use(Unit unit, Part part, IntList arguments, int firstRow) {}

  private final Unit top;
  private final Network network;
  private final Logic logic;
  private final List<State.Flag> flags;
  private final int[] registers;
  private final @Nullable Group[] groups;
  private final int[] links;
  private final List<Use> uses = new ArrayList<>();
  private final IdentityHashMap<State.Memory, Integer> memories = new IdentityHashMap<>();
  private final List<int[]> unknown = new ArrayList<>();

  /** Reads a module, which must have just the given ports. */
  Machine(Source text, Clocked design, Map<String, Part> parts, Logic logic) {
    Source outlined = text.outlining(parts.keySet());
    top = outlined.machine(design.module());
    network = top.network();
    flags = top.state().flags();
    registers = network.registers().toArray();
    groups = new Group[network.size()];
    links = Guards.filled(network.size(), UNSET);
    this.logic = logic;
    design.check(top);
    top.state().links().forEach((from, to) -> links[from / 2] = to);
    unknown.addAll(List.of(unknown(flags.size()), unknown(registers.length)));
    for (State.Memory memory : top.state().memories()) {
      Unproved.unless(memory.writes().size() <= 1, "a memory is written in two places");
      memories.put(memory, unknown.size());
      unknown.addAll(Collections.nCopies(memory.entries(), unknown(memory.width())));
      memory
          .reads()
          .forEach(
              read ->
                  group(read.data().getInt(0) / 2, memory.width(), at -> at.read(memory, read)));
    }
    Map<Network, Unit> outlines = new HashMap<>();
    parts
        .keySet()
        .forEach(name -> outlines.put(outlined.machine(name).network(), outlined.machine(name)));
    network.forEachCall(
        (callee, arguments, first) -> {
          Unit unit = outlines.get(callee);
          int width = callee.outputs().length;
          if (unit == null) {
            group(first, width, at -> callee.apply(logic, at.signals(arguments)));
            return;
          }
          Use use =
              new Use(
                  unit,
                  requireNonNull(parts.get(unit.name())),
                  IntList.of(arguments),
                  unknown.size());
          int clocks = use.part.clocks;
          uses.add(use);
          unknown.addAll(Collections.nCopies(clocks, unknown(width)));
          group(
              first,
              width,
              at -> clocks == 0 ? at.formula(use) : at.state[use.firstRow + clocks - 1]);
        });
  }

  /** With every signal unknown, no gate hides a loop behind it. */
  void checkForLoops() {
    new Clock(any(false), Map.of())
        .signals(IntStream.range(0, network.size()).map(node -> 2 * node).toArray());
  }

  /** How often the parts are used. */
  int uses() {
    return uses.size();
  }

  /** Whether the enable of a register with a reset comes straight from a part. */
  boolean movesWithPart(int flag) {
    int enable = flags.get(flag).enable() / 2;
    return groups[links[enable] == UNSET ? enable : links[enable] / 2] != null;
  }

  /** Any state at all, or if it is cleared, any that a reset leaves. */
  int[][] any(boolean isCleared) {
    int[][] state = unknown.toArray(int[][]::new);
    state[0] = flags.stream().mapToInt(flag -> isCleared ? flag.initial() : UNKNOWN).toArray();
    return state;
  }

  /** A state that covers two others. */
  static int[][] join(int[][] a, int[][] b) {
    int[][] both = new int[a.length][];
    Arrays.setAll(
        both,
        row ->
            a[row] == b[row]
                ? a[row]
                : IntStream.range(0, a[row].length)
                    .map(i -> a[row][i] == b[row][i] ? a[row][i] : UNKNOWN)
                    .toArray());
    return both;
  }

  static boolean covers(int[][] a, int[][] b) {
    return Arrays.deepEquals(a, join(a, b));
  }

  private static int[] unknown(int width) {
    return Guards.filled(width, UNKNOWN);
  }

  private void group(int first, int width, Function<Clock, int[]> signals) {
    Arrays.fill(groups, first, first + width, new Group(first, signals));
  }

  /** One clock. It works a signal out only when that is asked for. */
  final class Clock {
    private final int[][] state;
    private final int[] values = Guards.filled(network.size(), UNSET);

    /** An input that is not given is unknown. */
    Clock(int[][] state, Map<String, int[]> inputs) {
      this.state = state;
      values[0] = FALSE;
      inputs.forEach(
          (port, given) -> {
            IntList pins = requireNonNull(top.inputs().get(port));
            IntStream.range(0, pins.size()).forEach(i -> values[pins.getInt(i) / 2] = given[i]);
          });
      IntStream.range(0, flags.size())
          .forEach(i -> values[flags.get(i).signal() / 2] = state[0][i]);
      IntStream.range(0, registers.length).forEach(i -> values[registers[i]] = state[1][i]);
    }

    int[] output(String port) {
      return signals(requireNonNull(top.outputs().get(port)).toIntArray());
    }

    /** An input of the first part that is used. */
    int[] partInput(String port) {
      return signals(uses.get(0).unit.input(port, uses.get(0).arguments.toIntArray()));
    }

    /** The state after it, with no reset. */
    int[][] next() {
      int[][] next = state.clone();
      next[0] = new int[flags.size()];
      Arrays.setAll(next[0], i -> held(flags.get(i).enable(), flags.get(i).next(), state[0][i]));
      next[1] = new int[registers.length];
      Arrays.setAll(
          next[1], i -> held(network.right(registers[i]), network.left(registers[i]), state[1][i]));
      for (Use use : uses) {
        for (int stage = 0; stage < use.part.clocks; stage++) {
          next[use.firstRow + stage] = stage == 0 ? formula(use) : state[use.firstRow + stage - 1];
        }
      }
      memories.forEach((memory, row) -> write(memory, row, next));
      return next;
    }

    private int held(int enable, int value, int old) {
      int moves = signal(enable);
      return moves == FALSE ? old : Guards.plain(logic.choose(moves, signal(value), old));
    }

    private int[] formula(Use use) {
      return use.part.formula.apply(() -> signals(use.arguments.toIntArray()));
    }

    /** For each address that an access may have, a signal that says whether it has. */
    private Int2IntMap selects(State.Access access, int enable) {
      Int2IntMap selects = new Int2IntOpenHashMap(Map.of(0, enable));
      for (int i = access.address().size() - 1; i >= 0 && enable != FALSE; i--) {
        int bit = signal(access.address().getInt(i));
        Int2IntMap longer = new Int2IntOpenHashMap(2);
        selects.forEach(
            (high, select) -> {
              longer.put(Math.multiplyExact(2, high), logic.and(select, bit ^ 1));
              longer.put(2 * high + 1, logic.and(select, bit));
            });
        longer.values().removeIf((int select) -> select == FALSE);
        selects = longer;
      }
      return selects;
    }

    /** For each entry, whether it is written. An address past the end may hit any. */
    private Int2IntMap writes(State.Memory memory) {
      Int2IntMap writes = new Int2IntOpenHashMap();
      memory.writes().forEach(write -> writes.putAll(selects(write, signal(write.enable()))));
      int strays =
          writes
              .keySet()
              .intStream()
              .filter(entry -> entry >= memory.entries())
              .map(writes::get)
              .reduce(FALSE, logic::or);
      for (int entry = 0; strays != FALSE && entry < memory.entries(); entry++) {
        writes.put(entry, logic.or(writes.get(entry), logic.and(strays, UNKNOWN)));
      }
      return writes;
    }

    private void write(State.Memory memory, int first, int[][] next) {
      for (Int2IntMap.Entry write : writes(memory).int2IntEntrySet()) {
        if (write.getIntValue() != FALSE && write.getIntKey() < memory.entries()) {
          int[] data = signals(memory.writes().get(0).data().toIntArray());
          next[first + write.getIntKey()] =
              Guards.choose(logic, write.getIntValue(), data, state[first + write.getIntKey()]);
        }
      }
    }

    /** An entry that is being written is read as unknown. */
    private int[] read(State.Memory memory, State.Access read) {
      int[] word = unknown(memory.width());
      Int2IntMap writes = writes(memory);
      for (Int2IntMap.Entry select : selects(read, TRUE).int2IntEntrySet()) {
        int entry = select.getIntKey();
        if (entry < memory.entries()) {
          int isRead = logic.and(select.getIntValue(), writes.get(entry) ^ 1);
          word =
              Guards.choose(
                  logic, isRead, state[requireNonNull(memories.get(memory)) + entry], word);
        }
      }
      return word;
    }

    private int[] signals(int[] pins) {
      int[] signals = new int[pins.length];
      Arrays.setAll(signals, i -> signal(pins[i]));
      return signals;
    }

    private int signal(int pin) {
      int node = pin / 2;
      if (values[node] == UNSET) {
        values[node] = BUSY;
        values[node] = evaluate(node);
      }
      Unproved.unless(values[node] != BUSY, "some gates form a loop");
      return Guards.plain(values[node] ^ (pin & 1));
    }

    private int evaluate(int node) {
      Group group = groups[node];
      if (group != null) {
        int[] signals = group.signals.apply(this);
        System.arraycopy(signals, 0, values, group.first, signals.length);
        return values[node];
      }
      if (!network.isGate(node)) {
        return links[node] == UNSET ? UNKNOWN : signal(links[node]);
      }
      int left = signal(network.left(node));
      return left == FALSE && network.kind(node) == Network.Kind.AND
          ? FALSE
          : network.gate(logic, node, left, signal(network.right(node)));
    }
  }
}
