package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.slice;

import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Wires;
import java.util.List;
import java.util.function.Function;

/**
 * Where the elements of a frame lie in the transfers of a stream.
 *
 * @param ports the ports that carry them
 * @param transfers the places in each transfer
 */
public record Placement(List<Pins> ports, List<List<Place>> transfers) {
  /** These stand in place of an element's index. */
  public static final int ZEROS = -1;

  public static final int ONES = -2;

  /**
   * So many bits of a port, from an offset.
   *
   * @param from the element's bit that lies at the offset; any past its width extend it
   */
  public record Place(String port, int offset, int bits, boolean signed, int from, int element) {}

  int size() {
    return transfers.size();
  }

  /** Its ports, with one signal in every bit. */
  Wires all(int signal) {
    Wires words = new Wires();
    ports.forEach(port -> words.put(port.name(), filled(port.bits(), signal)));
    return words;
  }

  /**
   * What a transfer carries, given the bits of each element.
   *
   * @param rest all other bits: unknown, or else false, which lets a sign extend its element
   */
  Wires transfer(int index, List<int[]> elements, int rest) {
    Wires words = all(rest);
    for (Place place : transfers.get(index)) {
      int constant = place.element == ONES ? TRUE : FALSE;
      int[] bits = place.element < 0 ? filled(place.bits, constant) : elements.get(place.element);
      int past = place.signed && rest == FALSE ? bits[bits.length - 1] : rest;
      int[] whole = ints(place.from + place.bits, i -> i < bits.length ? bits[i] : past);
      System.arraycopy(whole, place.from, words.get(place.port), place.offset, place.bits);
    }
    return words;
  }

  /** Whether some ports have what is wanted of them, wherever that is known. */
  static boolean shows(Function<String, int[]> ports, Wires wanted) {
    int[] found = wanted.with((port, width) -> slice(ports.apply(port), 0, width)).bits();
    return Machine.covers(new int[][] {wanted.bits()}, new int[][] {found});
  }
}
