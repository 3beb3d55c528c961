package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.clocked.EngineCheck.Method;
import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.proof.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Elimination for every choice of pivots at once. The open rows, which have had no pivot, are a
 * list. A step closes the first that is not zero in its column, and clears the column with it. Each
 * new entry is a new variable, and rules say where it equals which formula in the old ones. The
 * rules are true of every matrix, whatever a design does with them.
 */
final class Pivoting {
  /** Each rule says that under its guard, an element equals another. */
  final class Rewrites {
    private final Map<Element, List<Map.Entry<Element, Integer>>> rules = new HashMap<>();

    private void add(Element from, int guard, Element to) {
      rules.computeIfAbsent(from, any -> new ArrayList<>()).add(Map.entry(to, guard));
    }

    /** Rewrites a choice once. What no rule applies to is kept, or else becomes unknown. */
    Choice<Element> apply(Choice<Element> choice, Predicate<Element> keeps) {
      Choice<Element> result = new Choice<>(bdd);
      // In this order, all columns make the same unions of guards.
      List<Element> order = new ArrayList<>(choice.cases().keySet());
      order.sort(Comparator.comparing(choice::where));
      for (Element from : order) {
        int rest = choice.where(from);
        for (Map.Entry<Element, Integer> rule : rules.getOrDefault(from, List.of())) {
          result.add(rule.getKey(), bdd.and(rest, rule.getValue()));
          rest = bdd.and(rest, rule.getValue() ^ 1);
        }
        result.add(from, keeps.test(from) ? rest : FALSE);
      }
      return result;
    }
  }

  /** The rules for the entries of a pivot's row, and those for a row with a multiple added. */
  private final Rewrites pivots = new Rewrites();

  final Rewrites sums = new Rewrites();

  /** For each column so far, where it has a pivot, and that pivot's row. */
  final List<Integer> found = new ArrayList<>();

  final List<List<Element>> closed = new ArrayList<>();

  /** The rank of the columns before each, and of all so far. */
  final List<Choice<Integer>> ranks = new ArrayList<>();

  /** The product of the pivots, with the sign of the order of their rows. */
  Choice<Element> determinant;

  /** For each pivot, -1 over it. */
  private final Map<Element, Element> reciprocals = new HashMap<>(Map.of(ZERO, ZERO));

  private final Words words;
  private final Bdd bdd;
  private final int n;
  private final int width;
  private final int steps;
  private final boolean testsClosed;

  /** A closed row is this times -1 / pivot times the pivot's row. */
  private final Element sign;

  private List<List<Element>> open;

  /** For each place in the list of open rows, where it has a row. */
  private final int[] exists;

  /** Whether the result is zero unless each column has a pivot. One without may then drop a row. */
  private final boolean needsAll;

  /**
   * The variables that are left, with the one that diagrams test first at the front. They stay
   * small if the first row comes first, and the first column too unless the open rows are always as
   * many.
   */
  private final Deque<Integer> unused = new ArrayDeque<>();

  /**
   * Starts on A beside any right-hand sides.
   *
   * @param testsClosed whether the design also tests the entries of closed rows for zero
   */
  Pivoting(Words words, Task task, List<List<Element>> a, Method method, boolean testsClosed) {
    this.words = words;
    this.bdd = words.bdd;
    this.testsClosed = testsClosed;
    n = a.size();
    width = a.get(0).size();
    steps = task.operation().equals("solve-any") ? width : task.columns();
    sign = task.operation().equals("nullspace") ? ONE : words.minusOne;
    exists = filled(n, TRUE);
    determinant = words.only(ONE, TRUE);
    ranks.add(new Choice<Integer>(bdd).add(0, TRUE));
    reciprocals.put(ONE, words.minusOne);
    needsAll = task.operation().matches("det|solve|inverse");
    boolean isTriangle = method == Method.TRIANGLE;
    require(!isTriangle || needsAll, "no triangle gives this");
    each((n + steps) * steps, i -> unused.push(bdd.variable()));
    open = tested(a, 0, true);
    boolean readsRows = !task.operation().matches("det|rank");
    each(steps, k -> step(k, readsRows && !isTriangle));
    each(readsRows && isTriangle ? n : 0, i -> substituteBack(n - 1 - i));
  }

  /** Where some elements lie in a pivot's row, their names there. */
  Choice<Element> asPivots(Choice<Element> x) {
    return pivots.apply(x, any -> true);
  }

  /** Where an operand is a pivot or zero, -1 over it or zero. */
  Choice<Element> reciprocal(Choice<Element> x) {
    return asPivots(x).filter(reciprocals::containsKey).map(reciprocals::get);
  }

