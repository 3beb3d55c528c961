package clowc.internal.design;

import clowc.internal.text.Spelling;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.util.List;
import java.util.Optional;

/** Tells a user who asked for the least depth if that has cost very many gates. */
public final class DepthPrice {
  /** More than this many times the gates of the balanced design are worth a notice. */
  private static final int FACTOR = 4;

  /** The balanced design is made only if the estimates differ by this factor at least. */
  private static final double ESTIMATED_FACTOR = 1.6;

  private DepthPrice() {}

  /** The notice for a spec's design, if it needs one. */
  public static Optional<String> notice(Spec spec, Search.Lowered pick) {
    if (spec.goal() != Goal.DEPTH) {
      return Optional.empty();
    }
    try {
      return compare(spec.toBuilder().goal(Goal.BALANCED).build(), pick);
    } catch (InvalidInputException tooLarge) {
      return Optional.empty();
    }
  }

  private static Optional<String> compare(Spec other, Search.Lowered pick) {
    List<Estimated> circuits = Shortlist.of(other);
    double bar = pick.estimated().estimate().gates() / ESTIMATED_FACTOR;
    return Optional.of(circuits)
        .filter(all -> all.stream().anyMatch(circuit -> circuit.estimate().gates() < bar))
        .map(all -> Search.among(other, all))
        .filter(balanced -> pick.gates() > FACTOR * balanced.gates())
        .map(
            balanced ->
                Spelling.format(
                    "--optimize depth takes %,d gates for depth %d, which is %.1f times the %,d"
                        + " that --optimize balanced takes for depth %d",
                    pick.gates(),
                    pick.depth(),
                    (double) pick.gates() / balanced.gates(),
                    balanced.gates(),
                    balanced.depth()));
  }
}
