package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.MINUS_ONE;
import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.clocked.Words.PREPARED;
import static clowc.internal.checker.clocked.Words.PREPARED_RAW;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Machine.Part;
import clowc.internal.checker.clocked.Words.Word;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Wires;
import it.unimi.dsi.fastutil.ints.IntList;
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
          case "add" -> x -> plus(at(x, "a_i"), at(x, "b_i"));
          case "subtract" -> x -> plus(at(x, "a_i"), at(x, "b_i").map(MINUS_ONE::times));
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
    var terms = list(count, i -> times(words.elements(bs.get(i)), () -> words.elements(as.get(i))));
    return fold(terms, words.only(ZERO, TRUE), Parts::plus);
  }

  private static Choice<Element> plus(Choice<Element> a, Choice<Element> b) {
    return a.with(b, Element::plus);
  }

  /** Where the first factor is zero, the second need not be known. */
  private Choice<Element> times(Choice<Element> a, Supplier<Choice<Element>> b) {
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
    int bits = factor.outputs().bits().length;
    add(factor, x -> words.bits(at(x, "factor_i").then(a -> prepared(x.bits(), a, bits)), bits));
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
    var product = times(factor, () -> words.split(steps.asPivots(words.elements(pivot))));
    Choice<Element> sums = plus(row.filter(value -> !value.equals(ZERO)), product);
    Choice<Element> alone = steps.asPivots(plus(row.filter(ZERO::equals), product));
    return steps.sums.apply(sums, row.cases()::containsKey).addAll(alone, TRUE);
  }

  /** The row that is being loaded, of so many transfers, tells the identity which names to try. */
  void add(Identity identity, int transfers) {
    require(!identity.unit().hasClock(), identity.unit().name() + " is more than gates");
    add(identity.unit(), HashMap::new, x -> identity.chunk(x.bits(), loaded / transfers));
  }
}
