package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Elimination for every choice of pivots at once. The open rows, which have had no pivot, are a
 * list. A step takes the first that is not zero in its column out of that list, and clears the
 * column with it. Each new entry is a new variable, and rules say where it equals which formula in
 * the old ones. The rules are true of every matrix, whatever a design does with them.
 */
final class Pivoting {
  /** Each rule says that under its guard, an element equals another. */
  final class Rules {
    private final Map<Element, List<Map.Entry<Element, Integer>>> rules = new HashMap<>();

    private void add(Element from, int guard, Element to) {
      if (guard != FALSE) {
        rules.computeIfAbsent(from, any -> new ArrayList<>()).add(Map.entry(to, guard));
      }
    }

    /** Rewrites a choice once. What no rule applies to is kept, or else becomes unknown. */
    Map<Element, Integer> apply(Map<Element, Integer> choice, Predicate<Element> keeps) {
      Map<Element, Integer> result = new HashMap<>();
      // In this order, all columns make the same unions of guards.
      for (Map.Entry<Element, Integer> one :
          choice.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
        int rest = one.getValue();
        for (Map.Entry<Element, Integer> rule : rules.getOrDefault(one.getKey(), List.of())) {
          words.add(result, rule.getKey(), bdd.and(rest, rule.getValue()));
          rest = bdd.and(rest, rule.getValue() ^ 1);
        }
        words.add(result, one.getKey(), keeps.test(one.getKey()) ? rest : FALSE);
      }
      return result;
    }
  }

  /** The rules for the entries of a pivot's row, and those for a row with a multiple added. */
  final Rules pivots = new Rules();

  final Rules sums = new Rules();

  /** For each pivot, -1 over it. */
  final Map<Element, Element> reciprocals = new HashMap<>(Map.of(Element.ZERO, Element.ZERO));

  private final Words words;
  private final Bdd bdd;
  private final Task task;
  private final int n;
  private final int width;
  private final int steps;
  private final boolean testsClosed;

  /** A closed row is this times -1 / pivot times the pivot's row. */
  private final Element sign;

  private Element[][] open;

  /** For each place in the list of open rows, where it has a row. */
  private final int[] exists;

  /** For each column so far, where it has a pivot, and that pivot's row. */
  private final IntList found = new IntArrayList();

  private final List<Element[]> closed = new ArrayList<>();
  private Element product = Element.ONE;
  private int isOdd = FALSE;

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
   * @param isTriangle whether closed rows wait for a back substitution
   * @param testsClosed whether the design asks of their entries too if they are zero
   */
  Pivoting(Words words, Task task, Element[][] matrix, boolean isTriangle, boolean testsClosed) {
    this.words = words;
    this.bdd = words.bdd;
    this.task = task;
    this.testsClosed = testsClosed;
    n = matrix.length;
    width = matrix[0].length;
    steps = task.operation().equals("solve-any") ? width : task.columns();
    sign = task.operation().equals("nullspace") ? Element.ONE : words.minusOne;
    open = matrix;
    exists = Guards.filled(n, TRUE);
    reciprocals.put(Element.ONE, words.minusOne);
    needsAll = task.operation().matches("det|solve|inverse");
    IntStream.range(0, (n + steps) * steps).forEach(i -> unused.push(bdd.variable()));
    test(open, 0);
    boolean readsRows = !task.operation().matches("det|rank");
    Unproved.unless(!isTriangle || needsAll, "no triangle gives this");
    IntStream.range(0, steps).forEach(k -> step(k, readsRows && !isTriangle));
    if (readsRows && isTriangle) {
      substituteBack();
    }
  }

