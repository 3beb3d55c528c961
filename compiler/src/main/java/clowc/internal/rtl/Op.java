package clowc.internal.rtl;

/** The operators. All are unsigned unless their name says otherwise. */
public enum Op {
  NOT,
  ALL,
  ANY,
  INVERT,
  AND,
  OR,
  XOR,
  /** The XOR of all bits of a word. */
  PARITY,
  ADD,
  SUBTRACT,
  /** Of words, a product must be all that drives a wire. */
  MULTIPLY,
  SIGNED_MULTIPLY,
  /** This and the remainder are for integers only. */
  DIVIDE,
  REMAINDER,
  EQUAL,
  UNEQUAL,
  LESS,
  AT_LEAST,
  /** A flag, the value if it is set, and the value if it is not. */
  CHOOSE,
  /** Its parts are listed from the lowest. */
  JOIN,
  EXTEND,
  SIGN_EXTEND,
  /** A name, and the lowest of the bits that are taken from it. */
  SLICE,
  /**
   * A name that holds several elements of the result's type, and an index. Unless they are flags,
   * that is an integer.
   */
  ELEMENT,
  /** A memory or a table, and an address. */
  ENTRY
}
