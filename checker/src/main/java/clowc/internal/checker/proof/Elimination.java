package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The operations over a field by Gaussian elimination, at the point of a trial. */
record Elimination(Trial trial, Symbols symbols, boolean divides) {
  /** Whether the circuit's outputs are those of elimination, with or without fractions. */
  static boolean holds(Trial trial) {
    return trial.symbols.domain.isField()
        && Stream.of(true, false)
            .anyMatch(divides -> new Elimination(trial, trial.symbols, divides).holds(trial.a));
  }

  private boolean holds(Matrix a) {
    return switch (trial.task.operation()) {
      case "det" -> trial.is(0, List.of(rows(a).triangulate().determinant()));
      case "charpoly" -> trial.is(0, rows(a).hessenberg().charpoly());
      case "inverse" -> isSolution(rows(a.beside(trial.identity())).triangulate());
      case "solve" -> isSolution(rows(a.beside(trial.operand(1))).triangulate());
      case "solve-any" -> isAnySolution(rows(a.beside(trial.operand(1))).exhaust(a.width()));
      case "echelon" -> isEchelon(rows(a).exhaust(a.width()));
      case "nullspace" -> isNullspace(rows(a).exhaust(a.width()));
      case "rank" ->
          isRank(rows(a.tall()).exhaust(a.tall().width())) || isRank(rows(a.tall()).shrink());
      default -> false;
    };
  }

  private Rows rows(Matrix matrix) {
    return new Rows(matrix, divides);
  }

  private boolean isSolution(Rows rows) {
    return areSolutions(rows, symbols.allOf(rows.found()))
        || areSolutions(rows, symbols.product(rows.found()));
  }

  /** What is left of a right-hand side stands beside a row of zeros. */
  private boolean isAnySolution(Rows rows) {
    List<List<Value>> sides = rows.m.transposed().rows().subList(trial.a.width(), rows.m.width());
    return areSolutions(rows, symbols.anyNonZero(new Matrix(sides).entries(), false).not());
  }

  private boolean areSolutions(Rows rows, Value flag) {
    List<List<Value>> x = combinations(rows).subList(trial.a.width(), rows.m.width());
    return trial.is(1, List.of(flag))
        && trial.is(0, map(new Matrix(x).transposed().entries(), flag::times));
  }

  /** Row r has a one in the r-th column with a pivot, and entries in the later ones without. */
  private boolean isEchelon(Rows rows) {
    List<List<Value>> combinations = combinations(rows);
    List<Value> found = rows.found();
    List<Value> unplaced = new ArrayList<>(found);
    List<Value> entries = new ArrayList<>();
    for (int r = 0; r < rows.m.height(); r++) {
      List<Value> starts = list(found.size(), j -> symbols.first(unplaced, j));
      for (int j = 0; j < found.size(); j++) {
        entries.add(
            found.get(j).not().times(symbols.dot(starts, combinations.get(j))).plus(starts.get(j)));
        unplaced.set(j, j <= r ? symbols.zero : unplaced.get(j).times(starts.get(j).not()));
      }
    }
    return trial.is(0, entries) && trial.is(1, found) && isRank(rows);
  }

  /** A column without a pivot, less its combination of the earlier ones, is zero. */
  private boolean isNullspace(Rows rows) {
    List<List<Value>> x = combinations(rows);
    BiFunction<Integer, Integer, Value> entry =
        (j, k) -> k < j ? x.get(j).get(k).negated() : k.equals(j) ? symbols.one : symbols.zero;
    Matrix basis =
        Matrix.of(
            x.size(),
            x.size(),
            (j, k) -> rows.pivots.get(j).exists().not().times(entry.apply(j, k)));
    return trial.is(0, basis.entries()) && isRank(rows);
  }

  private boolean isRank(Rows rows) {
    UnaryOperator<List<BigInteger>> set =
        flags -> flags.stream().filter(flag -> flag.signum() != 0).sorted().toList();
    return trial
        .rankFlags(Contract.Kind.SUM)
        .map(set)
        .equals(Optional.of(set.apply(map(rows.found(), Value::at))));
  }

  /** For each column, the weights that make it of the earlier columns with pivots, if any do. */
  private List<List<Value>> combinations(Rows rows) {
    List<List<Value>> unit = rows.unitRows();
    return list(rows.m.width(), j -> substituteBack(unit, j));
  }

  private List<Value> substituteBack(List<List<Value>> unit, int column) {
    List<Value> x = new ArrayList<>();
    for (int k = Math.min(column, unit.size()) - 1; k >= 0; k--) {
      List<Value> row = unit.get(k);
      x.add(0, row.get(column).minus(symbols.dot(row.subList(k + 1, row.size()), x)));
    }
    return x;
  }
}
