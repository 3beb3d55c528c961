package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.design.Candidate;
import clowc.internal.gate.Cost;
import clowc.internal.math.Heuristics;
import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.stream.Channel;
import clowc.internal.text.Json;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A solver whose rows stream from one memory through a chain of stages, which clear several columns
 * in a pass. No lane waits for a pivot, since a stage takes it from the rows as they go by.
 */
record ChainEngine(ChainPlan plan, Chain.Stage stage) implements Engine {
  /** Only mod 2 can it give a determinant, and each stage needs a reciprocal that keeps up. */
  static Stream<Candidate<Supplier<Stream<Candidate<Engine>>>>> offers(Spec spec, int most) {
    boolean isBinary = spec.ring().width() == 1;
    if (!Problem.fits(spec)
        || Reciprocal.isIterated(spec.ring(), Double.POSITIVE_INFINITY)
        || (spec.operation() == Operation.DET && !isBinary)
        || most == 1
        || spec.n() == 1) {
      return Stream.empty();
    }
    Problem problem = Problem.of(spec);
    Supplier<Stream<Candidate<Engine>>> build =
        () ->
            isBinary && spec.stages().isEmpty()
                ? plans(problem, new BinaryStage(), most)
                : FieldStage.of(spec, problem, most).stream()
                    .flatMap(stage -> plans(problem, stage, most));
    return Stream.of(
        Candidate.estimated(build, Cost.of(0, 0).clocked(1, 1), Heuristics.ROUGH_ERROR, 0));
  }

  private static Stream<Candidate<Engine>> plans(Problem problem, Chain.Stage stage, int most) {
    List<Candidate<Engine>> plans = new ArrayList<>();
    Chain.Size size = stage.size();
    for (int stages = 1;
        stages <= Math.min(most, Range.parts(problem.searched(), stage.columns()));
        stages++) {
      int columns = stages * stage.columns();
      int room =
          ((most - (stages - 1) * size.lanesPerReciprocal()) / stages - size.dividers())
              / stage.columns();
      for (int lanes : ChainPlan.lanes(problem, columns, room).toArray()) {
        double gates =
            stages * (size.gates() + (double) lanes * size.laneGates())
                + (double) Heuristics.STEERING_GATES * lanes * problem.entry().width();
        plans.add(
            Engine.candidate(
                new ChainEngine(
                    new ChainPlan(problem, lanes, columns, stages * stage.clocks()), stage),
                gates));
      }
    }
    return plans.stream();
  }

  @Override
  public int takes() {
    return plan.chunks().takes();
  }

  @Override
  public long latency() {
    return plan.latency();
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.GAUSS;
  }

  @Override
  public int multipliers() {
    return plan.columns() * (plan.chunks().lanes() + stage.size().dividers());
  }

  @Override
  public Map<String, Object> extras() {
    return Json.object("banks", 1).with("columns_per_pass", plan.columns());
  }

  @Override
  public List<Part> parts() {
    return stage.parts();
  }

  @Override
  public Channel build(Circuit circuit, Channel in) {
    Problem problem = plan.problem();
    circuit.describe(
        """
        Gauss-Jordan elimination on %d rows of %d entries, in a time that does not depend on them.
        The rows are cut into chunks with an entry for each lane. A pass takes one chunk of every row
        through a chain of stages. Lanes: %d. Columns that a pass clears: %d.
        """,
        problem.rows(), problem.width(), plan.chunks().lanes(), plan.columns());
    ChainSequencer sequencer = new ChainSequencer(circuit, plan);
    Loader loader =
        Loader.of(
            circuit, plan.chunks(), sequencer.phase, in, plan.startsAtOnce() ? 0 : plan.columns());
    ChainStore store = new ChainStore(circuit, this, sequencer, loader);
    return problem.readout().readsRows()
        ? new RowReadout(circuit, plan.chunks(), sequencer.phase)
            .build(store, plan.steps() * plan.columns())
        : NumberReadout.count(
            circuit, problem, sequencer.phase, store.decisions(), sequencer.isFinal);
  }
}
