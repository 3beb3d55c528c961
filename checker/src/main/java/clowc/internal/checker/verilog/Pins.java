package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.logic.Interval;
import java.util.Collections;
import java.util.List;

/** A port that carries so many elements of a width, with the first in its lowest bits. */
public record Pins(String name, int count, int width, boolean signed) {
  /** The port of each element of some ports. */
  public static List<Pins> each(List<Pins> ports) {
    return flat(map(ports, port -> Collections.nCopies(port.count, port)));
  }

  /** The integers that an element's bits can hold. */
  public Interval range() {
    return Interval.ofBits(width, signed);
  }

  public int bits() {
    return Math.multiplyExact(count, width);
  }
}
