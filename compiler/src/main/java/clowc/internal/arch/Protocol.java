package clowc.internal.arch;

import clowc.spec.Port;
import java.util.List;
import java.util.stream.Stream;

/**
 * How operands go into a design and results come out.
 *
 * @param isFramed whether a matrix takes a frame of transfers, ended by a last flag, and the next
 *     must wait for its results
 */
public record Protocol(boolean isClocked, boolean isFramed, Side in, Side out) {
  /** Every port, in the order of the Verilog module. */
  public List<Port> ports() {
    return Stream.of(
            control(isClocked, "clk_i", "rst_ni", "valid_i", "ready_o"),
            control(isFramed, "last_i"),
            in.data().stream(),
            control(isClocked, "valid_o", "ready_i"),
            control(isFramed, "last_o"),
            out.data().stream())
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
