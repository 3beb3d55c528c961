package clowc.internal.algo;

import clowc.internal.word.Machine;
import clowc.spec.Algorithm;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.List;

/** A variant that computes characteristic polynomials in any ring, and what follows from them. */
public non-sealed interface DivisionFree extends Variant {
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

  @Override
  default <E> List<List<E>> compute(Machine<E> machine, Spec spec, List<Matrix<E>> operands) {
    return new FromDeterminants<>(machine, spec, this).compute(operands);
  }

  @Override
  default double products(Spec spec, int n) {
    double cube = Math.pow(n, 3);
    return switch (spec.operation()) {
      case ADJUGATE, INVERSE -> adjugateProducts(n);
      case SOLVE -> products(n) + cube * spec.rhs();
      case RANK -> rankProducts(n, Operations.columns(spec, n), spec.ring());
      case RANDOM_RANK ->
          products(n) * (algorithm() == Algorithm.SAMUELSON ? 1 : 1 + n / 5.0) + 2 * cube;
      default -> products(n);
    };
  }

  /** Roughly how many products a dense characteristic polynomial takes. */
  double products(int n);

  /** Roughly how many products the adjugate takes. */
  default double adjugateProducts(int n) {
    return products(n) + 2 * Math.sqrt(n) * Math.pow(n, 3);
  }

  /** Roughly how many products the witnesses of the rank take. */
  default double rankProducts(int rows, int columns, Ring ring) {
    int order = Math.min(rows, columns);
    return Mulmuley.overhead(rows, columns, ring)
        * (products(order) + (double) rows * columns * order / 2);
  }

  /** A matrix of numerators, row by row, over a determinant. */
  record Scaled<E>(List<E> numerators, E det) {}
}
