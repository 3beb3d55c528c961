package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.toMap;

import clowc.internal.checker.logic.Patience;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values at one random point. A reciprocal or a test for zero gives a new random value, which
 * is the same for the same operands up to their sign. An identity that holds for those values holds
 * for the true ones too.
 */
final class Symbols {
  /** Past this degree, the values at a random integer point would grow too long. */
  private static final int MAX_INTEGER_DEGREE = 1 << 14;

  /** Past this, the chance of an error would not fit a double. */
  private static final double MAX_DEGREE = 0x1p800;

  final Points points;
  final Domain domain;
  final Value zero;
  final Value one;
  final Value minusOne;

  private final Patience patience;
  private final Map<BigInteger, Value> reciprocals = new HashMap<>();
  private final Map<Set<BigInteger>, Value> tests = new HashMap<>();
  private final Map<BigInteger, Value> elements = new HashMap<>();

  /**
   * The constants, {@link #unsigned}, that may be tested or inverted, and then get their true
   * results.
   */
  private final Set<BigInteger> constants = new HashSet<>(Set.of(ZERO, ONE));

  /** All numbers below this are such constants too. */
  private final BigInteger constantsEnd;

  /** The highest degree of any value so far. */
  private double degree;

  /** How many values were tested or inverted, counted before luck can make any look special. */
  private double operands;

  Symbols(Domain domain, Points points, Set<BigInteger> given, Patience patience) {
    this.domain = domain;
    this.points = points;
    this.patience = patience;
    constants.addAll(given);
    constantsEnd = !given.isEmpty() && domain.isField() ? domain.characteristic() : ZERO;
    zero = integer(ZERO);
    one = integer(ONE);
    minusOne = integer(ONE.negate());
  }

  Value variable() {
    return new Value(this, points.random(), 1);
  }

  Value integer(BigInteger value) {
    return new Value(this, points.of(value), 0);
  }

  /**
   * A constant of the ring. An element of GF(2^k) other than 0 and 1 gets a random value, since an
   * identity that holds for a variable holds for that element too.
   */
  Value element(BigInteger value) {
    boolean isSymbol = domain.isGalois() && value.compareTo(ONE) > 0;
    return isSymbol ? elements.computeIfAbsent(value, any -> variable()) : integer(value);
  }

  /**
   * The sum of a(i) b(i), as far as b goes. If a holds flags and one is set, that is a selection.
   */
  Value dot(List<Value> a, List<Value> b) {
    BigInteger sum = ZERO;
    double highest = 0;
    for (int i = 0; i < b.size(); i++) {
      sum = sum.add(a.get(i).at().multiply(b.get(i).at()));
      highest = Math.max(highest, a.get(i).degree() + b.get(i).degree());
    }
    return new Value(this, points.reduce(sum), highest);
  }

  Value product(Collection<Value> factors) {
    return factors.stream().reduce(Value::times).orElse(one);
  }

  /** Whether all of some flags are set. A flag times itself is that flag, so it is taken once. */
  Value allOf(List<Value> flags) {
    return product(flags.stream().collect(toMap(Value::at, flag -> flag, (a, b) -> a)).values());
  }

  private boolean isConstant(Value value) {
    boolean isSmall = value.at().abs().compareTo(constantsEnd) < 0;
    return isSmall || constants.contains(unsigned(value));
  }

  /** The inverse of a unit, and zero otherwise. Mod 3, that is the element itself. */
  Value reciprocal(Value value) {
    operands++;
    BigInteger modulus = domain.characteristic();
    if (modulus.equals(BigInteger.valueOf(3)) || unsigned(value).equals(ONE)) {
      return value;
    }
    if (isConstant(value)) {
      return value.at().gcd(modulus).equals(ONE) ? integer(value.at().modInverse(modulus)) : zero;
    }
    Value inverse = reciprocals.computeIfAbsent(unsigned(value), any -> variable());
    return unsigned(value).equals(value.at()) ? inverse : inverse.negated();
  }

  /** The flag that some value is not zero. Of a single flag, that is the flag itself. */
  Value anyNonZero(List<Value> values, boolean areFlags) {
    operands += values.size();
    List<Value> open = filter(values, value -> value.at().signum() != 0);
    if (open.isEmpty() || open.stream().anyMatch(this::isConstant)) {
      return open.isEmpty() ? zero : one;
    }
    Set<BigInteger> key = Set.copyOf(map(open, this::unsigned));
    boolean isFlag = key.size() == 1 && (areFlags || domain.isBinary());
    return isFlag ? open.get(0) : tests.computeIfAbsent(key, any -> variable());
  }

  /** The lesser of a value and its negative, or for an integer its magnitude. */
  private BigInteger unsigned(Value value) {
    return value.at().abs().min(value.negated().at().abs());
  }

  /** Whether flag i is the first that is set; or, past the last flag, whether any is. */
  Value first(List<Value> flags, int i) {
    Value earlier = anyNonZero(flags.subList(0, i), true);
    return i == flags.size() ? earlier : flags.get(i).times(earlier.not());
  }

  /** Is told the degree of each new value. */
  void note(double reached) {
    patience.checkTime();
    degree = Math.max(degree, reached);
    double limit = domain.isIntegers() ? MAX_INTEGER_DEGREE : MAX_DEGREE;
    require(degree <= limit, "the circuit's degree is too high");
  }

  /**
   * The bits of certainty that this point loses. It can mislead at an output, and at any pair of
   * operands and constants that are equal by luck, each time with a chance of at most the degree
   * over the size of the field.
   */
  int lostBits() {
    double compared = 3 + constants.size() + operands;
    double chances = 2 * compared * compared * Math.max(1, degree);

    return Math.getExponent(chances) + 1 + constantsEnd.bitLength();
  }
}
