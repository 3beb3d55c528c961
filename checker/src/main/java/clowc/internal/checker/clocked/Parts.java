package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.MINUS_ONE;
import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.clocked.Words.PREPARED;
import static clowc.internal.checker.clocked.Words.PREPARED_RAW;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Machine.Part;
import clowc.internal.checker.clocked.Words.Word;
import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Wires;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The arithmetic of an engine as formulas. Each must be proved apart, for any bits as operands. */
final class Parts {
  /** What a part gives for the signals at its inputs. */
  private interface Formula extends Function<Wires, Choice<Element>> {}

  final Map<String, Part> all = new HashMap<>();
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
    Formula formula =
        switch (task.operation()) {
          case "add" -> x -> at(x, "a_i").with(at(x, "b_i"), Element::plus);
          case "subtract" ->
              x -> at(x, "a_i").with(at(x, "b_i").map(MINUS_ONE::times), Element::plus);
          case "dot" -> x -> dot(x.get("a_i"), x.get("b_i"), task.inputs().get(0).count());
          case "reciprocal" -> x -> pivoting.orElseThrow().reciprocal(at(x, "x_i"));
          default -> lane(units.get(0), units.get(1));
        };
    require(last(units).outputs().names().size() == 1, last(units).name() + " has other outputs");
    add(last(units), x -> words.bits(formula.apply(x), REDUCED, task.outputs().get(0).width()));
  }

  void add(Unit unit, Function<Wires, int[]> formula) {
    Map<IntList, int[]> known = new HashMap<>();
    add(unit, () -> pivoting.isPresent() ? known : new HashMap<>(), formula);
  }

  private void add(Unit unit, Supplier<Map<IntList, int[]>> known, Function<Wires, int[]> formula) {
    UnaryOperator<int[]> leaves = bits -> formula.apply(unit.inputs().holding(bits));
    int clocks = new Clocking(unit).checkFreeRunning();
    all.put(unit.name(), new Part(unit, clocks, x -> stalls.apply(known.get(), x.get(), leaves)));
  }

  private Choice<Element> at(Wires ports, String port) {
    return words.elements(ports.get(port));
  }

  /** Mod 2, an XOR is a lane whose factor is one. */
  private int xor(int a, int b) {
    if (isFlag(a) && isFlag(b)) {
      return words.guards.xor(a, b);
    }
    Choice<Element> sum = lane(words.only(ONE, TRUE), new int[] {b}, words.elements(a));
    return words.bits(sum, REDUCED, 1)[0];
  }

  private boolean isFlag(int signal) {
    return words.guards.leaves(signal).cases().keySet().stream().allMatch(leaf -> leaf <= TRUE);
  }

  private Choice<Element> dot(int[] a, int[] b, int count) {
    List<int[]> as = split(a, Collections.nCopies(count, a.length / count));
    List<int[]> bs = split(b, Collections.nCopies(count, b.length / count));
    var terms =
        list(count, i -> product(words.elements(bs.get(i)), () -> words.elements(as.get(i))));
    return fold(terms, words.only(ZERO, TRUE), (sum, term) -> sum.with(term, Element::plus));
  }

  /** Where the first factor is zero, the second need not be known. */
  private Choice<Element> product(Choice<Element> a, Supplier<Choice<Element>> b) {
    boolean isZero = Set.of(ZERO).containsAll(a.cases().keySet());
    return isZero ? a : a.with(b.get(), Element::times).add(ZERO, a.where(ZERO));
  }

  private Choice<Word> prepared(int[] factor, Element value, int width) {
    Word reduced = new Word(value, PREPARED, width);
    Word raw = new Word(value, PREPARED_RAW, width);
    return Choice.of(words.bdd, words.whereReduced(factor, value), reduced, raw);
  }

  /** Adds the module that prepares a factor. A lane must get all that it gives, port by port. */
  private Formula lane(Unit factor, Unit lane) {
    List<String> given = map(factor.outputs().names(), port -> port.replaceFirst("_o$", "_i"));
    Set<String> known = Set.copyOf(concat(given, List.of("clk_i", "pivot_i", "row_i")));
    boolean fits = known.size() == given.size() + 3 && known.containsAll(lane.inputs().names());
    require(fits && factor.inputs().names().equals(Set.of("factor_i")), "a lane has other inputs");
    int width = factor.outputs().bits().length;
    add(
        factor,
        x -> words.bits(at(x, "factor_i").then(any -> prepared(x.bits(), any, width)), width));
    return x -> {
      Choice<Word> forms = words.words(join(map(given, x::get)), word -> word.form() < REDUCED);
      return lane(forms.map(Word::value), x.get("pivot_i"), at(x, "row_i"));
    };
  }

  /**
   * Gives row + factor * pivot its name in the elimination. Any other true sum of the two becomes
   * unknown, or the cases would multiply.
   */
  private Choice<Element> lane(Choice<Element> factor, int[] pivot, Choice<Element> row) {
    Pivoting steps = pivoting.orElseThrow();
    var product =
        product(factor, () -> words.split(steps.pivots.apply(words.elements(pivot), any -> true)));
    var sums = row.filter(value -> !value.equals(ZERO)).with(product, Element::plus);
    var alone =
        steps.pivots.apply(row.filter(ZERO::equals).with(product, Element::plus), any -> true);
    return steps.sums.apply(sums, row.cases()::containsKey).addAll(alone, TRUE);
  }

  /**
   * Opens the module that gives a chunk of the identity, and names each entry that it gives
   * rightly. Its input and the row that is being loaded, of so many transfers, only tell which name
   * to try.
   */
  void addIdentity(Unit unit, int width, List<List<Element>> matrix, int transfers) {
    require(!unit.hasClock(), unit.name() + " is more than gates");
    add(unit, HashMap::new, x -> identity(unit, x.bits(), width, matrix, loaded / transfers));
  }

  private int[] identity(
      Unit unit, int[] diagonal, int width, List<List<Element>> matrix, int row) {
    int[] bits = unit.network().apply(words.guards, diagonal);
    int offset = Lanes.number(diagonal.length, i -> diagonal[i] == TRUE).intValue();
    for (int at = 0; at + width <= bits.length; at += width) {
      int j = (row + at / width - offset) & ((1 << diagonal.length) - 1);
      int[] wanted = ints(width, i -> i == 0 && row == j ? TRUE : FALSE);
      if (j < matrix.size() && Arrays.equals(slice(bits, at, width), wanted)) {
        Choice<Element> name = words.only(matrix.get(row).get(matrix.size() + j), TRUE);
        System.arraycopy(words.bits(name, REDUCED, width), 0, bits, at, width);
      }
    }
    return bits;
  }
}
