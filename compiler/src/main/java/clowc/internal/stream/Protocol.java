package clowc.internal.stream;

import clowc.internal.signature.Ports;
import clowc.internal.signature.Shape;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.List;
import java.util.stream.Stream;

/**
 * How operands go into a design and results come out.
 *
 * @param isFramed whether a matrix takes a frame of transfers, ended by a last flag, and the next
 *     must wait for its results
 */
public record Protocol(boolean isClocked, boolean isFramed, Side in, Side out) {
  /**
   * The protocol of a folded design. The operands stream side by side. The first result streams,
   * and the others go with each part.
   */
  public static Protocol framed(Spec spec) {
    List<Port> inputs = Ports.inputs(spec);
    List<Port> outputs = Ports.outputs(spec);
    return new Protocol(
        true,
        true,
        side(spec, inputs.subList(0, 1), inputs),
        side(spec, outputs, outputs.subList(0, 1)));
  }

  private static Side side(Spec spec, List<Port> data, List<Port> streamed) {
    Shape shape = Ports.shape(spec, data.get(0).name());
    // The coefficients of a polynomial make one row.
    int rows = shape == Shape.VECTOR ? 1 : shape.rows(spec);
    return new Side(
            data,
            rows,
            streamed.stream()
                .map(port -> new Side.Block(port.name(), port.count() / rows))
                .toList())
        .withEntries(spec.entries());
  }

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

  static Stream<Port> control(boolean present, String... names) {
    return Stream.of(names)
        .filter(name -> present)
        .map(name -> new Port(name, name.endsWith("i"), 1, 1, false));
  }
}
