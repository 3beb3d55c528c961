package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.verilog.Pins;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;

/** A certificate's cells between the ports of a task. */
public final class Circuit {
  /**
   * A result of a cell. The inputs are the results of a cell of their own.
   *
   * @param result which of them it is
   * @param offset the bits of all earlier buses
   */
  public record Bus(
      Contract.Word word,
      Certificate.Operator operator,
      Certificate.Cell cell,
      int result,
      int offset) {
    public Contract contract() {
      return operator.contract();
    }

    public List<Integer> operands() {
      return cell.operands();
    }

    boolean divides() {
      return cell.divisor().signum() != 0;
    }
  }

  /** Makes the outputs of a bus's cell from its inputs. */
  public interface Maker {
    /** It uses the gates of the certificate. */
    Maker OWN = (network, bus, inputs) -> network.call(bus.operator.gates(), inputs);

    int[] make(Network network, Bus bus, int[] inputs);
  }

  public final Task task;
  public final Certificate certificate;
  public final List<Bus> buses = new ArrayList<>();
  final Domain domain;
  final Patience patience;
  final Map<Integer, Certificate.Reciprocal> reciprocals = new HashMap<>();

  /** How many buses are inputs. */
  final int inputs;

  private int bits;

  public Circuit(Task task, Certificate certificate, Patience patience) {
    this.task = task;
    this.certificate = certificate;
    this.patience = patience;
    domain = task.domain();
    List<Contract.Word> words =
        map(
            Task.elements(task.inputs()),
            port -> Contract.Word.binary(port.width(), port.signed()));
    inputs = words.size();
    add(
        new Certificate.Operator(
            "an input", Contract.opaque(List.of(), words), new Network(), steps -> {}),
        new Certificate.Cell(-1, Optional.empty(), ZERO, List.of()));
    certificate.cells().forEach(cell -> add(certificate.operators().get(cell.operator()), cell));
    certificate.reciprocals().forEach(claim -> reciprocals.put(claim.to(), claim));
    require(
        certificate.outputs().size() == Task.elements(task.outputs()).size(),
        "the certificate has other outputs");
  }

  private void add(Certificate.Operator operator, Certificate.Cell cell) {
    require(
        map(cell.operands(), this::width)
            .equals(map(operator.contract().operands(), Contract.Word::width)),
        "a cell's operands have other widths than its contract");
    int first = buses.size();
    for (Contract.Word word : operator.contract().results()) {
      buses.add(new Bus(word, operator, cell, buses.size() - first, bits));
      bits = Math.addExact(bits, word.width());
    }
  }

  public int width(int bus) {
    return buses.get(bus).word.width();
  }

  /** The last output, which is the rank, if its cell counts flags or finds the last that is set. */
  OptionalInt rank() {
    int last = certificate.outputs().get(certificate.outputs().size() - 1);
    boolean isCount = buses.get(last).contract().isCount() && !buses.get(last).divides();
    return isCount && !reciprocals.containsKey(last) ? OptionalInt.of(last) : OptionalInt.empty();
  }

  /** Some buses and all that they are made of, in order. */
  static List<Integer> cone(List<Integer> ends, IntFunction<List<Integer>> sources) {
    BitSet cone = new BitSet();
    ends.forEach(cone::set);
    for (int bus = cone.length() - 1; bus >= 0; bus = cone.previousSetBit(bus - 1)) {
      sources.apply(bus).forEach(cone::set);
    }
    return cone.stream().boxed().toList();
  }

  /** The buses that {@code to} are computed through, which may depend only on {@code from}. */
  public List<Integer> between(List<Integer> from, List<Integer> to) {
    Set<Integer> cut = Set.copyOf(from);
    List<Integer> cone = cone(to, bus -> cut.contains(bus) ? List.of() : buses.get(bus).operands());
    List<Integer> between = cone.stream().filter(bus -> !cut.contains(bus)).toList();
    require(all(between, bus -> bus >= inputs), "a reciprocal depends on more than its operand");
    return between;
  }

  /** The gates that compute some buses from others. */
  public Network network(List<Integer> from, List<Integer> to) {
    Network network = new Network();
    network.output(join(build(network, from, to, Maker.OWN)));
    return network;
  }

  /** The gates between the ports. An output's bus is cut or extended to its port's width. */
  public Network network(Maker maker) {
    Network network = new Network();
    List<int[]> words = build(network, list(inputs, i -> i), certificate.outputs(), maker);
    List<Pins> ports = Task.elements(task.outputs());
    for (int i = 0; i < ports.size(); i++) {
      boolean signed = buses.get(certificate.outputs().get(i)).word.isBinary(true);
      network.output(Logic.extended(words.get(i), ports.get(i).width(), signed));
    }
    return network;
  }

  private List<int[]> build(Network network, List<Integer> from, List<Integer> to, Maker maker) {
    Map<Integer, int[]> signals = new HashMap<>();
    from.forEach(bus -> signals.put(bus, network.input(width(bus))));
    Map<Integer, int[]> made = new HashMap<>();
    for (int index : between(from, to)) {
      Bus bus = buses.get(index);
      int first = index - bus.result;
      int[] results =
          made.computeIfAbsent(
              first, any -> maker.make(network, bus, join(map(bus.operands(), signals::get))));
      signals.put(index, slice(results, bus.offset - buses.get(first).offset, width(index)));
    }
    return map(to, signals::get);
  }
}
