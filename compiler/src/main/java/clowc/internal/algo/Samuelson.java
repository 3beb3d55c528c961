package clowc.internal.algo;

import clowc.internal.word.Label;
import clowc.spec.Algorithm;

/** Samuelson's method (Soltys, Definition 2.6): one Toeplitz product per row, from the last. */
record Samuelson() implements DivisionFree {
  @Override
  public <E> Polynomial<E> charpoly(Matrix<E> a) {
    Polynomial<E> p = Polynomial.one(a.algebra());
    for (int head = a.size() - 1; head >= 0; head--) {
      int degree = a.size() - head;
      Polynomial<E> clows =
          ClowSeries.of(new Corners<>(a, false), head, degree, Powers.Stride.SINGLE);
      p = a.asCharpoly(clows.times(Label.of("coefficient", head), p, degree), degree);
    }
    return p;
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.SAMUELSON;
  }

  @Override
  public boolean isLogDepth() {
    return false;
  }

  @Override
  public double products(int n) {
    return Math.pow(n * (n - 1.0), 2) / 4 + Math.pow(n, 3) / 6;
  }
}
