package clowc.internal.stream;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.spec.Port;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Between the elements of ports and their bits side by side, with the first in the lowest. */
public final class Packing {
  private Packing() {}

  /** The bits of some ports. */
  public static BigInteger pack(List<Port> ports, Map<String, List<BigInteger>> values) {
    BigInteger bits = ZERO;
    int offset = 0;
    for (Port port : ports) {
      for (BigInteger value : requireNonNull(values.get(port.name()))) {
        bits = bits.or(low(value, port.width()).shiftLeft(offset));
        offset += port.width();
      }
    }
    return bits;
  }

  /** The elements of some ports. */
  public static Map<String, List<BigInteger>> unpack(List<Port> ports, BigInteger bits) {
    Map<String, List<BigInteger>> values = new LinkedHashMap<>();
    int offset = 0;
    for (Port port : ports) {
      values.put(port.name(), unpack(port, bits.shiftRight(offset)));
      offset += port.bits();
    }
    return values;
  }

  /** The elements of one port in the low bits of a number. */
  public static List<BigInteger> unpack(Port port, BigInteger bits) {
    return IntStream.range(0, port.count())
        .mapToObj(i -> low(bits.shiftRight(i * port.width()), port.width()))
        .map(
            value ->
                port.signed() && value.testBit(port.width() - 1)
                    ? value.subtract(ONE.shiftLeft(port.width()))
                    : value)
        .toList();
  }

  private static BigInteger low(BigInteger value, int width) {
    BigInteger low = value.and(ONE.shiftLeft(width).subtract(ONE));
    // The entries of a large matrix mod 2 share two objects.
    return width == 1 ? BigInteger.valueOf(low.longValue()) : low;
  }
}
