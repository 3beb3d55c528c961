package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.TRUE;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.proof.Euclid;
import clowc.internal.checker.proof.Points;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows that an engine computes its operation, if its parts compute their formulas. */
public final class EngineCheck {
  private final Task task;
  private final Words words;
  private final int width;

  /** A, beside any right-hand sides or the identity. */
  private final Element[][] matrix;

  private EngineCheck(Task task, Patience patience) {
    this.task = task;
    words = new Words(task.domain(), new Bdd(patience.isUnbounded()));
    width = task.inputs().get(0).width();
    int n = task.rows();
    int given = task.inputs().stream().mapToInt(Pins::count).sum() / n;
    matrix = new Element[n][task.operation().equals("inverse") ? 2 * n : given];
    Stream.of(matrix).forEach(row -> Arrays.setAll(row, j -> Element.variable()));
  }

  /**
   * Checks an engine. The names of its modules tell which elimination to compare it with.
   *
   * @param task the operation, with the ports that a parallel design would have
   * @param proved the tasks of its parts
   */
  public static void check(
      Source text, Clocked design, Task task, List<Task> proved, long latency, Patience patience) {
    new EngineCheck(task, patience).run(text, design, proved, latency, patience::checkTime);
  }

  private void run(
      Source text, Clocked design, List<Task> proved, long latency, Runnable checkTime) {
    Predicate<String> has = suffix -> text.has(design.module() + suffix);
    boolean addsByXor = words.isBinary && proved.isEmpty();
    Optional<Pivoting> pivoting =
        has.test("_dot") || !task.domain().isField()
            ? Optional.empty()
            : Optional.of(new Pivoting(words, task, matrix, has.test("_triangle"), addsByXor));
    Parts parts = new Parts(text, words, pivoting, proved);

    if (task.operation().equals("inverse") && has.test("_identity")) {

      parts.addIdentity(text.machine(design.module() + "_identity"), width, matrix);
    }

    if (pivoting.isPresent() && has.test("_gcd_round")) {
      Unit round = text.unit(design.module() + "_gcd_round");
      new Euclid(task.domain()).checkRound(round, width);
      parts.add(round, new Rounds(words, parts, width)::next);
    }
    Machine machine = new Machine(text, design, parts.all, parts.stalls);
    IntConsumer tellsRow = transfer -> parts.row = transfer / (design.in().size() / task.rows());
    new FrameCheck(machine, parts.stalls, design, latency, checkTime, tellsRow)
        .check(
            operands(),
            results ->
                pivoting
                    .map(steps -> areEqual(results, steps.results()))
                    .orElseGet(() -> isRight(results)));
  }

  /** The elements of the inputs. An odd modulus may come in as it is, and stands for zero. */
  private List<int[]> operands() {
    List<int[]> operands = new ArrayList<>();
    BigInteger modulus = task.domain().characteristic();
    int first = 0;
    for (Pins port : task.inputs()) {
      int columns = port.count() / task.rows();
      for (int i = 0; i < port.count(); i++) {
        Element entry = matrix[i / columns][first + i % columns];
        int[] bits = words.bits(Map.of(entry, TRUE), Words.RAW, width);
        int isZero = words.nonZero.getOrDefault(entry, TRUE) ^ 1;
        if (modulus.testBit(0) && words.nonZero.containsKey(entry)) {
          int isModulus = words.bdd.and(isZero, words.bdd.variable());
          bits = words.guards.choose(isModulus, Logic.constant(modulus, width), bits);
        }
        operands.add(bits);
      }
      first += columns;
    }
    return operands;
  }

  private boolean areEqual(List<int[]> found, List<int[]> wanted) {
    return Arrays.deepEquals(found.toArray(), wanted.toArray())
        && wanted.stream()
            .flatMapToInt(IntStream::of)
            .allMatch(bit -> words.guards.known(bit) == TRUE);
  }

  /** Whether the results are the determinant or the coefficients, as polynomials. */
  private boolean isRight(List<int[]> results) {
    Points points = Element.POINTS;
    BigInteger[][] a = Points.matrix(task.rows(), task.rows(), (i, j) -> matrix[i][j].at());
    Element x = Element.variable();
    Element sum = Element.ONE;
    for (int[] bits : results) {
      Element value = words.choice(bits, false).keySet().stream().findAny().orElse(Element.ZERO);
      if (!Arrays.equals(bits, words.bits(Map.of(value, TRUE), Words.REDUCED, bits.length))) {
        return false;
      }
      sum = task.operation().equals("det") ? value : sum.times(x).plus(value);
    }
    return task.operation().equals("det")
        ? sum.at().equals(points.determinant(a))
        : task.operation().equals("charpoly") && sum.at().equals(points.charpoly(a, x.at()));
  }
}
