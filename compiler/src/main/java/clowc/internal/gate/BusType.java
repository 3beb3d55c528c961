package clowc.internal.gate;

import clowc.internal.math.Range;
import java.math.BigInteger;

/**
 * What a bus holds.
 *
 * @param range the numbers that its bits can come to, from which its width and its sign follow
 */
public record BusType(Encoding encoding, Range range) {
  public static final BusType FLAG = new BusType(Encoding.FLAG, Range.BIT);

  /** Any pattern of some bits. */
  public static BusType of(Encoding encoding, int width, boolean signed) {
    return new BusType(encoding, Range.ofBits(width, signed));
  }

  /** The least residues under a modulus. */
  public static BusType residue(BigInteger modulus) {
    return new BusType(Encoding.RESIDUE, Range.below(modulus));
  }

  /** The number of bits. */
  public int width() {
    return range.width();
  }

  /** Whether the top bit is a sign. */
  public boolean signed() {
    return range.isSigned();
  }

  /** Any pattern of the same bits, in an encoding. */
  public BusType as(Encoding other) {
    return of(other, width(), signed());
  }

  /** The same type, for only those of its numbers that are below a bound. */
  public BusType below(BigInteger bound) {
    return new BusType(encoding, range.intersection(Range.below(bound)));
  }

  /** Whether a bus of another type may feed an operand of this one. */
  public boolean admits(BusType other) {
    return encoding.admits(other.encoding)
        && hasBitsOf(other)
        && range.contains(other.range.min())
        && range.contains(other.range.max());
  }

  boolean hasBitsOf(BusType other) {
    return width() == other.width() && signed() == other.signed();
  }
}
