package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each operation means, at the point of a trial. */
final class Definition {
  private final Circuit circuit;
  private final Task task;
  private final Trial trial;
  private final Points points;
  private final int n;
  private final List<List<BigInteger>> inputs;
  private final List<List<BigInteger>> outputs;

  Definition(Circuit circuit, Trial trial) {
    this.circuit = circuit;
    this.task = circuit.task;
    this.trial = trial;
    this.points = trial.points;
    this.n = task.rows();
    this.inputs = byPort(task.inputs(), IntStream.range(0, circuit.buses.size()).boxed());
    this.outputs = byPort(task.outputs(), circuit.certificate.outputs().stream());
  }

  /** The matrix A. For an iterated product, the factors are stacked one below the other. */
  BigInteger[][] a() {
    int columns = task.columns();
    return Points.matrix(
        task.isMatvec() ? n : inputs.get(0).size() / columns,
        columns,
        (i, j) -> {
          Task.Entry entry = task.entries().get(i % n * columns + j);
          return entry.index() < 0
              ? trial.symbols.constant(entry.constant())
              : inputs.get(0).get((i - i % n) * columns + entry.index());
        });
  }

  /** A later operand, which has as many rows as A. */
  BigInteger[][] operand(int port) {
    return rows(inputs.get(port));
  }

  /** The elements of an output. */
  List<BigInteger> output(int port) {
    return outputs.get(port);
  }

  /**
   * The flags that the cell of the rank counts, or of which it gives the last that is set. Without
   * such a cell, the rank is read as an element, and only zero will do.
   */
  Optional<List<BigInteger>> rankFlags(Contract.Kind kind) {
    if (circuit.rank().isEmpty()) {
      return output(outputs.size() - 1).equals(List.of(ZERO))
          ? Optional.of(List.of())
          : Optional.empty();
    }
    return circuit
        .rank()
        .filter(cell -> cell.operator().contract().kind() == kind)
        .map(cell -> cell.operands().stream().map(trial::at).toList());
  }

  /** Whether the first output is the characteristic polynomial of a matrix. */
  boolean isCharpoly(BigInteger[][] a) {
    BigInteger x = points.random();
    return output(0).stream()
        .reduce(ONE, (high, next) -> points.reduce(high.multiply(x).add(next)))
        .equals(points.charpoly(a, x));
  }

  /** Whether the circuit's outputs are those of the operation, by a formula without pivots. */
  boolean holds() {
    BigInteger[][] a = a();
    BigInteger first = output(0).get(0);
    IntFunction<BigInteger> only = port -> inputs.get(port).get(0);
    return switch (task.operation()) {
      case "det" -> first.equals(points.determinant(a));
      case "charpoly" -> isCharpoly(a);
      case "adjugate" ->
          isAdjugate(a, identity(), ONE) && output(1).equals(List.of(points.determinant(a)));
      case "inverse" -> isSolution(a, identity());
      case "solve" -> isSolution(a, operand(1));
      case "product" -> is(points.product(a, operand(1)));
      case "matvec" -> {
        List<BigInteger> b = inputs.get(inputs.size() - 1);
        int width = b.size() / task.columns();
        yield is(
                points.product(
                    a, Points.matrix(task.columns(), width, (i, j) -> b.get(i * width + j))))
            && outputs.stream().skip(1).flatMap(List::stream).toList().equals(task.constants());
      }
      case "power" ->
          is(Collections.nCopies(task.factors(), a).stream().reduce(identity(), points::product));
      case "iterated-product" ->
          is(
              IntStream.range(0, a.length / n)
                  .mapToObj(k -> Arrays.copyOfRange(a, k * n, k * n + n))
                  .reduce(identity(), points::product));
      case "recurrence" -> isSubstitution(a, operand(1), i -> ONE, BigInteger::add);
      case "triangular-inverse" -> {
        BigInteger flag = output(1).get(0);
        Function<Boolean, BigInteger> allUnits =
            inverts ->
                IntStream.range(0, n)
                    .mapToObj(i -> isUnit(a[i][i], inverts))
                    .distinct()
                    .reduce(ONE, points::times);
        yield ((flag.equals(allUnits.apply(false)) && task.domain().isField())
                || flag.equals(allUnits.apply(true)))
            && isSubstitution(
                a,
                identity(),
                i -> points.times(flag, trial.symbols.reciprocal(a[i][i])),
                points::minus);
      }
      case "dot" ->
          first.equals(points.dot(0, inputs.get(0).size(), inputs.get(0)::get, inputs.get(1)::get));
      case "add" -> first.equals(points.reduce(only.apply(0).add(only.apply(1))));
      case "subtract" -> first.equals(points.minus(only.apply(0), only.apply(1)));
      case "lane" ->
          first.equals(points.reduce(only.apply(0).multiply(only.apply(1)).add(only.apply(2))));
      case "reciprocal" ->
          first.equals(points.minus(ZERO, trial.symbols.reciprocal(only.apply(0))));
      case "rank" -> new Ranks(task, trial, this).isRank();
      case "random-rank" -> new Ranks(task, trial, this).isRandomRank();
      default -> false;
    };
  }

