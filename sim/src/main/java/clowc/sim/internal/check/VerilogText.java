package clowc.sim.internal.check;

import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.axis.Wrapper;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.stream.Packing;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Port;
import clowc.spec.Reset;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The Verilog of a parallel design, read from its file, as the built-in simulator runs it with no
 * clock.
 */
public final class VerilogText {
  /** Several longs for each signal share the cost of decoding a gate. */
  private static final int MAX_WORDS = 16;

  /** The most longs that one pass may hold, for large designs. */
  private static final int MAX_STATE = 1 << 24;

  /** Java holds no longer text. */
  private static final long MAX_BYTES = 2_000_000_000;

  private final Spec spec;
  private final Network datapath;

  /**
   * Reads the top module and all below it.
   *
   * @throws Unreadable if it is not understood
   * @throws Unproved if its ports, its registers or its handshake are not as the manifest says
   */
  public VerilogText(Source source, Manifest manifest) {
    spec = manifest.spec();
    Modules.check(source, Wrapper.top(spec, manifest.name()), List.of(manifest.name()));
    Unit top = source.unit(manifest.name());
    require(
        new Clocking(top).checkPipeline(manifest.latency(), spec.reset() == Reset.ASYNC)
            || !manifest.readyLowInReset(),
        "the handshake lets ready_o be high during a reset");
    datapath = Unit.datapath(List.of(top), pins(Ports.inputs(spec)), pins(Ports.outputs(spec)));
  }

  /** Finds the modules of a design's file. */
  public static Source source(DesignFolder folder) throws IOException {
    Path file = folder.file(Format.VERILOG);
    if (Files.size(file) > MAX_BYTES) {
      throw new InvalidInputException(
          "%s is past the reader's limit of 2 GB; use --sim verilator, or a smaller design", file);
    }
    return new Source(Files.readString(file, StandardCharsets.ISO_8859_1));
  }

  /** Some ports as the checker knows them. */
  public static List<Pins> pins(List<Port> ports) {
    return ports.stream()
        .map(port -> new Pins(port.name(), port.count(), port.width(), port.signed()))
        .toList();
  }

  /** The gates from the data inputs to the data outputs. */
  public Network datapath() {
    return datapath;
  }

  /** The outputs for each vector, with ports by name. Passes run on all cores. */
  public List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors) {
    int wanted = (vectors.size() + 2 * Long.SIZE - 1) / (2 * Long.SIZE);
    int words = Math.max(1, Math.min(Math.min(MAX_WORDS, wanted), MAX_STATE / datapath.size()));
    int batch = words * Long.SIZE;
    return IntStream.range(0, (vectors.size() + batch - 1) / batch)
        .parallel()
        .mapToObj(
            i -> pass(vectors.subList(i * batch, Math.min(vectors.size(), (i + 1) * batch)), words))
        .flatMap(List::stream)
        .toList();
  }

  private List<Map<String, List<BigInteger>>> pass(
      List<Map<String, List<BigInteger>>> vectors, int words) {
    List<Port> given = Ports.inputs(spec);
    long[][] inputs = new long[datapath.inputs.size()][words];
    for (int lane = 0; lane < vectors.size(); lane++) {
      int bit = 0;
      for (Port port : given) {
        for (BigInteger value : requireNonNull(vectors.get(lane).get(port.name()))) {
          for (int i = 0; i < port.width(); i++) {
            inputs[bit++][lane / Long.SIZE] |= (value.testBit(i) ? 1L : 0L) << (lane % Long.SIZE);
          }
        }
      }
    }
    long[][] outputs = Simulation.run(datapath, inputs, words);
    List<Port> results = Ports.outputs(spec);
    return IntStream.range(0, vectors.size())
        .mapToObj(lane -> Packing.unpack(results, Simulation.number(outputs, lane)))
        .toList();
  }
}
