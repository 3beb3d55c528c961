package clowc.internal.checker.proof;

import static clowc.internal.checker.proof.Rows.list;

import clowc.internal.checker.proof.Rows.Pivot;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The operations over a field by Gaussian elimination, at the point of a trial. */
final class Elimination {
  private final Task task;
  private final Trial trial;
  private final Definition definition;
  private final List<List<Value>> a;
  private final Value zero;
  private final int n;

  Elimination(Task task, Trial trial, Definition definition) {
    this.task = task;
    this.trial = trial;
    this.definition = definition;
    this.a = values(definition.a());
    this.zero = a.get(0).get(0).zero();
    this.n = task.rows();
  }

  /** Whether the circuit's outputs are those of elimination, with or without fractions. */
  boolean holds() {
    return task.operation().equals("charpoly") ? isCharpoly() : holds(true) || holds(false);
  }

  private boolean holds(boolean divides) {
    int columns = task.columns();
    return switch (task.operation()) {
      case "det" -> is(0, List.of(rows(a, divides).triangulate().determinant()));
      case "inverse" -> isSolution(beside(definition.identity(), divides).triangulate());
      case "solve" -> isSolution(beside(definition.operand(1), divides).triangulate());
      case "solve-any" -> isAnySolution(beside(definition.operand(1), divides).exhaust(columns));
      case "echelon" -> isEchelon(rows(a, divides).exhaust(columns));
      case "nullspace" -> isNullspace(rows(a, divides).exhaust(columns));
      case "rank" -> {
        List<List<Value>> tall =
            columns > n ? list(columns, j -> list(n, i -> a.get(i).get(j))) : a;
        yield isRank(rows(tall, divides).exhaust(Math.min(n, columns)))
            || isRank(rows(tall, divides).shrink());
      }
      default -> false;
    };
  }

  private boolean isSolution(Rows rows) {
    // A flag times itself is that flag, so equal ones may be taken once.
    List<BigInteger> seen = new ArrayList<>();
    Value invertible = zero.one();
    for (Value flag : found(rows)) {
      invertible = seen.contains(flag.at()) ? invertible : invertible.times(flag);
      seen.add(flag.at());
    }
    return areSolutions(rows, invertible) || areSolutions(rows, Rows.product(found(rows)));
  }

  /** What is left of a right-hand side stands beside a row of zeros. */
  private boolean isAnySolution(Rows rows) {
    List<Value> left = new ArrayList<>();
    for (int j = task.columns(); j < rows.width; j++) {
      left.addAll(rows.column(j, 0));
    }
    return areSolutions(rows, Value.anyNonZero(trial.symbols, left, false).not());
  }

  private boolean areSolutions(Rows rows, Value flag) {
    int unknowns = task.columns();
    int sides = rows.width - unknowns;
    List<List<Value>> x = combinations(rows);
    return is(1, List.of(flag))
        && is(
            0, list(unknowns * sides, i -> flag.times(x.get(unknowns + i % sides).get(i / sides))));
  }

  /** Row r has a one in the r-th column with a pivot, and entries in the later ones without. */
  private boolean isEchelon(Rows rows) {
    List<List<Value>> combinations = combinations(rows);
    List<Value> found = found(rows);
    List<Value> unplaced = new ArrayList<>(found);
    List<Value> entries = new ArrayList<>();
    for (int r = 0; r < n; r++) {
      List<Value> starts = Value.firsts(unplaced);
      for (int j = 0; j < rows.width; j++) {
        Value free = zero.plusDot(starts.subList(0, j), combinations.get(j));
        entries.add(found.get(j).not().times(free).plus(starts.get(j)));
        unplaced.set(j, j <= r ? zero : unplaced.get(j).times(starts.get(j).not()));
      }
    }
    return is(0, entries) && is(1, found) && isRank(rows);
  }

