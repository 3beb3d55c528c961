package clowc.internal.algo;

import clowc.internal.word.Label;
import clowc.spec.Algorithm;

/** Berkowitz's algorithm (Soltys, Lemma 2.7): walks by doubling, and a balanced product tree. */
record Berkowitz() implements DivisionFree {
  @Override
  public <E> Polynomial<E> charpoly(Matrix<E> a) {
    return product(a, 0, a.size(), a.size());
  }

  /**
   * The product of the clow series of some heads. A factor needs the degree of the polynomial that
   * it ends up in, but a product with the last head is a characteristic polynomial and ends early.
   */
  private static <E> Polynomial<E> product(Matrix<E> a, int from, int to, int needed) {
    boolean exact = to == a.size();
    int degree = exact ? to - from : needed;
    if (to - from == 1) {
      return ClowSeries.of(a, from, degree, Powers.Stride.DOUBLING);
    }
    int middle = (from + to) / 2;
    Polynomial<E> product =
        product(a, from, middle, degree)
            .times(Label.of("coefficient", from, to), product(a, middle, to, degree), degree);
    return exact ? a.asCharpoly(product, degree) : product;
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.BERKOWITZ;
  }

  @Override
  public boolean isLogDepth() {
    return true;
  }

  @Override
  public double products(int n) {
    int squarings = Math.max(0, 29 - Integer.numberOfLeadingZeros(Math.max(1, n - 2)));
    return (squarings + 1.2) * Math.pow(n * (n - 1.0), 2) / 4;
  }
}
