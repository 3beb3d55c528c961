package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/** What each operation means without pivots, at the point of a trial. */
record Definition(Trial trial, Symbols symbols, Matrix a) {
  /** Whether the circuit's outputs are those of the operation. */
  boolean holds() {
    int n = trial.task.rows();
    IntFunction<Value> only = port -> trial.inputs.get(port).get(0);
    return switch (trial.task.operation()) {
      case "det" -> is(0, a.determinant());
      case "charpoly" -> trial.is(0, a.charpoly());
      case "adjugate" -> isAdjugate(trial.identity(), symbols.one) && is(1, a.determinant());
      case "inverse" -> isSolution(trial.identity());
      case "solve" -> isSolution(trial.operand(1));
      case "product" -> isProduct(List.of(a, trial.operand(1)));
      case "matvec" -> isMatvec(Matrix.of(last(trial.inputs), a.width()));
      case "power" -> isProduct(Collections.nCopies(trial.task.factors(), a));
      case "iterated-product" -> isProduct(list(a.height() / n, k -> a.rows(k * n, n)));
      case "recurrence" -> isSubstitution(trial.operand(1), i -> symbols.one, Value::plus);
      case "triangular-inverse" -> isTriangularInverse(list(n, i -> a.at(i, i)));
      case "rank" -> new Ranks(trial, a.tall()).isRank();
      case "random-rank" -> new Ranks(trial, a).isRandomRank();
      case "dot" -> is(0, symbols.dot(trial.inputs.get(0), trial.inputs.get(1)));
      case "add" -> is(0, only.apply(0).plus(only.apply(1)));
      case "subtract" -> is(0, only.apply(0).minus(only.apply(1)));
      case "lane" -> is(0, only.apply(0).times(only.apply(1)).plus(only.apply(2)));
      case "reciprocal" -> is(0, symbols.reciprocal(only.apply(0)).negated());
      default -> false;
    };
  }

  private boolean is(int port, Value expected) {
    return trial.is(port, List.of(expected));
  }

  private boolean isMatvec(Matrix b) {
    List<Value> rest = flat(trial.outputs.subList(1, trial.outputs.size()));
    return isProduct(List.of(a, b)) && map(rest, Value::at).equals(trial.task.constants());
  }

  private boolean isTriangularInverse(List<Value> diagonal) {
    var scales = map(diagonal, x -> trial.outputs.get(1).get(0).times(symbols.reciprocal(x)));
    return areUnits(1, diagonal) && isSubstitution(trial.identity(), scales::get, Value::minus);
  }

  private boolean isProduct(List<Matrix> factors) {
    return trial.is(0, factors.stream().reduce(Matrix::times).orElseGet(trial::identity).entries());
  }

  /** Cramer's rule. Over the integers the numerators and the determinant are given apart. */
  private boolean isSolution(Matrix b) {
    Value det = a.determinant();
    return symbols.domain.isIntegers()
        ? isAdjugate(b, symbols.one) && is(1, det) && is(2, det.isNonZero())
        : isAdjugate(b, symbols.reciprocal(det)) && areUnits(1, List.of(det));
  }

  /**
   * Whether an output says that no reciprocal of some values is zero; or in a field, none of them.
   */
  private boolean areUnits(int port, List<Value> values) {
    return is(port, symbols.allOf(map(values, value -> symbols.reciprocal(value).isNonZero())))
        || (symbols.domain.isField() && is(port, symbols.allOf(map(values, Value::isNonZero))));
  }

  /** Whether the first output is a multiple of adj(A) B, by the Cayley-Hamilton theorem. */
  private boolean isAdjugate(Matrix b, Value scale) {
    Matrix x = b;
    for (Value c : a.charpoly().subList(0, a.height() - 1)) {
      Matrix ax = a.times(x);
      x = b.with((i, j) -> ax.at(i, j).plus(c.times(b.at(i, j))));
    }
    return trial.is(0, map(x.entries(), (a.height() % 2 == 1 ? scale : scale.negated())::times));
  }

  /**
   * Whether each row of the first output is scale(i) (b(i) ± the sum of a(i, k) x(k) for k < i).
   */
  private boolean isSubstitution(Matrix b, IntFunction<Value> scale, BinaryOperator<Value> join) {
    Matrix x = Matrix.of(trial.outputs.get(0), b.height());
    Matrix sums = b.with((i, j) -> symbols.dot(a.rows().get(i), x.column(j, 0).subList(0, i)));
    Matrix wanted = b.with((i, j) -> scale.apply(i).times(join.apply(b.at(i, j), sums.at(i, j))));
    return trial.is(0, wanted.entries());
  }
}
