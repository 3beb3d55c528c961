package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.proof.Contract.Kind.LAST;
import static java.util.Collections.nCopies;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Ranks without elimination, at the point of a trial. Each is the largest k for which some
 * polynomials, the witnesses of k, are not all zero.
 *
 * @param a A, or its transpose if that is less wide; it has m rows and n columns
 */
public record Ranks(Trial trial, Symbols symbols, Matrix a, int m, int n) {
  Ranks(Trial trial, Matrix a) {
    this(trial, trial.symbols, a, a.height(), a.width());
  }

  /** Whether the circuit gives the rank by its minors or by Mulmuley's theorem. */
  boolean isRank() {
    return hasWitnesses(this::minors) || hasWitnesses(gramWitnesses());
  }

  /** Whether it gives the order of the last leading minor of BAC that is not zero. */
  boolean isRandomRank() {
    Matrix bac = trial.operand(1).times(a).times(trial.operand(2));
    return hasWitnesses(k -> List.of(bac.rows(0, k).determinant()));
  }

  private boolean hasWitnesses(IntFunction<List<Value>> witnesses) {
    IntFunction<BigInteger> flag = i -> symbols.anyNonZero(witnesses.apply(i + 1), false).at();
    return trial.hasRank(LAST, y -> y.size() == n && all(n, i -> flag.apply(i).equals(y.get(i))));
  }

  private List<Value> minors(int k) {
    return flat(map(subsets(m, k), is -> map(subsets(n, k), js -> a.block(is, js).determinant())));
  }

  /** All sets of so many numbers below a count. */
  public static List<List<Integer>> subsets(int count, int size) {
    IntFunction<List<List<Integer>>> ending =
        i -> map(subsets(i, size - 1), rest -> concat(rest, List.of(i)));
    return size == 0 ? List.of(List.of()) : flat(list(count, ending));
  }

  /**
   * By Mulmuley's theorem, the witness of k is the coefficient c(k) of the characteristic
   * polynomial of D Aᵀ D A, where D = diag(1, y, y², ...). That is a power of y times a polynomial
   * in y of degree k (m + n - 2k), so one more value of y than that tells whether it is zero. Over
   * the integers y = 1 will do, since c(k) is then a sum of the squares of the minors.
   */
  private IntFunction<List<Value>> gramWitnesses() {
    BigInteger modulus = symbols.domain.characteristic();
    IntFunction<Integer> needed = k -> modulus.signum() == 0 ? 1 : k * (m + n - 2 * k) + 1;
    int most = Collections.max(list(n + 1, needed));
    if (modulus.signum() > 0 && modulus.compareTo(BigInteger.valueOf(most)) <= 0) {
      return coefficients(list(m, i -> list(i + 1, j -> j == i ? symbols.one : symbols.zero)))::get;
    }
    List<Value> ys = list(most, y -> symbols.integer(BigInteger.valueOf(y + 1L)));
    var at = map(ys, y -> coefficients(list(m, i -> List.of(symbols.product(nCopies(i, y))))));
    return k -> list(needed.apply(k), y -> at.get(y).get(k).get(0));
  }

  /** Each c(k), for the entries of D. Polynomials in y are lists, from the constant term. */
  private List<List<Value>> coefficients(List<List<Value>> d) {
    var recurrence = new Samuelson<>(List.of(symbols.one), p -> map(p, Value::negated), this::dot);
    return recurrence.of(list(n, i -> list(n, j -> gram(d, i, j))), n);
  }

  private List<Value> gram(List<List<Value>> d, int i, int j) {
    List<Value> inner = dot(d, list(m, r -> List.of(a.at(r, i).times(a.at(r, j)))));
    return dot(List.of(d.get(i)), List.of(inner));
  }

  private List<Value> dot(List<List<Value>> p, List<List<Value>> q) {
    int size = fold(list(q.size(), i -> p.get(i).size() + q.get(i).size() - 1), 0, Math::max);
    IntFunction<List<Value>> terms = power -> list(q.size(), i -> term(p.get(i), q.get(i), power));
    return list(size, power -> symbols.dot(nCopies(q.size(), symbols.one), terms.apply(power)));
  }

  /** A coefficient of the product of two polynomials. */
  private Value term(List<Value> p, List<Value> q, int power) {
    int from = Math.min(p.size(), Math.max(0, power + 1 - q.size()));
    List<Value> lefts = p.subList(from, Math.min(p.size(), power + 1));
    return symbols.dot(lefts, list(lefts.size(), i -> q.get(power - from - i)));
  }
}
