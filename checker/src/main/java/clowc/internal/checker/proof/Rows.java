package clowc.internal.checker.proof;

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
  record Pivot(List<Value> flags, Value exists, Value value) {
    static Pivot among(List<Value> entries) {
      return among(entries.stream().map(Value::isNonZero).toList(), entries);
    }

    static Pivot among(List<Value> nonZero, List<Value> entries) {
      List<Value> firsts = Value.firsts(nonZero);
      List<Value> flags = firsts.subList(0, entries.size());
      Value exists = firsts.get(entries.size());
      return new Pivot(flags, exists, exists.symbols().isBinary() ? exists : dot(flags, entries));
    }

    /**
     * The pivot's inverse. Where there is no pivot, it only ever multiplies what is unused or 0.
     */
    Value reciprocal() {
      return exists.symbols().isBinary() ? exists.one() : value.reciprocal();
    }

    List<Value> laterFlags() {
      return flags.subList(1, flags.size());
    }
  }

  final List<Pivot> pivots = new ArrayList<>();
  final int height;
  final int width;
  private final List<List<Value>> rows = new ArrayList<>();
  private final List<List<Value>> pivotRows = new ArrayList<>();
  private final boolean divides;
  private final Runnable checkTime;

  /**
   * If it {@code divides}, the pivot's row is divided by the pivot. Else the rest are multiplied.
   */
  Rows(List<List<Value>> a, boolean divides, Runnable checkTime) {
    a.forEach(row -> rows.add(new ArrayList<>(row)));
    this.height = a.size();
    this.width = a.get(0).size();
    this.divides = divides;
    this.checkTime = checkTime;
  }

  List<Value> column(int j, int top) {
    return list(height - top, i -> rows.get(top + i).get(j));
  }

  /** Makes the leading square triangular. The pivots are then its diagonal. */
  Rows triangulate() {
    for (int k = 0; k < height; k++) {
      Pivot pivot = mend(k);
      clear(pivot, rows.get(k), column(k, k + 1));
    }
    return this;
  }

  /** Each pivot clears its column in all rows, and so its own row. The rest then has no pivot. */
  Rows exhaust(int columns) {
    for (int k = 0; k < columns; k++) {
      Pivot pivot = Pivot.among(column(k, 0));
      clear(pivot, list(width, j -> dot(pivot.flags, column(j, 0))), column(k, 0));
    }
    return this;
  }

  /**
   * Drops a row and a column in each step, from a matrix that is not wide. A column of zeros first
   * becomes a copy of the first that is not zero in the top row, which keeps the rank. If there is
   * none, that row is zero too.
   */
  Rows shrink() {
    for (int step = 0; step < width; step++) {
      int k = step;
      List<Value> top = List.copyOf(rows.get(k));
      Pivot down = mend(k);
      Pivot across =
          Pivot.among(
              list(width - k, j -> j == 0 ? down.exists : top.get(k + j).isNonZero()),
              list(width - k, j -> j == 0 ? down.value : top.get(k + j)));
      clear(
          across,
          rows.get(k),
          list(height - k - 1, i -> dot(across.flags, rows.get(k + 1 + i).subList(k, width))));
    }
    return this;
  }

  /** If entry (k, k) is zero, adds to row k the first lower row in which that column is not. */
  private Pivot mend(int k) {
    Pivot pivot = Pivot.among(column(k, k));
    for (int j = k + 1; j < width; j++) {
      rows.get(k).set(j, rows.get(k).get(j).plusDot(pivot.laterFlags(), column(j, k + 1)));
    }
    return pivot;
  }

  /** Subtracts the multiple of the pivot's row that clears a column, from the last rows. */
  private void clear(Pivot pivot, List<Value> pivotRow, List<Value> column) {
    int k = pivots.size();
    Value factor = divides ? pivot.reciprocal() : pivot.exists.one();
    List<Value> taken = list(width, j -> j > k ? factor.times(pivotRow.get(j)) : factor.zero());
    for (int i = 0; i < column.size(); i++) {
      checkTime.run();
      List<Value> row = rows.get(height - column.size() + i);
      List<Value> weights = List.of(scale(pivot), factor.zero().minus(column.get(i)));
      for (int j = k + 1; j < width; j++) {
        row.set(j, dot(weights, List.of(row.get(j), taken.get(j))));
      }
    }
    pivots.add(pivot);
    pivotRows.add(taken);
  }

  /** The unit by which a step multiplies the rows that it clears. */
  private Value scale(Pivot pivot) {
    return divides ? pivot.exists.one() : pivot.exists.times(pivot.value).plus(pivot.exists.not());
  }

  /** The pivots' rows, each divided by its pivot. After {@link #exhaust}, no pivot means zeros. */
  List<List<Value>> unitRows() {
    if (divides) {
      return pivotRows;
    }
    List<Value> scales = pivots.stream().map(this::scale).toList();
    Value all = product(scales).reciprocal();
    return list(
        scales.size(),
        k -> {
          Value inverse = product(list(scales.size(), j -> j == k ? all : scales.get(j)));
          return pivotRows.get(k).stream().map(inverse::times).toList();
        });
  }

  /** The determinant after {@link #triangulate}, whose step k scaled n - 1 - k rows. */
  Value determinant() {
    List<Value> values = pivots.stream().map(Pivot::value).toList();
    int n = height;
    if (divides || n == 1) {
      return product(values);
    }
    Value surplus =
        product(list(n - 1, k -> k == 0 ? values.get(0).one() : product(values.subList(0, k))));
    return product(List.of(pivots.get(n - 2).exists, values.get(n - 1), surplus.reciprocal()));
  }

  static Value dot(List<Value> a, List<Value> b) {
    return b.get(0).zero().plusDot(a, b);
  }

  static Value product(List<Value> factors) {
    return factors.stream().reduce(Value::times).orElseThrow();
  }

  static <T> List<T> list(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }
}
