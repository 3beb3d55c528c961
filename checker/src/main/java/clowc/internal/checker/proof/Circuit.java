package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A certificate's cells between the ports of a task. */
final class Circuit {
  /**
   * A bus.
   *
   * @param cell what drives it, unless it is an input
   * @param first the first result of that cell
   */
  record Bus(Contract.Word word, Optional<Certificate.Cell> cell, int first) {}

  /** Makes the outputs of a cell from its inputs. */
  interface Maker {
    int[] make(Network network, Certificate.Cell cell, int[] inputs);
  }

  /**
   * That a bus is the inverse of another, times a power of two, under a modulus.
   *
   * @param rounds the exponent of that power, which only a GCD brings
   */
  record Reciprocal(int operand, int rounds, BigInteger modulus) {}

  final Task task;
  final Certificate certificate;
  final List<Bus> buses = new ArrayList<>();
  final Map<Integer, Reciprocal> reciprocals = new HashMap<>();

  Circuit(Task task, Certificate certificate) {
    this.task = task;
    this.certificate = certificate;
    for (Pins port : Task.elements(task.inputs())) {
      Contract.Word word = Contract.Word.binary(port.width(), port.signed());
      buses.add(new Bus(word, Optional.empty(), buses.size()));
    }
    for (Certificate.Cell cell : certificate.cells()) {
      int first = buses.size();
      Contract contract = cell.operator().contract();
      Unproved.unless(
          cell.operands().stream()
              .map(bus -> buses.get(bus).word.width())
              .toList()
              .equals(contract.operands().stream().map(Contract.Word::width).toList()),
          "a cell's operands have other widths than its contract");
      contract.results().forEach(word -> buses.add(new Bus(word, Optional.of(cell), first)));
    }
    Unproved.unless(
        certificate.outputs().size() == Task.elements(task.outputs()).size(),
        "the certificate has other outputs");
    certificate.reciprocals().forEach(this::addReciprocal);
  }

  /**
   * A wide one under a modulus with an odd factor has a GCD. Its last cell of unknown meaning gives
   * the inverses under that factor and under any power of two, and plain sums join those.
   */
  private void addReciprocal(int to, int from) {
    Unproved.unless(from < to, "a reciprocal comes before its operand");
    BigInteger modulus = task.domain().characteristic();
    if (modulus.bitLength() <= ReciprocalCheck.MAX_BITS || modulus.bitCount() == 1) {
      reciprocals.put(to, new Reciprocal(from, 0, modulus));
      return;
    }
    List<Bus> opaque =
        between(List.of(from), to).stream()
            .map(buses::get)
            .filter(
                bus -> bus.cell.orElseThrow().operator().contract().kind() == Contract.Kind.OPAQUE)
            .toList();
    int states =
        (int)
            opaque.stream()
                .filter(
                    bus ->
                        bus.cell.orElseThrow().operator().contract().results().size()
                            == Euclid.STATE)
                .map(Bus::first)
                .distinct()
                .count();
    Unproved.unless(states > 1, "a wide reciprocal has no GCD");
    int last = opaque.get(opaque.size() - 1).first;
    int twos = modulus.getLowestSetBit();
    buses.set(
        last,
        new Bus(
            Contract.Word.binary(buses.get(last).word.width(), true), buses.get(last).cell, last));
    reciprocals.put(last, new Reciprocal(from, states - 1, modulus.shiftRight(twos)));
    if (twos > 0) {
      reciprocals.put(last + 1, new Reciprocal(from, 0, ONE.shiftLeft(twos)));
    }
  }

  /** The gates between the ports. An output's bus is cut or extended to its port's width. */
  Network network(Maker maker) {
    Network network = new Network();
    Map<Integer, int[]> signals = new HashMap<>();
    IntStream.range(0, Task.elements(task.inputs()).size())
        .forEach(bus -> signals.put(bus, network.input(buses.get(bus).word.width())));
    IntStream.range(0, buses.size()).forEach(bus -> build(network, signals, bus, maker));
    List<Pins> ports = Task.elements(task.outputs());
    for (int i = 0; i < ports.size(); i++) {
      int bus = certificate.outputs().get(i);
      int[] bits = requireNonNull(signals.get(bus));
      int fill = buses.get(bus).word.isBinary(true) ? bits[bits.length - 1] : Logic.FALSE;
      network.output(
          IntStream.range(0, ports.get(i).width())
              .map(bit -> bit < bits.length ? bits[bit] : fill)
              .toArray());
    }
    return network;
  }

  boolean picksPivots() {
    return certificate.cells().stream()
        .anyMatch(cell -> cell.operator().contract().kind() == Contract.Kind.FIRST);
  }

  /**
   * The cell that gives the rank, which is the last output, if it counts flags or finds the last.
   */
  Optional<Certificate.Cell> rank() {
    int bus = certificate.outputs().get(certificate.outputs().size() - 1);
    return buses
        .get(bus)
        .cell
        .filter(
            cell ->
                cell.operator().contract().isCount()
                    && !reciprocals.containsKey(bus)
                    && cell.divisor().signum() == 0);
  }

  /** The gates of the certificate's own operators. */
  static int[] own(Network network, Certificate.Cell cell, int[] inputs) {
    return network.call(cell.operator().network(), inputs);
  }

  /** The buses that {@code to} is computed through, which may depend only on {@code from}. */
  SortedSet<Integer> between(List<Integer> from, int to) {
    SortedSet<Integer> cone = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(to));
    while (!pending.isEmpty()) {
      int bus = pending.pop();
      if (!from.contains(bus) && cone.add(bus)) {
        Optional<Certificate.Cell> cell = buses.get(bus).cell;
        Unproved.unless(cell.isPresent(), "a reciprocal depends on more than its operand");
        pending.addAll(cell.orElseThrow().operands());
      }
    }
    return cone;
  }

  /** The gates that compute the bus {@code to} from the buses {@code from}. */
  Network network(List<Integer> from, int to) {
    Network network = new Network();
    Map<Integer, int[]> signals = new HashMap<>();
    from.forEach(bus -> signals.put(bus, network.input(buses.get(bus).word.width())));
    between(from, to).forEach(bus -> build(network, signals, bus, Circuit::own));
    network.output(requireNonNull(signals.get(to)));
    return network;
  }

  private void build(Network network, Map<Integer, int[]> signals, int bus, Maker maker) {
    if (signals.containsKey(bus)) {
      return;
    }
    Certificate.Cell cell = buses.get(bus).cell.orElseThrow();
    int[] inputs = cell.operands().stream().map(signals::get).flatMapToInt(IntStream::of).toArray();
    int[] bits = maker.make(network, cell, inputs);
    int next = buses.get(bus).first;
    int offset = 0;
    for (Contract.Word result : cell.operator().contract().results()) {
      signals.putIfAbsent(next++, Arrays.copyOfRange(bits, offset, offset + result.width()));
      offset += result.width();
    }
  }
}
