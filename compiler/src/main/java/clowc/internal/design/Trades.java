package clowc.internal.design;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.signature.Goals;
import clowc.internal.word.Pace;
import clowc.internal.word.Sharing;
import clowc.internal.word.Trade;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.Spec;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The forms of a word circuit that have fewer products and more sums. */
final class Trades {
  /** Under this width, the sums of a trade cost more gates than the products that it saves. */
  private static final int NARROWEST_TRADED = 8;

  /** From this width, even short vectors may gain. */
  private static final int WIDE = 16;

  private Trades() {}

  /** Whether they can save so much that a variant which is far behind may still win. */
  static boolean mayWin(Spec spec) {
    return Goals.haveFreeXors(spec) && Pace.of(spec.ring()).isCarryless();
  }

  /** Builds each that may suit a spec's goal, and passes on those that save a product. */
  static void of(Spec spec, Variant variant, WordCircuit plain, Consumer<WordCircuit> taker) {
    boolean shares = mayWin(spec) || (spec.structure().isPresent() && spec.goal() != Goal.DEPTH);
    Consumer<WordCircuit> offer =
        circuit -> {
          if (circuit.multiplications() < plain.multiplications()) {
            taker.accept(circuit);
          }
        };
    for (Trade trade :
        Stream.concat(
                Stream.of(Trade.NONE), trades(spec, variant).filter(any -> any.appliesTo(spec.n())))
            .toList()) {
      WordCircuit circuit = trade == Trade.NONE ? plain : Operations.circuit(spec, variant, trade);
      offer.accept(circuit);
      if (shares) {
        offer.accept(Sharing.products(circuit, spec.ring().characteristic()));
      }
    }
  }

  /** Over the integers, a sum of a narrow entry and a wide one would widen the product. */
  private static Stream<Trade> trades(Spec spec, Variant variant) {
    int width = spec.ring().width();
    if (!Goals.ignoreDepth(spec)
        || variant.algorithm() == Algorithm.MINORS
        || Estimate.widens(spec)) {
      return Stream.empty();
    }
    if (mayWin(spec)) {
      return Stream.of(Trade.SQUARES);
    }
    if (width < NARROWEST_TRADED || variant.algorithm() == Algorithm.GAUSS) {
      return Stream.empty();
    }
    return Trade.LONG_PAIRS.appliesTo(spec.n())
        ? Stream.of(Trade.LONG_PAIRS, Trade.PAIRS).limit(width < WIDE ? 1 : 2)
        : Stream.of(Trade.PAIRS, Trade.SQUARES);
  }
}
