package clowc.internal.lower;

import static java.util.Objects.requireNonNull;

import clowc.internal.arith.Adding;
import clowc.internal.arith.Summer;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Bus;
import clowc.internal.gate.Cell;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Network;
import clowc.internal.gate.Operator;
import clowc.internal.gate.Timing;
import clowc.internal.pass.Balance;
import clowc.internal.pass.Prune;
import clowc.internal.word.Label;
import clowc.spec.Basis;
import clowc.spec.InvalidInputException;
import clowc.spec.Port;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the cells of a netlist, with one operator for all cells of the same shape. */
final class Assembler {
  /** A bit this much earlier than an operator's last one is as good as any earlier. */
  private static final int HORIZON = 40;

  private static final List<Adding> THRIFTIER =
      List.of(
          Adding.SMALLEST,
          new Adding(Adding.Pairing.TIMELY, Adding.Carries.RIPPLE),
          new Adding(Adding.Pairing.TIMELY, Adding.Carries.LEAN));

  private record Shape(Recipe recipe, List<Operator.Field> operands, IntList arrivals) {}

  private final Basis basis;
  private final Tuning tuning;
  private final Map<Shape, Operator> operators = new LinkedHashMap<>();
  private final Map<Port, List<Bus>> inputs = new LinkedHashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private final List<int[]> times = new ArrayList<>();
  private final Timing timing = new Timing(Timing.Delay.GATES);
  private long distinctGates;

  Assembler(Basis basis, Tuning tuning) {
    this.basis = basis;
    this.tuning = tuning;
  }

  Tuning tuning() {
    return tuning;
  }

  /** The next element of an input port. */
  Bus input(Port port, Label label) {
    Bus bus = bus(label, new Operator.Field(port.width(), port.signed()), new int[port.width()]);
    inputs.computeIfAbsent(port, first -> new ArrayList<>()).add(bus);
    return bus;
  }

  /** Adds a cell of one result. */
  Bus cell(Label label, Recipe recipe, List<Bus> operands) {
    return cells(label, recipe, operands).get(0);
  }

  /** Adds a cell and returns its results. */
  List<Bus> cells(Label label, Recipe recipe, List<Bus> operands) {
    int[] arrivals = Netlist.gather(operands, times::get);
    Shape shape =
        new Shape(recipe, operands.stream().map(Operator.Field::of).toList(), relative(arrivals));
    Operator operator = operators.computeIfAbsent(shape, first -> build(shape, tuning.adding()));
    int[] settled =
        !tuning.adding().isTimed()
            ? new int[operator.network().outputs()]
            : timing.through(operator, arrivals);
    List<Bus> results = new ArrayList<>();
    int offset = 0;
    for (Operator.Field field : operator.results()) {
      results.add(
          bus(
              operator.results().size() == 1 ? label : label.at(results.size()),
              field,
              Arrays.copyOfRange(settled, offset, offset + field.width())));
      offset += field.width();
    }
    cells.add(new Cell(operator, List.copyOf(operands), results));
    return results;
  }

  /** When the last bit of a bus settles; zero if the tuning ignores time. */
  int time(Bus bus) {
    int latest = 0;
    for (int time : times.get(bus.id())) {
      latest = Math.max(latest, time);
    }
    return latest;
  }

  /** The netlist, with smaller operators off the critical path if that is asked for. */
  Netlist finish(Map<Port, List<Bus>> outputs, boolean relaxes) {
    Netlist netlist = new Netlist(inputs, cells, outputs, times.size());
    if (relaxes) {
      Map<Operator, List<Operator>> alternatives = new HashMap<>();
      operators.forEach(
          (shape, operator) -> alternatives.put(operator, thriftier(shape, operator)));
      netlist = Relax.apply(netlist, operator -> requireNonNull(alternatives.get(operator)));
    }
    return Prune.apply(netlist, basis);
  }

  private Bus bus(Label label, Operator.Field field, int[] settled) {
    times.add(settled);
    return new Bus(times.size() - 1, label, field.width(), field.signed());
  }

  /** Arrivals counted back from the latest, which is at zero. */
  private IntList relative(int[] arrivals) {
    int latest = Arrays.stream(arrivals).max().orElse(0);

    int[] relative = new int[arrivals.length];
    for (int i = 0; i < relative.length; i++) {
      relative[i] = -Math.min(HORIZON, latest - arrivals[i]);
    }
    return IntArrayList.wrap(relative);
  }

  /** The operators of the same shape that add more slowly and are smaller, smallest first. */
  private List<Operator> thriftier(Shape shape, Operator operator) {
    return THRIFTIER.stream()
        .filter(adding -> shape.recipe.adds())
        .map(adding -> build(shape, adding))
        .filter(
            other ->
                other.results().equals(operator.results())
                    && other.network().size() < operator.network().size())
        .sorted(Comparator.comparingInt(other -> other.network().size()))
        .toList();
  }

  private Operator build(Shape shape, Adding adding) {
    int[] arrivals = shape.arrivals.toIntArray();
    GateBuilder gates = new GateBuilder(basis, arrivals);
    List<Bits> operands = new ArrayList<>();
    int offset = 0;
    for (Operator.Field field : shape.operands) {
      int base = offset;
      operands.add(Bits.of(field.width(), i -> gates.input(base + i)).signed(field.signed()));
      offset += field.width();
    }
    List<Bits> results = shape.recipe.build(new Summer(gates, adding), operands);
    IntList outputs = new IntArrayList();
    results.forEach(result -> outputs.addAll(result.signals()));
    Network network = gates.finish(outputs);
    if (!adding.ripples()) {
      network = Balance.apply(network, basis, arrivals);
    }
    distinctGates += network.size();
    if (distinctGates > Lowering.MAX_DISTINCT_GATES) {
      throw new InvalidInputException(
          "the design's distinct operators pass the limit of %,d gates; use a smaller -n or ring,"
              + " or --arch folded",
          Lowering.MAX_DISTINCT_GATES);
    }
    return new Operator(
        shape.recipe.kind(),
        shape.operands,
        results.stream().map(bits -> new Operator.Field(bits.width(), bits.signed())).toList(),
        network,
        shape.recipe.behaviour());
  }
}
