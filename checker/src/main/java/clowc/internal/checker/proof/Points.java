package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Collections.min;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A ring so large that two different polynomials rarely agree at a random point of it. For a design
 * over the integers, the integers themselves serve. For a design mod m, the ring is that of the
 * polynomials in t mod m and mod t^r - 1, and an element's r coefficients are packed into one
 * number. For each prime p that divides m, this ring maps onto a Galois ring with a residue field
 * of p^d elements, where d is the order of p mod r.
 */
final class Points {
  /** The bits of a random integer. */
  private static final int BITS = 192;

  /** Prime factors are sought below 2 to this power, which stands in for any larger one. */
  private static final int TRIAL_BITS = 20;

  private static final BigInteger UNKNOWN_PRIME = ONE.shiftLeft(TRIAL_BITS);

  /** Spare bits in each packed coefficient, so that the terms of a sum do not overflow it. */
  private static final int TERM_BITS = 31;

  /** The binary logarithm of the size of the smallest residue field, rounded down. */
  final int bits;

  private final Domain ring;
  private final int length;
  private final int slot;

  /** One less than the modulus in each coefficient. That reduces by a power of two at once. */
  private final BigInteger lowBits;

  /** A ring whose residue fields have so many bits, if the primes of the modulus can be found. */
  Points(BigInteger modulus, int wantedBits) {
    ring = new Domain(modulus, ZERO);
    List<BigInteger> primes = primes(modulus);
    IntUnaryOperator bitsAt = r -> primes.isEmpty() ? BITS : min(map(primes, p -> bits(p, r)));
    int wanted = primes.contains(UNKNOWN_PRIME) ? TRIAL_BITS : wantedBits;
    length = 1 + (int) IntStream.iterate(1, r -> bitsAt.applyAsInt(r) < wanted, r -> r + 1).count();
    bits = bitsAt.applyAsInt(length);
    slot = 2 * modulus.bitLength() + BigInteger.valueOf(length).bitLength() + TERM_BITS;
    lowBits = pack(i -> modulus.subtract(ONE));
  }

  BigInteger random() {
    return ring.isIntegers() ? new BigInteger(BITS, Domain.RANDOM) : pack(i -> ring.random());
  }

  BigInteger of(BigInteger integer) {
    return ring.isIntegers() ? integer : integer.mod(ring.characteristic());
  }

  /** Reduces a sum of products of two elements each. */
  BigInteger reduce(BigInteger terms) {
    BigInteger folded = terms.add(terms.shiftRight(length * slot));
    if (ring.characteristic().bitCount() <= 1) {
      return ring.isIntegers() ? terms : folded.and(lowBits);
    }
    BigInteger mask = ONE.shiftLeft(slot).subtract(ONE);
    return pack(i -> of(folded.shiftRight(i * slot).and(mask)));
  }

  private BigInteger pack(IntFunction<BigInteger> coefficient) {
    return fold(list(length, i -> coefficient.apply(i).shiftLeft(i * slot)), ZERO, BigInteger::or);
  }

  /** The primes in a number, as far as they can be found. */
  private static List<BigInteger> primes(BigInteger number) {
    if (number.compareTo(ONE) <= 0 || new Domain(number, ZERO).isField()) {
      return number.compareTo(ONE) <= 0 ? List.of() : List.of(number);
    }
    BigInteger p = TWO;
    while (!p.equals(UNKNOWN_PRIME) && number.mod(p).signum() != 0) {
      p = p.add(ONE);
    }
    return concat(List.of(p), p.equals(UNKNOWN_PRIME) ? List.of() : primes(number.divide(p)));
  }

  /** The bits of p^d. Where p has no order mod r, or only a bound on p is known, d is 1. */
  private static int bits(BigInteger p, int r) {
    IntPredicate isOrder = d -> p.modPow(BigInteger.valueOf(d), BigInteger.valueOf(r)).equals(ONE);
    int order = IntStream.range(1, r).filter(isOrder).findFirst().orElse(1);
    return p.pow(p.equals(UNKNOWN_PRIME) ? 1 : order).bitLength() - 1;
  }
}
