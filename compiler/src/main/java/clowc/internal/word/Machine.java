package clowc.internal.word;

import java.math.BigInteger;
import java.util.List;

/**
 * An algebra with the steps beyond ring arithmetic that take the place of branches. A flag is the
 * element zero or one, made by one of these steps.
 */
public interface Machine<E> extends Algebra<E> {
  /** The element that a number stands for in a port. */
  E element(BigInteger value);

  /** The inverse of a unit, and zero for any other element. */
  E reciprocal(Label label, E value);

  /** The element one if any of the values is not zero, else zero. */
  E anyNonZero(Label label, List<E> values);

  /** The position, from 1, of the last flag that is one, else 0. It is a count, not an element. */
  E lastSet(Label label, List<E> flags);

  /** Whether a flag is clear. */
  E not(Label label, E flag);

  /** Whether all of some flags are set. */
  E all(Label label, List<E> flags);

  /** How many flags are set. It is a count, not an element. */
  E count(Label label, List<E> flags);

  /** The value whose flag is set, or zero if none is. At most one flag may be set. */
  E select(Label label, List<E> flags, List<E> values);

  /** For each flag, whether it is the first that is set; and after those, whether any is. */
  List<E> firstSet(Label label, List<E> flags);

  /** A value if a flag is set, else zero. */
  default E mask(Label label, E flag, E value) {
    return select(label, List.of(flag), List.of(value));
  }
}
