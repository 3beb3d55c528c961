package clowc.internal.design;

import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Other specs whose designs would do for a spec too, and so must not beat its own. A search goes by
 * estimates and has a budget, so the only sure way is to make theirs as well.
 */
final class Rivals {
  /** A rival is lowered if its estimate is within this factor of the design's own. */
  private static final double MARGIN = 1.5;

  /**
   * The goals that weigh depth spend ANDs on it, and are tried only up to so many rows and gates.
   */
  private static final int FEW_ROWS = 6;

  private static final long FEW_GATES = 50_000;

  private Rivals() {}

  /** The design of a spec's own search, or a rival's that is better. */
  static Search.Lowered settle(Spec spec, Search.Lowered own) {
    Search.Lowered best = own;
    for (Spec rival : of(spec, own).toList()) {
      try {
        List<Estimated> circuits = Shortlist.of(rival);
        double bar = MARGIN * own.estimated().estimate().score(spec.goal());
        if (own.gates() <= FEW_GATES
            || circuits.stream()
                .anyMatch(other -> Estimate.of(spec, other.circuit()).score(spec.goal()) <= bar)) {
          best =
              Collections.min(
                  List.of(best, Search.among(rival, circuits)), Search.Lowered.order(spec.goal()));
        }
      } catch (InvalidInputException tooLarge) {
        // A rival past a limit has no design to set against this one.
      }
    }
    return best;
  }

  /** Samuelson's method is Berkowitz's with one head in each split and no squaring. */
  private static Stream<Spec> of(Spec spec, Search.Lowered own) {
    if (spec.goal() == Goal.AND) {
      boolean isSmall = spec.n() <= FEW_ROWS && own.gates() <= FEW_GATES;
      return (isSmall ? Stream.of(Goal.SIZE, Goal.BALANCED, Goal.DEPTH) : Stream.of(Goal.SIZE))
          .map(goal -> spec.toBuilder().goal(goal).build());
    }
    return spec.goal() == Goal.DEPTH && spec.algorithm() == Algorithm.BERKOWITZ
        ? Stream.of(spec.toBuilder().algorithm(Algorithm.SAMUELSON).build())
        : Stream.empty();
  }
}
