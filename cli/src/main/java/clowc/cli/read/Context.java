package clowc.cli.read;

import clowc.spec.Ring;
import java.util.Optional;

/**
 * What a command knows of a matrix before it is read, which can make plain what a file leaves open.
 *
 * @param ring the ring that the user gave, if any
 * @param square whether only a square matrix will do
 */
public record Context(Optional<Ring> ring, boolean square) {
  /** A square matrix of integers. */
  public static final Context SQUARE = new Context(Optional.empty(), true);

  /** A square matrix over a ring. */
  public static Context square(Ring ring) {
    return new Context(Optional.of(ring), true);
  }
}
