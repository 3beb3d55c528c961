package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is no polynomial, at one random point. A reciprocal or a test for zero gives a new random
 * value, which is the same for the same operands up to their sign. An identity that holds for those
 * values holds for the true ones too.
 */
final class Symbols {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  final Points points;
  private final Task task;
  private final BigInteger characteristic;
  private final Map<BigInteger, BigInteger> reciprocals = new HashMap<>();
  private final Map<Set<BigInteger>, BigInteger> tests = new HashMap<>();
  private final Map<BigInteger, BigInteger> elements = new HashMap<>();

  /** The constants that may be tested or inverted, with their true reciprocals. */
  private final Map<BigInteger, BigInteger> constants = new HashMap<>(Map.of(ONE, ONE));

  /** Whether any element of the prime field may be such a constant, as a pivot can. */
  private final boolean hasAllConstants;

  /** The highest degree of any value so far. */
  private double degree;

  /** How many values were tested or inverted, counted before luck can make any look special. */
  private double operands;

  Symbols(Task task, Points points) {
    this.task = task;
    this.points = points;
    this.characteristic = task.domain().characteristic();
    boolean hasConstants = !task.isMatvec() && task.isStructured() && !task.domain().isGalois();
    this.hasAllConstants = hasConstants && task.domain().isField();
    if (hasConstants && !hasAllConstants && task.rows() == task.columns()) {
      findConstants();
    }
  }

  /**
   * Notes the diagonal entries and the determinant of A with every variable set to zero. If one of
   * them does not depend on the inputs, this is its value, and its true reciprocal applies.
   */
  private void findConstants() {
    int n = task.rows();
    BigInteger[][] a = Points.matrix(n, n, (i, j) -> task.entries().get(i * n + j).constant());
    for (int i = 0; i <= n; i++) {
      noteConstant(i < n ? a[i][i] : points.determinant(a));
    }
  }

  private void noteConstant(BigInteger value) {
    boolean isUnit = characteristic.signum() > 0 && value.gcd(characteristic).equals(ONE);
    BigInteger inverse = isUnit ? value.modInverse(characteristic) : ZERO;
    constants.put(value, inverse);
    constants.putIfAbsent(inverse, value);
  }

  private boolean isConstant(BigInteger value) {
    if (hasAllConstants && value.compareTo(characteristic) < 0) {
      noteConstant(value);
    }
    return constants.containsKey(value);
  }

  /** Whether the ring is that mod 2, whose elements are their own flags. */
  boolean isBinary() {
    return characteristic.equals(TWO) && !task.domain().isGalois();
  }

  /**
   * A constant of the ring. An element of GF(2^k) other than 0 and 1 gets a random value, since an
   * identity that holds for a variable holds for that element too.
   */
  BigInteger constant(BigInteger value) {
    return task.domain().isGalois() && value.compareTo(ONE) > 0
        ? elements.computeIfAbsent(value, fresh -> points.random())
        : value;
  }

  /** Mod 3, each element is its own reciprocal. */
  BigInteger reciprocal(BigInteger value) {
    operands++;
    if (value.signum() == 0 || characteristic.equals(THREE)) {
      return value;
    }
    BigInteger negative = points.minus(ZERO, value);
    if (isConstant(value)) {
      return constants.getOrDefault(value, ZERO);
    }
    return isConstant(negative) || negative.compareTo(value) < 0
        ? points.minus(ZERO, reciprocal(negative))
        : reciprocals.computeIfAbsent(value, fresh -> points.random());
  }

  /** The flag that some value is not zero. Of a single flag, that is the flag itself. */
  BigInteger anyNonZero(List<BigInteger> values, boolean areFlags) {
    operands += values.size();
    List<BigInteger> open = values.stream().filter(value -> value.signum() != 0).toList();
    Set<BigInteger> unsigned =
        open.stream()
            .map(value -> value.min(points.minus(ZERO, value)))
            .collect(Collectors.toSet());
    if (open.stream().anyMatch(v -> isConstant(v) || isConstant(points.minus(ZERO, v)))) {
      return ONE;
    }
    if (open.isEmpty() || (unsigned.size() == 1 && (areFlags || isBinary()))) {
      return open.isEmpty() ? ZERO : open.get(0);
    }
    return tests.computeIfAbsent(unsigned, fresh -> points.random());
  }

  void noteDegree(double reached) {
    degree = Math.max(degree, reached);
  }

  /**
   * The bits of certainty that this point loses. It can mislead at an output, and at any pair of
   * operands and constants that are equal by luck, each time with a chance of at most the degree
   * over the size of the field. A formula on the values, such as a determinant, raises the degree.
   */
  int lostBits() {
    double compared = 4 + constants.size() + operands;
    double formula = 4.0 + Math.max(task.factors(), 3.0 * task.rows());
    double chances = 2 * compared * compared * Math.max(degree, formula);
    Unproved.unless(Double.isFinite(chances), "the circuit's degree is too high");
    return Math.getExponent(chances) + 1 + (hasAllConstants ? characteristic.bitLength() : 0);
  }
}
