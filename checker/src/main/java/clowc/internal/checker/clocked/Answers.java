package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import java.math.BigInteger;
import java.util.List;

/** What a solver must give, once its elimination has ended. All of it is known for every matrix. */
record Answers(Words words, Task task, Pivoting steps) {
  /** The bits of each element of the outputs. */
  List<int[]> bits() {
    int n = task.rows();
    int columns = task.columns();
    int sides = steps.closed.get(0).size() - columns;
    return switch (task.operation()) {
      case "det" -> {
        Element negated = steps.product.times(words.minusOne);
        yield List.of(
            bits(
                steps.where(0, n, true),
                Choice.of(words.bdd, steps.isOdd, negated, steps.product)));
      }
      case "solve", "inverse", "solve-any" -> {
        int flag =
            steps.found.size() > columns
                ? steps.where(columns, columns + sides, false)
                : steps.where(0, n, true);
        yield concat(
            list(columns * sides, i -> bits(flag, entry(i / sides, columns + i % sides))),
            List.of(flag(flag)));
      }
      case "echelon" ->
          withRank(
              concat(
                  list(n * columns, i -> echelon(i / columns, i % columns)),
                  map(steps.found, this::flag)));
      case "nullspace" ->
          withRank(list(columns * columns, i -> nullspace(i / columns, i % columns)));
      case "rank" -> withRank(List.of());
      default -> throw new Unproved("no solver gives this");
    };
  }

  /** Entry j of the reduced row whose pivot is in column c, or zero if there is no such row. */
  private Choice<Element> entry(int c, int j) {
    int isLeft = j < c ? FALSE : j == c || j >= steps.found.size() ? TRUE : steps.found.get(j) ^ 1;
    Element value = j == c ? Element.ONE : steps.closed.get(c).get(j);
    return Choice.of(words.bdd, words.bdd.and(steps.found.get(c), isLeft), value, Element.ZERO);
  }

  private int[] nullspace(int j, int c) {
    return bits(steps.found.get(j) ^ 1, c == j ? words.only(Element.ONE, TRUE) : entry(c, j));
  }

  /** A row's pivot is in the column that has one, and as many before it as the row has rows. */
  private int[] echelon(int row, int j) {
    Choice<Element> entry = new Choice<>(words.bdd);
    for (int c = row; c <= j; c++) {
      entry.addAll(entry(c, j), words.bdd.and(count(c).where(row), steps.found.get(c)));
    }
    return bits(entry.cases().values().stream().reduce(FALSE, words.bdd::or), entry);
  }

  /** The number of pivots in the first columns. */
  private Choice<Integer> count(int columns) {
    return columns == 0
        ? Choice.of(words.bdd, TRUE, 0, 0)
        : count(columns - 1)
            .then(count -> Choice.of(words.bdd, steps.found.get(columns - 1), count + 1, count));
  }

  private List<int[]> withRank(List<int[]> others) {
    int width = task.outputs().get(task.outputs().size() - 1).width();
    Choice<int[]> rank =
        count(task.columns()).map(count -> Logic.constant(BigInteger.valueOf(count), width));
    return concat(others, List.of(words.guards.merged(rank, width)));
  }

  private int[] flag(int guard) {
    return new int[] {words.guards.flag(guard)};
  }

  /** A choice where a guard holds, and else zero. */
  private int[] bits(int guard, Choice<Element> choice) {
    return words.bits(
        words.only(Element.ZERO, guard ^ 1).addAll(choice, guard),
        Words.REDUCED,
        task.inputs().get(0).width());
  }
}
