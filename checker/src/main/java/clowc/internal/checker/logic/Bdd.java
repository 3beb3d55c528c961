package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.ints;

/** Binary decision diagrams, in which equal functions are the same signal. */
public final class Bdd extends Diagrams {
  public Bdd(boolean isPatient) {
    super(TRUE + 1, isPatient);
  }

  /** A new variable, which is tested before all earlier ones. */
  public int variable() {
    return node(levels.size(), FALSE, TRUE);
  }

  public int[] variables(int count) {
    return ints(count, i -> variable());
  }

  @Override
  public int and(int a, int b) {
    if (a <= TRUE || b <= TRUE || a / 2 == b / 2) {
      return a == TRUE || a == b ? b : b == TRUE ? a : FALSE;
    }
    return split(ands, Math.min(a, b), Math.max(a, b), this::and);
  }

  @Override
  public int xor(int a, int b) {
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    return low == FALSE || low == high ? a ^ b : split(xors, low, high, this::xor) ^ ((a ^ b) & 1);
  }
}
