package clowc.internal.checker.proof;

import static clowc.internal.checker.proof.Rows.list;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ranks without elimination, at the point of a trial. Each is the largest k for which some
 * polynomials, the witnesses of k, are not all zero.
 */
final class Ranks {
  private final Task task;
  private final Trial trial;
  private final Points points;
  private final Definition definition;

  /** A, or its transpose if that is less wide. */
  private final BigInteger[][] a;

  private final int m;
  private final int n;

  /** For each k, the circuit's flag that some witness of k is not zero. */
  private final List<BigInteger> flags;

  Ranks(Task task, Trial trial, Definition definition) {
    this.task = task;
    this.trial = trial;
    this.points = trial.points;
    this.definition = definition;
    this.flags = definition.rankFlags(Contract.Kind.LAST).orElse(List.of());
    BigInteger[][] given = definition.a();
    this.m = Math.max(task.rows(), task.columns());
    this.n = Math.min(task.rows(), task.columns());
    this.a = Points.matrix(m, n, (i, j) -> m == task.rows() ? given[i][j] : given[j][i]);
  }

  /** Whether the circuit gives the rank by its minors or by Mulmuley's theorem. */
  boolean isRank() {
    return flags.size() == n && (hasWitnesses(this::minors) || hasWitnesses(gramWitnesses()));
  }

  /** Whether it gives the order of the last leading minor of BAC that is not zero. */
  boolean isRandomRank() {
    BigInteger[][] bac =
        points.product(points.product(definition.operand(1), a), definition.operand(2));
    return flags.size() == n
        && hasWitnesses(k -> List.of(points.determinant(Points.matrix(k, k, (i, j) -> bac[i][j]))));
  }

  private boolean hasWitnesses(IntFunction<List<BigInteger>> witnesses) {
    return IntStream.rangeClosed(1, n)
        .allMatch(
            k -> flags.get(k - 1).equals(trial.symbols.anyNonZero(witnesses.apply(k), false)));
  }

  private List<BigInteger> minors(int order) {
    List<BigInteger> minors = new ArrayList<>();
    for (List<Integer> rows : subsets(m, order)) {
      trial.checkTime.run();
      for (List<Integer> columns : subsets(n, order)) {
        minors.add(
            points.determinant(
                Points.matrix(order, order, (i, j) -> a[rows.get(i)][columns.get(j)])));
      }
    }
    return minors;
  }

  private static List<List<Integer>> subsets(int count, int size) {
    return size == 0
        ? List.of(List.of())
        : IntStream.range(size - 1, count)
            .boxed()
            .flatMap(
                last ->
                    subsets(last, size - 1).stream()
                        .map(rest -> Stream.concat(rest.stream(), Stream.of(last)).toList()))
            .toList();
  }

  /**
   * By Mulmuley's theorem, the witness of k is the coefficient c(k) of the characteristic
   * polynomial of D Aᵀ D A, where D = diag(1, y, y², ...). That is a power of y times a polynomial
   * in y of degree k (m + n - 2k), so one more value of y than that tells whether it is zero. Over
   * the integers y = 1 will do, since c(k) is then a sum of the squares of the minors.
   */
  private IntFunction<List<BigInteger>> gramWitnesses() {
    BigInteger characteristic = task.domain().characteristic();
    IntFunction<Integer> needed = k -> characteristic.signum() == 0 ? 1 : k * (m + n - 2 * k) + 1;
    int most = IntStream.rangeClosed(1, n).map(needed::apply).max().orElseThrow();
    if (characteristic.signum() != 0 && characteristic.compareTo(BigInteger.valueOf(most)) <= 0) {
      return coefficients(i -> list(i + 1, j -> j == i ? ONE : ZERO))::get;
    }
    List<List<List<BigInteger>>> at = list(most, y -> coefficients(i -> List.of(power(y + 1, i))));
    return k -> list(needed.apply(k), y -> at.get(y).get(k).get(0));
  }

  private BigInteger power(int base, int exponent) {
    return points.term(BigInteger.valueOf(base).pow(exponent), ONE, ONE);
  }

  /** Each c(k), by Samuelson's recurrence. Polynomials in y are lists, from the constant term. */
  private List<List<BigInteger>> coefficients(IntFunction<List<BigInteger>> d) {
    List<List<List<BigInteger>>> gram = list(n, i -> list(n, j -> gram(d, i, j)));
    List<List<BigInteger>> c = List.of(List.of(ONE));
    for (int step = 0; step < n; step++) {
      int k = step;
      List<List<BigInteger>> series =
          new ArrayList<>(List.of(List.of(ONE), negated(gram.get(k).get(k))));
      List<List<BigInteger>> walk = list(k, i -> gram.get(i).get(k));
      for (int length = 0; length < k; length++) {
        List<List<BigInteger>> last = walk;
        series.add(negated(dot(k, gram.get(k)::get, last::get)));
        walk = list(k, i -> dot(k, gram.get(i)::get, last::get));
      }
      List<List<BigInteger>> before = c;
      c = list(k + 2, j -> dot(Math.min(j, k) + 1, before::get, i -> series.get(j - i)));
    }
    return c;
  }

  private List<BigInteger> gram(IntFunction<List<BigInteger>> d, int i, int j) {
    List<BigInteger> sum = dot(m, d, r -> List.of(points.times(a[r][i], a[r][j])));
    return dot(1, r -> d.apply(i), r -> sum);
  }

  private List<BigInteger> negated(List<BigInteger> polynomial) {
    return polynomial.stream().map(term -> points.minus(ZERO, term)).toList();
  }

  private List<BigInteger> dot(
      int count, IntFunction<List<BigInteger>> left, IntFunction<List<BigInteger>> right) {
    trial.checkTime.run();
    List<BigInteger> sum = new ArrayList<>();
    for (int term = 0; term < count; term++) {
      List<BigInteger> p = left.apply(term);
      List<BigInteger> q = right.apply(term);
      while (sum.size() < p.size() + q.size() - 1) {
        sum.add(ZERO);
      }
      for (int i = 0; i < p.size(); i++) {
        for (int j = 0; j < q.size(); j++) {
          sum.set(i + j, sum.get(i + j).add(p.get(i).multiply(q.get(j))));
        }
      }
    }
    return sum.stream().map(points::reduce).toList();
  }
}
