package clowc.spec;

import clowc.internal.text.Spelling;

/** What the compiler minimises. */
public enum Goal {
  /** Gates times depth. */
  BALANCED,
  /** Gates. */
  SIZE,
  /** The longest chain of gates. */
  DEPTH,
  /** AND gates, and then their longest chain: the cost in secure computation, where XOR is free. */
  AND;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
