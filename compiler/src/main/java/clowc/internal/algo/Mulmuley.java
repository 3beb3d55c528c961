package clowc.internal.algo;

import clowc.internal.math.Range;
import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.spec.Ring;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rank from a characteristic polynomial. It is the largest k with ck(D Aᵀ D A) ≠ 0, for D =
 * diag(1, y, ..., y^(n-1)) and an indeterminate y. Over the integers y = 1 will do, because ck(AᵀA)
 * is a sum of squares of minors.
 */
final class Mulmuley {
  private Mulmuley() {}

  static <E> List<List<E>> witnesses(Matrix<E> a, Ring ring, Variant variant) {
    Algebra<E> algebra = a.algebra();
    int n = a.size();
    List<List<E>> witnesses = Stream.<List<E>>generate(ArrayList::new).limit(n).toList();
    if (points(n, ring) == 0) {
      Polynomials<E> polynomials = new Polynomials<>(algebra);
      Matrix<Polynomial<E>> lifted =
          Matrix.of(polynomials, n, n, a.entries(), (i, j) -> polynomials.monomial(a.at(i, j), 0));
      Polynomial<Polynomial<E>> charpoly =
          variant.charpoly(twisted(lifted, i -> polynomials.monomial(algebra.one(), i)));
      for (int k = 1; k <= n; k++) {
        // Terms outside these degrees cancel, but the circuit would not know it.
        IntStream.rangeClosed(k * (k - 1), k * (2 * n - k - 1))
            .mapToObj(charpoly.at(k)::at)
            .forEach(witnesses.get(k - 1)::add);
      }
    }
    for (int point = 1; point <= points(n, ring); point++) {
      BigInteger y = BigInteger.valueOf(point);
      Polynomial<E> charpoly = variant.charpoly(twisted(a, i -> algebra.constant(y.pow(i))));
      for (int k = 1; k <= n; k++) {
        if (point <= 2 * k * (n - k) + 1) {
          witnesses.get(k - 1).add(charpoly.at(k));
        }
      }
    }
    return witnesses;
  }

  /** Roughly how many times dearer the witnesses are than one characteristic polynomial. */
  static double overhead(int n, Ring ring) {
    return points(n, ring) > 0 ? points(n, ring) : Math.pow(n, 4) / 5;
  }

  /**
   * How many values of y decide whether each ck is zero, or 0 if the field has too few. Apart from
   * a power of y, ck has degree 2k(n - k).
   */
  private static int points(int n, Ring ring) {
    int needed = n * n / 2 + 1;
    return ring.isIntegers()
        ? 1
        : ring.characteristic().compareTo(BigInteger.valueOf(needed)) > 0 ? needed : 0;
  }

  private static <E> Matrix<E> twisted(Matrix<E> a, IntFunction<E> diagonal) {
    int n = a.size();
    Matrix<E> d =
        Matrix.of(
            a.algebra(),
            n,
            n,
            Range.BIT,
            (i, j) -> i == j ? diagonal.apply(i) : a.algebra().zero());
    Matrix<E> gram = a.transposed().times(Label.of("gram"), d.times(Label.of("twisted"), a));
    Matrix<E> symmetric = gram.like(n, n, (i, j) -> gram.at(Math.min(i, j), Math.max(i, j)));
    Matrix<E> product = d.times(Label.of("twisted_gram"), symmetric);
    // The range matters only over the integers, where D is the identity.
    return new Matrix<>(
        a.algebra(), product.rows(), a.entries().times(a.entries()).times(BigInteger.valueOf(n)));
  }
}
