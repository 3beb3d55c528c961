package clowc.internal.design;

import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A compiled design, before it is printed in any format. */
public sealed interface Hardware permits Parallel, Folded {
  /** What was asked for. */
  Spec spec();

  /** The algorithm in use; {@link Algorithm#AUTO} for an operation that needs none. */
  Algorithm algorithm();

  /** The ports that carry elements. */
  List<Port> dataPorts();

  /** The clocks from taking a matrix's first input to offering its last output, without stalls. */
  long latency();

  /** The exact figures. */
  Figures figures();

  /** Where the design falls short of what its spec seems to ask for, in words for its user. */
  List<String> caveats();

  /** Simulates the gates on some vectors, each with all the elements of a matrix by port name. */
  List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors);

  /** Every port, in the order of the Verilog module. */
  default List<Port> ports() {
    boolean framed = spec().architecture() == Architecture.FOLDED;
    List<Port> ports = new ArrayList<>();
    BiConsumer<String, Boolean> control =
        (name, present) -> {
          if (present) {
            ports.add(new Port(name, name.endsWith("i"), 1, 1, false));
          }
        };
    List.of("clk_i", "rst_ni", "valid_i", "ready_o")
        .forEach(name -> control.accept(name, spec().isClocked()));
    control.accept("last_i", framed);
    dataPorts().stream().filter(Port::input).forEach(ports::add);
    List.of("valid_o", "ready_i").forEach(name -> control.accept(name, spec().isClocked()));
    control.accept("last_o", framed);
    dataPorts().stream().filter(port -> !port.input()).forEach(ports::add);
    return ports;
  }
}
