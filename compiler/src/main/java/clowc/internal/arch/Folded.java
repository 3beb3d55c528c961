package clowc.internal.arch;

import static java.util.stream.Collectors.joining;

import clowc.internal.axis.Packets;
import clowc.internal.certify.CertificateText;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.design.Breakdown;
import clowc.internal.design.Candidate;
import clowc.internal.design.Figures;
import clowc.internal.design.Objective;
import clowc.internal.design.Planner;
import clowc.internal.emit.NetlistText;
import clowc.internal.emit.Verilog;
import clowc.internal.engine.Engine;
import clowc.internal.gate.Cost;
import clowc.internal.gate.Netlist;
import clowc.internal.lower.RingFamily;
import clowc.internal.math.Ceilings;
import clowc.internal.math.Heuristics;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Unrolling;
import clowc.internal.rtl.Value;
import clowc.internal.run.Frames;
import clowc.internal.run.Stepper;
import clowc.internal.stream.Channel;
import clowc.internal.stream.Gearbox;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.text.Spelling;
import clowc.internal.word.WordCircuit;
import clowc.spec.Metric;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A design that streams matrices through an engine, and a gearbox if their widths differ. */
record Folded(Spec spec, Engine engine, Circuit circuit, Figures figures) implements Hardware {
  /**
   * The quickest design, or under a limit on latency the smallest. Without {@code --lanes} it has
   * one lane, unless a limit on gates or latency leaves the choice to the search.
   */
  static Folded of(Spec spec) {
    boolean isSmallest = spec.within().containsKey(Metric.LATENCY);
    boolean isOpen = isSmallest || spec.within().containsKey(Metric.GATES);
    int most = spec.lanes().orElse(isOpen ? Ceilings.MAX_LANES : 1);
    Objective objective =
        new Objective(spec, isSmallest ? Cost::gates : Cost::latency, spec.within());
    return new Planner(objective)
        .refine(
            Engine.offers(spec, isOpen ? 1 : most, most),
            offer -> best(objective, offer.get().toList()))
        .get(0)
        .choice();
  }

  /**
   * The engines' costs leave out most of their control, so it is measured on the likeliest first.
   */
  private static List<Candidate<Folded>> best(
      Objective objective, List<Candidate<Engine>> engines) {
    if (engines.isEmpty()) {
      return List.of();
    }
    Candidate<Engine> likeliest =
        Collections.min(engines, Comparator.comparing(Candidate::cost, objective));
    Folded first = of(objective.spec(), likeliest.choice());
    double control = Heuristics.COMMON_CONTROL * (first.cost().gates() - likeliest.cost().gates());
    return new Planner(objective)
        .refine(
            engines.stream()
                .map(any -> Engine.candidate(any.choice(), any.cost().gates() + control))
                .toList(),
            engine ->
                Stream.of(engine == likeliest.choice() ? first : of(objective.spec(), engine))
                    .map(any -> Candidate.exact(any, any.cost()))
                    .toList());
  }

  private static Folded of(Spec spec, Engine engine) {
    Protocol protocol = Protocol.framed(spec);
    Circuit circuit = new Circuit("", protocol.ports(), spec.reset());
    Channel in =
        new Channel(
            circuit.input("valid_i"),
            circuit.top().forward(Type.FLAG),
            circuit.input("last_i"),
            List.of(circuit.input("a_i")));
    Channel results =
        engine.build(circuit, Gearbox.split(circuit, in, protocol.in(), engine.takes()));
    Channel out = Gearbox.gather(circuit, results, protocol.out());
    out.ready().otherwise(circuit.input("ready_i"));
    circuit.output("ready_o", circuit.running().and(in.ready()));
    circuit.output("valid_o", circuit.clearedAtOnce(out.valid()));
    circuit.output("last_o", circuit.clearedAtOnce(out.last()));
    for (int i = 0; i < out.data().size(); i++) {
      Value value = i == 0 ? out.entries() : out.data().get(i).onlyIf(out.valid());
      circuit.output(protocol.out().data().get(i).name(), circuit.clearedAtOnce(value));
    }
    Unrolling whole = new Unrolling(circuit, spec.basis());
    Figures figures =
        Figures.of(
            spec,
            engine.algorithm(),
            engine.parts().stream()
                .map(part -> part.job().tuning())
                .findFirst()
                .orElse(RingFamily.PLAIN),
            whole.extent(),
            engine.multipliers(),
            1);
    figures.extras().put("datapath_gates", whole.datapathGates());
    figures.extras().put("memory_bits", whole.memoryBits());
    figures.extras().putAll(engine.extras());
    return new Folded(spec, engine, circuit, figures);
  }

  @Override
  public long latency() {
    return engine.latency();
  }

  @Override
  public Breakdown breakdown() {
    return new Breakdown(Map.of(), List.of());
  }

  @Override
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    int depth = figures().depth();
    if (depth > spec.maxStageDepth().orElse(Integer.MAX_VALUE)) {
      caveats.add(
          "--max-stage-depth cuts the multipliers, but not the control or the arithmetic in the"
              + " engine's loops, which leave a depth of "
              + depth);
    }
    if (spec.axisBits().isPresent()) {
      Packets packets = new Packets(spec, Protocol.framed(spec));
      if (packets.beats(true) > packets.core().in().transfers()) {
        caveats.add(
            Spelling.format(
                "a frame takes %,d beats, where the latency counts %,d transfers; a larger"
                    + " --axis-bits would load it sooner",
                packets.beats(true), packets.core().in().transfers()));
      }
    }
    Map.Entry<Integer, Long> quickest = engine.quickest();
    if (spec.lanes().isEmpty() && spec.within().isEmpty() && quickest.getValue() < latency()) {
      caveats.add(
          Spelling.format(
              "one lane takes %,d clocks, and --lanes %d would take about %,d or fewer; stats"
                  + " --front lists the designs between",
              latency(), quickest.getKey(), quickest.getValue()));
    }
    return caveats;
  }

  @Override
  public Optional<Netlist> wholeNetlist() {
    return Optional.empty();
  }

  @Override
  public Optional<WordCircuit> wholeCircuit() {
    return Optional.empty();
  }

  @Override
  public List<String> datasheet() {
    return List.of(
        latency() + " clocks from the first transfer in to the last one out, without stalls",
        "rows stream in order, each from a new transfer; last_i and last_o mark a frame's last",
        describe(Protocol.framed(spec).in()),
        describe(Protocol.framed(spec).out()),
        "while valid_o is low, last_o and all results are zero, in a reset too");
  }

  private static String describe(Side side) {
    return Spelling.format(
        "%s carries %d x %d entries (%s) in %d transfers%s",
        side.data().get(0).name(),
        side.rows(),
        side.length(),
        side.streamed().stream()
            .map(block -> block.port().replaceFirst("_.$", ""))
            .collect(joining(", then ")),
        side.transfers(),
        side.data().size() > 1 ? "; each of them repeats the other outputs" : "");
  }

  @Override
  public List<Supplier<ModuleText>> modules(String name) {
    List<Supplier<ModuleText>> modules = new ArrayList<>(circuit.modules(name));
    circuit.parts().forEach((suffix, part) -> modules.addAll(NetlistText.of(part, name + suffix)));
    return modules;
  }

  @Override
  public void writeCertificate(String name, Writer out) throws IOException {
    CertificateText.write(engine.parts(), name, out);
  }

  /** Its text is run clock by clock. */
  @Override
  public List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors) {
    Unit top = Stepper.read(new Source(Verilog.TEXT.text(modules("m"))), "m");
    return vectors.stream().map(new Frames(top, Protocol.framed(spec))::run).toList();
  }
}
