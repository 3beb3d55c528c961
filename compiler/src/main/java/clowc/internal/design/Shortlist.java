package clowc.internal.design;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.lower.RingFamily;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The few word circuits that are worth lowering: thinned out by closed forms, then by estimates.
 */
final class Shortlist {
  /** A circuit stays if its estimated score is within this factor of the best. */
  private static final double MARGIN = 1.25;

  private static final int MAX_CIRCUITS = 4;

  /** Word circuits of up to this many products are built whatever their chances. */
  private static final double CHEAP_PRODUCTS = 20_000;

  /**
   * Under this width, the sums of Winograd's inner product cost more than the products it saves.
   */
  private static final int NARROWEST_PAIRED = 8;

  private final Spec spec;
  private List<Estimated> circuits = List.of();

  private Shortlist(Spec spec) {
    this.spec = spec;
  }

  /** The circuits for a spec, the most promising first. There is at least one. */
  static List<Estimated> of(Spec spec) {
    List<Variant> all = Variant.of(spec);
    ToDoubleFunction<Variant> products = variant -> Operations.products(spec, variant, spec.n());
    List<Variant> variants =
        all.stream()
            .filter(variant -> Limits.allows(spec, variant, spec.n()))
            .sorted(Comparator.comparingDouble(products))
            .toList();
    if (variants.isEmpty()) {
      throw Limits.refusal(spec, all);
    }
    double reach =
        Math.max(1, products.applyAsDouble(variants.get(0)))
            * switch (spec.goal()) {
              case SIZE -> 1.5;
              case BALANCED -> 5;
              case DEPTH -> Double.POSITIVE_INFINITY;
            };
    Shortlist shortlist = new Shortlist(spec);
    for (Variant variant : variants) {
      if (products.applyAsDouble(variant) <= Math.max(CHEAP_PRODUCTS, reach)
          && !shortlist.isDominated(variant)) {
        shortlist.consider(variant);
      }
    }
    // At small n several algorithms come to the same circuit, which is lowered once.
    List<Estimated> distinct = new ArrayList<>();
    for (Estimated estimated : shortlist.circuits) {
      if (distinct.stream().noneMatch(other -> other.circuit().hasSameSteps(estimated.circuit()))) {
        distinct.add(estimated);
      }
    }
    return distinct;
  }

  /**
   * On a large dense matrix, Samuelson beats the clow circuit on both counts, and Berkowitz
   * Chistov.
   */
  private boolean isDominated(Variant variant) {
    return (variant.algorithm() == Algorithm.CLOW || variant.algorithm() == Algorithm.CHISTOV)
        && !circuits.isEmpty()
        && spec.pattern().isEmpty()
        && Operations.products(spec, variant, spec.n()) > CHEAP_PRODUCTS;
  }

  private Algorithm algorithm(Variant variant) {
    return spec.operation().usesAlgorithm() ? variant.algorithm() : Algorithm.AUTO;
  }

  private void consider(Variant variant) {
    try {
      WordCircuit circuit = Operations.circuit(spec, variant, false);
      add(variant, circuit);
      if (mayPair()
          && circuits.stream().anyMatch(estimated -> estimated.algorithm() == algorithm(variant))) {
        WordCircuit paired = Operations.circuit(spec, variant, true);
        if (paired.multiplications() < circuit.multiplications()) {
          add(variant, paired);
        }
      }
    } catch (InvalidInputException tooLarge) {
      if (circuits.isEmpty()) {
        throw tooLarge;
      }
    }
  }

  /** Over the integers, a sum of a narrow entry and a wide one would widen the product. */
  private boolean mayPair() {

    return spec.goal() == Goal.SIZE
        && spec.n() >= CircuitBuilder.SHORTEST_PAIRED
        && spec.ring().width() >= NARROWEST_PAIRED
        && RingFamily.of(spec.ring()).sums() != RingFamily.Sums.CARRYLESS
        && !Estimate.widens(spec);
  }

  private void add(Variant variant, WordCircuit circuit) {
    List<Estimated> all =
        Stream.concat(circuits.stream(), Stream.of(Estimated.of(spec, algorithm(variant), circuit)))
            .toList();
    ToDoubleFunction<Estimated> score =
        estimated ->
            estimated.fits()
                ? Search.score(
                    spec.goal(), estimated.estimate().gates(), estimated.estimate().depth())
                : Double.MAX_VALUE / 2;
    double best = all.stream().mapToDouble(score).min().orElseThrow();
    circuits =
        all.stream()
            .filter(estimated -> score.applyAsDouble(estimated) <= MARGIN * best)
            .sorted(Comparator.comparingDouble(score))
            .limit(MAX_CIRCUITS)
            .toList();
  }
}
