package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Logic.extended;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.proof.Certificate.Cell;
import clowc.internal.checker.proof.Certificate.Operator;
import clowc.internal.checker.proof.Certificate.Reciprocal;
import clowc.internal.checker.proof.Contract.Word;
import clowc.internal.checker.verilog.Pins;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A certificate's cells between the ports of a task. */
public final class Circuit {
  public final Task task;
  public final Certificate certificate;
  public final List<Bus> buses = new ArrayList<>();
  final Domain domain;
  final Patience patience;

  /** The buses of the elements of the ports. */
  final List<Bus> inputs;

  final List<Bus> outputs;

  public Circuit(Task task, Certificate certificate, Patience patience) {
    this.task = task;
    this.certificate = certificate;
    this.patience = patience;
    domain = task.domain();
    List<Word> words = map(Pins.each(task.inputs()), in -> Word.binary(in.width(), in.signed()));
    Operator given = new Operator("", Contract.opaque(List.of(), words), new Network(), any -> {});
    add(given, new Cell(-1, Optional.empty(), ZERO, List.of()));
    inputs = List.copyOf(buses);
    certificate.cells().forEach(cell -> add(certificate.operators().get(cell.operator()), cell));
    outputs = map(certificate.outputs(), buses::get);
    require(outputs.size() == Pins.each(task.outputs()).size(), "the circuit has other outputs");
  }

  private void add(Operator operator, Cell cell) {
    List<Bus> operands = map(cell.operands(), buses::get);
    List<Integer> wanted = map(operator.contract().operands(), Word::width);
    require(map(operands, Bus::width).equals(wanted), "a cell has operands of other widths");
    int results = operator.contract().results().size();
    each(results, i -> buses.add(new Bus(buses.size(), operator, cell, operands, i)));
  }

  public int width(int bus) {
    return buses.get(bus).width();
  }

  /** What is claimed of a bus, if it is a reciprocal. */
  @Nullable Reciprocal claim(Bus bus) {
    return certificate.reciprocals().get(bus.index());
  }

  /** Whether the last output, which may be a rank, counts flags or finds the last that is set. */
  boolean counts() {
    Bus bus = last(outputs);
    return bus.contract().isCount() && !bus.divides() && claim(bus) == null;
  }

  /** Some buses and all that they are made of, in order. */
  List<Bus> cone(List<Integer> ends, Function<Bus, List<Integer>> sources) {
    BitSet cone = new BitSet();
    ends.forEach(cone::set);
    for (int bus = cone.length() - 1; bus >= 0; bus = cone.previousSetBit(bus - 1)) {
      sources.apply(buses.get(bus)).forEach(cone::set);
    }
    return cone.stream().mapToObj(buses::get).toList();
  }

  /** The buses that {@code to} are computed through, which may depend only on {@code from}. */
  public List<Bus> between(List<Integer> from, List<Integer> to) {
    Set<Integer> cut = Set.copyOf(from);
    List<Bus> cone = cone(to, bus -> cut.contains(bus.index()) ? List.of() : bus.cell().operands());
    List<Bus> inner = filter(cone, bus -> !cut.contains(bus.index()));
    require(all(inner, bus -> bus.index() >= inputs.size()), "a reciprocal reads another input");
    return inner;
  }

  /** The gates that compute some buses from others. */
  public Network network(List<Integer> from, List<Integer> to) {
    Network network = new Network();
    build(network, from, to, (bus, given) -> network.call(bus.operator().gates(), given))
        .forEach(bits -> network.outputs.addAll(IntList.of(bits)));
    return network;
  }

  /**
   * Adds the gates between the ports to a network. An output is cut or extended to its port.
   *
   * @param make gives the outputs of a bus's cell from its inputs
   */
  public Network whole(Network network, BiFunction<Bus, int[], int[]> make) {
    List<int[]> words = build(network, map(inputs, Bus::index), certificate.outputs(), make);
    List<Pins> ports = Pins.each(task.outputs());
    for (int i = 0; i < ports.size(); i++) {
      boolean signed = outputs.get(i).word().isBinary(true);
      network.outputs.addAll(IntList.of(extended(words.get(i), ports.get(i).width(), signed)));
    }
    return network;
  }

  private List<int[]> build(
      Network network, List<Integer> from, List<Integer> to, BiFunction<Bus, int[], int[]> make) {
    Map<Integer, int[]> signals = new HashMap<>();
    from.forEach(bus -> signals.put(bus, network.input(width(bus))));
    for (Bus bus : between(from, to)) {
      if (!signals.containsKey(bus.index())) {
        int[] made = make.apply(bus, join(map(bus.cell().operands(), signals::get)));
        List<int[]> results = split(made, map(bus.contract().results(), Word::width));
        each(results.size(), i -> signals.putIfAbsent(bus.first() + i, results.get(i)));
      }
    }
    return map(to, signals::get);
  }
}
