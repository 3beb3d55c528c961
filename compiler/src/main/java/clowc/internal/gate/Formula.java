package clowc.internal.gate;

import clowc.internal.word.Sum;
import java.math.BigInteger;
import java.util.List;

/** What an operator computes, in terms of the values that its operands stand for. */
public sealed interface Formula {
  /** How it reads, with operands x0, x1, ... and the result y. */
  String text();

  /**
   * The result is a sum over the operands, which go by their index.
   *
   * @param modulus zero if the result is exact
   * @param isPolynomial whether the values and the modulus are polynomials over GF(2)
   */
  record Congruence(Sum<Integer> sum, BigInteger modulus, boolean isPolynomial) implements Formula {
    /** The same for numbers. */
    public Congruence(Sum<Integer> sum, BigInteger modulus) {
      this(sum, modulus, false);
    }

    @Override
    public String text() {
      String under =
          isPolynomial
              ? "the polynomial 0x" + modulus.toString(16)
              : modulus.bitCount() == 1 && modulus.bitLength() > 2
                  ? "2^" + modulus.getLowestSetBit()
                  : modulus.toString();
      return "y = "
          + sum.text(operand -> "x" + operand)
          + (modulus.signum() == 0 ? "" : " (mod " + under + ")");
    }
  }

  /** The operand's bits below the first table, plus an entry of each table. */
  record Reweighing(List<Lookup> lookups, BigInteger modulus) implements Formula {
    @Override
    public String text() {
      return new Congruence(Sum.of(0), modulus).text();
    }
  }

  /** A table that is indexed by some bits of the operand. */
  record Lookup(int lowest, int bits, List<BigInteger> entries) {}

  /** The operand, less the modulus if that leaves it non-negative. */
  record SubtractOnce(BigInteger modulus) implements Formula {
    @Override
    public String text() {
      return new Congruence(Sum.of(0), modulus).text();
    }
  }

  /** A function that tests words or takes flags, with the sentence that says it. */
  record Named(Function function, String text) implements Formula {}

  /** The functions that have names. */
  enum Function {
    NON_ZERO,
    LAST_SET,
    FIRST_SET,
    NOT,
    ALL,
    COUNT,
    SELECT
  }

  /** The same element of GF(2^degree), with sums of its bits beside it. */
  record Expansion(int degree, String text) implements Formula {}

  /** The bits of the operand from a place on, of which so many are kept. */
  record Shift(int places, int width) implements Formula {
    @Override
    public String text() {
      return "y = x0 / 2^" + places + " (mod 2^" + width + ")";
    }
  }

  /** Anything else, in a sentence. A proof has to try all operands of what such operators make. */
  record Described(String text) implements Formula {}
}
