package clowc.sim.internal.check;

import clowc.internal.axis.Wrapper;
import clowc.internal.emit.Language;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.store.Manifest;
import clowc.internal.stream.Side;
import clowc.internal.text.Json;
import clowc.internal.text.Templates;
import clowc.sim.Simulator;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Format;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The files that let other tools check a design without clowc. */
public final class TestBench {
  private static final int MOST_VECTORS = 100;

  /** The bits of one literal, which then fits a line. */
  private static final int LITERAL_BITS = 256;

  private TestBench() {}

  /** The name of the bench's file. */
  public static String fileName(String name, Language language) {
    return language.format().fileName(name + "_tb");
  }

  /** A self-checking bench with its vectors inside, so that it runs from any folder. */
  public static String bench(Manifest manifest, Language language) {
    BenchPorts ports = new BenchPorts(manifest);
    Vectors vectors =
        Vectors.sample(
            manifest.spec(),
            Math.min(MOST_VECTORS, DefaultVectors.count(manifest, Simulator.ICARUS)),
            Settings.DEFAULT.seed());
    Map<String, Object> values = ports.templateValues();
    values.put("vectors", vectors.size());
    values.put("inputs", literals(ports, ports.protocol().in(), vectors.stream()));
    Stream<Map<String, List<BigInteger>>> results =
        vectors.stream().map(vector -> Reference.of(manifest.spec(), vector));
    values.put("outputs", literals(ports, ports.protocol().out(), results));
    return language.text("testbench", values);
  }

  /** A FuseSoC core file, with a simulation target if there is a bench. */
  public static String core(Manifest manifest, Set<Format> formats, boolean hasBench) {
    Spec spec = manifest.spec();
    return Templates.text(
        "sim/core",
        Json.object("name", manifest.name())
            .with("top", Wrapper.top(spec, manifest.name()))
            .with("bench", hasBench)
            .with("verilog", formats.contains(Format.VERILOG))
            .with("vhdl", formats.contains(Format.VHDL))
            .with("description", spec.operation() + ", n = " + spec.n() + ", over " + spec.ring()));
  }

  private static List<Value> literals(
      BenchPorts ports, Side side, Stream<Map<String, List<BigInteger>>> matrices) {
    return matrices
        .flatMap(values -> ports.words(side, values).stream())
        .map(word -> literal(word, ports.bits(side)))
        .toList();
  }

  /** It is joined as it stands, since folding would make one literal of it again. */
  private static Value literal(BigInteger word, int bits) {
    List<Value> pieces = new ArrayList<>();
    for (int low = 0; low < bits; low += LITERAL_BITS) {
      pieces.add(Constant.word(Math.min(LITERAL_BITS, bits - low), word.shiftRight(low)));
    }
    return pieces.size() == 1 ? pieces.get(0) : new Operation(Op.JOIN, Type.word(bits), pieces);
  }
}
