package clowc.internal.arch;

import static java.util.Objects.requireNonNull;

import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How operands go into a design and results come out.
 *
 * @param isFramed whether a matrix takes a frame of transfers, ended by a last flag, and the next
 *     must wait for its results
 */
public record Protocol(boolean isClocked, boolean isFramed, Side in, Side out) {
  /**
   * One direction.
   *
   * @param data the ports that carry elements
   * @param transfers how many one matrix takes
   */
  public record Side(List<Port> data, int transfers) {
    /** What the ports carry in each transfer, given all their elements by port name. */
    public List<Map<String, List<BigInteger>>> split(Map<String, List<BigInteger>> values) {
      return IntStream.range(0, transfers)
          .mapToObj(
              i ->
                  data.stream()
                      .collect(
                          Collectors.toMap(
                              Port::name,
                              port ->
                                  requireNonNull(values.get(port.name()))
                                      .subList(i * port.count(), (i + 1) * port.count()))))
          .toList();
    }

    /** The other way round. */
    public Map<String, List<BigInteger>> join(List<Map<String, List<BigInteger>>> parts) {
      Map<String, List<BigInteger>> values = new LinkedHashMap<>();
      parts.forEach(
          part ->
              part.forEach(
                  (port, elements) ->
                      values.computeIfAbsent(port, first -> new ArrayList<>()).addAll(elements)));
      return values;
    }
  }

  /** Every port, in the order of the Verilog module. */
  public List<Port> ports() {
    return Stream.of(
            control(isClocked, "clk_i", "rst_ni", "valid_i", "ready_o"),
            control(isFramed, "last_i"),
            in.data.stream(),
            control(isClocked, "valid_o", "ready_i"),
            control(isFramed, "last_o"),
            out.data.stream())
        .flatMap(ports -> ports)
        .toList();
  }

  /** The clocks from one matrix to the next, without stalls. */
  public long cycles(long latency) {
    return isFramed ? latency + 1 : 1;
  }

  private static Stream<Port> control(boolean present, String... names) {
    return Stream.of(names)
        .filter(name -> present)
        .map(name -> new Port(name, name.endsWith("i"), 1, 1, false));
  }
}
