package clowc.sim.internal.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.spec.Ring;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The arithmetic of a ring's elements. */
public sealed interface Scalars {
  /** The arithmetic of a ring. */
  static Scalars of(Ring ring) {
    return switch (ring.kind()) {
      case INT, UINT -> new Modular(ZERO);
      case MOD -> new Modular(ring.parameter());
      case GF2 -> new Binary(ring.parameter());
    };
  }

  /** The element that a number stands for. */
  BigInteger element(BigInteger value);

  /** Whether these are the integers, which need no reduction and have few inverses. */
  default boolean isExact() {
    return equals(new Modular(ZERO));
  }

  /** The sum. */
  BigInteger add(BigInteger a, BigInteger b);

  /** The negative. */
  BigInteger negate(BigInteger a);

  /** The product. */
  BigInteger multiply(BigInteger a, BigInteger b);

  /** The inverse, if there is one. */
  Optional<BigInteger> invert(BigInteger a);

  /** The sum of a(k) × b(k) for k below a length. */
  default BigInteger dot(int length, IntFunction<BigInteger> a, IntFunction<BigInteger> b) {
    return IntStream.range(0, length)
        .mapToObj(k -> multiply(a.apply(k), b.apply(k)))
        .reduce(ZERO, this::add);
  }

  /** The integers mod m, or all of them if m is zero. */
  record Modular(BigInteger modulus) implements Scalars {
    @Override
    public BigInteger element(BigInteger value) {
      boolean isReduced = value.signum() >= 0 && value.compareTo(modulus) < 0;
      return modulus.signum() == 0 || isReduced ? value : value.mod(modulus);
    }

    @Override
    public BigInteger add(BigInteger a, BigInteger b) {
      return element(a.add(b));
    }

    @Override
    public BigInteger negate(BigInteger a) {
      return element(a.negate());
    }

    @Override
    public BigInteger multiply(BigInteger a, BigInteger b) {
      return element(a.multiply(b));
    }

    @Override
    public Optional<BigInteger> invert(BigInteger a) {
      return a.gcd(modulus).equals(ONE) ? Optional.of(a.modInverse(modulus)) : Optional.empty();
    }
  }

  /** Binary polynomials mod an irreducible one. */
  record Binary(BigInteger polynomial) implements Scalars {
    @Override
    public BigInteger element(BigInteger value) {
      return value;
    }

    @Override
    public BigInteger add(BigInteger a, BigInteger b) {
      return a.xor(b);
    }

    @Override
    public BigInteger negate(BigInteger a) {
      return a;
    }

    /** Horner's rule, as a shift register does it. */
    @Override
    public BigInteger multiply(BigInteger a, BigInteger b) {
      BigInteger product = ZERO;
      for (int i = b.bitLength() - 1; i >= 0; i--) {
        product = product.shiftLeft(1);
        product = product.min(product.xor(polynomial)).xor(b.testBit(i) ? a : ZERO);
      }
      return product;
    }

    /** Euclid's algorithm, which keeps rest = cofactor × a for both pairs. */
    @Override
    public Optional<BigInteger> invert(BigInteger a) {
      BigInteger[] rest = {a, polynomial};
      BigInteger[] cofactor = {ONE, ZERO};
      while (rest[0].min(rest[1]).compareTo(ONE) > 0) {
        int larger = rest[0].compareTo(rest[1]) > 0 ? 0 : 1;
        int shift = rest[larger].bitLength() - rest[1 - larger].bitLength();
        rest[larger] = rest[larger].xor(rest[1 - larger].shiftLeft(shift));
        cofactor[larger] = cofactor[larger].xor(cofactor[1 - larger].shiftLeft(shift));
      }
      return a.signum() == 0
          ? Optional.empty()
          : Optional.of(cofactor[rest[0].equals(ONE) ? 0 : 1]);
    }
  }
}
