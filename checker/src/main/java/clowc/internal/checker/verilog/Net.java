package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.filled;

import org.jspecify.annotations.Nullable;

/** What a name in a module stands for. That of an instance or a block has no bits. */
final class Net {
  /** A bit that has been read but not driven holds this minus the input that stands for it. */
  static final int UNDRIVEN = -1;

  /** A limit on what is made of copies, so that a short text cannot fill the heap. */
  static final int MAX_BITS = 1 << 24;

  /** Some bits of a net. */
  record Slice(Net net, int lowest, int width) {}

  final String name;
  int[] bits;

  /** Whether it has a range. Tools differ on a selection from a net that has none. */
  final boolean isVector;

  /** The width of an element, if it is an array. */
  int stride;

  /** Whether it is a memory, or a register whose block is still to come. */
  boolean isRegister;

  State.@Nullable Memory memory;
  @Nullable Expression integer;

  /** The place in the text where it was first read before it was driven. */
  int readEarly;

  Net(String name, int width, boolean isVector) {
    this.name = name;
    this.isVector = isVector;
    this.bits = filled(width, UNDRIVEN);
  }

  Slice whole() {
    return new Slice(this, 0, bits.length);
  }
}
