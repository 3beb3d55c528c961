package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.proof.Euclid;
import clowc.internal.checker.proof.Samuelson;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Shows that an engine computes its operation, if its parts compute their formulas. */
public final class EngineCheck {
  /** What an engine is compared with. A triangle's closed rows wait for a back substitution. */
  public enum Method {
    DIVISION_FREE,
    GAUSS_JORDAN,
    TRIANGLE
  }

  private final Task task;
  private final Patience patience;
  private final Words words;
  private final int width;

  /** A, beside any right-hand sides or the identity. */
  private final List<List<Element>> matrix;

  /** The task has the ports that a parallel design would have. */
  public EngineCheck(Task task, Patience patience) {
    this.task = task;
    this.patience = patience;
    words = new Words(task.domain(), new Bdd(patience.isUnbounded()));
    width = task.inputs().get(0).width();
    int n = task.rows();
    int columns =
        task.operation().equals("inverse") ? 2 * n : Task.elements(task.inputs()).size() / n;
    matrix = list(n, i -> list(columns, j -> Element.variable()));
  }

  /** Checks an engine, given the tasks of its parts. With no parts, its XORs are its lanes. */
  public void check(Source text, Clocked design, Method method, List<Task> proved, long latency) {
    boolean addsByXor = task.domain().isBinary() && proved.isEmpty();
    Optional<Pivoting> pivoting =
        Optional.of(method)
            .filter(any -> method != Method.DIVISION_FREE && task.domain().isField())
            .map(any -> new Pivoting(words, task, matrix, method == Method.TRIANGLE, addsByXor));
    Parts parts = new Parts(words, pivoting, addsByXor);
    proved.forEach(part -> parts.add(part, map(part.modules(), text::unit)));
    String identity = design.module() + "_identity";
    if (task.operation().equals("inverse") && text.modules().contains(identity)) {
      parts.addIdentity(text.unit(identity), width, matrix, design.in().size() / task.rows());
    }
    if (text.modules().contains(design.module() + "_gcd_round")) {
      Unit round = text.unit(design.module() + "_gcd_round");
      new Euclid(task.domain()).checkRound(round, width);
      parts.add(round, new Rounds(words, pivoting.orElseThrow(), width)::next);
    }
    Predicate<List<int[]>> areRight =
        pivoting
            .map(steps -> areEqual(new Answers(words, task, steps).bits()))
            .orElseGet(this::areCoefficients);
    new FrameCheck(text, design, parts, latency, patience).check(operands(), areRight);
  }

  /** The elements of the inputs: those of A, and then the rest. */
  private List<int[]> operands() {
    int columns = task.columns();
    int end = Task.elements(task.inputs()).size() / task.rows();
    Stream<Element> a = matrix.stream().flatMap(row -> row.subList(0, columns).stream());
    return Stream.concat(a, matrix.stream().flatMap(row -> row.subList(columns, end).stream()))
        .map(this::raw)
        .toList();
  }

  /** An odd modulus may come in as it is, and stands for zero. */
  private int[] raw(Element entry) {
    BigInteger modulus = task.domain().characteristic();
    int isZero = modulus.testBit(0) ? words.nonZero.getOrDefault(entry, TRUE) ^ 1 : FALSE;
    int isModulus =
        words.guards.flag(isZero == FALSE ? FALSE : words.bdd.and(isZero, words.bdd.variable()));
    return words.guards.choose(
        isModulus,
        Logic.constant(modulus, width),
        words.bits(words.only(entry, TRUE), Words.RAW, width));
  }

  private static Predicate<List<int[]>> areEqual(List<int[]> wanted) {
    return found -> Arrays.deepEquals(found.toArray(), wanted.toArray());
  }

  /** Whether the results are the determinant or the coefficients, as polynomials. */
  private Predicate<List<int[]>> areCoefficients() {
    int n = task.rows();
    List<Element> c =
        new Samuelson<>(Element.ONE, Element.MINUS_ONE::times, Element::dot).of(matrix, n);
    Element det = c.get(n).times(n % 2 == 0 ? Element.ONE : Element.MINUS_ONE);
    require(task.operation().matches("det|charpoly"), "no division-free engine gives this");
    List<Element> wanted = task.operation().equals("det") ? List.of(det) : c.subList(1, n + 1);
    BiPredicate<int[], Element> holds =
        (bits, one) ->
            words.elements(bits).cases().keySet().stream()
                .anyMatch(
                    value ->
                        value.at().equals(one.at()) && words.whereReduced(bits, value) == TRUE);
    return found ->
        found.size() == wanted.size()
            && all(found.size(), i -> holds.test(found.get(i), wanted.get(i)));
  }
}
