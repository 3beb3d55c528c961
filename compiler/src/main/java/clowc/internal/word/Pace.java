package clowc.internal.word;

import static java.math.BigInteger.TWO;

import clowc.spec.Ring;

/**
 * How long the sums of a ring take, roughly. A value that settles at depth t has the load growth^t.
 * The loads of a sum's terms add up, since a tree can take the late ones in last.
 *
 * @param growth how many times more bits a tree takes in with each gate of depth
 * @param width the bits of a word
 * @param finish the depth after the tree: that of the carries and the reduction
 */
public record Pace(double growth, int width, double finish) {
  /** The growth of a tree of XORs. */
  private static final double XOR_GROWTH = 2;

  /** The growth of a compressor tree. */
  private static final double HEAP_GROWTH = 1.206;

  /** The pace of a ring's entries. */
  public static Pace of(Ring ring) {
    int width = ring.width();
    double log = StrictMath.log(width) / StrictMath.log(2);
    return ring.characteristic().equals(TWO)
        ? new Pace(XOR_GROWTH, width, Math.min(2, log))
        : new Pace(HEAP_GROWTH, width, (ring.characteristic().bitCount() > 1 ? 4.5 : 1.5) * log);
  }

  /** Whether sums are trees of XORs. */
  public boolean isCarryless() {
    return growth == XOR_GROWTH;
  }

  /** The load of a product, given that of its later factor. */
  public double product(double load) {
    return growth * width * load;
  }

  /** The load of a sum's result, given that of all its terms. A tree of XORs has whole levels. */
  public double sum(double load) {
    double tree = isCarryless() ? Math.scalb(1.0, Math.getExponent(Math.nextDown(load)) + 1) : load;
    return tree * StrictMath.pow(growth, finish);
  }

  /** The depth at which a value with a load settles. */
  public double depth(double load) {
    return StrictMath.log(load) / StrictMath.log(growth);
  }
}
