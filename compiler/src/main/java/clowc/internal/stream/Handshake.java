package clowc.internal.stream;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Item;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.spec.Port;
import clowc.spec.Reset;
import java.util.List;

/** The control of a pipeline. */
public final class Handshake {
  private static final String SUFFIX = "_handshake";
  private static final List<Port> PORTS =
      Protocol.control(
              true, "clk_i", "rst_ni", "valid_i", "ready_o", "valid_o", "ready_i", "advance_o")
          .toList();

  private Handshake() {}

  /** Its module. */
  public static Circuit of(int stages, Reset reset) {
    Circuit circuit = new Circuit(SUFFIX, PORTS, reset);
    circuit.describe("The whole pipeline moves unless a result is waiting to be taken.");
    Scope s = circuit.top();
    Net moves = s.forward(Type.FLAG);
    Value valid = s.stalling("valid", circuit.input("valid_i"), stages, moves);
    moves.otherwise(s.wire("advance", circuit.input("ready_i").or(valid.not())));
    circuit.output("ready_o", circuit.running().and(moves));
    circuit.output("valid_o", circuit.clearedAtOnce(valid));
    circuit.output("advance_o", moves);
    return circuit;
  }

  /** Its instance in a design's top module, which drives a flag that lets the registers move. */
  public static List<Item> instance(String design, Name advance) {
    List<Item.Connection> pins =
        PORTS.stream()
            .map(Name::of)
            .map(
                port -> new Item.Connection(port, port.name().equals("advance_o") ? advance : port))
            .toList();
    return List.of(
        new Item.Signal(advance),
        new Item.Instance(design + SUFFIX, "u" + SUFFIX, pins),
        new Item.Note(""));
  }
}
