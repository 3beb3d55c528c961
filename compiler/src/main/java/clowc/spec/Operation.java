package clowc.spec;

import clowc.internal.signature.Signature;
import clowc.internal.text.Spelling;

/** What a circuit computes. */
public enum Operation {
  /** The determinant. */
  DET,
  /** The coefficients c1..cn of det(xI - A). */
  CHARPOLY,
  /** The adjugate and the determinant. */
  ADJUGATE,
  /** The inverse, or zero when there is none. */
  INVERSE,
  /** The solution of Ax = b; over the integers, its numerators and the determinant. */
  SOLVE,
  /** The rank, over a field or the integers. */
  RANK,
  /** The order of the largest non-zero leading minor of BAC: the rank of A for most B and C. */
  RANDOM_RANK,
  /** The matrix product AB. */
  PRODUCT,
  /** A fixed power of A. */
  POWER,
  /** The product of a fixed number of matrices. */
  ITERATED_PRODUCT,
  /** The inverse of the lower triangle of A, or zero when there is none. */
  TRIANGULAR_INVERSE,
  /** The solution of x = Ax + b, where the entries of A on and above the diagonal count as zero. */
  RECURRENCE;

  /** Whether this is built on a determinant algorithm, so that there is one to choose. */
  public boolean usesAlgorithm() {
    return Signature.of(this).has(Signature.Trait.ALGORITHM);
  }

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
