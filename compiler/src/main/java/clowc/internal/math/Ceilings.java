package clowc.internal.math;

/** The largest sizes that a spec may have. They may rise, so they are no part of the public API. */
public final class Ceilings {
  /** The rows of a matrix. */
  public static final int MAX_N = 512;

  /** The columns of a matrix, and its right-hand sides. */
  public static final int MAX_COLUMNS = 1024;

  /**
   * The rows where the solver could do the work. With its columns, any key of Classic McEliece
   * fits.
   */
  public static final int MAX_SOLVED_N = 2048;

  public static final int MAX_SOLVED_COLUMNS = 8192;

  /** The bits of an operand or a result, which are counted in an int even when they are padded. */
  public static final int MAX_MATRIX_BITS = 1 << 30;

  /** The rows of a constant matrix. */
  public static final int MAX_CONSTANT_N = 1024;

  /** The columns of a constant matrix. */
  public static final int MAX_CONSTANT_COLUMNS = 2048;

  /** The rows of a constant matrix that is inverted over a field, which takes a few seconds. */
  public static final int MAX_INVERTED = 256;

  /** The same in other rings, where the numbers grow. */
  public static final int MAX_INVERTED_EXACTLY = 64;

  /** The factor on the moves of a walk. */
  public static final int MAX_EFFORT = 1024;

  /** The multipliers of a folded design, and the entries in one of its transfers. */
  public static final int MAX_LANES = 4096;

  /** The bits of an entry. */
  public static final int MAX_BITS = 256;

  private Ceilings() {}
}
