package clowc.internal.lower;

import clowc.internal.gate.Bus;
import clowc.internal.gate.Encoding;
import clowc.internal.word.Label;
import clowc.internal.word.Sum;
import java.math.BigInteger;

/** How one kind of ring is held in buses and computed in cells. Each bus says in its type how. */
interface Arithmetic {
  /**
   * Where a result goes.
   *
   * @param step its index in the word circuit
   * @param exposed whether something other than a sum reads it, so that it is wanted in canonical
   *     form
   */
  record Site(int step, Label label, boolean exposed) {}

  /** The encoding in which the elements of an input port come. */
  Encoding inputs();

  /** A sum. The left factor of a product is the one that more products share. */
  Bus sum(Site site, Sum<Bus> sum);

  /** The element as ports show it: in binary, and reduced. */
  Bus canonical(Bus value);

  /** Whether a selection can take the results of sums that are not exposed. */
  default boolean selectsInnerValues() {
    return true;
  }

  /** A value in the form in which it is selected. */
  default Bus selectable(Bus value) {
    return value;
  }

  /** The inverse of a unit, else zero. */
  Bus reciprocal(Site site, Bus value);

  /** An exact quotient, which only circuits over the integers have. */
  default Bus quotient(Site site, Bus dividend, BigInteger divisor) {
    throw new IllegalStateException("a finite ring divides by multiplying");
  }
}
