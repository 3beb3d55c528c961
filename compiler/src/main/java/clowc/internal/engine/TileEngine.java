package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.certify.Part;
import clowc.internal.design.Candidate;
import clowc.internal.gate.Cost;
import clowc.internal.lower.RingFamily;
import clowc.internal.math.Ceilings;
import clowc.internal.math.Heuristics;
import clowc.internal.pipeline.FpgaDelay;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import clowc.spec.Algorithm;
import clowc.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solver that keeps its matrix in banks, and clears one column in each sweep over them. */
record TileEngine(Tiling tiling, Multiplier multiplier, Reciprocal reciprocal) implements Engine {
  /**
   * An offer builds the arithmetic once, and gives every tiling and every triangle with it. One is
   * tuned for the fewest lanes and one for the most, since work that the lanes share pays only if
   * they are many.
   */
  static Stream<Candidate<Supplier<Stream<Candidate<Engine>>>>> offers(
      Spec spec, int fewest, int most) {
    if (!Problem.fits(spec)) {
      return Stream.empty();
    }
    Problem problem = Problem.of(spec);
    Cost reciprocal = RingFamily.of(spec.ring()).reciprocal();
    int wait = 1 + (int) (reciprocal.depth() / FpgaDelay.GATES_PER_CLOCK);
    double gates = Reciprocal.isIterated(spec.ring(), 0) ? 0 : reciprocal.gates();
    // A triangle leaves out at most half of the rows.
    Cost least =
        Cost.of(gates, 0).clocked(1, Tiling.quickest(problem, most, 1, wait).latency() / 2);
    return IntStream.of(fewest, most)
        .distinct()
        .mapToObj(
            lanes ->
                Candidate.estimated(
                    () -> tilings(spec, problem, lanes, most),
                    least,
                    Heuristics.ROUGH_ERROR,
                    gates));
  }

  private static Stream<Candidate<Engine>> tilings(
      Spec spec, Problem problem, int lanes, int most) {
    Multiplier multiplier = Multiplier.of(spec, Math.min(lanes, problem.width()));
    Reciprocal reciprocal = Reciprocal.of(spec, (double) lanes * multiplier.laneGates());
    double once = (double) reciprocal.gates();
    long perBank = multiplier.sharedGates();
    long perLane =
        multiplier.laneGates() + (long) Heuristics.STEERING_GATES * problem.entry().width();
    return Stream.concat(
        Tiling.all(problem, most, multiplier.stages(), reciprocal.clocks())
            .map(
                tiling ->
                    Engine.candidate(
                        new TileEngine(tiling, multiplier, reciprocal),
                        once + perBank * tiling.banks() + perLane * tiling.multipliers())),
        TriangleEngine.all(problem, most, multiplier, reciprocal)
            .map(
                triangle ->
                    Engine.candidate(triangle, once + perBank + perLane * triangle.multipliers())));
  }

  @Override
  public int takes() {
    return tiling.chunks().takes();
  }

  @Override
  public long latency() {
    return tiling.latency();
  }

  @Override
  public Map.Entry<Integer, Long> quickest() {
    return quickest(tiling.problem(), multiplier, reciprocal);
  }

  /** The same for any solver with this arithmetic. */
  static Map.Entry<Integer, Long> quickest(
      Problem problem, Multiplier multiplier, Reciprocal reciprocal) {
    Tiling quickest =
        Tiling.quickest(problem, Ceilings.MAX_LANES, multiplier.stages(), reciprocal.clocks());
    return Map.entry(quickest.multipliers(), quickest.latency());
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
  public List<Part> parts() {
    return multiplier.partsWith(reciprocal);
  }

  @Override
  public Channel build(Circuit circuit, Channel in) {
    Problem problem = tiling.problem();
    circuit.describe(
        """
        Gauss-Jordan elimination on %d rows of %d entries, in a time that does not depend on them.
        Rows never move. They are dealt out to the banks in groups, and cut into chunks with an entry
        for each lane. Each lane of each bank has a multiplier. Banks: %d. Lanes: %d.
        """,
        problem.rows(), problem.width(), tiling.banks(), tiling.lanes());
    TileSequencer sequencer = new TileSequencer(circuit, tiling);
    Loader loader = Loader.of(circuit, tiling.chunks(), sequencer.phase, in, 1);
    PivotSearch search = new PivotSearch(circuit, tiling, sequencer);
    Banks banks = new Banks(circuit, this, sequencer, loader, search);
    if (problem.readout().readsRows()) {
      return new RowReadout(circuit, tiling.chunks(), sequencer.phase).build(banks, tiling.steps());
    }
    if (problem.readout() == Problem.Readout.RANK) {
      banks.sweeper.advance.otherwise(TRUE);
      return NumberReadout.count(
          circuit, problem, sequencer.phase, banks.decisions(), sequencer.decides);
    }
    Value isSign = sequencer.column.is(problem.columns());
    return NumberReadout.multiply(
        circuit,
        problem,
        sequencer.phase,
        new NumberReadout.Pivots(sequencer.decides, isSign, search.pivot, search.passedOdd),
        banks.sweeper);
  }
}
