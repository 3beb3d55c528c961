package clowc;

import clowc.internal.arch.Hardware;
import clowc.internal.math.Range;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.spec.Algorithm;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Port;
import clowc.spec.Spec;
import clowc.spec.Stats;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A compiled circuit, which can be measured, simulated and written out. */
public final class Design {
  private final Hardware hardware;

  private Design(Hardware hardware) {
    this.hardware = hardware;
  }

  /**
   * Compiles a spec.
   *
   * @throws InvalidInputException if the design would be past a limit
   */
  public static Design compile(Spec spec) {
    return new Design(Hardware.compile(spec));
  }

  /** What was asked for. */
  public Spec spec() {
    return hardware.spec();
  }

  /**
   * The algorithm in use, which is {@link Algorithm#AUTO} only for an operation that needs none.
   */
  public Algorithm algorithm() {
    return hardware.algorithm();
  }

  /** The exact figures of the netlist. */
  public Stats stats() {
    return hardware.figures();
  }

  /** The ports of the top module, in order. */
  public List<Port> ports() {
    return List.copyOf(hardware.ports());
  }

  /** The clocks from a matrix's first input to its last output without stalls; 0 with no clock. */
  public long latency() {
    return hardware.latency();
  }

  /**
   * Runs the gates on one input. Ports go by name, and matrices are listed row by row.
   *
   * @throws InvalidInputException if a port is missing, or a value does not fit its port
   */
  public Map<String, List<BigInteger>> evaluate(Map<String, List<BigInteger>> inputs) {
    for (Port port : Ports.inputs(spec())) {
      List<BigInteger> values = inputs.getOrDefault(port.name(), List.of());
      if (values.size() != port.count()) {
        throw new InvalidInputException(
            "%s takes %d elements, not %d; list the whole matrix row by row",
            port.name(), port.count(), values.size());
      }
      Range range = Range.ofBits(port.width(), port.signed());
      for (int i = 0; i < values.size(); i++) {
        if (!range.contains(values.get(i))) {
          throw new InvalidInputException(
              "element %d of %s is %d, outside %d to %d; reduce it, or use a wider ring",
              i, port.name(), values.get(i), range.min(), range.max());
        }
      }
    }
    return hardware.run(List.of(inputs)).get(0);
  }

  /**
   * Writes {@code NAME.v}, or the given formats, and the manifest {@code NAME.json} into a folder.
   * An earlier design of that name is replaced whole or not at all.
   *
   * @throws InvalidInputException if the name is no identifier, or someone else's file is in the
   *     way
   */
  public void write(Path folder, String name, Format... formats) throws IOException {
    DesignFolder.write(
        hardware,
        name,
        formats.length == 0 ? Set.of(Format.VERILOG) : EnumSet.copyOf(List.of(formats)),
        Map.of(),
        folder,
        notice -> {});
  }
}
