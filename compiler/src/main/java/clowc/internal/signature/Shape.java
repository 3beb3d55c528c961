package clowc.internal.signature;

import clowc.spec.Spec;

/** How the elements of an operand or a result are laid out, and what they are. */
public enum Shape {
  /** One element of the ring. */
  SCALAR,
  /** One bit. */
  FLAG,
  /** A number from 0 to n. */
  COUNT,
  /** A column of n elements. */
  VECTOR,
  /** An n by n matrix. */
  SQUARE,
  /** As many of those as there are factors, one below the other. */
  FACTORS;

  /** The rows that it has under a spec. */
  public int rows(Spec spec) {
    return switch (this) {
      case SCALAR, FLAG, COUNT -> 1;
      case VECTOR, SQUARE -> spec.n();
      case FACTORS -> spec.n() * spec.factors().orElseThrow();
    };
  }

  /** The columns that it has under a spec. */
  public int columns(Spec spec) {
    return this == SQUARE || this == FACTORS ? spec.n() : 1;
  }
}
