package clowc.internal.lower;

import clowc.internal.arith.Adding;
import clowc.internal.text.Spelling;

/**
 * The choices of one lowering. None changes what a design computes, so the compiler tries a few and
 * keeps the one that measures best.
 *
 * @param spareBits how much wider than a residue an inner value may stay
 * @param circulates whether carries out of a residue's top column go straight back into the heap
 */
public record Tuning(Adding adding, Products products, int spareBits, boolean circulates) {

  /** How words are multiplied. */
  public enum Products {
    /** An AND for every pair of bits. */
    ARRAY,
    /** Booth's or Karatsuba's method, where that saves gates. */
    RECODED,
    /**
     * Factors are put in a form that their ring multiplies cheaply, once for all their products.
     */
    PREPARED
  }

  /** The choices in words, as in {@code array products, ripple carries, MDFA always}. */
  @Override
  public String toString() {
    return Spelling.of(products)
        + " products, "
        + Spelling.of(adding.carries())
        + " carries, MDFA "
        + Spelling.of(adding.pairing())
        + (spareBits == 0 ? "" : ", " + spareBits + (spareBits == 1 ? " spare bit" : " spare bits"))
        + (circulates ? ", end-around carries" : "");
  }
}
