package clowc.internal.algo;

import clowc.internal.word.Machine;
import clowc.spec.Algorithm;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way to carry out an algorithm, such as minors by rows. An algorithm may have several, among
 * which the compiler picks by cost.
 */
public interface Variant {
  /** The registry of algorithms. */
  static List<Variant> of(Algorithm algorithm) {
    return switch (algorithm) {
      case AUTO ->
          Stream.of(Algorithm.values())
              .filter(other -> other != Algorithm.AUTO)
              .flatMap(other -> of(other).stream())
              .toList();
      case SAMUELSON -> List.of(new Samuelson());
      case BERKOWITZ -> List.of(new Berkowitz());
      case CLOW -> List.of(new Clow());
      case CLOW_NC -> List.of(new ClowNc());
      case CHISTOV -> List.of(new Chistov());
      case CSANKY -> List.of(new Csanky());
      case MINORS -> List.of(new Minors(Minors.Split.BY_ROW), new Minors(Minors.Split.BY_HALVES));
    };
  }

  /** The variants that a spec allows. An operation that needs no algorithm gets one to ignore. */
  static List<Variant> of(Spec spec) {
    if (!spec.operation().usesAlgorithm()) {
      return List.of(new Samuelson());
    }
    boolean hasAdjugate =
        spec.operation() == Operation.ADJUGATE || spec.operation() == Operation.INVERSE;
    return of(spec.algorithm()).stream()
        .filter(variant -> suits(spec, variant.algorithm()))
        // The derivative of an exact quotient need not be an integer.
        .flatMap(
            variant ->
                hasAdjugate && variant.algorithm() != Algorithm.CSANKY
                    ? Stream.of(variant, new Differentiated(variant))
                    : Stream.of(variant))
        .toList();
  }

  private static boolean suits(Spec spec, Algorithm algorithm) {
    try {
      spec.toBuilder().algorithm(algorithm).build();
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  /** What it is a variant of. */
  Algorithm algorithm();

  /** The coefficients 1, c1, ..., cn of det(xI - A). */
  <E> Polynomial<E> charpoly(Matrix<E> a);

  /** The determinant. */
  default <E> E det(Matrix<E> a) {
    return a.algebra().alternate(a.size(), charpoly(a).at(a.size()));
  }

  /** The adjugate and the determinant. */
  default <E> Scaled<E> adjugate(Machine<E> machine, Matrix<E> a, Ring ring) {
    return CayleyHamilton.adjugate(a, charpoly(a));
  }

  /** The column adj(A) b and the determinant. */
  default <E> Scaled<E> solve(Matrix<E> a, List<E> b) {
    return CayleyHamilton.solve(
        a, b, charpoly(a), isLogDepth() ? Powers.Stride.DOUBLING : Powers.Stride.SINGLE);
  }

  /** For each k from 1, values that are all zero if the rank is below k, and not if it is k. */
  default <E> List<List<E>> rankWitnesses(Matrix<E> a, Ring ring) {
    return Mulmuley.witnesses(a, ring, this);
  }

  /** Whether the levels of sums grow like log n. */
  boolean isLogDepth();

  /** Roughly how many products a dense characteristic polynomial takes. */
  double products(int n);

  /** Roughly how many products the adjugate takes. */
  default double adjugateProducts(int n) {
    return products(n) + 2 * Math.sqrt(n) * Math.pow(n, 3);
  }

  /** Roughly how many products the witnesses of the rank take. */
  default double rankProducts(int n, Ring ring) {
    return Mulmuley.overhead(n, ring) * (products(n) + Math.pow(n, 3) / 2);
  }

  /** A matrix of numerators, row by row, over a determinant. */
  record Scaled<E>(List<E> numerators, E det) {}
}
