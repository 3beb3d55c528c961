package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
  final List<Machine.Part> all = new ArrayList<>();
  final Stalls stalls;

  /** The transfer that came in last. */
  int loaded;

  private final Words words;
  private final Optional<Pivoting> pivoting;

  Parts(Words words, Optional<Pivoting> pivoting, boolean addsByXor) {
    this.words = words;
    this.pivoting = pivoting;
    stalls = new Stalls(words.guards, addsByXor ? this::xor : words.guards::xor);
  }

  /** Adds the modules of a task. */
  void add(Task task, List<Unit> units) {
    Function<Map<String, int[]>, Choice<Element>> formula =
        switch (task.operation()) {
          case "add" -> ports -> at(ports, "a_i").with(at(ports, "b_i"), Element::plus);
          case "subtract" ->
              ports ->
                  at(ports, "a_i")
                      .with(at(ports, "b_i").map(Element.MINUS_ONE::times), Element::plus);
          case "dot" -> ports -> dot(ports, task.inputs().get(0).count());
          case "reciprocal" -> ports -> pivoting.orElseThrow().reciprocal(at(ports, "x_i"));
          default -> lane(units.get(0), units.get(1));
        };
    Unit last = units.get(units.size() - 1);
    require(last.outputs().size() == 1, last.name() + " has other outputs than y_o");
    add(
        last,
        ports -> words.bits(formula.apply(ports), Words.REDUCED, task.outputs().get(0).width()));
  }

  void add(Unit unit, Function<Map<String, int[]>, int[]> formula) {
    Map<IntList, int[]> known = new HashMap<>();
    UnaryOperator<int[]> leaves = inputs -> formula.apply(Unit.split(unit.inputs(), inputs));
    Function<Supplier<int[]>, int[]> stalled =
        inputs ->
            stalls.apply(pivoting.isPresent() ? known : new HashMap<>(), inputs.get(), leaves);
    all.add(new Machine.Part(unit, new Clocking(unit).checkFreeRunning(), stalled));
  }

  private Choice<Element> at(Map<String, int[]> ports, String port) {
    return words.elements(requireNonNull(ports.get(port)));
  }

  /** Mod 2, an XOR is a lane whose factor is one. */
  private int xor(int a, int b) {
    if (all(
        List.of(a, b),
        any -> all(words.guards.leaves(any).cases().keySet(), leaf -> leaf <= TRUE))) {
      return words.guards.xor(a, b);
    }
    Choice<Element> sum =
        lane(
            words.only(Element.ONE, TRUE),
            () -> words.elements(new int[] {b}),
            words.elements(new int[] {a}));
    return words.bits(sum, Words.REDUCED, 1)[0];
  }

  private Choice<Element> dot(Map<String, int[]> ports, int count) {
    BiFunction<String, Integer, Choice<Element>> element =
        (port, i) -> {
          int[] bits = requireNonNull(ports.get(port));
          return words.elements(slice(bits, i * (bits.length / count), bits.length / count));
        };
    return list(count, i -> product(element.apply("b_i", i), () -> element.apply("a_i", i)))
        .stream()
        .reduce(words.only(Element.ZERO, TRUE), (sum, term) -> sum.with(term, Element::plus));
  }

  /** Where the first factor is zero, the second need not be known. */
  private Choice<Element> product(Choice<Element> a, Supplier<Choice<Element>> b) {
    boolean isZero = all(a.cases().keySet(), Element.ZERO::equals);
    return isZero ? a : a.with(b.get(), Element::times).add(Element.ZERO, a.where(Element.ZERO));
  }

  private int[] prepared(int[] factor, int width) {
    Function<Element, Choice<Words.Word>> forms =
        value ->
            Choice.of(
                    words.bdd,
                    words.whereReduced(factor, value),
                    Words.PREPARED,
                    Words.PREPARED_RAW)
                .map(form -> new Words.Word(value, form, width));
    return words.guards.merged(words.elements(factor).then(forms).map(words::bits), width);
  }

  /** Adds the module that prepares a factor. A lane must get all that it gives, port by port. */
  private Function<Map<String, int[]>, Choice<Element>> lane(Unit factor, Unit lane) {
    List<String> prepared = map(factor.outputs().keySet(), port -> port.replaceFirst("_o$", "_i"));
    Set<String> known = Set.copyOf(concat(prepared, List.of("clk_i", "pivot_i", "row_i")));
    require(
        factor.inputs().keySet().equals(Set.of("factor_i")), factor.name() + " has other inputs");
    require(
        known.size() == prepared.size() + 3 && known.containsAll(lane.inputs().keySet()),
        lane.name() + " has other inputs");
    add(factor, ports -> prepared(join(ports.values()), factor.network().outputs().length));
    return ports -> {
      Choice<Words.Word> given =
          words.words(join(map(prepared, ports::get)), word -> word.form() < Words.REDUCED);
      return lane(given.map(Words.Word::value), () -> at(ports, "pivot_i"), at(ports, "row_i"));
    };
  }

  /**
   * Gives row + factor * pivot its name in the elimination. Any other true sum of the two becomes
   * unknown, or the cases would multiply.
   */
  private Choice<Element> lane(
      Choice<Element> factor, Supplier<Choice<Element>> pivot, Choice<Element> row) {
    Pivoting steps = pivoting.orElseThrow();
    Choice<Element> product =
        product(factor, () -> words.split(steps.pivots.apply(pivot.get(), any -> true)));
    Choice<Element> alone =
        words.only(Element.ZERO, row.where(Element.ZERO)).with(product, Element::plus);
    Choice<Element> sums =
        row.then(value -> words.only(value, value.equals(Element.ZERO) ? FALSE : TRUE))
            .with(product, Element::plus);
    return steps
        .sums
        .apply(sums, row.cases()::containsKey)
        .addAll(steps.pivots.apply(alone, any -> true), TRUE);
  }

  /**
   * Opens the module that gives a chunk of the identity, and names each entry that it gives
   * rightly. Its input and the row that is being loaded, of so many transfers, only tell which name
   * to try.
   */
  void addIdentity(Unit unit, int width, List<List<Element>> matrix, int transfers) {
    require(!unit.hasClock(), unit.name() + " is more than gates");
    UnaryOperator<int[]> formula =
        diagonal -> {
          int[] bits = unit.network().apply(words.guards, diagonal);
          int row = loaded / transfers;
          int offset = IntStream.range(0, diagonal.length).map(i -> (diagonal[i] & 1) << i).sum();
          for (int at = 0; at + width <= bits.length; at += width) {
            int j = (row + at / width - offset) & ((1 << diagonal.length) - 1);
            if (j < matrix.size()
                && Arrays.equals(
                    slice(bits, at, width), slice(Placement.bit(row == j), 0, width))) {
              Choice<Element> name = words.only(matrix.get(row).get(matrix.size() + j), TRUE);
              System.arraycopy(words.bits(name, Words.REDUCED, width), 0, bits, at, width);
            }
          }
          return bits;
        };
    all.add(
        new Machine.Part(unit, 0, inputs -> stalls.apply(new HashMap<>(), inputs.get(), formula)));
  }
}
