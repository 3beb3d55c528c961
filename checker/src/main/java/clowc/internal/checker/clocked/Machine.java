package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Guards.plain;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Cone;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Sequences;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.State;
import clowc.internal.checker.verilog.State.Access;
import clowc.internal.checker.verilog.State.Flag;
import clowc.internal.checker.verilog.State.Memory;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Wires;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * Runs a module on guarded signals, clock by clock. A state has a row for the registers with a
 * reset, one for the others, and one for each entry of a memory and each stage of a part. No row is
 * changed once it is in a state.
 */
final class Machine {
  /** A module that is not opened: so many clocks after its inputs, it gives what a formula does. */
  record Part(Unit unit, int clocks, Function<Supplier<int[]>, int[]> formula) {}

  final Unit top;

  private final Logic logic;
  private final List<List<Flag>> registers;
  private final List<int[]> unknown = new ArrayList<>();

  /** For a node that is no gate or register, what sets it in a clock. */
  private final Int2ObjectMap<Consumer<Clock>> sources = new Int2ObjectOpenHashMap<>();

  /** Each changes the next state, for a memory or a part. */
  private final List<BiConsumer<Clock, int[][]>> updates = new ArrayList<>();

  /** Reads a module, which must have just the given ports, and that kind of reset. */
  Machine(Source text, Clocked design, Map<String, Part> parts, Logic logic) {
    this.logic = logic;
    top = text.machine(design.name(), name -> Optional.ofNullable(parts.get(name)).map(Part::unit));
    Wires ports = new Wires(new HashMap<>(top.inputs().words()));
    ports.words().putAll(top.outputs().words());
    design.ports().forEach(port -> ports.get(port.name(), port.bits()));
    require(ports.names().size() == design.ports().size(), design.name() + " has other ports");
    State state = top.state();
    boolean fits = all(state.flags, flag -> flag.isAsync() == design.isAsync());
    require(fits, "the reset does not act " + (design.isAsync() ? "at once" : "at a clock"));
    Network gates = top.network();
    IntFunction<Flag> plain = i -> new Flag(2 * i, gates.left(i), gates.right(i), UNKNOWN, false);
    registers = List.of(state.flags, gates.registers().mapToObj(plain).toList());
    registers.forEach(row -> rows(1, row.size()));
    state.links.forEach((from, to) -> source(from / 2, 1, at -> new int[] {at.cone.at(to)}));
    state.memories.forEach(memory -> add(memory, rows(memory.entries(), memory.width())));
    Map<Network, Part> byGates = new HashMap<>();
    parts.values().forEach(part -> byGates.put(part.unit.network(), part));
    gates.calls.forEach(call -> add(requireNonNull(byGates.get(call.callee())), call));
    // With every signal unknown, no gate hides a loop behind it.
    new Clock(any(false), new Wires()).signals(ints(gates.size(), node -> 2 * node));
  }

  private void add(Part part, Network.Call call) {
    int first = rows(part.clocks, call.callee().outputs.size());
    int[] pins = call.arguments().toIntArray();
    List<Function<Clock, int[]>> stages = new ArrayList<>();
    stages.add(at -> part.formula.apply(() -> at.signals(pins)));
    each(part.clocks, i -> stages.add(at -> at.state[first + i]));
    each(part.clocks, i -> updates.add((at, next) -> next[first + i] = stages.get(i).apply(at)));
    source(call.first(), call.callee().outputs.size(), last(stages));
  }

  private void add(Memory memory, int first) {
    require(memory.writes().size() <= 1, "a memory is written in two places");
    for (Access read : memory.reads()) {
      source(read.data().getInt(0) / 2, memory.width(), at -> at.read(memory, first, read));
    }
    memory.writes().forEach(write -> updates.add((at, next) -> at.write(memory, first, next)));
  }

  /** Adds rows to the state, and returns the first. */
  private int rows(int count, int width) {
    unknown.addAll(Collections.nCopies(count, filled(width, UNKNOWN)));
    return unknown.size() - count;
  }

  private void source(int first, int width, Function<Clock, int[]> signals) {
    each(width, i -> sources.put(first + i, at -> at.cone.set(first, signals.apply(at))));
  }

  /** Checks the outputs while a reset is low, whatever the state was. */
  void checkReset(String reset, boolean isAsync, Wires wanted) {
    Clock clock = new Clock(any(isAsync), new Wires().put(reset, FALSE));
    require(clock.shows(wanted), "an output may be set in a reset");
  }

