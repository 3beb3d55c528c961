package clowc.internal.rtl;

import static java.util.Objects.requireNonNull;

import clowc.internal.gate.Netlist;
import clowc.spec.Port;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An instance of a module that is made elsewhere.
 *
 * @param suffix what follows the design's name in that of the module
 * @param netlist its gates, if it is arithmetic
 * @param pins the value of each input and the net of each output, by the name of its port
 */
record Use(
    String name,
    String suffix,
    List<Port> ports,
    Optional<Netlist> netlist,
    Map<String, Value> pins) {
  Value pin(Port port) {
    return requireNonNull(pins.get(port.name()), port.name()).map(Net::simplify);
  }
}
