package clowc.internal.design;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.word.Trade;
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

  /** Estimates compare elimination with the other algorithms only within about this factor. */
  private static final double ELIMINATION_MARGIN = 1.6;

  private final Spec spec;
  private List<Estimated> circuits = List.of();

  private Shortlist(Spec spec) {
    this.spec = spec;
  }

  /** The circuits for a spec, the most promising first. There is at least one. */
  static List<Estimated> of(Spec spec) {
    List<Variant> all = Variant.of(spec);
    List<Variant> allowed =
        all.stream()
            .filter(variant -> Limits.allows(spec, variant, spec.n()))
            .sorted(Comparator.comparingDouble(variant -> variant.products(spec, spec.n())))
            .toList();
    if (allowed.isEmpty()) {
      throw Limits.refusal(spec, all);
    }
    // Elimination is deep, but no saving of depth makes up for very many times its products.
    double hopeless =
        Math.max(1, allowed.get(0).products(spec, spec.n())) * reach(spec.goal(), 1.5, 60);
    List<Estimated> found = new ArrayList<>();
    for (boolean eliminates : List.of(false, true)) {
      try {
        found.addAll(
            new Shortlist(spec)
                .among(
                    allowed.stream()
                        .filter(variant -> (variant.algorithm() == Algorithm.GAUSS) == eliminates)
                        .filter(
                            variant ->
                                eliminates
                                    || variant.products(spec, spec.n())
                                        <= Math.max(CHEAP_PRODUCTS, hopeless))
                        .toList()));
      } catch (InvalidInputException tooLarge) {
        if (found.isEmpty()
            && (eliminates
                || allowed.stream().noneMatch(variant -> variant.algorithm() == Algorithm.GAUSS))) {
          throw tooLarge;
        }
      }
    }
    return distinct(new Shortlist(spec).nearBest(found, ELIMINATION_MARGIN));
  }

  /** How many times the fewest products a circuit may have, and still win under a goal. */
  private static double reach(Goal goal, double forSize, double forBalance) {
    return switch (goal) {
      case SIZE, AND -> forSize;
      case BALANCED -> forBalance;
      case DEPTH -> Double.POSITIVE_INFINITY;
    };
  }

  /** At small n several algorithms come to the same circuit, which is lowered once. */
  private static List<Estimated> distinct(List<Estimated> circuits) {
    List<Estimated> distinct = new ArrayList<>();
    for (Estimated estimated : circuits) {
      if (distinct.stream().noneMatch(other -> other.circuit().hasSameSteps(estimated.circuit()))) {
        distinct.add(estimated);
      }
    }
    return distinct;
  }

  /** The best circuits of some variants, which come with the fewest products first. */
  private List<Estimated> among(List<Variant> variants) {
    for (Variant variant : variants) {
      double reach =
          Math.max(1, variants.get(0).products(spec, spec.n())) * reach(spec.goal(), 1.5, 5);
      if (variant.products(spec, spec.n()) <= Math.max(CHEAP_PRODUCTS, reach)
          && !isDominated(variant)) {
        consider(variant);
      }
    }
    return circuits;
  }

  /**
   * On a large dense matrix, Samuelson or Berkowitz beats the clow circuit and Chistov on both
   * counts. But where words widen, the clow circuit from both ends has the narrower ones.
   */
  private boolean isDominated(Variant variant) {
    return (variant.algorithm() == Algorithm.CHISTOV
            || (variant.algorithm() == Algorithm.CLOW && !Estimate.widens(spec)))
        && !circuits.isEmpty()
        && spec.algorithm() == Algorithm.AUTO
        && spec.pattern().isEmpty()
        && variant.products(spec, spec.n()) > CHEAP_PRODUCTS;
  }

  private void consider(Variant variant) {
    try {
      WordCircuit circuit = Operations.circuit(spec, variant, Trade.NONE);
      add(variant, circuit);
      if (Trades.mayWin(spec)
          || circuits.stream()
              .anyMatch(estimated -> estimated.algorithm() == variant.algorithm())) {
        Trades.of(spec, variant, circuit, other -> add(variant, other));
      }
    } catch (InvalidInputException tooLarge) {
      if (circuits.isEmpty()) {
        throw tooLarge;
      }
    }
  }

  private void add(Variant variant, WordCircuit circuit) {
    List<Estimated> all =
        Stream.concat(
                circuits.stream(), Stream.of(Estimated.of(spec, variant.algorithm(), circuit)))
            .toList();
    circuits = distinct(nearBest(all, MARGIN)).stream().limit(MAX_CIRCUITS).toList();
  }

  /** The circuits whose estimates are within a factor of the best, in that order. */
  private List<Estimated> nearBest(List<Estimated> all, double margin) {
    ToDoubleFunction<Estimated> score =
        estimated ->
            estimated.fits() ? estimated.estimate().score(spec.goal()) : Double.MAX_VALUE / 2;
    double best = all.stream().mapToDouble(score).min().orElseThrow();
    return all.stream()
        .filter(estimated -> score.applyAsDouble(estimated) <= margin * best)
        .sorted(Comparator.comparingDouble(score))
        .toList();
  }
}
