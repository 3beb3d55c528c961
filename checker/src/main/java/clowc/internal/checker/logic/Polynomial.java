package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A polynomial with integer coefficients, none of them zero, in variables that are 0 or 1. */
public record Polynomial(Map<Monomial, BigInteger> terms) {
  public static Polynomial of(BigInteger weight, int... factors) {
    return new Polynomial(weight.signum() == 0 ? Map.of() : Map.of(new Monomial(factors), weight));
  }

  /** The value of a signal, whose node is the variable. */
  public static Polynomial signal(int signal) {
    Polynomial node = of(signal <= Logic.TRUE ? ZERO : ONE, signal / 2);
    return (signal & 1) == 0 ? node : of(ONE).minus(node);
  }

  /** The number in some signals, with the least significant first. */
  public static Polynomial word(int[] bits, boolean signed) {
    IntFunction<BigInteger> sign = i -> signed && i == bits.length - 1 ? ONE.negate() : ONE;
    return sum(list(bits.length, i -> signal(bits[i]).times(sign.apply(i).shiftLeft(i))).stream());
  }

  public static Polynomial sum(Stream<Polynomial> parts) {
    return sum(add -> parts.forEachOrdered(part -> part.terms.forEach(add)));
  }

  /** The sum of the terms that a source adds. */
  private static Polynomial sum(Consumer<BiConsumer<Monomial, BigInteger>> source) {
    Map<Monomial, BigInteger> sum = new HashMap<>();
    source.accept((monomial, value) -> sum.merge(monomial, value, BigInteger::add));
    sum.values().removeIf(value -> value.signum() == 0);
    return new Polynomial(sum);
  }

  public Polynomial plus(Polynomial other) {
    return sum(Stream.of(this, other));
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.map(BigInteger::negate));
  }

  public Polynomial times(BigInteger factor) {
    return map(factor::multiply);
  }

  public Polynomial times(Polynomial other) {
    return sum(add -> terms.forEach((a, x) -> other.addTimes(a, x, add)));
  }

  /** Adds each of its terms, times a monomial and a weight, to something. */
  void addTimes(Monomial monomial, BigInteger weight, BiConsumer<Monomial, BigInteger> add) {
    terms.forEach((own, value) -> add.accept(own.times(monomial), value.multiply(weight)));
  }

  /** The same monomials with other coefficients. */
  public Polynomial map(UnaryOperator<BigInteger> changed) {
    return sum(add -> terms.forEach((term, value) -> add.accept(term, changed.apply(value))));
  }

  /** The polynomial with a signal in the place of each variable. */
  public Polynomial at(IntUnaryOperator signals) {
    return sum(terms.keySet().stream().map(monomial -> at(monomial, signals)));
  }

  private Polynomial at(Monomial monomial, IntUnaryOperator signals) {
    Stream<Polynomial> factors = monomial.variables().map(signals).mapToObj(Polynomial::signal);
    return factors.reduce(of(terms.getOrDefault(monomial, ZERO)), Polynomial::times);
  }

  /** Bounds on its value, from each term alone. */
  public Interval interval() {
    return interval(variable -> Interval.BIT);
  }

  /** The same for variables with other ranges. */
  public Interval interval(IntFunction<Interval> ranges) {
    return terms.entrySet().stream()
        .map(term -> term.getKey().range(ranges).times(term.getValue()))
        .reduce(Interval.of(ZERO), Interval::plus);
  }

  /** Its highest variable, or zero if it has none. */
  public int lastVariable() {
    return terms.keySet().stream().flatMapToInt(Monomial::variables).max().orElse(0);
  }
}
