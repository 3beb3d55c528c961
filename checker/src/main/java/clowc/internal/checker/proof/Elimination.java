package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.proof.Contract.Kind.SUM;
import static java.util.Collections.nCopies;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The operations over a field by Gaussian elimination, at the point of a trial. */
record Elimination(Trial trial, Symbols symbols, boolean divides) {
  /** Whether the circuit's outputs are those of elimination, with or without fractions. */
  static boolean holds(Trial trial) {
    var ways = map(List.of(true, false), divides -> new Elimination(trial, trial.symbols, divides));
    return trial.symbols.domain.isField() && ways.stream().anyMatch(way -> way.holds(trial.a));
  }

  private boolean holds(Matrix a) {
    Matrix tall = a.tall();
    return switch (trial.task.operation()) {
      case "det" -> trial.is(0, List.of(rows(a).triangulate().determinant()));
      case "charpoly" -> trial.is(0, rows(a).hessenberg().charpoly());
      case "inverse" -> isSolution(rows(a.beside(trial.identity())).triangulate());
      case "solve" -> isSolution(rows(a.beside(trial.operand(1))).triangulate());
      case "solve-any" -> isAnySolution(rows(a.beside(trial.operand(1))).exhaust(a.width()));
      case "echelon" -> isEchelon(rows(a).exhaust(a.width()));
      case "nullspace" -> isNullspace(rows(a).exhaust(a.width()));
      case "rank" -> isRank(rows(tall).exhaust(tall.width())) || isRank(rows(tall).shrink());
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
    List<Value> left = flat(sides(rows.m.transposed().rows()));
    return areSolutions(rows, symbols.anyNonZero(left, false).not());
  }

  /** Keeps only the columns of the right-hand sides. */
  private List<List<Value>> sides(List<List<Value>> columns) {
    return columns.subList(trial.a.width(), columns.size());
  }

  private boolean areSolutions(Rows rows, Value flag) {
    List<Value> x = new Matrix(sides(combinations(rows))).transposed().entries();
    return trial.is(1, List.of(flag)) && trial.is(0, map(x, flag::times));
  }

  /** Row r has a one in the r-th column with a pivot, and entries in the later ones without. */
  private boolean isEchelon(Rows rows) {
    List<List<Value>> x = combinations(rows);
    List<Value> found = rows.found();
    List<Value> unplaced = new ArrayList<>(found);
    List<Value> entries = new ArrayList<>();
    for (int r = 0; r < rows.m.height(); r++) {
      List<Value> starts = list(found.size(), j -> symbols.first(unplaced, j));
      for (int j = 0; j < found.size(); j++) {
        entries.add(found.get(j).not().times(symbols.dot(starts, x.get(j))).plus(starts.get(j)));
        unplaced.set(j, j <= r ? symbols.zero : unplaced.get(j).times(starts.get(j).not()));
      }
    }
    return trial.is(0, entries) && trial.is(1, found) && isRank(rows);
  }

  /** A column without a pivot, less its combination of the earlier ones, is zero. */
  private boolean isNullspace(Rows rows) {
    List<Value> entries = new ArrayList<>();
    for (List<Value> x : combinations(rows)) {
      List<Value> zeros = nCopies(rows.m.width() - x.size() - 1, symbols.zero);
      List<Value> row = flat(List.of(map(x, Value::negated), List.of(symbols.one), zeros));
      entries.addAll(map(row, rows.found().get(x.size()).not()::times));
    }
    return trial.is(0, entries) && isRank(rows);
  }

  private boolean isRank(Rows rows) {
    return trial.hasRank(SUM, flags -> set(flags).equals(set(map(rows.found(), Value::at))));
  }

  private static List<BigInteger> set(List<BigInteger> flags) {
    return flags.stream().filter(flag -> flag.signum() != 0).sorted().toList();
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
