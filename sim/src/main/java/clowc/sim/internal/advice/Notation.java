package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.proof.Contract;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the numbers, polynomials and facts of a certificate. docs/proofs.md has the notation. */
final class Notation {
  private static final int MAX_SHIFT = 1 << 16;

  private Notation() {}

  static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }

  /** As in -3<4, which is -3 times 2^4. */
  static BigInteger number(String text) {
    int mark = text.indexOf('<');
    int shift = mark < 0 ? 0 : index(text.substring(mark + 1));
    require(shift < MAX_SHIFT, "a number is too large");
    return new BigInteger(mark < 0 ? text : text.substring(0, mark)).shiftLeft(shift);
  }

  static int index(String text) {
    int index = Integer.parseInt(text);
    require(index >= 0 && index < 1 << 30, "an index is out of range");
    return index;
  }

  /** The parts between commas; a dash stands for none. */
  static Stream<String> parts(String text) {
    return text.equals("-") ? Stream.empty() : Stream.of(text.split(",", -1));
  }

  /** As in 5,-2.3.4, which is 5 - 2 x3 x4. */
  static List<Contract.Term> terms(String text) {
    return parts(text)
        .map(term -> term.split("\\.", -1))
        .map(
            parts ->
                new Contract.Term(
                    number(parts[0]), Stream.of(parts).skip(1).map(Notation::index).toList()))
        .toList();
  }

  static Polynomial polynomial(String text) {
    return Polynomial.sum(
        terms(text).stream()
            .map(
                term ->
                    Polynomial.of(
                        term.coefficient(), term.factors().stream().mapToInt(i -> i).toArray())));
  }

  /** A modulus, or + for a bound, and then a polynomial. */
  static Fact fact(String relation, String value) {
    return relation.equals("+")
        ? Fact.nonNegative(polynomial(value))
        : Fact.zero(polynomial(value), number(relation));
  }

  /** As in 3:5,9, which is 3, 4, 5 and 9. */
  static int[] nodes(String text, int count) {
    return parts(text)
        .map(run -> run.split(":", -1))
        .flatMapToInt(
            ends ->
                IntStream.rangeClosed(
                    index(ends[0]), Math.min(count - 1, index(ends[ends.length - 1]))))
        .toArray();
  }
}
