package clowc.internal.design;

import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import clowc.internal.lower.Lowering;
import clowc.internal.lower.Recorder;
import clowc.internal.lower.RingFamily;
import clowc.internal.lower.Tuning;
import clowc.internal.pass.Flatten;
import clowc.internal.signature.Goals;
import clowc.internal.word.Node;
import clowc.internal.word.WordCircuit;
import clowc.spec.Goal;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds the best netlist for a goal, by lowering a few circuits with a few tunings and measuring.
 */
public final class Search {
  /** The gates that may be built in all, by estimate, which bounds the time of a search. */
  private static final double BUDGET = 12e6;

  /** If the budget does not cover every tuning, a design of this size shows which to take. */
  private static final int PILOT_N = 8;

  /** The most gates in a design whose cells with slack are made smaller. */
  private static final long MAX_RELAXED_GATES = 1_000_000;

  /**
   * A lowered circuit.
   *
   * @param cells the netlist with a cell for each step
   * @param netlist the same, or flat where that shares more
   */
  public record Lowered(
      Estimated estimated,
      Lowering.Job job,
      Netlist cells,
      Netlist netlist,
      Census census,
      int depth) {
    /** The choices that won. */
    public Tuning tuning() {
      return job.tuning();
    }

    /** The gates of the netlist. */
    public long gates() {
      return census.gates();
    }

    /** The better one for a goal comes first. */
    static Comparator<Lowered> order(Goal goal) {
      Comparator<Lowered> first =
          goal == Goal.AND
              ? Comparator.<Lowered>comparingLong(lowered -> lowered.census.andGates())
                  .thenComparingInt(
                      lowered -> Timing.depth(lowered.netlist, Timing.Delay.AND_GATES))
              : Comparator.comparingDouble(
                  lowered -> score(goal, (double) lowered.gates(), lowered.depth));
      return first.thenComparingLong(Lowered::gates).thenComparingInt(Lowered::depth);
    }
  }

  private final Spec spec;

  private Search(Spec spec) {
    this.spec = spec;
  }

  /** The best netlist among all the variants of a spec, and those of its {@link Rivals}. */
  public static Lowered best(Spec spec) {
    return Rivals.settle(spec, among(spec, Shortlist.of(spec)));
  }

  /** The best netlist for a spec's shortlist. */
  static Lowered among(Spec spec, List<Estimated> circuits) {
    Search search = new Search(spec);
    return search.best(circuits, search.tunings(circuits.get(0)));
  }

  /** The best tuning of one circuit. */
  public static Lowered best(Spec spec, WordCircuit circuit) {
    return new Search(spec)
        .best(
            List.of(Estimated.of(spec, spec.algorithm(), circuit)),
            RingFamily.of(spec.ring()).tunings(spec, circuit));
  }

  private Lowered best(List<Estimated> circuits, List<Tuning> tunings) {
    if (!circuits.get(0).fits()) {
      throw Limits.refusal(spec, circuits.get(0).estimate());
    }
    Lowered best = rank(circuits, tunings).get(0);
    boolean relaxes =
        !Goals.ignoreDepth(spec)
            && spec.style() == Style.GATES
            && !isCarryless()
            && best.gates() <= MAX_RELAXED_GATES;
    return relaxes ? lower(best.estimated, best.tuning(), true) : best;
  }

  private List<Tuning> tunings(Estimated first) {
    List<Tuning> tunings = RingFamily.of(spec.ring()).tunings(spec, first.circuit());
    if (Math.max(spec.n(), spec.columns()) <= PILOT_N
        || tunings.size() == 1
        || !first.fits()
        || work(first) * tunings.size() <= BUDGET) {
      return tunings;
    }
    Spec.Builder small =
        Spec.of(spec.operation(), PILOT_N, spec.ring())
            .algorithm(first.algorithm())
            .goal(spec.goal())
            .style(spec.style())
            .basis(spec.basis());
    spec.factors().ifPresent(small::factors);
    Spec pilot = small.build();
    List<Estimated> circuits = Shortlist.of(pilot).subList(0, 1);
    return work(circuits.get(0)) > BUDGET / 2
        ? tunings
        : List.of(new Search(pilot).rank(circuits, tunings).get(0).tuning());
  }

  /** The netlists that the budget covers, the best first. */
  private List<Lowered> rank(List<Estimated> circuits, List<Tuning> tunings) {
    List<Supplier<Lowered>> trials = new ArrayList<>();
    double spent = 0;
    for (Tuning tuning : tunings) {
      for (Estimated estimated : circuits) {
        spent += work(estimated);
        if (trials.isEmpty() || spent <= BUDGET) {
          trials.add(() -> lower(estimated, tuning, false));
        }
      }
    }
    return trials.parallelStream().map(Supplier::get).sorted(Lowered.order(spec.goal())).toList();
  }

  /** Each shape is built a few times, for different arrivals, and every cell is timed. */
  private double work(Estimated estimated) {
    Estimate estimate = estimated.estimate();
    return Math.min(
        estimate.gates(),
        (spec.goal() == Goal.SIZE ? 1 : 6) * estimate.distinctGates() + estimate.gates() / 20);
  }

  /** What a goal minimises. */
  static double score(Goal goal, double gates, double depth) {
    return switch (goal) {
      case SIZE, AND -> gates;
      case DEPTH -> depth;
      case BALANCED -> gates * depth;
    };
  }

  private Lowered lower(Estimated estimated, Tuning tuning, boolean relaxes) {
    Lowering.Job job = new Lowering.Job(spec, estimated.circuit(), tuning, relaxes);
    Netlist cells = job.run(Recorder.NONE);
    // Over GF(2) a product is one gate, and the sums of different cells have many of theirs in
    // common. A constant of GF(2^k) is folded into the gates that read it.
    boolean flattens =
        isCarryless()
            && spec.style() == Style.GATES
            && (spec.ring().width() == 1
                || (estimated.circuit().steps().stream()
                        .anyMatch(step -> step.node() instanceof Node.Element)
                    && Census.of(cells).gates() <= Flatten.MAX_GATES));
    Netlist netlist = flattens ? Flatten.apply(cells, spec.basis()) : cells;
    return new Lowered(
        estimated,
        job,
        cells,
        netlist,
        Census.of(netlist),
        Timing.depth(netlist, Timing.Delay.GATES));
  }

  private boolean isCarryless() {
    return RingFamily.of(spec.ring()).sums() == RingFamily.Sums.CARRYLESS;
  }
}
