package clowc.internal.arch;

import static clowc.internal.math.Heuristics.FINISHING_GAIN;

import clowc.internal.certify.CertificateText;
import clowc.internal.certify.Part;
import clowc.internal.design.Breakdown;
import clowc.internal.design.Candidate;
import clowc.internal.design.Figures;
import clowc.internal.design.Lowered;
import clowc.internal.design.Objective;
import clowc.internal.design.Planner;
import clowc.internal.design.Search;
import clowc.internal.design.SharedAdders;
import clowc.internal.emit.NetlistText;
import clowc.internal.gate.BitSimulator;
import clowc.internal.gate.Census;
import clowc.internal.gate.Extent;
import clowc.internal.gate.Netlist;
import clowc.internal.pass.BoundFanout;
import clowc.internal.pass.Flatten;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Type;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Handshake;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A design with a multiplier for every product.
 *
 * @param lowered the design as it was lowered
 * @param netlist the netlist that is emitted, which may be flattened, pipelined and buffered
 */
record Parallel(Spec spec, Lowered lowered, Netlist netlist, long latency, Figures figures)
    implements Hardware {
  /** Compiles a spec. Pipelining moves the figures a little, which matters only under limits. */
  static Parallel of(Spec spec, Search search) {
    Objective objective = Objective.of(spec);
    List<Candidate<Lowered>> offers =
        search.best(objective).stream()
            .limit(spec.within().isEmpty() ? 1 : Long.MAX_VALUE)
            .map(any -> new Candidate<>(any, any.cost(), FINISHING_GAIN, any.cost().gates()))
            .toList();
    return new Planner(objective)
        .refine(
            offers,
            lowered ->
                Stream.of(of(spec, lowered)).map(any -> Candidate.exact(any, any.cost())).toList())
        .get(0)
        .choice();
  }

  private static Parallel of(Spec spec, Lowered best) {
    WordCircuit circuit = best.job().circuit();
    Netlist netlist = best.netlist();
    int stages = 0;
    Optional<Pipeline.Demand> demand = Pipeline.demand(spec);
    if (demand.isPresent()) {
      Pipeline pipeline =
          Pipeline.of(
              netlist, spec.toBuilder().style(best.job().spec().style()).build(), demand.get());
      netlist = pipeline.netlist();
      stages = pipeline.stages();
    }
    if (spec.maxFanout().isPresent()) {
      netlist =
          BoundFanout.apply(
              stages > 0 ? netlist : Flatten.apply(netlist, spec.basis()),
              spec.basis(),
              spec.maxFanout().getAsInt());
    }
    Figures figures =
        Figures.of(
            spec,
            spec.algorithm() == Algorithm.AUTO ? best.algorithm() : spec.algorithm(),
            best.job().tuning(),
            Extent.of(netlist, stages),
            spec.matrix().isPresent() ? 0 : circuit.multiplications(),
            circuit.levels());
    SharedAdders.count(spec, circuit).ifPresent(adders -> figures.extras().put("adders", adders));
    return new Parallel(spec, best, netlist, stages, figures);
  }

  static Protocol protocol(Spec spec) {
    return new Protocol(
        spec.isClocked(), false, Side.whole(Ports.inputs(spec)), Side.whole(Ports.outputs(spec)));
  }

  @Override
  public Breakdown breakdown() {
    return Breakdown.of(lowered.cells(), netlist);
  }

  @Override
  public Optional<Netlist> wholeNetlist() {
    return Optional.of(netlist);
  }

  @Override
  public Optional<WordCircuit> wholeCircuit() {
    return Optional.of(lowered.job().circuit());
  }

  @Override
  public List<String> datasheet() {
    return List.of(
        spec.isClocked() ? "one matrix per clock, latency " + latency : "combinational",
        "element 0 of a port is in its lowest bits, and matrices are row-major");
  }

  @Override
  public List<Supplier<ModuleText>> modules(String name) {
    if (!spec.isClocked()) {
      return NetlistText.of(netlist, name);
    }
    Name advance =
        new Name(Census.of(netlist).registers() > 0 ? "advance" : "unused_advance", Type.FLAG);
    List<Supplier<ModuleText>> modules =
        new ArrayList<>(
            NetlistText.of(netlist, name, ports(), Handshake.instance(name, advance), advance));
    modules.addAll(1, Handshake.of((int) latency, spec.reset()).modules(name));
    return modules;
  }

  @Override
  public void writeCertificate(String name, Writer out) throws IOException {
    CertificateText.write(List.of(new Part(lowered.job(), "", netlist)), name, out);
  }

  @Override
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (algorithm() != lowered.algorithm()) {
      caveats.add("at this size, berkowitz's best circuit is that of samuelson");
    }
    if (spec.maxFanout().isPresent() && spec.isClocked()) {
      caveats.add(
          "--max-fanout bounds the data; the clock and the pipeline's enable reach every register"
              + " unbuffered");
    }
    return caveats;
  }

  @Override
  public List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors) {
    return BitSimulator.run(netlist, vectors);
  }
}
