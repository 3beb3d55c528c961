package clowc.internal.gate;

import clowc.internal.math.Range;
import clowc.internal.word.Label;
import org.jspecify.annotations.Nullable;

/** A word between the cells of a netlist. Its id counts up from zero. */
public record Bus(int id, Label label, BusType type) {
  /** The number of bits. */
  public int width() {
    return type.width();
  }

  /** Whether the top bit is a sign. */
  public boolean signed() {
    return type.signed();
  }

  /** Whatever its bits could come to, if nothing were known of them. */
  public Range bitRange() {
    return Range.ofBits(width(), signed());
  }

  /** The same bus, with a type that follows from more than the contract of what drives it. */
  public Bus assume(BusType known) {
    if (!type.hasBitsOf(known)) {
      throw new IllegalStateException(label + " is a " + type + ", and cannot be a " + known);
    }
    return new Bus(id, label, known);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bus bus && id == bus.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
