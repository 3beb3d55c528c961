package clowc.internal.rtl;

import static java.util.Objects.requireNonNull;

import clowc.internal.gate.Census;
import clowc.internal.gate.Extent;
import clowc.internal.gate.Fanout;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.internal.gate.Timing;
import clowc.internal.rtl.Net.Role;
import clowc.spec.Basis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures a circuit. All that is not arithmetic becomes one network, from ports, registers and the
 * results of parts to whatever reads them. An enable and a reset are part of a flip-flop.
 */
public final class Unrolling {
  /** A net in one turn of each loop around it. */
  private record Copy(Value net, List<Integer> turns) {}

  /** A copy of a part: where its operands start among the outputs, and its results' signals. */
  private record Part(Netlist netlist, int operands, IntList results) {}

  private final GateBuilder builder;
  private final Gates gates;
  private final Map<Copy, int[]> known = new HashMap<>();
  private final IntList ends = new IntArrayList();
  private final List<Part> parts = new ArrayList<>();
  private int inputs;
  private long inWires;
  private long registers;
  private long memoryBits;

  public Unrolling(Circuit circuit, Basis basis) {
    Set<Net> live = circuit.live().keySet();
    int given =
        live.stream()
            .filter(Unrolling::isGiven)
            .mapToInt(net -> net.width() * net.scope.copies())
            .sum();
    builder = new GateBuilder(basis, new int[given]);
    gates = new Gates(builder);
    circuit.outputs.values().forEach(value -> end(value.map(Net::simplify), List.of()));
    for (Scope scope : circuit.scopes().toList()) {
      for (List<Integer> turns : scope.turns()) {
        scope.nets.stream()
            .filter(net -> net.isClocked() && live.contains(net))
            .forEach(net -> update(net, turns));
        scope.uses.forEach(use -> add(use, turns));
      }
    }
  }

  public long memoryBits() {
    return memoryBits;
  }

  /** The gates of its arithmetic alone. */
  public long datapathGates() {
    return inParts().gates() + inWires;
  }

  private Census inParts() {
    return copies().entrySet().stream()
        .map(part -> Census.of(part.getKey()).times(part.getValue()))
        .reduce(Census.EMPTY, Census::plus);
  }

  private IdentityHashMap<Netlist, Long> copies() {
    IdentityHashMap<Netlist, Long> copies = new IdentityHashMap<>();
    parts.forEach(part -> copies.merge(part.netlist, 1L, Long::sum));
    return copies;
  }

  /** The gates, depth and flip-flops of all of it. */
  public Extent extent() {
    Network network = builder.finish(ends);
    Census census = Census.of(network).plus(Census.registers(registers)).plus(inParts());
    int fanout =
        IntStream.concat(
                IntStream.of(network.uses()).skip(2),
                copies().keySet().stream().mapToInt(Fanout::max))
            .max()
            .orElse(0);
    return new Extent(census, delay -> depth(network, delay), fanout);
  }

  /** Times the network and the parts in turn, until a path through both has been followed. */
  private int depth(Network network, Timing.Delay delay) {
    Timing timing = new Timing(delay);
    int[] arrivals = new int[network.inputs()];
    while (true) {
      int[] before = arrivals.clone();
      int[] settled = Timing.outputTimes(network, before, delay);
      int depth = IntStream.of(settled).max().orElse(0);
      for (Part part : parts) {
        int[][] times =
            part.netlist.propagate(
                bit -> settled[part.operands + bit],
                (cell, given) -> timing.through(cell.operator(), given));
        depth = Math.max(depth, Timing.latest(times));
        int[] results = part.netlist.outputBits(times, 0);
        for (int i = 0; i < results.length; i++) {
          arrivals[Signal.node(part.results.getInt(i)) - 1] = Math.max(0, results[i]);
        }
      }
      if (Arrays.equals(before, arrivals)) {
        return depth;
      }
    }
  }

  private void update(Net net, List<Integer> turns) {
    registers += net.isRegister() ? net.width() : 0;
    memoryBits += net.isRegister() ? 0 : (long) net.count * net.width();
    List<Rule> rules = net.rules();
    end(rules.stream().map(Rule::when).reduce(Constant.FALSE, Value::or), turns);
    rules.stream()
        .flatMap(rule -> Stream.of(rule.target(), rule.value()))
        .forEach(
            any -> {
              if (any instanceof Operation entry && entry.op() == Op.ENTRY) {
                end(entry.operand(1), turns);
              }
            });
    end(rules.isEmpty() ? Constant.FALSE : Rule.chosen(rules), turns);
  }

  private void add(Use use, List<Integer> turns) {
    Netlist netlist = use.netlist().orElseThrow();
    int operands = ends.size();
    netlist.inputs().keySet().forEach(port -> end(use.pin(port), turns));
    int[] results =
        netlist.outputs().keySet().stream()
            .flatMapToInt(port -> IntStream.of(bits(use.pin(port), turns)))
            .toArray();
    parts.add(new Part(netlist, operands, IntList.of(results)));
  }

  private void end(Value value, List<Integer> turns) {
    ends.addAll(IntList.of(bits(value, turns)));
  }

  private int[] bits(Value value, List<Integer> turns) {
    return gates.of(
        value,
        leaf -> {
          Net net = (Net) leaf;
          Copy copy = new Copy(net, turns.subList(0, net.scope.indices.size()));
          if (!known.containsKey(copy)) {
            known.put(copy, drive(net, copy.turns));
          }
          return requireNonNull(known.get(copy));
        });
  }

  private int[] drive(Net net, List<Integer> turns) {
    if (isGiven(net)) {
      return IntStream.range(0, net.width()).map(i -> builder.input(inputs++)).toArray();
    }
    if (net.role == Role.INDEX) {
      return bits(Constant.integer(turns.get(turns.size() - 1)), turns);
    }
    Value value = net.rules().get(0).value();
    if (net.scope.circuit.arithmetic.contains(net)) {
      value.leaves().forEach(leaf -> bits(leaf, turns));
      int before = builder.size();
      int[] bits = bits(value, turns);
      inWires += builder.size() - before;
      return bits;
    }
    Scope loop = net.scope.gathered.get(net);
    return loop == null
        ? bits(value, turns)
        : loop.turns().stream()
            .filter(inner -> inner.subList(0, turns.size()).equals(turns))
            .flatMapToInt(inner -> IntStream.of(bits(value, inner)))
            .toArray();
  }

  private static boolean isGiven(Net net) {
    return net.role == Role.PORT || net.role == Role.RESULT || net.isClocked();
  }
}
