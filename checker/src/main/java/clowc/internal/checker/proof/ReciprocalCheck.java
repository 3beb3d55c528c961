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
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks each reciprocal. Those with the same cells are checked only once. */
final class ReciprocalCheck {
  /** The widest elements that are all tried. */
  static final int MAX_BITS = 20;

  private static final int BATCH = 16 * Long.SIZE;

  private ReciprocalCheck() {}

  /** Checks that each reciprocal gives the inverse of a unit, and zero for any other element. */
  static void check(Circuit circuit, Runnable checkTime) {
    Domain domain = circuit.task.domain();
    Set<List<Object>> checked = new HashSet<>();
    BigInteger modulus = domain.characteristic();
    Euclid euclid = new Euclid(domain);
    for (Map.Entry<Integer, Circuit.Reciprocal> pair : circuit.reciprocals.entrySet()) {
      int from = pair.getValue().operand();
      int to = pair.getKey();
      checkTime.run();
      if (!checked.add(List.of(shape(circuit, from, to), pair.getValue().rounds()))) {
        continue;
      }
      if (domain.elements().max().bitLength() <= MAX_BITS) {
        Network network = circuit.network(List.of(from), to);
        Interval operands = domain.elements().meet(Interval.ofBits(network.inputs().length, false));
        tryAll(
            network,
            operands.max().intValueExact() + 1,
            checkTime,
            (x, y) -> isRight(domain, x, y));
      } else if (domain.isGalois()) {
        new Powers(circuit, checkTime).check(from, to);
      } else if (modulus.bitCount() == 1) {
        new Lifting().check(circuit, from, to, modulus.getLowestSetBit());
      } else if (pair.getValue().rounds() > 0) {
        // This covers the bus after it too, which has no rounds.
        euclid.checkUnrolled(circuit, from, to, pair.getValue().rounds());
      }
    }
  }

  /** Checks the result of some gates for each operand below a count. */
  static void tryAll(
      Network network, int count, Runnable checkTime, BiPredicate<BigInteger, BigInteger> isRight) {
    IntStream.range(0, (count + BATCH - 1) / BATCH)
        .parallel()
        .forEach(
            batch -> {
              checkTime.run();
              List<BigInteger> x =
                  IntStream.range(batch * BATCH, Math.min(count, (batch + 1) * BATCH))
                      .mapToObj(BigInteger::valueOf)
                      .toList();
              List<BigInteger> y = run(network, x);
              for (int i = 0; i < x.size(); i++) {
                if (!isRight.test(x.get(i), y.get(i))) {
                  throw new Unproved("the reciprocal of " + x.get(i) + " comes out as " + y.get(i));
                }
              }
            });
  }

  /** The outputs of some gates for each number at their inputs. */
  static List<BigInteger> run(Network network, List<BigInteger> numbers) {
    int words = numbers.size() / Long.SIZE + 1;
    long[][] inputs = new long[network.inputs().length][words];
    for (int lane = 0; lane < numbers.size(); lane++) {
      for (int bit = 0; bit < inputs.length; bit++) {
        inputs[bit][lane / Long.SIZE] |=
            (numbers.get(lane).testBit(bit) ? 1L : 0) << (lane % Long.SIZE);
      }
    }
    long[][] outputs = Simulation.run(network, inputs, words);
    return IntStream.range(0, numbers.size())
        .mapToObj(lane -> Simulation.number(outputs, lane))
        .toList();
  }

  private static boolean isRight(Domain domain, BigInteger x, BigInteger y) {
    boolean isUnit =
        domain.isGalois() ? x.signum() != 0 : x.gcd(domain.characteristic()).equals(ONE);
    return domain.elements().contains(Interval.of(y))
        && (isUnit ? domain.times(x, y).equals(ONE) : y.signum() == 0);
  }

  /** A key that is equal for two reciprocals whose cells are the same and are wired alike. */
  private static List<Object> shape(Circuit circuit, int from, int to) {
    List<Integer> buses =
        Stream.concat(Stream.of(from), circuit.between(List.of(from), to).stream()).toList();
    List<Object> shape = new ArrayList<>(List.of(circuit.buses.get(from).word().width()));
    for (int bus : buses.subList(1, buses.size())) {
      Certificate.Cell cell = circuit.buses.get(bus).cell().orElseThrow();
      List<Integer> operands = cell.operands().stream().map(buses::indexOf).toList();
      shape.add(List.of(cell.operator(), bus - circuit.buses.get(bus).first(), operands));
    }
    return shape;
  }
}
