package clowc.internal.design;

import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.math.Heuristics;
import clowc.internal.pass.Flatten;
import clowc.internal.pass.WalkOperators;
import clowc.internal.share.Annealing;
import clowc.internal.word.Pace;
import clowc.spec.Basis;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last step of a search in characteristic 2: a walk that takes XORs off a netlist. */
final class SharedXors {
  /** What a XOR takes in ANDs and ORs. */
  private static final long GATES_PER_XOR = 3;

  private final Annealing annealing;
  private @Nullable ConstantXors constant;

  SharedXors(Annealing annealing) {
    this.annealing = annealing;
  }

  /**
   * Whether the walk runs: for a constant matrix, and over GF(2^k) where depth is free and XORs are
   * not. Spelled in ANDs and ORs, they never are.
   */
  static boolean applies(Objective objective) {
    Spec spec = objective.spec();
    return Pace.of(spec.ring()).isCarryless()
        && (spec.matrix().isPresent()
            || (spec.ring().width() > 1
                && objective.depthWeight() == 0
                && (!objective.countsAnds() || spec.basis() == Basis.AON)));
  }

  /** What may become of a netlist. Under limits, that includes forms that are no deeper. */
  List<Lowered> apply(Objective objective, Lowered lowered) {
    if (objective.spec().matrix().isPresent()) {
      constant = constant == null ? new ConstantXors(objective.spec(), annealing) : constant;
      return constant.netlists(objective, lowered.cells()).stream()
          .map(netlist -> lowered.with(netlist, netlist))
          .toList();
    }
    Basis basis = objective.spec().basis();
    List<Lowered> results = new ArrayList<>(List.of(lowered));
    for (boolean keepsDepth :
        objective.limits().isEmpty() ? List.of(false) : List.of(false, true)) {
      Netlist walked = WalkOperators.apply(lowered.netlist(), basis, keepsDepth, annealing);
      results.add(lowered.with(lowered.cells(), walked));
      long gates = Census.of(walked).gates();
      if (gates <= Heuristics.LARGEST_WALKED_WHOLE * (basis == Basis.XAG ? 1 : GATES_PER_XOR)
          && objective.spec().style() == Style.GATES) {
        // The cells are easier to read, so they stay unless the flat netlist is smaller.
        Netlist whole =
            WalkOperators.apply(Flatten.apply(walked, basis), basis, keepsDepth, annealing);
        results.add(
            lowered.with(lowered.cells(), Census.of(whole).gates() < gates ? whole : walked));
      }
    }
    return results;
  }
}
