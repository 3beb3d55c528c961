package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Simulation;
import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks each reciprocal on every element. Those with the same cells are checked only once. */
final class ReciprocalCheck {
  /** The widest elements that are all tried. */
  static final int MAX_BITS = 20;

  private static final int WORDS = 16;
  private static final int BATCH = WORDS * Long.SIZE;

  private ReciprocalCheck() {}

  /** Checks that each reciprocal gives the inverse of a unit, and zero for any other element. */
  static void check(Circuit circuit, Runnable checkTime) {
    Domain domain = circuit.task.domain();
    int bits = domain.elements().max().bitLength();
    Set<List<Object>> checked = new HashSet<>();
    Euclid euclid = new Euclid(domain);
    for (Map.Entry<Integer, Circuit.Reciprocal> pair : circuit.reciprocals.entrySet()) {
      int from = pair.getValue().operand();
      checkTime.run();
      if (bits > MAX_BITS) {
        Unproved.unless(
            domain.characteristic().testBit(0),
            "past " + MAX_BITS + " bits, only a reciprocal under an odd modulus can be checked");
        euclid.checkUnrolled(circuit, from, pair.getKey(), pair.getValue().rounds());
      } else if (checked.add(shape(circuit, from, pair.getKey()))) {
        Network network = circuit.network(from, pair.getKey());
        Interval operands = domain.elements().meet(Interval.ofBits(network.inputs().length, false));
        int count = operands.max().intValueExact() + 1;
        IntStream.range(0, (count + BATCH - 1) / BATCH)
            .parallel()
            .map(batch -> batch * BATCH)
            .forEach(
                first -> {
                  checkTime.run();
                  check(domain, network, first, Math.min(BATCH, count - first));
                });
      }
    }
  }

  /** A key that is equal for two reciprocals whose cells are the same and are wired alike. */
  private static List<Object> shape(Circuit circuit, int from, int to) {
    List<Integer> buses =
        Stream.concat(Stream.of(from), circuit.between(from, to).stream()).toList();
    List<Object> shape = new ArrayList<>(List.of(circuit.buses.get(from).word().width()));
    for (int bus : buses.subList(1, buses.size())) {
      Certificate.Cell cell = circuit.buses.get(bus).cell().orElseThrow();
      List<Integer> operands = cell.operands().stream().map(buses::indexOf).toList();
      shape.add(List.of(cell.operator(), bus - circuit.buses.get(bus).first(), operands));
    }
    return shape;
  }

  private static void check(Domain domain, Network network, int first, int count) {
    long[][] inputs = new long[network.inputs().length][WORDS];
    for (int lane = 0; lane < count; lane++) {
      for (int bit = 0; bit < Math.min(MAX_BITS, inputs.length); bit++) {
        inputs[bit][lane / Long.SIZE] |= (long) ((first + lane) >> bit & 1) << (lane % Long.SIZE);
      }
    }
    long[][] outputs = Simulation.run(network, inputs, WORDS);
    for (int lane = 0; lane < count; lane++) {
      BigInteger x = BigInteger.valueOf((long) first + lane);
      BigInteger y = Simulation.number(outputs, lane);
      boolean isUnit =
          domain.isGalois() ? x.signum() != 0 : x.gcd(domain.characteristic()).equals(ONE);
      Unproved.unless(
          domain.elements().contains(Interval.of(y))
              && (isUnit ? domain.times(x, y).equals(ONE) : y.signum() == 0),
          "the reciprocal of " + x + " comes out as " + y);
    }
  }
}
