package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.filled;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.verilog.Pins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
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

  /**
   * What a transfer carries, given the bits of each element.
   *
   * @param isLoose whether all other bits are unknown; else they are zeros, or the sign
   */
  Map<String, int[]> transfer(int index, List<int[]> elements, boolean isLoose) {
    int rest = isLoose ? UNKNOWN : FALSE;
    Map<String, int[]> words = new HashMap<>();
    ports.forEach(port -> words.put(port.name(), filled(port.bits(), rest)));
    for (Place place : transfers.get(index)) {
      int[] word = requireNonNull(words.get(place.port));
      int constant = place.element == ONES ? TRUE : FALSE;
      int[] bits = place.element < 0 ? filled(place.bits, constant) : elements.get(place.element);
      int extension = place.signed && !isLoose ? bits[bits.length - 1] : rest;
      for (int i = 0; i < place.bits; i++) {
        word[place.offset + i] = place.from + i < bits.length ? bits[place.from + i] : extension;
      }
    }
    return words;
  }

  static int[] bit(boolean isSet) {
    return new int[] {isSet ? TRUE : FALSE};
  }

  /** Whether some ports have what is wanted of them, wherever that is known. */
  static boolean shows(Function<String, int[]> ports, Map<String, int[]> wanted) {
    BiPredicate<int[], int[]> fits =
        (found, bits) -> all(bits.length, i -> bits[i] == UNKNOWN || bits[i] == found[i]);
    return all(wanted.entrySet(), port -> fits.test(ports.apply(port.getKey()), port.getValue()));
  }
}
