package clowc.internal.checker.proof;

import java.math.BigInteger;
import java.util.List;

/** A polynomial at the point of some symbols, with a bound on its degree. A flag is 0 or 1. */
public record Value(Symbols symbols, BigInteger at, double degree) {
  public Value {
    symbols.note(degree);
  }

  Value plus(Value other) {
    return symbols.dot(List.of(this, other), List.of(symbols.one, symbols.one));
  }

  Value minus(Value other) {
    return symbols.dot(List.of(this, other), List.of(symbols.one, symbols.minusOne));
  }

  Value negated() {
    return times(symbols.minusOne);
  }

  Value times(Value other) {
    return symbols.dot(List.of(this), List.of(other));
  }

  Value not() {
    return symbols.one.minus(this);
  }

  Value isNonZero() {
    return symbols.anyNonZero(List.of(this), false);
  }
}
