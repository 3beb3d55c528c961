package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a wide reciprocal in GF(2^k). Each step shows that a bus holds a power of the operand x,
 * and the last must be x^(2^k - 2). All of them are zero where x is.
 */
public record Powers(Circuit circuit) {
  /** Three quarters to this power is below 2^-130. */
  private static final int TRIALS = 320;

  /**
   * That a bus holds a^(2^squarings) b, for two earlier buses; or without b, the reciprocal of a.
   *
   * @param basis what each of its bits adds to the element that it stands for
   */
  public record Step(int bus, List<BigInteger> basis, int a, int squarings, OptionalInt b) {}

  private record Power(List<BigInteger> basis, BigInteger exponent) {}

  void check(Certificate.Reciprocal claim) {
    int k = circuit.domain.degree();
    BigInteger order = circuit.domain.elements().max();
    List<BigInteger> plain = list(k, ONE::shiftLeft);
    Map<Integer, Power> known = new HashMap<>(Map.of(claim.from(), new Power(plain, ONE)));
    for (Step step : claim.powers()) {
      circuit.patience.checkTime();
      Power a = requireNonNull(known.get(step.a));
      Power b = requireNonNull(known.get(step.b.orElse(step.a)));
      expect(
          step.squarings >= 0
              && all(step.basis, image -> circuit.domain.elements().contains(Interval.of(image))));
      if (step.b.isPresent()) {
        checkProduct(step, a.basis, b.basis);
      } else {
        ReciprocalCheck.tryAll(
            circuit,
            step.a,
            step.bus,
            (x, y) -> areInverse(element(a.basis, x), element(step.basis, y)));
      }
      BigInteger exponent =
          step.b.isPresent()
              ? a.exponent.shiftLeft(step.squarings).add(b.exponent)
              : a.exponent.negate();
      known.put(step.bus, new Power(step.basis, exponent.mod(order)));
    }
    expect(
        circuit.width(claim.to()) == k
            && new Power(plain, order.subtract(ONE)).equals(known.get(claim.to())));
  }

  private boolean areInverse(BigInteger x, BigInteger y) {
    return x.signum() == 0 ? y.signum() == 0 : circuit.domain.times(x, y).equals(ONE);
  }

  /**
   * The gates have degree two in the bits that they read, and so has the formula, since squaring is
   * linear. Two such functions that differ do so on at least a quarter of all inputs.
   */
  private void checkProduct(Step step, List<BigInteger> left, List<BigInteger> right) {
    List<Integer> cut = Stream.of(step.a, step.b.getAsInt()).distinct().toList();
    Network gates = circuit.network(cut, List.of(step.bus));
    int bits = gates.inputs().length;
    expect(
        IntStream.of(gates.apply(new Degrees(), filled(bits, 2)))
            .allMatch(twice -> twice / 2 <= 2));
    List<BigInteger> inputs = list(TRIALS, i -> new BigInteger(bits, Domain.RANDOM));
    List<BigInteger> results = Lanes.run(gates, inputs);
    for (int i = 0; i < TRIALS; i++) {
      BigInteger a = element(left, inputs.get(i).mod(ONE.shiftLeft(circuit.width(step.a))));
      BigInteger b =
          element(right, inputs.get(i).shiftRight(bits - circuit.width(step.b.getAsInt())));
      for (int squaring = 0; squaring < step.squarings; squaring++) {
        a = circuit.domain.times(a, a);
      }
      expect(element(step.basis, results.get(i)).equals(circuit.domain.times(a, b)));
    }
  }

  /** The element that some bits stand for. */
  public static BigInteger element(List<BigInteger> basis, BigInteger bits) {
    return IntStream.range(0, basis.size())
        .filter(bits::testBit)
        .mapToObj(basis::get)
        .reduce(ZERO, BigInteger::xor);
  }

  private static void expect(boolean holds) {
    require(holds, "a reciprocal is no chain of powers that the checker knows");
  }

  /** A logic whose signals are twice a bound on the degree mod 2. All past two count as three. */
  public static final class Degrees implements Logic {
    @Override
    public int and(int a, int b) {
      return 2 * Math.min(3, a / 2 + b / 2);
    }

    @Override
    public int xor(int a, int b) {
      return Math.max(a, b);
    }
  }
}
