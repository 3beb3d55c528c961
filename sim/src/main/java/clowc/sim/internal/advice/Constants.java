package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.proof.Ranks;
import clowc.internal.checker.proof.Samuelson;
import clowc.internal.checker.proof.Task;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The constants that a circuit may test for zero or invert, as the structure of its matrix makes
 * them.
 */
final class Constants {
  /** A matrix with so many rows and columns together has up to 12,870 minors. */
  private static final int MAX_SIDES = 16;

  private Constants() {}

  /** Whether some entries repeat, or are constants other than zero. */
  static boolean isStructured(Task task) {
    List<Task.Entry> entries = task.entries();
    IntPredicate isZero =
        i -> entries.get(i).index() < 0 && entries.get(i).constant().signum() == 0;
    return !all(entries.size(), isZero.or(i -> entries.get(i).index() == i));
  }

  /**
   * In a field, any constant may be a pivot. Elsewhere, only diagonal entries and the determinant
   * are inverted, and only a rank tests other minors. The value of such a constant is found by
   * setting the inputs to zero.
   */
  static Set<BigInteger> of(Task task) {
    Domain domain = task.domain();
    if (!isStructured(task) || task.operation().equals("matvec") || domain.isGalois()) {
      return Set.of();
    }
    if (domain.isField()) {
      return Set.of(ONE);
    }
    BigInteger modulus = domain.characteristic();
    Set<BigInteger> constants = new HashSet<>();
    for (BigInteger value : candidates(task)) {
      constants.add(unsigned(value, modulus));
      if (!domain.isIntegers() && value.gcd(modulus).equals(ONE)) {
        constants.add(unsigned(value.modInverse(modulus), modulus));
      }
    }
    return constants;
  }

  private static List<BigInteger> candidates(Task task) {
    int n = Math.min(task.rows(), task.columns());
    List<BigInteger> values = new ArrayList<>(list(n, i -> minor(task, List.of(i), List.of(i))));
    values.add(minor(task, list(n, i -> i), list(n, i -> i)));
    if (task.operation().equals("rank") && task.rows() + task.columns() <= MAX_SIDES) {
      for (int k = 1; k <= n; k++) {
        for (List<Integer> rows : Ranks.subsets(task.rows(), k)) {
          values.addAll(
              map(Ranks.subsets(task.columns(), k), columns -> minor(task, rows, columns)));
        }
      }
    }
    return values;
  }

  /** Up to its sign. */
  private static BigInteger minor(Task task, List<Integer> rows, List<Integer> columns) {
    List<List<BigInteger>> a =
        map(rows, i -> map(columns, j -> task.entries().get(i * task.columns() + j).constant()));
    return last(new Samuelson<>(ONE, BigInteger::negate, Constants::dot).of(a, rows.size()));
  }

  private static BigInteger unsigned(BigInteger value, BigInteger modulus) {
    return modulus.signum() == 0
        ? value.abs()
        : value.mod(modulus).min(value.negate().mod(modulus));
  }

  private static BigInteger dot(List<BigInteger> a, List<BigInteger> b) {
    return fold(list(b.size(), i -> a.get(i).multiply(b.get(i))), ZERO, BigInteger::add);
  }
}
