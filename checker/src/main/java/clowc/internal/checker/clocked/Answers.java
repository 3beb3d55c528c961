package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What a solver must give, once its elimination has ended. All of it is known for every matrix. */
record Answers(Words words, Task task, Pivoting steps) {
  /** The bits of each element of the outputs. */
  List<int[]> bits() {
    int n = task.rows();
    int m = task.columns();
    List<int[]> pivots = map(steps.found, this::flag);
    return switch (task.operation()) {
      case "det" -> List.of(bits(steps.where(0, m, true), steps.determinant));
      case "solve", "inverse" -> solutions(steps.where(0, m, true));
      case "solve-any" -> solutions(steps.where(m, steps.found.size(), false));
      case "echelon" -> ranked(concat(list(n * m, i -> echelon(i / m, i % m)), pivots));
      case "nullspace" -> ranked(list(m * m, i -> nullspace(i / m, i % m)));
      case "rank" -> ranked(List.of());
      default -> throw new Unproved("no solver gives this");
    };
  }

  private List<int[]> solutions(int exist) {
    int m = task.columns();
    int sides = steps.closed.get(0).size() - m;
    List<int[]> x = list(m * sides, i -> bits(exist, entry(i / sides, m + i % sides)));
    return concat(x, List.of(flag(exist)));
  }

  /** Entry j of the reduced row whose pivot is in column c, or zero if there is no such row. */
  private Choice<Element> entry(int c, int j) {
    int isLeft = j < c ? FALSE : j == c || j >= steps.found.size() ? TRUE : steps.found.get(j) ^ 1;
    Element value = j == c ? ONE : steps.closed.get(c).get(j);
    return Choice.of(words.bdd, words.bdd.and(steps.found.get(c), isLeft), value, ZERO);
  }

  private int[] nullspace(int j, int c) {
    return bits(steps.found.get(j) ^ 1, c == j ? words.only(ONE, TRUE) : entry(c, j));
  }

  /** Row r has its pivot in the column that has one, and r columns with one before it. */
  private int[] echelon(int r, int j) {
    Choice<Element> entry = new Choice<>(words.bdd);
    IntUnaryOperator leads = c -> words.bdd.and(steps.ranks.get(c).where(r), steps.found.get(c));
    each(j + 1, c -> entry.addAll(entry(c, j), leads.applyAsInt(c)));
    return bits(entry.known(), entry);
  }

  private List<int[]> ranked(List<int[]> others) {
    int width = last(task.outputs()).width();
    Choice<int[]> rank = last(steps.ranks).map(count -> ints(width, i -> count >> i & 1));
    return concat(others, List.of(words.guards.merged(rank, width)));
  }

  private int[] flag(int guard) {
    return new int[] {words.guards.flag(guard)};
  }

  /** A choice where a guard holds, and else zero. */
  private int[] bits(int guard, Choice<Element> choice) {
    Choice<Element> value = words.only(ZERO, guard ^ 1).addAll(choice, guard);
    return words.bits(value, REDUCED, task.inputs().get(0).width());
  }
}
