package clowc.internal.axis;

import static java.util.Objects.requireNonNull;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Protocol;
import clowc.spec.Port;
import clowc.spec.Reset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What every wrapper has: its ports, the design, and a skid buffer on the way out. */
final class Axis {
  static final String SUFFIX = "_axis";

  final Circuit circuit;
  final Scope s;

  /** Whether the skid buffer takes a word. */
  final Value hasRoom;

  private final List<Port> ports;
  private final Net isFull;

  /** Starts a wrapper, whose comment says what its words hold. */
  Axis(List<Port> ports, Reset reset, String layout) {
    this.ports = ports;
    circuit = new Circuit(SUFFIX, ports, reset);
    circuit.describe(
        "The design behind AXI4-Stream. No combinational path joins the two sides. %s", layout);
    s = circuit.top();
    isFull =
        s.note("The skid buffer takes the word that is offered before a stall can be known.")
            .cleared("full", Type.FLAG);
    hasRoom = s.wire("has_room", isFull.not());
    s.note("");
  }

  /** The ports of a wrapper, given the words on each side by what follows the T in their names. */
  static List<Port> ports(
      List<Map.Entry<String, Integer>> in, List<Map.Entry<String, Integer>> out) {
    List<Port> ports = new ArrayList<>(List.of(pin("aclk", true, 1), pin("aresetn", true, 1)));
    for (boolean isInput : List.of(true, false)) {
      String bus = isInput ? "s_axis_t" : "m_axis_t";
      ports.addAll(List.of(pin(bus + "valid", isInput, 1), pin(bus + "ready", !isInput, 1)));
      (isInput ? in : out)
          .stream()
              .filter(word -> word.getValue() > 0)
              .forEach(word -> ports.add(pin(bus + word.getKey(), isInput, word.getValue())));
      ports.add(pin(bus + "last", isInput, 1));
    }
    return ports;
  }

  static Port pin(String name, boolean isInput, int bits) {
    return new Port(name, isInput, 1, bits, false);
  }

  /** An input, by what follows the T in its name. */
  Value in(String name) {
    return circuit.input("s_axis_t" + name);
  }

  /** Adds the design, and returns what gives each of its outputs. */
  Function<String, Value> design(Protocol core, Map<String, Value> inputs) {
    Map<String, Value> outputs =
        s.use(
            "",
            core.ports(),
            Optional.empty(),
            inputs,
            port -> "design_" + port.replaceFirst("_o$", ""));
    return port -> requireNonNull(outputs.get(port));
  }

  /**
   * Ends the wrapper. The word has TDATA in its lowest bits, then any TUSER, and TLAST at the top.
   */
  ModuleText finish(String name, Value takes, Value offers, Value word) {
    Value waits = s.wire("waits", circuit.clearedAtOnce(isFull));
    Value offered = s.wire("offered", waits.choose(s.held("skid", hasRoom, word), word));
    Value valid = s.wire("valid", waits.or(offers));
    isFull.otherwise(valid.and(circuit.input("m_axis_tready").not()));
    circuit.output("s_axis_tready", takes);
    circuit.output("m_axis_tvalid", valid);
    int offset = 0;
    for (Port port : ports) {
      if (port.name().equals("m_axis_tkeep")) {
        circuit.output(port.name(), Constant.of(Type.of(port), -1).onlyIf(valid));
      } else if (port.name().matches("m_axis_t(data|user|last)")) {
        circuit.output(
            port.name(),
            Type.of(port).isFlag() ? offered.bit(offset) : offered.slice(offset, port.bits()));
        offset += port.bits();
      }
    }
    return circuit.modules(name).get(0).get().with(Axis::marked);
  }

  /**
   * These attributes tell Vivado which stream a port belongs to, and which clock and reset it has.
   */
  private static ModuleText.Pin marked(ModuleText.Pin pin) {
    String name = pin.net().name();
    List<String> values =
        switch (name) {
          case "aclk" ->
              List.of(
                  "signal:clock:1.0 aclk CLK",
                  "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn");
          case "aresetn" -> List.of("signal:reset:1.0 aresetn RST", "POLARITY ACTIVE_LOW");
          default ->
              List.of(
                  "interface:axis:1.0 "
                      + name.substring(0, name.lastIndexOf('_'))
                      + " "
                      + name.replaceFirst(".*_", "").toUpperCase(Locale.ROOT));
        };
    return new ModuleText.Pin(
        pin.net(),
        pin.isInput(),
        Stream.concat(
                Stream.of(
                    new ModuleText.Attribute("X_INTERFACE_INFO", "xilinx.com:" + values.get(0))),
                values.stream()
                    .skip(1)
                    .map(value -> new ModuleText.Attribute("X_INTERFACE_PARAMETER", value)))
            .toList());
  }
}
