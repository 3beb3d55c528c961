package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** A polynomial at the point of some symbols, with a bound on its degree. A flag is 0 or 1. */
record Value(Symbols symbols, BigInteger at, double degree) {
  Value {
    symbols.noteDegree(degree);
  }

  Value zero() {
    return new Value(symbols, ZERO, 0);
  }

  Value one() {
    return new Value(symbols, ONE, 0);
  }

  Value plus(Value other) {
    return new Value(
        symbols, symbols.points.reduce(at.add(other.at)), Math.max(degree, other.degree));
  }

  Value minus(Value other) {
    return new Value(symbols, symbols.points.minus(at, other.at), Math.max(degree, other.degree));
  }

  Value times(Value other) {
    return new Value(symbols, symbols.points.times(at, other.at), degree + other.degree);
  }

  /** This plus the sum of a(i) b(i). If a holds flags and one is set, that adds a selection. */
  Value plusDot(List<Value> a, List<Value> b) {
    BigInteger sum = at;
    double highest = degree;
    for (int i = 0; i < a.size(); i++) {
      sum = sum.add(a.get(i).at.multiply(b.get(i).at));
      highest = Math.max(highest, a.get(i).degree + b.get(i).degree);
    }
    return new Value(symbols, symbols.points.reduce(sum), highest);
  }

  Value not() {
    return one().minus(this);
  }

  /** The inverse of a unit, and zero otherwise. */
  Value reciprocal() {
    return symbol(symbols, symbols.reciprocal(at), List.of(this));
  }

  Value isNonZero() {
    return anyNonZero(symbols, List.of(this), false);
  }

  /** See {@link Symbols#anyNonZero}. */
  static Value anyNonZero(Symbols symbols, List<Value> values, boolean areFlags) {
    return symbol(
        symbols, symbols.anyNonZero(values.stream().map(Value::at).toList(), areFlags), values);
  }

  /** Whether flag i is the first that is set; or, past the last flag, whether any is. */
  static Value first(List<Value> flags, int i) {
    Value earlier = anyNonZero(flags.get(0).symbols, flags.subList(0, i), true);
    return i == flags.size() ? earlier : flags.get(i).times(earlier.not());
  }

  /** All of {@link #first}. */
  static List<Value> firsts(List<Value> flags) {
    return IntStream.rangeClosed(0, flags.size()).mapToObj(i -> first(flags, i)).toList();
  }

  /** A symbol is a new variable, unless it is one of its operands. */
  private static Value symbol(Symbols symbols, BigInteger value, List<Value> operands) {
    return operands.stream()
        .filter(operand -> operand.at.equals(value))
        .findFirst()
        .orElse(new Value(symbols, value, 1));
  }
}
