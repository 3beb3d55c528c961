package clowc.internal.algo;

import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import java.util.List;

/** The series of the clows with one head, the factor that Samuelson and Berkowitz share. */
final class ClowSeries {
  private ClowSeries() {}

  /**
   * 1 - a x - Σ (R M^k S) x^(k+2), cut after a degree. Here a is the head's diagonal entry, R and S
   * are the rest of its row and column, and M is the block below and right of it.
   */
  static <E> Polynomial<E> of(Corners<E> corners, int head, int degree, Powers.Stride stride) {
    Matrix<E> a = corners.matrix();
    List<E> row = a.rows().get(head).subList(head + 1, a.size());
    List<E> column = a.column(head).subList(head + 1, a.size());
    List<E> walks =
        corners
            .powers(head + 1, head)
            .walks(row, column, degree - 1, stride, k -> Label.of("clows", head, k + 2));
    Algebra<E> algebra = a.algebra();
    return Polynomial.of(
        algebra,
        degree,
        k ->
            k == 0
                ? algebra.one()
                : algebra.alternate(1, k == 1 ? a.at(head, head) : walks.get(k - 2)));
  }
}
