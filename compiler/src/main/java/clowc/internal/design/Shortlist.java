package clowc.internal.design;

import clowc.internal.algo.Route;
import clowc.internal.lower.Lowering;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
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

  private static final int MAX_OPTIONS = 4;

  /** Word circuits of up to this many products are built whatever their chances. */
  private static final double CHEAP_PRODUCTS = 20_000;

  /**
   * Under this width, the sums of Winograd's inner product cost more than the products it saves.
   */
  private static final int NARROWEST_PAIRED = 8;

  /** A word circuit and what it is likely to cost. */
  record Option(Algorithm algorithm, WordCircuit circuit, Estimate estimate) {
    static Option of(Spec spec, Algorithm algorithm, WordCircuit circuit) {
      return new Option(algorithm, circuit, Estimate.of(spec, circuit));
    }

    boolean fits() {
      return estimate.distinctGates() <= Lowering.MAX_DISTINCT_GATES;
    }
  }

  private final Spec spec;
  private List<Option> options = List.of();

  private Shortlist(Spec spec) {
    this.spec = spec;
  }

  /** The options for a spec, the most promising first. There is at least one. */
  static List<Option> of(Spec spec) {
    List<Route> all = Route.of(spec);
    ToDoubleFunction<Route> products = route -> route.products(spec, spec.n());
    List<Route> routes =
        all.stream()
            .filter(route -> Limits.allows(spec, route, spec.n()))
            .sorted(Comparator.comparingDouble(products))
            .toList();
    if (routes.isEmpty()) {
      throw Limits.refusal(spec, all);
    }
    double reach =
        Math.max(1, products.applyAsDouble(routes.get(0)))
            * switch (spec.goal()) {
              case SIZE -> 1.5;
              case BALANCED -> 5;
              case DEPTH -> Double.POSITIVE_INFINITY;
            };
    Shortlist shortlist = new Shortlist(spec);
    for (Route route : routes) {
      if (products.applyAsDouble(route) <= Math.max(CHEAP_PRODUCTS, reach)
          && !shortlist.isDominated(route)) {
        shortlist.consider(route);
      }
    }
    // At small n several algorithms come to the same circuit, which is lowered once.
    List<Option> distinct = new ArrayList<>();
    for (Option option : shortlist.options) {
      if (distinct.stream().noneMatch(other -> other.circuit.hasSameSteps(option.circuit))) {
        distinct.add(option);
      }
    }
    return distinct;
  }

  /**
   * On a large dense matrix, Samuelson beats the clow circuit on both counts, and Berkowitz
   * Chistov.
   */
  private boolean isDominated(Route route) {
    return (route.algorithm() == Algorithm.CLOW || route.algorithm() == Algorithm.CHISTOV)
        && !options.isEmpty()
        && spec.pattern().isEmpty()
        && route.products(spec, spec.n()) > CHEAP_PRODUCTS;
  }

  private void consider(Route route) {
    try {
      WordCircuit circuit = route.circuit(spec);
      add(route, circuit);
      if (mayPair() && options.stream().anyMatch(option -> option.algorithm == route.algorithm())) {
        WordCircuit paired = route.circuit(spec, true);
        if (paired.multiplications() < circuit.multiplications()) {
          add(route, paired);
        }
      }
    } catch (InvalidInputException tooLarge) {
      if (options.isEmpty()) {
        throw tooLarge;
      }
    }
  }

  /** Over the integers, a sum of a narrow entry and a wide one would widen the product. */
  private boolean mayPair() {
    Ring ring = spec.ring();
    return spec.goal() == Goal.SIZE
        && spec.n() >= CircuitBuilder.SHORTEST_PAIRED
        && ring.width() >= NARROWEST_PAIRED
        && (ring.kind() == Ring.Kind.MOD
            || (ring.isIntegers() && spec.operation() == Operation.PRODUCT));
  }

  private void add(Route route, WordCircuit circuit) {
    List<Option> all =
        Stream.concat(options.stream(), Stream.of(Option.of(spec, route.algorithm(), circuit)))
            .toList();
    ToDoubleFunction<Option> score =
        option ->
            option.fits()
                ? Search.score(spec.goal(), option.estimate.gates(), option.estimate.depth())
                : Double.MAX_VALUE / 2;
    double best = all.stream().mapToDouble(score).min().orElseThrow();
    options =
        all.stream()
            .filter(option -> score.applyAsDouble(option) <= MARGIN * best)
            .sorted(Comparator.comparingDouble(score))
            .limit(MAX_OPTIONS)
            .toList();
  }
}
