package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ranks without elimination, at the point of a trial. Each is the largest k for which some
 * polynomials, the witnesses of k, are not all zero.
 *
 * @param a A, or its transpose if that is less wide
 */
record Ranks(Trial trial, Symbols symbols, Matrix a) {
  Ranks(Trial trial) {
    this(trial, trial.symbols, trial.a.tall());
  }

  /** Whether the circuit gives the rank by its minors or by Mulmuley's theorem. */
  boolean isRank() {
    return hasWitnesses(this::minors) || hasWitnesses(gramWitnesses());
  }

  /** Whether it gives the order of the last leading minor of BAC that is not zero. */
  boolean isRandomRank() {
    Matrix bac = trial.operand(1).times(a).times(trial.operand(2));
    return hasWitnesses(k -> List.of(new Matrix(bac.rows().subList(0, k)).determinant()));
  }

  private boolean hasWitnesses(IntFunction<List<Value>> witnesses) {
    List<BigInteger> flags = trial.rankFlags(Contract.Kind.LAST).orElse(List.of());
    return flags.size() == a.width()
        && all(
            a.width(),
            k -> flags.get(k).equals(symbols.anyNonZero(witnesses.apply(k + 1), false).at()));
  }

  private List<Value> minors(int k) {
    return subsets(a.height(), k)
        .flatMap(rows -> subsets(a.width(), k).map(columns -> a.block(rows, columns).determinant()))
        .toList();
  }

  private static Stream<List<Integer>> subsets(int count, int size) {
    Function<Integer, Stream<List<Integer>>> ending =
        last -> subsets(last, size - 1).map(rest -> concat(rest, List.of(last)));
    return size == 0
        ? Stream.of(List.of())
        : IntStream.range(size - 1, count).boxed().flatMap(ending);
  }

  /**
   * By Mulmuley's theorem, the witness of k is the coefficient c(k) of the characteristic
   * polynomial of D Aᵀ D A, where D = diag(1, y, y², ...). That is a power of y times a polynomial
   * in y of degree k (m + n - 2k), so one more value of y than that tells whether it is zero. Over
   * the integers y = 1 will do, since c(k) is then a sum of the squares of the minors.
   */
  private IntFunction<List<Value>> gramWitnesses() {
    Domain domain = symbols.domain;
    IntUnaryOperator needed =
        k -> domain.isIntegers() ? 1 : k * (a.height() + a.width() - 2 * k) + 1;
    int most = IntStream.rangeClosed(1, a.width()).map(needed).max().orElseThrow();
    if (!domain.isIntegers() && domain.characteristic().compareTo(BigInteger.valueOf(most)) <= 0) {
      return coefficients(i -> list(i + 1, j -> j == i ? symbols.one : symbols.zero))::get;
    }
    List<List<List<Value>>> at =
        list(
            most,
            y -> coefficients(i -> List.of(symbols.integer(BigInteger.valueOf(y + 1L).pow(i)))));
    return k -> list(needed.applyAsInt(k), y -> at.get(y).get(k).get(0));
  }

  /** Each c(k), for the entries of D. Polynomials in y are lists, from the constant term. */
  private List<List<Value>> coefficients(IntFunction<List<Value>> d) {
    BiFunction<Integer, Integer, List<Value>> inner =
        (i, j) ->
            dot(list(a.height(), d), list(a.height(), r -> List.of(a.at(r, i).times(a.at(r, j)))));
    List<List<List<Value>>> gram =
        list(
            a.width(),
            i -> list(a.width(), j -> dot(List.of(d.apply(i)), List.of(inner.apply(i, j)))));
    return new Samuelson<>(List.of(symbols.one), p -> map(p, Value::negated), this::dot)
        .of(gram, a.width());
  }

  private List<Value> dot(List<List<Value>> ps, List<List<Value>> qs) {
    List<List<Value>> lefts = new ArrayList<>();
    List<List<Value>> rights = new ArrayList<>();
    for (int term = 0; term < qs.size(); term++) {
      for (int i = 0; i < ps.get(term).size(); i++) {
        for (int j = 0; j < qs.get(term).size(); j++) {
          if (lefts.size() == i + j) {
            Stream.of(lefts, rights).forEach(side -> side.add(new ArrayList<>()));
          }
          lefts.get(i + j).add(ps.get(term).get(i));
          rights.get(i + j).add(qs.get(term).get(j));
        }
      }
    }
    return list(lefts.size(), power -> symbols.dot(lefts.get(power), rights.get(power)));
  }
}
