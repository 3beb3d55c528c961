package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Guards.plain;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import clowc.internal.checker.logic.Cone;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.State;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a module on guarded signals, clock by clock. A state has a row for the registers with a
 * reset, one for the others, and one for each entry of a memory and each stage of a part. No row is
 * changed once it is in a state.
 */
final class Machine {
  /** A module that is not opened: so many clocks after its inputs, it gives what a formula does. */
  record Part(Unit unit, int clocks, Function<Supplier<int[]>, int[]> formula) {}

  /** Nodes that get their signals together. */
  private record Group(int first, Function<Clock, int[]> signals) {}

  final Unit top;

  private final Logic logic;
  private final List<List<State.Flag>> registers;
  private final Int2ObjectMap<Group> groups = new Int2ObjectOpenHashMap<>();
  private final List<int[]> unknown = new ArrayList<>();

  /** Each changes the next state, for a memory or a part. */
  private final List<BiConsumer<Clock, int[][]>> updates = new ArrayList<>();

  /** Reads a module, which must have just the given ports, and that kind of reset. */
  Machine(Source text, Clocked design, List<Part> parts, Logic logic) {
    this.logic = logic;
    Map<String, Part> byName =
        parts.stream().collect(toMap(part -> part.unit.name(), part -> part));
    top =
        text.machine(
            design.module(), name -> Optional.ofNullable(byName.get(name)).map(Part::unit));
    require(
        map(List.of(top.inputs(), top.outputs()), Machine::widths).equals(design.ports()),
        "the ports of " + design.module() + " are not as the spec says");
    require(
        all(top.state().flags, flag -> flag.isAsync() == design.isAsync()),
        "the reset does not act " + (design.isAsync() ? "at once" : "at a clock"));
    Network network = top.network();
    IntFunction<State.Flag> register =
        node -> new State.Flag(2 * node, network.left(node), network.right(node), UNKNOWN, false);
    registers = List.of(top.state().flags, network.registers().mapToObj(register).toList());
    registers.forEach(row -> unknown.add(filled(row.size(), UNKNOWN)));
    top.state().links.forEach((from, to) -> group(from / 2, 1, at -> new int[] {at.cone.at(to)}));
    top.state().memories.forEach(memory -> add(memory, rows(memory.entries(), memory.width())));
    for (Part part : parts) {
      network.calls.stream()
          .filter(call -> call.callee().equals(part.unit.network()))
          .forEach(call -> add(part, call));
    }
    // With every signal unknown, no gate hides a loop behind it.
    new Clock(any(false), Map.of()).signals(IntList.of(ints(network.size(), node -> 2 * node)));
  }

