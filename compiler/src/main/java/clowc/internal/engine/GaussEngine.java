package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.design.Candidate;
import clowc.internal.design.Lowered;
import clowc.internal.design.Objective;
import clowc.internal.design.Search;
import clowc.internal.design.SharedFactor;
import clowc.internal.gate.Census;
import clowc.internal.gate.Cost;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import clowc.internal.lower.RingFamily;
import clowc.internal.math.Ceilings;
import clowc.internal.math.Heuristics;
import clowc.internal.pipeline.FpgaDelay;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.rtl.Circuit;
import clowc.internal.signature.Signature;
import clowc.internal.stream.Channel;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.Word;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An engine for Gauss-Jordan elimination.
 *
 * @param factor what the multipliers of a bank share
 * @param lane one multiplier, which works out row + factor * pivot
 * @param reciprocal gives -1 / x, so that clearing a column needs no subtraction
 */
record GaussEngine(Spec spec, Tiling tiling, SharedFactor factor, Pipeline lane, Part reciprocal)
    implements Engine {
  /** A reciprocal of more gates than this is cut between the steps of its GCD, and not inside. */
  private static final int MAX_FLAT_RECIPROCAL = 40_000;

  /**
   * An offer builds the arithmetic once, and gives every tiling of it. One is tuned for the fewest
   * lanes and one for the most, since work that the lanes share pays only if they are many.
   */
  static Stream<Candidate<Supplier<Stream<Candidate<Engine>>>>> offers(
      Spec spec, int fewest, int most) {
    boolean serves =
        Signature.of(spec).has(Signature.Trait.GAUSS_ENGINE)
            && spec.ring().isField()
            && (spec.algorithm() == Algorithm.AUTO || spec.algorithm() == Algorithm.GAUSS);
    if (!serves) {
      return Stream.empty();
    }
    Cost reciprocal = RingFamily.of(spec.ring()).reciprocal();
    int wait = 1 + (int) (reciprocal.depth() / FpgaDelay.GATES_PER_CLOCK);
    Cost least = reciprocal.clocked(1, Tiling.quickest(Problem.of(spec), most, 1, wait).latency());
    return IntStream.of(fewest, most)
        .distinct()
        .mapToObj(
            lanes ->
                Candidate.estimated(
                    () -> tilings(spec, lanes, most),
                    least,
                    Heuristics.ROUGH_ERROR,
                    least.gates()));
  }

  private static Stream<Candidate<Engine>> tilings(Spec spec, int multipliers, int most) {
    Problem problem = Problem.of(spec);
    SharedFactor factor = multiplier(spec, Math.min(multipliers, problem.width()));
    Pipeline lane =
        Pipeline.openEnded(
            factor.parts().rest(), spec, Pipeline.demand(spec).orElse(new Pipeline.FpgaPace()));
    Lowered inverter = inverter(spec);
    Pipeline.Demand demand =
        spec.maxStageDepth().isPresent()
            ? new Pipeline.MaxDepth(spec.maxStageDepth().getAsInt(), false)
            : new Pipeline.FpgaPace();
    Pipeline reciprocal =
        inverter.cost().gates() > MAX_FLAT_RECIPROCAL
            ? Pipeline.betweenCells(inverter.netlist(), demand)
            : Pipeline.of(inverter.netlist(), spec, demand);
    Part part = new Part(inverter.job(), "_reciprocal", reciprocal.netlist());
    List<Netlist> netlists = List.of(part.netlist(), factor.parts().shared(), lane.netlist());
    double[] gates =
        netlists.stream().mapToDouble(any -> (double) Census.of(any).gates()).toArray();
    int depth =
        netlists.stream()
            .mapToInt(any -> Timing.depth(any, Timing.Delay.GATES))
            .max()
            .orElseThrow();
    return Tiling.all(problem, most, lane.stages(), reciprocal.stages())
        .sorted(Comparator.comparingInt(Tiling::multipliers))
        .map(
            tiling ->
                Candidate.exact(
                    new GaussEngine(spec, tiling, factor, lane, part),
                    Cost.of(
                            gates[0]
                                + gates[1] * tiling.banks()
                                + (gates[2] + Heuristics.STEERING_GATES * spec.ring().width())
                                    * tiling.multipliers(),
                            0)
                        .clocked(depth, tiling.latency())));
  }

  @Override
  public Map.Entry<Integer, Long> quickest() {
    Tiling quickest =
        Tiling.quickest(
            tiling.problem(), Ceilings.MAX_LANES, tiling.stages(), tiling.reciprocalStages());
    return Map.entry(quickest.multipliers(), quickest.latency());
  }

  private static SharedFactor multiplier(Spec spec, int copies) {
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    Word factor = input(spec, builder, "factor");
    Word pivot = input(spec, builder, "pivot");
    Word row = input(spec, builder, "row");
    builder.output(
        port(spec, "y_o"),
        List.of(builder.sum(Label.of("sum")).plus(row).plus(factor, pivot).value()));
    return SharedFactor.best(spec, builder.build(), port(spec, "factor_i"), copies);
  }

  /**
   * The engine has one reciprocal, and every step waits for it, so it is made shallow unless size
   * is the goal.
   */
  private static Lowered inverter(Spec spec) {
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    Word inverse = builder.reciprocal(Label.of("reciprocal"), input(spec, builder, "x"));
    builder.output(port(spec, "y_o"), List.of(builder.alternate(1, inverse)));
    return Search.best(
        Objective.of(spec).depthWeight() == 0 ? spec : spec.toBuilder().goal(Goal.DEPTH).build(),
        builder.build());
  }

  private static Word input(Spec spec, CircuitBuilder builder, String name) {
    return builder.input(port(spec, name + "_i"), i -> Label.of(name)).get(0);
  }

  private static Port port(Spec spec, String name) {
    return new Port(name, name.endsWith("i"), 1, spec.ring().width(), false);
  }

  @Override
  public int takes() {
    return tiling.takes();
  }

  @Override
  public long latency() {
    return tiling.latency();
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.GAUSS;
  }

  @Override
  public int multipliers() {
    return tiling.multipliers();
  }

  @Override
  public Map<String, Object> extras() {
    return Map.of("banks", tiling.banks());
  }

  @Override
  public Channel build(Circuit circuit, Channel in) {
    circuit.describe(
        """
        Gauss-Jordan elimination on %d rows of %d entries, in a time that does not depend on them.
        Rows never move. They are dealt out to the banks in groups, and cut into chunks with an entry
        for each lane. Each lane of each bank has a multiplier. Banks: %d. Lanes: %d.
        """,
        tiling.problem().rows(), tiling.problem().width(), tiling.banks(), tiling.lanes());
    Sequencer sequencer = new Sequencer(circuit, tiling);
    Loader loader = Loader.of(circuit, tiling, sequencer, in);
    PivotSearch search = new PivotSearch(circuit, tiling, sequencer);
    Banks banks = new Banks(circuit, this, sequencer, loader, search);
    return tiling.problem().readout().readsRows()
        ? new RowReadout(circuit, tiling, sequencer).build(search, banks)
        : NumberReadout.of(circuit, tiling, sequencer, search, banks);
  }

  @Override
  public List<Part> parts() {
    return List.of(
        new Part(
            factor.job(),
            List.of(
                Map.entry("_factor", factor.parts().shared()), Map.entry("_lane", lane.netlist()))),
        reciprocal);
  }
}
