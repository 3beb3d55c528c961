package clowc.internal.word;

/**
 * How the products of matrices are traded for sums. That pays for wide words, or if sums are free.
 */
public enum Trade {
  NONE(Integer.MAX_VALUE),
  /** {@link Winograd}'s inner product, for vectors so long that it pays even in narrow words. */
  LONG_PAIRS(6),
  /** The same for all vectors in which it saves a product. */
  PAIRS(3),
  /** {@link Rosowski}'s method for square matrices, and Winograd's for the rest. */
  SQUARES(2);

  private final int shortest;

  Trade(int shortest) {
    this.shortest = shortest;
  }

  /** Whether it changes the product of vectors of a length. */
  public boolean appliesTo(int length) {
    return length >= shortest;
  }
}
