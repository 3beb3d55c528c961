package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The statement that a polynomial is never negative, if isBound is set, or else that it is a
 * multiple of a modulus. A modulus of zero says that the polynomial is zero.
 */
public record Fact(Polynomial value, boolean isBound, BigInteger modulus) {
  public Fact {
    require(isBound ? modulus.signum() == 0 : modulus.signum() >= 0, "a modulus is out of range");
  }

  public static Fact zero(Polynomial value, BigInteger modulus) {
    return new Fact(value, false, modulus);
  }

  public static Fact atMost(Polynomial value, BigInteger max) {
    return nonNegative(Polynomial.of(max).minus(value));
  }

  public static Fact nonNegative(Polynomial value) {
    return new Fact(value, true, ZERO);
  }

  /** That x lies in an interval: the upper bound, and then the lower. */
  public static List<Fact> within(Polynomial x, Interval range) {
    return List.of(atMost(x, range.max()), nonNegative(x.minus(Polynomial.of(range.min()))));
  }

  /** The same for a product, from the ranges of its factors. */
  public static List<Fact> ofProduct(Polynomial a, Polynomial b) {
    Interval range = a.interval();
    return within(a.times(b), a.equals(b) ? range.squared() : range.times(b.interval()));
  }

  /** This fact with a signal in the place of each variable. */
  public Fact at(IntUnaryOperator signals) {
    return new Fact(value.at(signals), isBound, modulus);
  }

  /** Whether the coefficients alone show that this fact holds, whatever the variables are. */
  public boolean isPlain() {
    return isBound
        ? value.interval().min().signum() >= 0
        : all(value.terms().values(), number -> number.gcd(modulus).equals(modulus));
  }
}