  /** A column without a pivot, less its combination of the earlier ones, is zero. */
  private boolean isNullspace(Rows rows) {
    List<List<Value>> combinations = combinations(rows);
    List<Value> entries = new ArrayList<>();
    for (int j = 0; j < rows.width; j++) {
      Value isFree = rows.pivots.get(j).exists().not();
      for (int k = 0; k < rows.width; k++) {
        Value entry = k < j ? zero.minus(combinations.get(j).get(k)) : k == j ? zero.one() : zero;
        entries.add(isFree.times(entry));
      }
    }
    return is(0, entries) && isRank(rows);
  }

  private boolean isRank(Rows rows) {
    return definition
        .rankFlags(Contract.Kind.SUM)
        .map(flags -> nonZero(flags.stream()).equals(nonZero(found(rows).stream().map(Value::at))))
        .orElse(false);
  }

  /**
   * For each column, the weights that make it of the earlier columns with pivots, if any do. They
   * come from back substitution.
   */
  private List<List<Value>> combinations(Rows rows) {
    List<List<Value>> unit = rows.unitRows();
    return list(
        rows.width,
        j -> {
          trial.checkTime.run();
          int count = Math.min(j, unit.size());
          List<Value> x = new ArrayList<>(list(count, k -> unit.get(k).get(j)));
          for (int k = count - 1; k >= 0; k--) {
            Value later = zero.plusDot(unit.get(k).subList(k + 1, count), x.subList(k + 1, count));
            x.set(k, x.get(k).minus(later));
          }
          return x;
        });
  }

  /**
   * Clears each column below its subdiagonal. The inverse of each operation on the rows is applied
   * to the columns, so the matrix stays similar to A.
   */
  private boolean isCharpoly() {
    List<List<Value>> h = list(n, i -> new ArrayList<>(a.get(i)));
    for (int step = 0; step < n - 2; step++) {
      trial.checkTime.run();
      int k = step;
      int next = k + 1;
      Pivot pivot = Pivot.among(list(n - next, i -> h.get(next + i).get(k)));
      Value reciprocal = pivot.reciprocal();
      List<Value> multiples = list(n - k - 2, i -> reciprocal.times(h.get(k + 2 + i).get(k)));
      List<Value> own = h.get(next);
      for (int at = next; at < n; at++) {
        int j = at;
        own.set(
            j,
            own.get(j).plusDot(pivot.laterFlags(), list(n - k - 2, i -> h.get(k + 2 + i).get(j))));
      }
      for (List<Value> row : h) {
        for (int j = next + 1; j < n; j++) {
          row.set(j, row.get(j).minus(pivot.flags().get(j - next).times(row.get(next))));
        }
      }
      own.set(k, pivot.value());
      for (int i = next + 1; i < n; i++) {
        h.get(i).set(k, zero);
        for (int j = next; j < n; j++) {
          h.get(i).set(j, h.get(i).get(j).minus(multiples.get(i - next - 1).times(own.get(j))));
        }
      }
      h.forEach(row -> row.set(next, row.get(next).plusDot(multiples, row.subList(next + 1, n))));
    }
    trial.symbols.noteDegree(
        h.stream().mapToDouble(row -> row.stream().mapToDouble(Value::degree).sum()).sum());
    return definition.isCharpoly(Points.matrix(n, n, (i, j) -> h.get(i).get(j).at()));
  }

  private boolean is(int port, List<Value> expected) {
    return definition.output(port).equals(expected.stream().map(Value::at).toList());
  }

  private Rows beside(BigInteger[][] sides, boolean divides) {
    List<List<Value>> b = values(sides);
    return rows(
        list(n, i -> Stream.concat(a.get(i).stream(), b.get(i).stream()).toList()), divides);
  }

  private Rows rows(List<List<Value>> matrix, boolean divides) {
    return new Rows(matrix, divides, trial.checkTime);
  }

  private List<List<Value>> values(BigInteger[][] matrix) {
    return list(
        matrix.length, i -> list(matrix[i].length, j -> new Value(trial.symbols, matrix[i][j], 1)));
  }

  private static List<Value> found(Rows rows) {
    return rows.pivots.stream().map(Pivot::exists).toList();
  }

  private static List<BigInteger> nonZero(Stream<BigInteger> flags) {
    return flags.filter(flag -> flag.signum() != 0).sorted().toList();
  }
}