  /** Where all of some columns have a pivot, or where none has. */
  int where(int from, int to, boolean has) {
    return fold(map(found.subList(from, to), one -> has ? one : one ^ 1), TRUE, bdd::and);
  }

  private void step(int k, boolean clearsClosed) {
    List<Element> pivot = variables();
    words.nonZero.put(pivot.get(k), TRUE);
    Element lead = words.domain.isBinary() ? ONE : pivot.get(k);
    Element reciprocal = reciprocals.computeIfAbsent(lead, any -> Element.variable());
    List<Element> scaled = list(width, j -> reciprocal.times(j == k ? lead : pivot.get(j)));
    List<Element> unit = new ArrayList<>(map(scaled, sign::times));
    pivots.add(unit.get(k), TRUE, sign.times(words.minusOne));
    tested(List.of(unit), k + 1, testsClosed);
    // For each place, where the pivot lies before it.
    int[] before = new int[n + 1];
    int isOdd = FALSE;
    for (int q = 0; q < n; q++) {
      List<Element> row = open.get(q);
      int isSet = bdd.and(exists[q], requireNonNull(words.nonZero.get(row.get(k))));
      int isFirst = bdd.and(isSet, before[q] ^ 1);
      IntStream.range(k, width).forEach(j -> pivots.add(row.get(j), isFirst, pivot.get(j)));
      isOdd = bdd.or(isOdd, q % 2 == 1 ? isFirst : FALSE);
      before[q + 1] = bdd.or(before[q], isSet);
    }
    found.add(before[n]);
    int drops = needsAll ? TRUE : before[n];
    ranks.add(last(ranks).then(rank -> Choice.of(bdd, drops, rank + 1, rank)));
    Choice<Element> signed = Choice.of(bdd, isOdd, lead.times(words.minusOne), lead);
    determinant = determinant.with(signed, Element::times);
    List<List<Element>> next = tested(list(n, q -> variables()), k + 1, true);
    for (int q = 0; q < n; q++) {
      clear(k, open.get(q), scaled, bdd.and(exists[q], before[q + 1] ^ 1), next.get(q));
      clear(k, open.get(q), scaled, bdd.and(exists[q], before[q]), next.get(Math.max(0, q - 1)));
      exists[q] = bdd.choose(drops, q + 1 < n ? exists[q + 1] : FALSE, exists[q]);
    }
    open = next;
    for (int c = 0; clearsClosed && c < k; c++) {
      List<Element> old = closed.get(c);
      closed.set(c, list(width, j -> j <= k ? old.get(j) : Element.variable()));
      tested(closed.subList(c, c + 1), k + 1, testsClosed);
      clear(k, old, scaled, found.get(c), closed.get(c));
    }
    closed.add(unit);
  }

  /** Adds the rules by which a row becomes another in step k, by the scaled row of the pivot. */
  private void clear(int k, List<Element> row, List<Element> by, int guard, List<Element> next) {
    int hasPivot = bdd.and(guard, found.get(k));
    Choice<Element> factor = words.split(words.only(row.get(k), hasPivot));
    for (Element lead : filter(factor.cases().keySet(), any -> !any.equals(ZERO))) {
      sums.add(lead.plus(lead.times(by.get(k))), factor.where(lead), ZERO);
      sums.add(lead.plus(lead.times(words.minusOne)), TRUE, ZERO);
    }
    for (int j : IntStream.range(k + 1, width).toArray()) {
      Choice<Element> added = factor.with(words.split(words.only(by.get(j), TRUE)), Element::times);
      added.add(ZERO, bdd.and(guard, hasPivot ^ 1));
      added.cases().forEach((term, where) -> sums.add(row.get(j).plus(term), where, next.get(j)));
    }
  }

  /** Clears column k of the closed rows. Its rules only say that these sums are worth keeping. */
  private void substituteBack(int k) {
    for (List<Element> row : closed.subList(0, k)) {
      for (int j = n; j < width; j++) {
        row.set(j, row.get(j).plus(row.get(k).times(words.minusOne).times(closed.get(k).get(j))));
        sums.add(row.get(j), where(0, n, true), row.get(j));
      }
    }
  }

  /** Whether their entries in a column are zero become variables, if that column gets a step. */
  private List<List<Element>> tested(List<List<Element>> rows, int column, boolean isWanted) {
    for (int i = 0; isWanted && column < steps && i < rows.size(); i++) {
      Element entry = rows.get(needsAll ? rows.size() - 1 - i : i).get(column);
      words.nonZero.put(entry, needsAll ? unused.removeLast() : unused.removeFirst());
    }
    return rows;
  }

  private List<Element> variables() {
    return list(width, j -> Element.variable());
  }
}
