package clowc.internal.rtl;

import clowc.internal.gate.Netlist;
import clowc.spec.Port;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A module as a template prints it.
 *
 * @param isOrdered whether it has only wires and assignments, each after those that it reads
 * @param isShared whether it is large and used more than once
 * @param items they may be made as they are read, so that a large module is never held whole
 */
public record ModuleText(
    String name,
    List<String> comment,
    List<Pin> pins,
    Iterable<Item> items,
    boolean isOrdered,
    boolean isShared) {
  /** A port, with the attributes that it has for synthesis tools. */
  public record Pin(Name net, boolean isInput, List<Attribute> attributes) {
    public static Pin of(Port port) {
      return new Pin(Name.of(port), port.input(), List.of());
    }
  }

  /** What a tool is told of a port. */
  public record Attribute(String name, String value) {}

  /** The same module with other ports. */
  public ModuleText with(UnaryOperator<Pin> change) {
    return new ModuleText(
        name, comment, pins.stream().map(change).toList(), items, isOrdered, isShared);
  }

  /** A module with nothing special about it. */
  public ModuleText(String name, List<String> comment, List<Pin> pins, Iterable<Item> items) {
    this(name, comment, pins, items, false, false);
  }

  /** The ports of a netlist's own module, which has a clock if it has registers. */
  public static List<Port> ports(Netlist netlist) {
    Stream<Port> clock =
        Stream.of(new Port("clk_i", true, 1, 1, false))
            .filter(
                port -> netlist.cells().stream().anyMatch(cell -> cell.operator().isRegister()));
    return Stream.of(clock, netlist.inputs().keySet().stream(), netlist.outputs().keySet().stream())
        .flatMap(ports -> ports)
        .toList();
  }
}
