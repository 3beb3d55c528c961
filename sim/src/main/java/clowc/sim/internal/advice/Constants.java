package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.proof.Samuelson;
import clowc.internal.checker.proof.Task;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The constants that a circuit may test for zero or invert, as the structure of its matrix makes
 * them.
 */
final class Constants {
  private Constants() {}

  /** Whether some entries repeat, or are constants other than zero. */
  static boolean isStructured(Task task) {
    List<Task.Entry> entries = task.entries();
    IntPredicate isZero =
        i -> entries.get(i).index() < 0 && entries.get(i).constant().signum() == 0;
    return !all(entries.size(), isZero.or(i -> entries.get(i).index() == i));
  }

  /**
   * In a field, any constant may be a pivot. Elsewhere only the diagonal entries and the
   * determinant are inverted, and if one does not depend on the inputs, it is what it is where
   * those are zero.
   */
  static Set<BigInteger> of(Task task) {
    Domain domain = task.domain();
    if (!isStructured(task) || task.operation().equals("matvec") || domain.isGalois()) {
      return Set.of();
    }
    int n = task.rows();
    if (domain.isField() || n != task.columns()) {
      return Set.of(ONE);
    }
    List<List<BigInteger>> a = list(n, i -> list(n, j -> task.entries().get(i * n + j).constant()));
    BigInteger det = last(new Samuelson<>(ONE, BigInteger::negate, Constants::dot).of(a, n));
    BigInteger modulus = domain.characteristic();
    Set<BigInteger> constants = new HashSet<>();
    for (BigInteger value : concat(list(n, i -> a.get(i).get(i)), List.of(det))) {
      constants.add(unsigned(value, modulus));
      if (!domain.isIntegers() && value.gcd(modulus).equals(ONE)) {
        constants.add(unsigned(value.modInverse(modulus), modulus));
      }
    }
    return constants;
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
