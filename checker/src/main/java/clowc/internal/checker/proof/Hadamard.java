package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.fold;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Collections.nCopies;

import clowc.internal.checker.logic.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Bounds on integer values that are tighter than their sums show. A value gets one only if it
 * equals, at a random point, a minor, a coefficient of a characteristic polynomial, or a result.
 */
public final class Hadamard {
  /** A matrix whose minors may occur, with the range of its entries. */
  public record Base(Matrix matrix, Interval entries) {}

  public final Trial trial;
  public final List<Base> bases = new ArrayList<>();

  private final Map<BigInteger, Interval> known = new HashMap<>();
  private final Interval entries;

  /** The bounds on the results hold only if the identity check then confirms the results. */
  Hadamard(Trial trial) {
    this.trial = trial;
    Task task = trial.task;
    int n = task.rows();
    Matrix a = trial.a;
    entries = task.inputs().get(0).range();
    bases.add(new Base(task.operation().equals("solve") ? a.beside(trial.operand(1)) : a, entries));
    List<Value> first = trial.outputs.get(0);
    Interval cofactor = minor(entries, n - 1);
    switch (task.operation()) {
      case "det", "solve" -> know(first, minor(entries, n));
      case "adjugate" -> know(first, cofactor.hull(cofactor.negated()));
      case "product", "power", "iterated-product" -> know(first, product(task.factors(), n));
      case "recurrence" -> {
        Interval unknown = entries;
        for (List<Value> row : Matrix.of(first, n).rows()) {
          know(row, unknown);
          unknown = unknown.plus(unknown.times(entries));
        }
      }
      case "random-rank" -> addProduct(List.of(trial.operand(1), a, trial.operand(2)));
      case "rank" -> addProduct(List.of(a.tall().transposed(), a.tall()));
      default -> {}
    }
    trial.circuit.certificate.minors().accept(this);
  }

  private void addProduct(List<Matrix> factors) {
    Matrix product = factors.stream().reduce(Matrix::times).orElseThrow();
    bases.add(new Base(product, product(factors.size(), factors.get(0).width())));
  }

  /** The range of the entries of a product of matrices, whose sums have so many terms. */
  private Interval product(int factors, int terms) {
    Interval step = entries.times(BigInteger.valueOf(terms));
    return factors == 0 ? Interval.BIT : fold(nCopies(factors - 1, step), entries, Interval::times);
  }

  /** The bound on a bus, if it has one. */
  public Optional<Interval> bound(Bus bus) {
    return Optional.ofNullable(known.get(trial.values.get(bus.index()).at()));
  }

  /** Notes the bound on a minor of a base. */
  public void knowMinor(int base, List<Integer> rows, List<Integer> columns) {
    Value value = bases.get(base).matrix.block(rows, columns).determinant();
    know(List.of(value), minor(bases.get(base).entries, rows.size()));
  }

  /** The same for the coefficients of a principal block. */
  public void knowCoefficients(int base, List<Integer> rows) {
    List<Value> c = bases.get(base).matrix.block(rows, rows).charpoly();
    Interval range = bases.get(base).entries;
    each(c.size(), i -> know(List.of(c.get(i)), coefficient(range, c.size(), i + 1)));
  }

  /** Whether a task's port holds the determinant, or each coefficient, of any integer input. */
  public static boolean hasRoom(Task task) {
    Interval entries = task.inputs().get(0).range();
    Interval room = task.outputs().get(0).range();
    return task.operation().equals("det")
        ? room.contains(minor(entries, task.rows()))
        : all(task.rows(), i -> room.contains(coefficient(entries, task.rows(), i + 1)));
  }

  /** The bound on c(k), which is (-1)^k times the sum of the principal minors of order k. */
  private static Interval coefficient(Interval entries, int n, int k) {
    BigInteger minors = ONE;
    for (int i = 1; i <= k; i++) {
      minors = minors.multiply(BigInteger.valueOf(i - 1L - n)).divide(BigInteger.valueOf(i));
    }
    return minor(entries, k).times(minors);
  }

  /**
   * Hadamard's bound on a minor. A determinant is linear in each entry, so it is largest where each
   * entry is at an end of its range. With entries of ±1, a determinant of order k is at most
   * k^(k/2) and is a multiple of 2^(k-1). With entries of 0 and 1, it equals a ±1 determinant of
   * order k + 1, divided by 2^k. If a signed range is not symmetric, the bound is never reached.
   */
  private static Interval minor(Interval entries, int order) {
    if (order < 2) {
      return order == 0 ? Interval.of(ONE) : entries;
    }
    boolean hasSigns = entries.min().signum() < 0;
    int k = hasSigns ? order : order + 1;
    BigInteger multiples = BigInteger.valueOf(k).pow(k).sqrt().shiftRight(k - 1);
    BigInteger most = multiples.multiply(entries.magnitude().pow(order));
    BigInteger missed = entries.negated().equals(entries) ? ZERO : ONE;
    most = hasSigns ? most.shiftLeft(k - 1).subtract(missed) : most;
    return new Interval(most.negate(), most);
  }

  private void know(List<Value> values, Interval range) {
    values.forEach(value -> known.merge(value.at(), range, Interval::meet));
    values.forEach(value -> known.merge(value.at().negate(), range.negated(), Interval::meet));
  }
}
