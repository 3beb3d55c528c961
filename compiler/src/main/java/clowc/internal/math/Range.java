package clowc.internal.math;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/** The integers from min to max, both included. */
public record Range(BigInteger min, BigInteger max) {
  /** The values of a flag. */
  public static final Range BIT = new Range(ZERO, ONE);

  /** One value. */
  public static Range of(BigInteger value) {
    return new Range(value, value);
  }

  /** What a word holds, as two's complement or unsigned. */
  public static Range ofBits(int width, boolean signed) {
    BigInteger min = signed ? ONE.shiftLeft(width - 1).negate() : ZERO;
    return new Range(min, min.add(ONE.shiftLeft(width)).subtract(ONE));
  }

  /** The values of at most a magnitude. */
  public static Range around(BigInteger magnitude) {
    return new Range(magnitude.negate(), magnitude);
  }

  /** The values from zero up to a bound, which is excluded. */
  public static Range below(BigInteger bound) {
    return new Range(ZERO, bound.subtract(ONE));
  }

  /** The sums of a value of each range. */
  public Range plus(Range other) {
    return new Range(min.add(other.min), max.add(other.max));
  }

  /** The multiples by a constant. */
  public Range times(BigInteger factor) {
    BigInteger a = min.multiply(factor);
    BigInteger b = max.multiply(factor);
    return new Range(a.min(b), a.max(b));
  }

  /** The products of a value of each range. */
  public Range times(Range other) {
    return times(other.min).union(times(other.max));
  }

  /** The squares of the values. */
  public Range squared() {
    return new Range(ZERO, magnitude().pow(2));
  }

  /** The negatives of the values. */
  public Range negated() {
    return new Range(max.negate(), min.negate());
  }

  /** The whole quotients by a positive divisor. */
  public Range dividedBy(BigInteger divisor) {
    return new Range(min.divide(divisor), max.divide(divisor));
  }

  /** The least range that holds both. */
  public Range union(Range other) {
    return new Range(min.min(other.min), max.max(other.max));
  }

  /** What two bounds on one value leave. */
  public Range intersection(Range other) {
    BigInteger low = min.max(other.min);
    BigInteger high = max.min(other.max);
    return new Range(low, high);
  }

  /** Whether a value lies in the range. */
  public boolean contains(BigInteger value) {
    return min.compareTo(value) <= 0 && value.compareTo(max) <= 0;
  }

  /** The largest absolute value. */
  public BigInteger magnitude() {
    return min.abs().max(max.abs());
  }

  /** Whether some value is negative. */
  public boolean isSigned() {
    return min.signum() < 0;
  }

  /** The bits of the narrowest word, which has a sign only if it needs one. */
  public int width() {
    return isSigned() ? signedWidth() : Math.max(1, max.bitLength());
  }

  /** The bits of the narrowest two's complement word. */
  public int signedWidth() {
    return Math.max(min.bitLength(), max.bitLength()) + 1;
  }

  /** The width of an index from 0 to count - 1, which is at least one bit. */
  public static int indexWidth(int count) {
    return below(BigInteger.valueOf(count)).width();
  }

  /** How many parts of a size it takes to hold a count. */
  public static int parts(int count, int size) {
    return (count + size - 1) / size;
  }
}
