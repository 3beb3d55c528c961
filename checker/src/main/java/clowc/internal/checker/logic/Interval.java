package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/** The integers from one to another. */
public record Interval(BigInteger min, BigInteger max) {
  public static final Interval BIT = new Interval(ZERO, ONE);

  public Interval {
    require(min.compareTo(max) <= 0, "two bounds contradict each other");
  }

  public static Interval of(BigInteger value) {
    return new Interval(value, value);
  }

  /** What some bits can hold, as two's complement or not. */
  public static Interval ofBits(int width, boolean signed) {
    BigInteger min = signed ? ONE.shiftLeft(width - 1).negate() : ZERO;
    return new Interval(min, min.add(ONE.shiftLeft(width)).subtract(ONE));
  }

  public Interval plus(Interval other) {
    return new Interval(min.add(other.min), max.add(other.max));
  }

  public Interval times(BigInteger factor) {
    return of(min.multiply(factor)).hull(of(max.multiply(factor)));
  }

  public Interval negated() {
    return new Interval(max.negate(), min.negate());
  }

  public Interval times(Interval other) {
    return times(other.min).hull(times(other.max));
  }

  /** The range of the square of a value. */
  public Interval squared() {
    return new Interval(ZERO, magnitude().pow(2));
  }

  public Interval hull(Interval other) {
    return new Interval(min.min(other.min), max.max(other.max));
  }

  /** The intersection of two bounds on one value, which must not be empty. */
  public Interval meet(Interval other) {
    return new Interval(/* min= */ min.max(other.min), /* max= */ max.min(other.max));
  }

  public boolean contains(Interval other) {
    return hull(other).equals(this);
  }

  /** The largest absolute value. */
  public BigInteger magnitude() {
    return min.abs().max(max.abs());
  }
}
