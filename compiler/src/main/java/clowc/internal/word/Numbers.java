package clowc.internal.word;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.math.BinaryPolynomials;
import java.math.BigInteger;
import java.util.List;

/** The machine whose elements are plain numbers, which runs a word circuit without gates. */
public abstract class Numbers implements Machine<BigInteger> {
  /** The element that a number stands for. */
  public abstract BigInteger element(BigInteger value);

  @Override
  public BigInteger constant(BigInteger value) {
    return element(value);
  }

  @Override
  public BigInteger sum(Label label, List<Term<BigInteger>> terms) {
    BigInteger sum = ZERO;
    for (Term<BigInteger> term : terms) {
      sum = sum.add(term.left().multiply(term.second()).multiply(term.coefficient()));
    }
    return element(sum);
  }

  @Override
  public BigInteger divide(Label label, BigInteger value, BigInteger divisor) {
    return sum(label).plus(value, reciprocal(label, constant(divisor))).value();
  }

  @Override
  public boolean isZero(BigInteger value) {
    return value.signum() == 0;
  }

  @Override
  public BigInteger anyNonZero(Label label, List<BigInteger> values) {
    return values.stream().allMatch(this::isZero) ? ZERO : ONE;
  }

  @Override
  public BigInteger lastSet(Label label, List<BigInteger> flags) {
    return BigInteger.valueOf(flags.lastIndexOf(ONE) + 1L);
  }

  /** Integers of any length. */
  public static final class Integers extends Numbers {
    @Override
    public BigInteger element(BigInteger value) {
      return value;
    }

    @Override
    public BigInteger divide(Label label, BigInteger value, BigInteger divisor) {
      return value.divide(divisor);
    }

    @Override
    public BigInteger reciprocal(Label label, BigInteger value) {
      return value.abs().equals(ONE) ? value : ZERO;
    }
  }

  /** Least residues. */
  public static final class Residues extends Numbers {
    private final BigInteger modulus;

    /** Those under a modulus. */
    public Residues(BigInteger modulus) {
      this.modulus = modulus;
    }

    @Override
    public BigInteger element(BigInteger value) {
      return value.mod(modulus);
    }

    @Override
    public BigInteger reciprocal(Label label, BigInteger value) {
      return value.gcd(modulus).equals(ONE) ? value.modInverse(modulus) : ZERO;
    }
  }

  /** GF(2^k), with the coefficient of x^i in bit i. */
  public static final class BinaryField extends Numbers {
    private final BigInteger polynomial;

    /** The field of an irreducible polynomial. */
    public BinaryField(BigInteger polynomial) {
      this.polynomial = polynomial;
    }

    @Override
    public BigInteger element(BigInteger value) {
      return value;
    }

    @Override
    public BigInteger constant(BigInteger value) {
      return value.mod(TWO);
    }

    @Override
    public BigInteger sum(Label label, List<Term<BigInteger>> terms) {
      return terms.stream()
          .filter(term -> term.coefficient().testBit(0))
          .map(term -> BinaryPolynomials.multiply(term.left(), term.second(), polynomial))
          .reduce(ZERO, BigInteger::xor);
    }

    @Override
    public BigInteger reciprocal(Label label, BigInteger value) {
      return BinaryPolynomials.inverse(value, polynomial);
    }
  }
}
