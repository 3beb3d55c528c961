package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static java.util.Objects.requireNonNullElse;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The arithmetic of an engine as formulas. Each must be proved apart, for any bits as operands. */
final class Parts {

  final Map<String, Machine.Part> all = new HashMap<>();
  final Stalls stalls;

  /** The row of the transfer that came in last. */
  int row;

  private final Source text;
  private final Words words;
  private final Bdd bdd;
  private final Optional<Pivoting> pivoting;

  Parts(Source text, Words words, Optional<Pivoting> pivoting, List<Task> tasks) {
    this.text = text;
    this.words = words;
    this.bdd = words.bdd;
    this.pivoting = pivoting;
    stalls =
        new Stalls(words.guards, words.isBinary && tasks.isEmpty() ? this::xor : words.guards::xor);
    for (Task task : tasks) {
      String module = task.modules().get(task.modules().size() - 1);
      Function<Function<String, int[]>, Map<Element, Integer>> formula =
          switch (task.operation()) {
            case "add" -> ports -> sum(ports, Element.ONE);
            case "subtract" -> ports -> sum(ports, Element.MINUS_ONE);
            case "dot" -> ports -> dot(ports, task.inputs().get(0).count());
            case "reciprocal" -> ports -> reciprocal(choice(ports.apply("x_i")));
            default -> lane(text.unit(task.modules().get(0)));
          };
      Unit unit = text.unit(module);
      int width = task.outputs().get(0).width();
      Unproved.unless(unit.outputs().size() == 1, module + " has other outputs than y_o");
      add(unit, ports -> words.bits(formula.apply(ports), Words.REDUCED, width));
    }
  }

  void add(Unit unit, Function<Function<String, int[]>, int[]> formula) {
    Map<IntList, int[]> known = new HashMap<>();
    UnaryOperator<int[]> leaves = inputs -> formula.apply(port -> unit.input(port, inputs));
    all.put(
        unit.name(),
        new Machine.Part(
            Clocking.checkFreeRunning(unit),
            inputs ->
                stalls.apply(
                    pivoting.isPresent() ? known : new HashMap<>(), inputs.get(), leaves)));
  }

  /** Mod 2, an XOR is a lane whose factor is one. */
  private int xor(int a, int b) {
    Guards guards = words.guards;
    boolean isLogic =
        IntStream.of(a, b)
            .allMatch(any -> guards.cases(any).keySet().intStream().allMatch(leaf -> leaf <= TRUE));
    if (isLogic) {
      return guards.xor(a, b);
    }
    Map<Element, Integer> sum =
        lane(Map.of(Element.ONE, TRUE), () -> choice(new int[] {b}), choice(new int[] {a}));
    return words.bits(sum, Words.REDUCED, 1)[0];
  }

  /** Where an operand is a pivot or zero, -1 over it or zero. */
  Map<Element, Integer> reciprocal(Map<Element, Integer> x) {
    Pivoting steps = pivoting.orElseThrow();
    Map<Element, Integer> y = new HashMap<>();
    steps
        .pivots
        .apply(x, steps.reciprocals::containsKey)
        .forEach(
            (value, guard) ->
                Optional.ofNullable(steps.reciprocals.get(value))
                    .ifPresent(one -> words.add(y, one, guard)));
    return y;
  }

  private Map<Element, Integer> choice(int[] signals) {
    return words.choice(signals, false);
  }

  private Map<Element, Integer> sum(Function<String, int[]> ports, Element sign) {
    return words.apply(
        choice(ports.apply("a_i")), choice(ports.apply("b_i")), (a, b) -> a.plus(b.times(sign)));
  }

  private Map<Element, Integer> dot(Function<String, int[]> ports, int count) {
    int[] a = ports.apply("a_i");
    int[] b = ports.apply("b_i");
    BiFunction<int[], Integer, Map<Element, Integer>> element =
        (all, i) ->
            choice(Arrays.copyOfRange(all, i * all.length / count, (i + 1) * all.length / count));
    Map<Element, Integer> sum = Map.of(Element.ZERO, TRUE);
    for (int term = 0; term < count && !sum.isEmpty(); term++) {
      int i = term;
      sum =
          words.apply(sum, product(element.apply(b, i), () -> element.apply(a, i)), Element::plus);
    }
    return sum;
  }

