package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A matrix over a field under Gaussian elimination, with flags in place of branches. Step k works
 * on the columns right of k. Each step keeps the span of the rows and the pivots' rows together, or
 * in {@link #shrink} the rank.
 */
final class Rows {
  /**
   * The first entry of a list that is not zero.
   *
   * @param flags for each entry, whether it is that one
   * @param value that entry, or zero if there is none
   */
  record Pivot(List<Value> flags, Value exists, Value value) {}

  final List<Pivot> pivots = new ArrayList<>();
  final Matrix m;

  private final Symbols symbols;
  private final List<List<Value>> pivotRows = new ArrayList<>();
  private final boolean divides;

  /**
   * If it {@code divides}, the pivot's row is divided by the pivot. Else the rest are multiplied.
   */
  Rows(Matrix a, boolean divides) {
    m = a.with(a::at);
    symbols = a.at(0, 0).symbols();
    this.divides = divides;
  }

  /** For each step, whether it has found a pivot. */
  List<Value> found() {
    return map(pivots, Pivot::exists);
  }

  /** Makes the leading square triangular. The pivots are then its diagonal. */
  Rows triangulate() {
    each(m.height(), k -> clear(mend(k, k), from(k, 0), m.column(k, k + 1)));
    return this;
  }

  /** Each pivot clears its column in all rows, and so its own row. The rest then has no pivot. */
  Rows exhaust(int columns) {
    for (int k = 0; k < columns; k++) {
      Pivot pivot = among(map(m.column(k, 0), Value::isNonZero), m.column(k, 0));
      clear(pivot, list(m.width(), j -> symbols.dot(pivot.flags, m.column(j, 0))), m.column(k, 0));
    }
    return this;
  }

  /**
   * Drops a row and a column in each step, from a matrix that is not wide. A column of zeros first
   * becomes a copy of the first that is not zero in the top row, which keeps the rank. If there is
   * none, that row is zero too.
   */
  Rows shrink() {
    for (int k : ints(m.width(), step -> step)) {
      List<Value> right = List.copyOf(from(k, k + 1));
      Pivot down = mend(k, k);
      List<Value> nonZero = concat(List.of(down.exists), map(right, Value::isNonZero));
      Pivot across = among(nonZero, concat(List.of(down.value), right));
      IntFunction<Value> entry = i -> symbols.dot(across.flags, from(k + 1 + i, k));
      clear(across, from(k, 0), list(m.height() - k - 1, entry));
    }
    return this;
  }

  /**
   * Clears each column below its subdiagonal. The inverse of each operation on the rows is applied
   * to the columns, so the matrix stays similar to what it was.
   */
  Matrix hessenberg() {
    int n = m.height();
    for (int k : IntStream.range(1, n - 1).toArray()) {
      Pivot pivot = mend(k, k - 1);
      List<Value> later = pivot.flags.subList(1, n - k);
      List<Value> multiples = map(m.column(k - 1, k + 1), reciprocal(pivot)::times);
      each(n, i -> subtract(from(i, k + 1), symbols.one, m.at(i, k), later));
      each(n - k, i -> from(k + i, 0).set(k - 1, i == 0 ? pivot.value : symbols.zero));
      each(n - k - 1, i -> subtract(from(k + 1 + i, k), symbols.one, multiples.get(i), from(k, k)));
      each(n, i -> from(i, 0).set(k, m.at(i, k).plus(symbols.dot(multiples, from(i, k + 1)))));
    }
    return m;
  }

  private List<Value> from(int row, int column) {
    return m.rows().get(row).subList(column, m.width());
  }

  /** Scales a row, and takes a multiple of another from it. */
  private void subtract(List<Value> row, Value scale, Value factor, List<Value> other) {
    List<Value> weights = List.of(scale, factor.negated());
    each(row.size(), j -> row.set(j, symbols.dot(weights, List.of(row.get(j), other.get(j)))));
  }

  private Pivot among(List<Value> nonZero, List<Value> entries) {
    List<Value> flags = list(entries.size(), i -> symbols.first(nonZero, i));
    Value any = symbols.first(nonZero, entries.size());
    return new Pivot(flags, any, symbols.domain.isBinary() ? any : symbols.dot(flags, entries));
  }

  /** Where there is no pivot, its inverse only ever multiplies what is unused or zero. */
  private Value reciprocal(Pivot pivot) {
    return symbols.domain.isBinary() ? symbols.one : symbols.reciprocal(pivot.value);
  }

  /** If entry (i, k) is zero, adds to row i the first lower row in which that column is not. */
  private Pivot mend(int i, int k) {
    Pivot pivot = among(map(m.column(k, i), Value::isNonZero), m.column(k, i));
    List<Value> later = pivot.flags.subList(1, pivot.flags.size());
    for (int j = k + 1; j < m.width(); j++) {
      m.rows().get(i).set(j, m.at(i, j).plus(symbols.dot(later, m.column(j, i + 1))));
    }
    return pivot;
  }

  /** Subtracts the multiple of the pivot's row that clears a column, from the last rows. */
  private void clear(Pivot pivot, List<Value> pivotRow, List<Value> column) {
    int k = pivots.size();
    Value factor = divides ? reciprocal(pivot) : symbols.one;
    List<Value> taken = list(m.width(), j -> j > k ? factor.times(pivotRow.get(j)) : symbols.zero);
    List<Value> right = taken.subList(k + 1, m.width());
    int top = m.height() - column.size();
    each(column.size(), i -> subtract(from(top + i, k + 1), scale(pivot), column.get(i), right));
    pivots.add(pivot);
    pivotRows.add(taken);
  }

  /** The unit by which a step multiplies the rows that it clears. */
  private Value scale(Pivot pivot) {
    return divides ? symbols.one : pivot.exists.times(pivot.value).plus(pivot.exists.not());
  }

  /** The pivots' rows, each divided by its pivot. After {@link #exhaust}, no pivot means zeros. */
  List<List<Value>> unitRows() {
    List<Value> scales = map(pivots, this::scale);
    Value all = symbols.reciprocal(symbols.product(scales));
    IntFunction<List<Value>> others = k -> list(scales.size(), j -> j == k ? all : scales.get(j));
    return list(scales.size(), k -> map(pivotRows.get(k), symbols.product(others.apply(k))::times));
  }

  /** The determinant after {@link #triangulate}, whose step k scaled n - 1 - k rows. */
  Value determinant() {
    List<Value> values = map(pivots, Pivot::value);
    int n = values.size();
    if (divides || n == 1) {
      return symbols.product(values);
    }
    Value surplus = symbols.product(list(n - 1, k -> symbols.product(values.subList(0, k))));
    return found().get(n - 2).times(values.get(n - 1)).times(symbols.reciprocal(surplus));
  }
}
