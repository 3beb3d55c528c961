package clowc.internal.algo;

import clowc.internal.word.Machine;
import clowc.spec.Algorithm;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way to carry out an algorithm, such as minors by rows. An algorithm may have several, among
 * which the compiler picks by cost.
 */
public sealed interface Variant permits Direct, DivisionFree, Gauss {
  /** The variants that a spec allows. */
  static List<Variant> of(Spec spec) {
    if (!spec.operation().usesAlgorithm()) {
      return List.of(new Direct());
    }
    return Stream.of(Algorithm.values())
        .filter(
            algorithm ->
                spec.algorithm() == algorithm
                    || (spec.algorithm() == Algorithm.AUTO && suits(spec, algorithm)))
        .<Variant>flatMap(algorithm -> of(algorithm, spec))
        .toList();
  }

  /** The registry of algorithms. */
  private static Stream<? extends Variant> of(Algorithm algorithm, Spec spec) {
    return switch (algorithm) {
      case AUTO -> Stream.empty();
      case SAMUELSON -> Differentiated.beside(spec, new Samuelson());
      case BERKOWITZ ->
          Planner.of(spec).flatMap(planner -> Differentiated.beside(spec, new Berkowitz(planner)));
      case CLOW ->
          Stream.of(Clow.Form.values())
              .flatMap(form -> Differentiated.beside(spec, new Clow(form)));
      case CLOW_NC ->
          Planner.of(spec).flatMap(planner -> Differentiated.beside(spec, new ClowNc(planner)));
      case CHISTOV ->
          Planner.of(spec).flatMap(planner -> Differentiated.beside(spec, new Chistov(planner)));
      // The derivative of an exact quotient need not be an integer.
      case CSANKY -> Stream.of(new Csanky());
      case MINORS -> Minors.variants(spec).flatMap(minors -> RowDifferences.beside(spec, minors));
      case GAUSS -> Gauss.variants(spec);
    };
  }

  private static boolean suits(Spec spec, Algorithm algorithm) {
    try {
      spec.toBuilder().algorithm(algorithm).build();
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  /** What it is a variant of; {@link Algorithm#AUTO} for an operation that needs no algorithm. */
  Algorithm algorithm();

  /** The elements of each result of a spec's operation, in the order of its signature. */
  <E> List<List<E>> compute(Machine<E> machine, Spec spec, List<Matrix<E>> operands);

  /** Roughly how many products that takes on dense matrices, if they had n rows. */
  double products(Spec spec, int n);

  /** Whether the levels of sums grow like log n. */
  boolean isLogDepth();
}