  /** Where the first factor is zero, the second need not be known. */
  private Map<Element, Integer> product(
      Map<Element, Integer> a, Supplier<Map<Element, Integer>> b) {
    Map<Element, Integer> product =
        a.keySet().stream().allMatch(Element.ZERO::equals)
            ? new HashMap<>()
            : words.apply(a, b.get(), Element::times);
    words.add(product, Element.ZERO, a.getOrDefault(Element.ZERO, FALSE));
    return product;
  }

  private int[] prepared(int[] factor, int width) {
    Map<Words.Word, Integer> prepared = new HashMap<>();
    choice(factor)
        .forEach(
            (value, guard) -> {
              int isReduced = words.whereReduced(factor, value);
              prepared.put(new Words.Word(value, Words.PREPARED, width), isReduced);
              prepared.put(
                  new Words.Word(value, Words.PREPARED_RAW, width), bdd.and(guard, isReduced ^ 1));
            });
    return words.bits(prepared, width);
  }

  /** Adds the module that prepares a factor. A lane must get all that it gives, port by port. */
  private Function<Function<String, int[]>, Map<Element, Integer>> lane(Unit factor) {
    Unproved.unless(
        factor.inputs().keySet().equals(Set.of("factor_i")), factor.name() + " has other inputs");
    int width = factor.network().outputs().length;
    add(factor, ports -> prepared(ports.apply("factor_i"), width));
    List<String> prepared =
        factor.outputs().keySet().stream().map(port -> port.replaceFirst("_o$", "_i")).toList();
    Set<String> known = new HashSet<>(prepared);
    known.addAll(List.of("clk_i", "pivot_i", "row_i"));
    Unit lane = text.unit(factor.name().replaceFirst("factor$", "lane"));
    Unproved.unless(
        known.size() == prepared.size() + 3 && known.containsAll(lane.inputs().keySet()),
        lane.name() + " has other inputs");
    return ports ->
        lane(
            words.choice(prepared.stream().map(ports).flatMapToInt(IntStream::of).toArray(), true),
            () -> choice(ports.apply("pivot_i")),
            choice(ports.apply("row_i")));
  }

  /**
   * Gives row + factor * pivot its name in the elimination. Any other true sum of the two becomes
   * unknown, or the cases would multiply.
   */
  private Map<Element, Integer> lane(
      Map<Element, Integer> factor,
      Supplier<Map<Element, Integer>> pivot,
      Map<Element, Integer> row) {
    Pivoting steps = pivoting.orElseThrow();
    Map<Element, Integer> product =
        product(factor, () -> words.split(steps.pivots.apply(pivot.get(), any -> true)));
    Map<Element, Integer> rest = new HashMap<>(row);
    int isAlone = requireNonNullElse(rest.remove(Element.ZERO), FALSE);
    Map<Element, Integer> sum =
        steps.sums.apply(words.apply(rest, product, Element::plus), row::containsKey);
    steps
        .pivots
        .apply(words.apply(Map.of(Element.ZERO, isAlone), product, Element::plus), any -> true)
        .forEach((value, guard) -> words.add(sum, value, guard));
    return sum;
  }

  /**
   * Opens the module that gives a chunk of the identity, and names each entry that it gives
   * rightly. Its input and the row that is being loaded only tell which name to try.
   */
  void addIdentity(Unit unit, int width, Element[][] matrix) {
    Guards guards = words.guards;
    int n = matrix.length;
    Unproved.unless(unit.isPlain(), unit.name() + " is more than gates");
    UnaryOperator<int[]> formula =
        diagonal -> {
          int[] bits = unit.network().apply(guards, diagonal);
          int offset = IntStream.range(0, diagonal.length).map(i -> (diagonal[i] & 1) << i).sum();
          for (int at = 0; at + width <= bits.length; at += width) {
            int j = (row + at / width - offset) & ((1 << diagonal.length) - 1);
            int[] unitEntry = Logic.constant(row == j ? BigInteger.ONE : BigInteger.ZERO, width);
            if (j < n && Arrays.equals(bits, at, at + width, unitEntry, 0, width)) {
              int[] named = words.bits(Map.of(matrix[row][n + j], TRUE), Words.REDUCED, width);
              System.arraycopy(named, 0, bits, at, width);
            }
          }
          return bits;
        };
    all.put(
        unit.name(),
        new Machine.Part(0, inputs -> stalls.apply(new HashMap<>(), inputs.get(), formula)));
  }
}