  /** Cramer's rule. Over the integers the numerators and the determinant are given apart. */
  private boolean isSolution(BigInteger[][] a, BigInteger[][] b) {
    BigInteger det = points.determinant(a);
    BigInteger flag = output(outputs.size() - 1).get(0);
    if (task.domain().characteristic().signum() == 0) {
      return isAdjugate(a, b, ONE)
          && output(1).equals(List.of(det))
          && flag.equals(isUnit(det, false));
    }
    return isAdjugate(a, b, trial.symbols.reciprocal(det))
        && (flag.equals(isUnit(det, true))
            || (task.domain().isField() && flag.equals(isUnit(det, false))));
  }

  /**
   * The flag that a value is a unit: a test for zero of its reciprocal if {@code inverts} is set,
   * and else of the value itself, which is enough only in a field.
   */
  private BigInteger isUnit(BigInteger value, boolean inverts) {
    return trial.symbols.anyNonZero(
        List.of(inverts ? trial.symbols.reciprocal(value) : value), false);
  }

  /**
   * Whether the first output is scale adj(A) B. For a row u and a column v, u adj(A) v = det(A +
   * vu) - det A.
   */
  private boolean isAdjugate(BigInteger[][] a, BigInteger[][] b, BigInteger scale) {
    BigInteger[][] u = Points.matrix(1, n, (i, j) -> points.random());
    BigInteger[][] w = Points.matrix(b[0].length, 1, (i, j) -> points.random());
    BigInteger[][] vu = points.product(points.product(b, w), u);
    BigInteger changed =
        points.determinant(Points.matrix(n, n, (i, j) -> points.reduce(a[i][j].add(vu[i][j]))));
    return points.product(points.product(u, rows(output(0))), w)[0][0].equals(
        points.times(scale, points.minus(changed, points.determinant(a))));
  }

  /**
   * Whether each row of the first output is scale(i) (b(i) ± the sum of a(i, k) x(k) for k < i).
   */
  private boolean isSubstitution(
      BigInteger[][] a,
      BigInteger[][] b,
      IntFunction<BigInteger> scale,
      BinaryOperator<BigInteger> join) {
    BigInteger[][] x = rows(output(0));
    BiFunction<Integer, Integer, BigInteger> sum =
        (i, j) -> points.reduce(join.apply(b[i][j], points.dot(0, i, k -> a[i][k], k -> x[k][j])));
    return is(
        Points.matrix(n, b[0].length, (i, j) -> points.times(scale.apply(i), sum.apply(i, j))));
  }

  private boolean is(BigInteger[][] expected) {
    return Arrays.deepEquals(rows(output(0)), expected);
  }

  BigInteger[][] identity() {
    return Points.matrix(n, n, (i, j) -> i.equals(j) ? ONE : ZERO);
  }

  private BigInteger[][] rows(List<BigInteger> elements) {
    int columns = elements.size() / n;
    return Points.matrix(n, columns, (i, j) -> elements.get(i * columns + j));
  }

  private List<List<BigInteger>> byPort(List<Pins> ports, Stream<Integer> buses) {
    Iterator<BigInteger> next = buses.map(trial::at).iterator();
    return ports.stream()
        .map(port -> Stream.generate(next::next).limit(port.count()).toList())
        .toList();
  }
}