  private void step(int k, boolean clearsClosed) {
    Element[] pivot = variables();
    words.nonZero.put(pivot[k], TRUE);
    Element lead = words.isBinary ? Element.ONE : pivot[k];
    Element reciprocal = reciprocals.computeIfAbsent(lead, any -> Element.variable());
    Element[] scaled = Stream.of(pivot).map(reciprocal::times).toArray(Element[]::new);
    scaled[k] = reciprocal.times(lead);
    Element[] unit = Stream.of(scaled).map(sign::times).toArray(Element[]::new);
    pivots.add(unit[k], TRUE, sign.times(words.minusOne));
    if (testsClosed) {
      test(unit, k + 1);
    }

    // For each place, where the pivot lies before it.
    int[] before = new int[n + 1];
    for (int q = 0; q < n; q++) {
      int isSet = bdd.and(exists[q], requireNonNull(words.nonZero.get(open[q][k])));
      int isFirst = bdd.and(isSet, before[q] ^ 1);
      for (int j = k; j < width; j++) {
        pivots.add(open[q][j], isFirst, pivot[j]);
      }
      isOdd = bdd.xor(isOdd, q % 2 == 1 ? isFirst : FALSE);
      before[q + 1] = bdd.or(before[q], isSet);
    }
    found.add(before[n]);
    Element[][] next = Stream.generate(this::variables).limit(n).toArray(Element[][]::new);
    test(next, k + 1);
    for (int q = 0; q < n; q++) {
      clear(k, open[q], scaled, bdd.and(exists[q], before[q + 1] ^ 1), next[q]);
      clear(k, open[q], scaled, bdd.and(exists[q], before[q]), next[Math.max(0, q - 1)]);
      exists[q] =
          bdd.choose(needsAll ? TRUE : before[n], q + 1 < n ? exists[q + 1] : FALSE, exists[q]);
    }
    open = next;
    for (int c = 0; clearsClosed && c < k; c++) {
      Element[] row = variables();
      System.arraycopy(closed.get(c), 0, row, 0, k + 1);
      if (testsClosed) {
        test(row, k + 1);
      }
      clear(k, closed.get(c), scaled, found.getInt(c), row);
      closed.set(c, row);
    }
    closed.add(unit);
    product = product.times(lead);
  }

  /** Adds the rules by which a row becomes another in step k, under a guard. */
  private void clear(int k, Element[] row, Element[] scaled, int guard, Element[] next) {
    int hasPivot = bdd.and(guard, found.getInt(k));
    Map<Element, Integer> factor = words.split(Map.of(row[k], hasPivot));
    factor.forEach(
        (lead, where) -> {
          if (!lead.equals(Element.ZERO)) {
            sums.add(lead.plus(lead.times(scaled[k])), where, Element.ZERO);
            sums.add(lead.plus(lead.times(words.minusOne)), TRUE, Element.ZERO);
          }
        });
    for (int j = k + 1; j < width; j++) {
      Element entry = row[j];
      Element result = next[j];
      Map<Element, Integer> added =
          words.apply(factor, words.split(Map.of(scaled[j], TRUE)), Element::times);
      words.add(added, Element.ZERO, bdd.and(guard, hasPivot ^ 1));
      added.forEach((term, where) -> sums.add(entry.plus(term), where, result));
    }
  }

  /** Its rules only say that these sums are worth keeping. */
  private void substituteBack() {
    for (int k = n - 1; k > 0; k--) {
      for (Element[] row : closed.subList(0, k)) {
        for (int j = n; j < width; j++) {
          row[j] = row[j].plus(row[k].times(words.minusOne).times(closed.get(k)[j]));
          sums.add(row[j], where(0, n, true), row[j]);
        }
      }
    }
  }

