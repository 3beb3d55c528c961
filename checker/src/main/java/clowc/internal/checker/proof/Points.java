package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A ring so large that two different polynomials rarely agree at a random point of it. For a design
 * over the integers, the integers themselves serve. For a design mod m, the ring is that of the
 * polynomials in t mod m and mod t^r - 1, and an element's r coefficients are packed into one
 * number. For each prime p that divides m, this ring maps onto a Galois ring with a residue field
 * of p^d elements, where d is the order of p mod r.
 */
public final class Points {
  private static final int INTEGER_BITS = 192;

  /** Each residue field should have at least 2 to this power of elements. */
  private static final int WANTED_BITS = 32;

  /** Prime factors are sought below 2 to this power, which stands in for any larger one. */
  private static final int TRIAL_BITS = 20;

  private static final BigInteger UNKNOWN_PRIME = ONE.shiftLeft(TRIAL_BITS);

  /** Spare bits in each packed coefficient, so that the terms of a sum do not overflow it. */
  private static final int TERM_BITS = 31;

  private final SecureRandom random = new SecureRandom();
  private final BigInteger modulus;
  private final int length;
  private final int slot;

  /** One less than the modulus in each coefficient. That reduces by a power of two at once. */
  private final BigInteger lowBits;

  /** The binary logarithm of the size of the smallest residue field, rounded down. */
  final int bits;

  public Points(BigInteger modulus) {
    this(modulus, WANTED_BITS);
  }

  /** A ring whose residue fields have so many bits, if the primes of the modulus can be found. */
  Points(BigInteger modulus, int wantedBits) {
    this.modulus = modulus;
    List<BigInteger> primes = primes(modulus);
    IntUnaryOperator bitsAt =
        r ->
            primes.stream()
                .mapToInt(p -> p.pow(order(p, r)).bitLength() - 1)
                .min()
                .orElse(INTEGER_BITS);
    int wanted = primes.contains(UNKNOWN_PRIME) ? TRIAL_BITS : wantedBits;
    this.length =
        IntStream.iterate(1, r -> r + 1)
            .filter(r -> bitsAt.applyAsInt(r) >= wanted)
            .findFirst()
            .orElseThrow();
    this.bits = bitsAt.applyAsInt(length);
    this.slot = 3 * modulus.bitLength() + BigInteger.valueOf(length).bitLength() + TERM_BITS;
    this.lowBits = pack(i -> modulus.subtract(ONE));
  }

  public BigInteger random() {
    return modulus.signum() == 0
        ? new BigInteger(INTEGER_BITS, random)
        : pack(
            i ->
                Stream.generate(() -> new BigInteger(modulus.bitLength(), random))
                    .filter(value -> value.compareTo(modulus) < 0)
                    .findFirst()
                    .orElseThrow());
  }

  /** A multiple of a product, which may be added to others and must then be reduced. */
  BigInteger term(BigInteger coefficient, BigInteger a, BigInteger b) {
    return a.multiply(b).multiply(modulus.signum() == 0 ? coefficient : coefficient.mod(modulus));
  }

  BigInteger reduce(BigInteger terms) {
    if (modulus.signum() == 0) {
      return terms;
    }
    BigInteger folded = terms.add(terms.shiftRight(length * slot));
    if (modulus.bitCount() == 1) {
      return folded.and(lowBits);
    }
    BigInteger mask = ONE.shiftLeft(slot).subtract(ONE);
    return pack(i -> folded.shiftRight(i * slot).and(mask).mod(modulus));
  }

  BigInteger times(BigInteger a, BigInteger b) {
    return reduce(term(ONE, a, b));
  }

  BigInteger minus(BigInteger a, BigInteger b) {
    return reduce(a.add(term(ONE.negate(), b, ONE)));
  }

  /** The sum of a(i) b(i) over a range. */
  BigInteger dot(int from, int to, IntFunction<BigInteger> a, IntFunction<BigInteger> b) {
    return reduce(
        IntStream.range(from, to)
            .mapToObj(i -> a.apply(i).multiply(b.apply(i)))
            .reduce(ZERO, BigInteger::add));
  }

  /** The determinant by Bird's method (2011), which does not divide. */
  public BigInteger determinant(BigInteger[][] a) {
    int n = a.length;
    BigInteger[][] x = a;
    for (int round = 1; round < n; round++) {
      BigInteger[][] last = x;
      BigInteger[] diagonal = new BigInteger[n];
      Arrays.setAll(diagonal, i -> minus(ZERO, dot(i + 1, n, k -> last[k][k], k -> ONE)));
      BiFunction<Integer, Integer, BigInteger> next =
          (i, j) -> j < i ? ZERO : dot(i, n, k -> k == i ? diagonal[i] : last[i][k], k -> a[k][j]);
      x = matrix(n, n, next);
    }
    return n % 2 == 0 ? minus(ZERO, x[0][0]) : x[0][0];
  }

  /** The characteristic polynomial det(xI - a) at a point x. */
  public BigInteger charpoly(BigInteger[][] a, BigInteger x) {
    return determinant(
        matrix(a.length, a.length, (i, j) -> minus(i.equals(j) ? x : ZERO, a[i][j])));
  }

  BigInteger[][] product(BigInteger[][] a, BigInteger[][] b) {
    return matrix(a.length, b[0].length, (i, j) -> dot(0, b.length, k -> a[i][k], k -> b[k][j]));
  }

  public static BigInteger[][] matrix(
      int rows, int columns, BiFunction<Integer, Integer, BigInteger> entry) {
    BigInteger[][] matrix = new BigInteger[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix[i][j] = entry.apply(i, j);
      }
    }
    return matrix;
  }

  private BigInteger pack(IntFunction<BigInteger> coefficient) {
    return IntStream.range(0, length)
        .mapToObj(i -> coefficient.apply(i).shiftLeft(i * slot))
        .reduce(ZERO, BigInteger::or);
  }

  /** The primes in a number, as far as they can be found. */
  private static List<BigInteger> primes(BigInteger number) {
    if (number.compareTo(ONE) <= 0) {
      return List.of();
    }
    BigInteger least =
        isPrime(number)
            ? number
            : Stream.iterate(TWO, p -> p.add(ONE))
                .filter(p -> p.equals(UNKNOWN_PRIME) || number.mod(p).signum() == 0)
                .findFirst()
                .orElseThrow();
    Stream<BigInteger> others =
        least.equals(UNKNOWN_PRIME) ? Stream.empty() : primes(number.divide(least)).stream();
    return Stream.concat(Stream.of(least), others).distinct().toList();
  }

  /** A number that is no prime passes with a chance below 2^-256. */
  static boolean isPrime(BigInteger number) {
    return number.isProbablePrime(256);
  }

  /** The order of a prime mod r, or 1 where it has none or only a bound on the prime is known. */
  private static int order(BigInteger p, int r) {
    BigInteger base = BigInteger.valueOf(r);
    return p.equals(UNKNOWN_PRIME)
        ? 1
        : IntStream.range(1, r)
            .filter(d -> p.modPow(BigInteger.valueOf(d), base).equals(ONE))
            .findFirst()
            .orElse(1);
  }
}