  /** Any state at all, or if it is cleared, any that a reset leaves. */
  int[][] any(boolean isCleared) {
    int[][] state = unknown.toArray(int[][]::new);
    state[0] = ints(state[0].length, i -> isCleared ? top.state().flags.get(i).initial() : UNKNOWN);
    return state;
  }

  /** A state that covers two others. Where the first covers the second, it is equal to that. */
  static int[][] join(int[][] a, int[][] b) {
    return list(a.length, row -> join(a[row], b[row])).toArray(int[][]::new);
  }

  private static int[] join(int[] a, int[] b) {
    IntUnaryOperator both = i -> a[i] == b[i] || plain(a[i]) == UNKNOWN ? a[i] : UNKNOWN;
    return a == b ? a : ints(a.length, both);
  }

  static boolean covers(int[][] a, int[][] b) {
    return Arrays.deepEquals(a, join(a, b));
  }

  /** One clock. It works a signal out only when that is asked for. */
  final class Clock {
    private final int[][] state;
    private final Cone cone = new Cone(top.network(), logic, this::source);

    /** An input that is not given is unknown. */
    Clock(int[][] state, Wires inputs) {
      this.state = state;
      inputs.words().forEach((port, given) -> cone.set(top.inputs().get(port)[0] / 2, given));
      IntIterator held = IntIterators.wrap(Sequences.join(List.of(state[0], state[1])));
      registers.forEach(row -> row.forEach(bit -> cone.set(bit.signal() / 2, held.nextInt())));
    }

    int[] output(String port) {
      return signals(requireNonNull(top.outputs().words().get(port)));
    }

    /** Whether the outputs have what is wanted of them. */
    boolean shows(Wires wanted) {
      return Placement.shows(this::output, wanted);
    }

    int[] signals(int[] pins) {
      return ints(pins.length, i -> plain(cone.at(pins[i])));
    }

    /** The state after it, with no reset. */
    int[][] next() {
      int[][] next = state.clone();
      each(2, row -> next[row] = ints(state[row].length, i -> held(registers.get(row).get(i))));
      updates.forEach(update -> update.accept(this, next));
      return next;
    }

    private int held(Flag bit) {
      int moves = cone.at(bit.enable());
      int old = cone.at(bit.signal());
      return moves == FALSE ? old : plain(logic.choose(moves, cone.at(bit.next()), old));
    }

    private int source(int node) {
      sources.getOrDefault(node, at -> cone.set(node, UNKNOWN)).accept(this);
      return cone.at(2 * node);
    }

    /** Notes for each address that begins with some high bits whether an access has it. */
    private void select(IntList low, int high, int enable, Map<Integer, Integer> selects) {
      if (enable != FALSE && low.isEmpty()) {
        selects.put(high, enable);
      } else if (enable != FALSE) {
        int bit = cone.at(last(low));
        select(low.subList(0, low.size() - 1), 2 * high, logic.and(enable, bit ^ 1), selects);
        select(low.subList(0, low.size() - 1), 2 * high + 1, logic.and(enable, bit), selects);
      }
    }

    /** For each entry that may be written, whether it is. An address past the end may hit any. */
    private Map<Integer, Integer> writes(Memory memory) {
      SortedMap<Integer, Integer> writes = new TreeMap<>();
      memory.writes().forEach(write -> select(write.address(), 0, cone.at(write.enable()), writes));
      int stray = fold(writes.tailMap(memory.entries()).values(), FALSE, logic::or);
      int hit = stray == FALSE ? 0 : memory.entries();
      each(hit, entry -> writes.merge(entry, logic.and(stray, UNKNOWN), logic::or));
      return writes.headMap(memory.entries());
    }

    private void write(Memory memory, int first, int[][] next) {
      Supplier<int[]> data = () -> signals(memory.writes().get(0).data().toIntArray());
      writes(memory)
          .forEach((i, is) -> next[first + i] = logic.choose(is, data.get(), state[first + i]));
    }

    /** An entry that is being written is read as unknown. */
    private int[] read(Memory memory, int first, Access read) {
      SortedMap<Integer, Integer> reads = new TreeMap<>();
      select(read.address(), 0, TRUE, reads);
      Map<Integer, Integer> writes = writes(memory);
      int[] word = filled(memory.width(), UNKNOWN);
      for (Map.Entry<Integer, Integer> entry : reads.headMap(memory.entries()).entrySet()) {
        int isRead = logic.and(entry.getValue(), writes.getOrDefault(entry.getKey(), FALSE) ^ 1);
        word = logic.choose(isRead, state[first + entry.getKey()], word);
      }
      return word;
    }
  }
}
