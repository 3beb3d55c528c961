package clowc.internal.checker.logic;

/** Binary decision diagrams, in which equal functions are the same signal. */
public final class Bdd extends Diagrams {
  public Bdd(boolean isPatient) {
    super(TRUE + 1, isPatient);
  }

  /** A new variable, which is tested before all earlier ones. */
  public int variable() {
    return node(levels.size(), FALSE, TRUE);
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
    return a <= TRUE || b <= TRUE || a / 2 == b / 2
        ? a ^ b
        : split(xors, Math.min(a, b) & ~1, Math.max(a, b) & ~1, this::xor) ^ ((a ^ b) & 1);
  }
}
