package clowc.cli.read;

import static java.math.BigInteger.TWO;

import clowc.internal.text.Spelling;
import clowc.spec.InvalidInputException;
import clowc.spec.Ring;
import java.util.Optional;

/**
 * A ring as a file names it.
 *
 * @param name as in {@code GF(2^8)}
 * @param ring empty if clowc has no such ring
 * @param assumed whether the file leaves a field's polynomial open, so that it is the usual one
 */
public record NamedRing(String name, Optional<Ring> ring, boolean assumed) {
  /** Conway's polynomials of degree 1 to 16: the defaults of GAP, galois, Macaulay2 and Sage. */
  private static final int[] CONWAY = {
    0x3, 0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
    0x8035, 0x1002d
  };

  /** The ring of a text that {@link Ring#parse} reads. */
  static NamedRing of(String text) {
    try {
      Ring ring = Ring.parse(text);
      return new NamedRing(ring.toString(), Optional.of(ring), false);
    } catch (InvalidInputException none) {
      return new NamedRing(Spelling.quote(text), Optional.empty(), false);
    }
  }

  /** The field of an order, such as {@code 7} or {@code 2^8}. */
  static NamedRing field(String order) {
    NamedRing residues = of("mod:" + order);
    if (residues.ring.filter(Ring::isField).isPresent()) {
      return residues;
    }
    return new NamedRing(
        "GF(" + order + ")",
        residues
            .ring
            .filter(ring -> ring.parameter().bitCount() == 1 && ring.width() <= CONWAY.length)
            .map(ring -> Ring.parse("gf2:" + CONWAY[ring.width() - 1])),
        true);
  }

  /** Whether a ring is this one, or a field of its order where the file leaves the rest open. */
  public boolean allows(Ring other) {
    return ring.filter(
            own ->
                own.equals(other)
                    || (own.characteristic().equals(TWO)
                        && other.characteristic().equals(TWO)
                        && own.width() == other.width()
                        && (assumed || own.width() == 1)))
        .isPresent();
  }
}