  private static Map<String, Integer> widths(Map<String, int[]> ports) {
    return ports.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, port -> port.getValue().length));
  }

  private void add(Part part, Network.Call call) {
    int width = call.callee().outputs().length;
    int first = rows(part.clocks, width);
    BiFunction<Clock, Integer, int[]> stage =
        (at, i) ->
            i == 0
                ? part.formula.apply(() -> at.signals(call.arguments()))
                : at.state[first + i - 1];
    group(call.first(), width, at -> stage.apply(at, part.clocks));
    IntStream.range(0, part.clocks)
        .forEach(i -> updates.add((at, next) -> next[first + i] = stage.apply(at, i)));
  }

  private void add(State.Memory memory, int first) {
    require(memory.writes().size() <= 1, "a memory is written in two places");
    for (State.Access read : memory.reads()) {
      group(read.data().getInt(0) / 2, memory.width(), at -> at.read(memory, first, read));
    }
    updates.add(
        (at, next) ->
            at.writes(memory)
                .forEach(
                    (entry, writes) -> {
                      int[] data = at.signals(memory.writes().get(0).data());
                      next[first + entry] = logic.choose(writes, data, at.state[first + entry]);
                    }));
  }

  /** Adds rows to the state, and returns the first. */
  private int rows(int count, int width) {
    unknown.addAll(Collections.nCopies(count, filled(width, UNKNOWN)));
    return unknown.size() - count;
  }

  private void group(int first, int width, Function<Clock, int[]> signals) {
    IntStream.range(first, first + width)
        .forEach(node -> groups.put(node, new Group(first, signals)));
  }

  /** Any state at all, or if it is cleared, any that a reset leaves. */
  int[][] any(boolean isCleared) {
    int[][] state = unknown.toArray(int[][]::new);
    state[0] = ints(state[0].length, i -> isCleared ? top.state().flags.get(i).initial() : UNKNOWN);
    return state;
  }

  /** A state that covers two others. Where the first covers the second, that is equal to it. */
  static int[][] join(int[][] a, int[][] b) {
    IntFunction<int[]> both =
        row ->
            ints(
                a[row].length,
                i -> a[row][i] == b[row][i] || plain(a[row][i]) == UNKNOWN ? a[row][i] : UNKNOWN);
    return list(a.length, row -> a[row] == b[row] ? a[row] : both.apply(row)).toArray(int[][]::new);
  }

  static boolean covers(int[][] a, int[][] b) {
    return Arrays.deepEquals(a, join(a, b));
  }

  /** One clock. It works a signal out only when that is asked for. */
  final class Clock {
    private final int[][] state;
    private final Cone cone = new Cone(top.network(), logic, this::source);

    /** An input that is not given is unknown. */
    Clock(int[][] state, Map<String, int[]> inputs) {
      this.state = state;
      inputs.forEach(
          (port, given) -> cone.set(requireNonNull(top.inputs().get(port))[0] / 2, given));
      for (int row = 0; row < registers.size(); row++) {
        for (int i = 0; i < state[row].length; i++) {
          cone.set(registers.get(row).get(i).signal() / 2, state[row][i]);
        }
      }
    }

    int[] output(String port) {
      return signals(IntList.of(requireNonNull(top.outputs().get(port))));
    }

    /** Whether every bit of an output has a value. */
    boolean is(String port, int value) {
      return IntStream.of(output(port)).allMatch(bit -> bit == value);
    }

    int[] signals(IntList pins) {
      return ints(pins.size(), i -> plain(cone.at(pins.getInt(i))));
    }

    /** The state after it, with no reset. */
    int[][] next() {
      int[][] next = state.clone();
      for (int row : List.of(0, 1)) {
        next[row] = ints(state[row].length, i -> held(registers.get(row).get(i), state[row][i]));
      }
      updates.forEach(update -> update.accept(this, next));
      return next;
    }

    private int held(State.Flag bit, int old) {
      int moves = cone.at(bit.enable());
      return moves == FALSE ? old : plain(logic.choose(moves, cone.at(bit.next()), old));
    }

    private int source(int node) {
      Group group = groups.get(node);
      if (group == null) {
        return UNKNOWN;
      }
      int[] signals = group.signals.apply(this);
      cone.set(group.first, signals);
      return signals[node - group.first];
    }

    /** For each address that an access may have, a signal that says whether it has. */
    private Map<Integer, Integer> selects(IntList address, int enable) {
      Map<Integer, Integer> selects = new HashMap<>();
      if (enable != FALSE && address.isEmpty()) {
        selects.put(0, enable);
      } else if (enable != FALSE) {
        int high = address.size() - 1;
        int bit = cone.at(address.getInt(high));
        selects.putAll(selects(address.subList(0, high), logic.and(enable, bit ^ 1)));
        selects(address.subList(0, high), logic.and(enable, bit))
            .forEach((low, select) -> selects.put(low + (1 << high), select));
      }
      return selects;
    }

    /** For each entry that may be written, whether it is. An address past the end may hit any. */
    private Map<Integer, Integer> writes(State.Memory memory) {
      Map<Integer, Integer> writes = new HashMap<>();
      memory
          .writes()
          .forEach(write -> writes.putAll(selects(write.address(), cone.at(write.enable()))));
      Stream<Integer> outside = writes.keySet().stream().filter(entry -> entry >= memory.entries());
      int strays = outside.map(writes::get).reduce(FALSE, logic::or);
      writes.keySet().removeIf(entry -> entry >= memory.entries());
      for (int entry = 0; strays != FALSE && entry < memory.entries(); entry++) {
        writes.merge(entry, logic.and(strays, UNKNOWN), logic::or);
      }
      return writes;
    }

    /** An entry that is being written is read as unknown. */
    private int[] read(State.Memory memory, int first, State.Access read) {
      int[] word = filled(memory.width(), UNKNOWN);
      Map<Integer, Integer> writes = writes(memory);
      for (Map.Entry<Integer, Integer> select : selects(read.address(), TRUE).entrySet()) {
        int isRead = logic.and(select.getValue(), writes.getOrDefault(select.getKey(), FALSE) ^ 1);
        word =
            select.getKey() < memory.entries()
                ? logic.choose(isRead, state[first + select.getKey()], word)
                : word;
      }
      return word;
    }
  }
}
