package clowc.internal.algo;

import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.spec.Algorithm;
import java.util.List;

/**
 * Chistov's algorithm (Mahajan and Vinay 1999, §3.3): 1 / det(I - xA) is a product of tour series.
 */
record Chistov() implements DivisionFree {
  @Override
  public <E> Polynomial<E> charpoly(Matrix<E> a) {
    return a.asCharpoly(inverse(product(a, 0, a.size()), a.size()), a.size());
  }

  private static <E> Polynomial<E> product(Matrix<E> a, int from, int to) {
    if (to - from == 1) {
      return tours(a, from);
    }
    int middle = (from + to) / 2;
    return product(a, from, middle)
        .times(Label.of("tour_sequences", from, to), product(a, middle, to), a.size());
  }

  /** The closed walks from a head that stay at or above it, by length. */
  private static <E> Polynomial<E> tours(Matrix<E> a, int head) {
    Matrix<E> block = a.corner(head);
    List<E> walks =
        new Powers<>(block, head)
            .walks(
                block.rows().get(0),
                block.column(0),
                a.size() - 1,
                Powers.Stride.DOUBLING,
                k -> Label.of("tours", head, k + 2));
    return Polynomial.of(
        a.algebra(),
        a.size(),
        k -> k == 0 ? a.algebra().one() : k == 1 ? a.at(head, head) : walks.get(k - 2));
  }

  /** Newton's iteration: if g is 1/f up to half the degree, the rest is that of -g (fg - 1). */
  private static <E> Polynomial<E> inverse(Polynomial<E> f, int degree) {
    Algebra<E> algebra = f.algebra();
    if (degree == 0) {
      return Polynomial.one(algebra);
    }
    int half = degree / 2;
    Polynomial<E> g = inverse(f, half);
    Polynomial<E> product = f.times(Label.of("residual", degree), g, degree);
    Polynomial<E> residual =
        Polynomial.of(algebra, degree, k -> k <= half ? algebra.zero() : product.at(k));
    Polynomial<E> correction = residual.times(Label.of("coefficient"), g, degree);
    return Polynomial.of(
        algebra, degree, k -> k <= half ? g.at(k) : algebra.alternate(1, correction.at(k)));
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.CHISTOV;
  }

  @Override
  public boolean isLogDepth() {
    return true;
  }

  @Override
  public double products(int n) {
    return new Berkowitz().products(n) * Math.pow((n + 1.0) / n, 4) + Math.pow(n, 3) / 2;
  }
}
