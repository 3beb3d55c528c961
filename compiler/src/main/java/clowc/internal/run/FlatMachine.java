package clowc.internal.run;

import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.State;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A module as plain gates and registers, with no calls, no resets and no bit that is read early.
 */
final class FlatMachine {
  private static final int OPEN = -1;

  /** A flip-flop, by its node. */
  record Register(int node, int next, int enable) {}

  final List<Register> registers = new ArrayList<>();
  final List<State.Memory> memories;
  final Map<String, int[]> ports = new HashMap<>();
  private final Network gates = new Network();
  private final Map<Integer, Integer> links = new HashMap<>();

  /** For each node that an output depends on, one more than the gates on its longest path. */
  private final int[] levels;

  FlatMachine(Unit top) {

    int[] values = copy(top.network());
    IntUnaryOperator at = signal -> at(values, signal);
    Stream.of(top.inputs(), top.outputs())
        .forEach(
            side ->
                side.words()
                    .forEach(
                        (port, pins) -> ports.put(port, IntStream.of(pins).map(at).toArray())));
    memories = moved(top.state().memories, at);
    top.state().links.forEach((from, to) -> links.put(at(values, from), at(values, to)));
    int running =
        Unit.RESETS.stream()
            .filter(ports::containsKey)
            .mapToInt(port -> requireNonNull(ports.get(port))[0])
            .findFirst()
            .orElse(Logic.TRUE);
    for (State.Flag flag : top.state().flags) {
      int held =
          register(
              gates.choose(running, at(values, flag.next()), flag.initial()),
              gates.or(running ^ 1, at(values, flag.enable())));
      links.put(
          at(values, flag.signal()),
          flag.isAsync() ? gates.choose(running, held, flag.initial()) : held);
    }
    levels = new int[gates.size()];
    ends().forEach(this::level);
  }

  /** The value of a signal, given that of each node. */
  static int at(int[] values, int signal) {
    return values[signal / 2] ^ (signal & 1);
  }

  /** The same memories at other signals. */
  static List<State.Memory> moved(List<State.Memory> memories, IntUnaryOperator at) {
    UnaryOperator<IntList> word = signals -> IntList.of(signals.intStream().map(at).toArray());
    UnaryOperator<State.Access> access =
        one ->
            new State.Access(
                at.applyAsInt(one.enable()), word.apply(one.address()), word.apply(one.data()));
    return map(
        memories,
        one ->
            new State.Memory(
                one.entries(), one.width(), map(one.writes(), access), map(one.reads(), access)));
  }

  /** The signal that really drives one. */
  int source(int signal) {
    int found = signal;
    for (int steps = 0; !gates.isGate(found / 2) && links.containsKey(found & ~1); steps++) {
      require(steps <= links.size(), "a wire drives itself");
      found = requireNonNull(links.get(found & ~1)) ^ (found & 1);
    }
    return found;
  }

  /**
   * The nodes that matter: first the constant, the ports and the registers, and then each gate
   * after its operands.
   */
  int[] order() {
    long[] keys =
        IntStream.range(0, levels.length)
            .filter(node -> levels[node] > 0 || !gates.isGate(node))
            .mapToLong(
                node -> (gates.isGate(node) ? (long) levels[node] << Integer.SIZE : 0) | node)
            .sorted()
            .toArray();
    return LongStream.of(keys).mapToInt(key -> (int) key).toArray();
  }

  Network gates() {
    return gates;
  }

  private IntStream ends() {
    return Stream.of(
            ports.values().stream().flatMapToInt(IntStream::of),
            registers.stream().flatMapToInt(any -> IntStream.of(any.next, any.enable)),
            memories.stream()
                .flatMap(memory -> Stream.concat(memory.writes().stream(), memory.reads().stream()))
                .flatMapToInt(
                    access ->
                        IntStream.concat(
                            IntStream.of(access.enable()),
                            IntStream.concat(
                                access.address().intStream(), access.data().intStream()))))
        .flatMapToInt(signals -> signals);
  }

  /** A path may be too long for Java's stack, so this keeps its own. */
  private void level(int signal) {
    IntArrayList open = IntArrayList.of(source(signal) / 2);
    while (!open.isEmpty()) {
      int node = open.topInt();
      if (levels[node] > 0 || !gates.isGate(node)) {
        levels[open.popInt()] = Math.max(1, levels[node]);
        continue;
      }
      levels[node] = OPEN;
      int left = source(gates.left(node)) / 2;
      int right = source(gates.right(node)) / 2;
      require(levels[left] != OPEN && levels[right] != OPEN, "some gates form a loop");
      if (levels[left] == 0 || levels[right] == 0) {
        open.push(levels[left] == 0 ? left : right);
      } else {
        levels[node] = 1 + Math.max(levels[left], levels[right]);
      }
    }
  }

  /** Adds a network with its calls expanded, and returns the signal of each of its nodes. */
  private int[] copy(Network network) {
    int[] values = new int[network.size()];
    network.inputs.forEach(input -> values[input / 2] = gates.input(1)[0]);
    Iterator<Network.Call> calls = network.calls.iterator();
    for (int node = 1; node < values.length; node++) {
      int left = at(values, network.left(node));
      int right = at(values, network.right(node));
      switch (network.kind(node)) {
        case GIVEN -> {}
        case AND, OR, XOR -> values[node] = network.gate(gates, node, left, right);
        case DELAY -> values[node] = register(left, right);
        case CALL -> {
          Network.Call call = calls.next();
          int[] given = call.arguments().intStream().map(signal -> at(values, signal)).toArray();
          int[] results = call.callee().apply(new Inlining(), given);
          System.arraycopy(results, 0, values, call.first(), results.length);
        }
      }
    }
    return values;
  }

  private int register(int next, int enable) {
    int held = gates.input(1)[0];
    registers.add(new Register(held / 2, next, enable));
    return held;
  }

  /** Adds gates, and expands each call as any logic does but a network. */
  private final class Inlining implements Logic {
    @Override
    public int and(int a, int b) {
      return gates.and(a, b);
    }

    @Override
    public int xor(int a, int b) {
      return gates.xor(a, b);
    }
  }
}
