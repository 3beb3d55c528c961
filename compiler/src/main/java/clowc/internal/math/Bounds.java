package clowc.internal.math;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.stream.IntStream;

/** Proven bounds on integer results, from which the widths of ports and wires follow. */
public final class Bounds {
  private Bounds() {}

  /**
   * The values of a minor whose entries lie in a range.
   *
   * <p>A determinant is linear in each entry, so its extremes lie at corners of the range, where
   * Hadamard's bound for sign matrices applies. A zero-one matrix of order k is a sign matrix of
   * order k + 1 with 2^k divided out.
   */
  public static Range minor(Range entries, int order) {
    if (order <= 1) {
      return order == 0 ? Range.of(ONE) : entries;
    }
    BigInteger scale = entries.magnitude().pow(order);
    if (!entries.isSigned()) {
      return Range.around(hadamard(order + 1).shiftRight(order).multiply(scale));
    }
    // At a matrix that met the bound, an entry of less than full magnitude would have a zero
    // cofactor, so it could move to full magnitude too. In a lopsided range all entries would end
    // up equal, and such a matrix is singular: the bound is never met.
    boolean lopsided = !entries.min().negate().equals(entries.max());
    return Range.around(hadamard(order).multiply(scale).subtract(lopsided ? ONE : ZERO));
  }

  /** The values of ck, a signed sum of the principal minors of order k of an n by n matrix. */
  public static Range coefficient(Range entries, int n, int k) {
    BigInteger count = binomial(n, k);
    return minor(entries, k).times(k % 2 == 0 ? count : count.negate());
  }

  /** The values of all the coefficients c1 to cn. */
  public static Range charpoly(Range entries, int n) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(k -> coefficient(entries, n, k))
        .reduce(Range::union)
        .orElseThrow();
  }

  /** The values of an entry of a product of n by n matrices. */
  public static Range product(Range entries, int n, int factors) {
    Range product = factors == 0 ? Range.BIT : entries;
    for (int i = 1; i < factors; i++) {
      product = product.times(entries).times(BigInteger.valueOf(n));
    }
    return product;
  }

  /** The values of the n unknowns of x = Ax + b, for a strictly lower triangular A. */
  public static Range recurrence(Range entries, int n) {
    Range all = entries;
    Range earlier = Range.of(ZERO);
    for (int i = 0; i < n; i++) {
      Range unknown = entries.plus(earlier);
      all = all.union(unknown);
      earlier = earlier.plus(unknown.times(entries));
    }
    return all;
  }

  /** The number of ways to choose k of n things. */
  public static BigInteger binomial(int n, int k) {
    BigInteger result = ONE;
    for (int i = 0; i < k; i++) {
      result = result.multiply(BigInteger.valueOf((long) n - i)).divide(BigInteger.valueOf(i + 1L));
    }
    return result;
  }

  /** At most k^(k/2), and a multiple of 2^(k-1) like every determinant of signs. */
  private static BigInteger hadamard(int k) {
    return BigInteger.valueOf(k).pow(k).sqrt().shiftRight(k - 1).shiftLeft(k - 1);
  }
}