  /** The bits of each element of the outputs. */
  List<int[]> results() {
    int columns = task.columns();
    int sides = width - columns;
    int[] pivotFlags = found.intStream().map(words.guards::flag).toArray();
    List<int[]> results = new ArrayList<>();
    switch (task.operation()) {
      case "det" -> {
        int all = where(0, n, true);
        Map<Element, Integer> det = new HashMap<>(Map.of(Element.ZERO, all ^ 1));
        words.add(det, product, bdd.and(all, isOdd ^ 1));
        words.add(det, product.times(words.minusOne), bdd.and(all, isOdd));
        results.add(words.bits(det, Words.REDUCED, task.inputs().get(0).width()));
      }
      case "solve", "inverse", "solve-any" -> {
        int flag = steps > columns ? where(columns, width, false) : where(0, n, true);
        IntStream.range(0, columns * sides)
            .forEach(i -> results.add(only(flag, entry(i / sides, columns + i % sides))));
        results.add(new int[] {words.guards.flag(flag)});
      }
      case "echelon" -> {
        IntStream.range(0, n * columns)
            .forEach(i -> results.add(echelon(i / columns, i % columns)));
        IntStream.of(pivotFlags).forEach(flag -> results.add(new int[] {flag}));
      }
      case "nullspace" -> {
        for (int i = 0; i < columns * columns; i++) {
          int j = i / columns;
          int[] entry = i % columns == j ? bits(Element.ONE) : entry(i % columns, j);
          results.add(only(found.getInt(j) ^ 1, entry));
        }
      }
      default -> Unproved.unless(task.operation().equals("rank"), "no solver gives this");
    }
    if (task.operation().matches("rank|echelon|nullspace")) {
      int[] rank = new int[task.outputs().get(task.outputs().size() - 1).width()];
      counts(columns)
          .forEach(
              (count, guard) ->
                  IntStream.range(0, rank.length)
                      .filter(i -> (count >> i & 1) == 1)
                      .forEach(i -> rank[i] = bdd.or(rank[i], guard)));
      results.add(IntStream.of(rank).map(words.guards::flag).toArray());
    }
    return results;
  }

  /** Entry j of the reduced row whose pivot is in column c, or zero if there is no such row. */
  private int[] entry(int c, int j) {
    int isLeft = j < c ? FALSE : j == c || j >= steps ? TRUE : found.getInt(j) ^ 1;
    return only(bdd.and(found.getInt(c), isLeft), bits(j == c ? Element.ONE : closed.get(c)[j]));
  }

  private int[] echelon(int row, int j) {
    int[] entry = bits(Element.ZERO);
    for (int c = row; c <= j; c++) {
      int isThatRow = bdd.and(counts(c).getOrDefault(row, FALSE), found.getInt(c));
      entry = words.guards.choose(isThatRow, entry(c, j), entry);
    }
    return entry;
  }

  /** Where the first columns have each number of pivots. */
  private Map<Integer, Integer> counts(int columns) {
    Map<Integer, Integer> counts = Map.of(0, TRUE);
    for (int hasPivot : found.subList(0, columns)) {
      Map<Integer, Integer> more = new HashMap<>();
      counts.forEach(
          (count, guard) -> {
            more.merge(count, bdd.and(guard, hasPivot ^ 1), bdd::or);
            more.merge(count + 1, bdd.and(guard, hasPivot), bdd::or);
          });
      counts = more;
    }
    return counts;
  }

  /** Where all of some columns have a pivot, or where none has. */
  private int where(int from, int to, boolean has) {
    return found
        .subList(from, to)
        .intStream()
        .map(one -> has ? one : one ^ 1)
        .reduce(TRUE, bdd::and);
  }

  private int[] only(int guard, int[] bits) {
    return words.guards.choose(guard, bits, new int[bits.length]);
  }

  private int[] bits(Element value) {
    return words.bits(Map.of(value, TRUE), Words.REDUCED, task.inputs().get(0).width());
  }

  private void test(Element[][] rows, int column) {
    IntStream.rangeClosed(1, n).forEach(i -> test(rows[needsAll ? n - i : i - 1], column));
  }

  /** Whether an entry is zero becomes a variable of the guards, if its column gets a step. */
  private void test(Element[] row, int column) {
    if (column < steps) {
      words.nonZero.put(row[column], needsAll ? unused.removeLast() : unused.removeFirst());
    }
  }

  private Element[] variables() {
    return Stream.generate(Element::variable).limit(width).toArray(Element[]::new);
  }
}
