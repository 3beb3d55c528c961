package clowc.internal.math;

/** The largest sizes that a spec may have. They may rise, so they are no part of the public API. */
public final class Ceilings {
  /** The rows of a matrix. */
  public static final int MAX_N = 512;

  /** The columns of a matrix, and its right-hand sides. */
  public static final int MAX_COLUMNS = 1024;

  /** The multipliers of a folded design, and the entries in one of its transfers. */
  public static final int MAX_LANES = 4096;

  /** The bits of an entry. */
  public static final int MAX_BITS = 256;

  private Ceilings() {}
}
