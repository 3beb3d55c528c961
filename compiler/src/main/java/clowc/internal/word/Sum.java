package clowc.internal.word;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;

import clowc.internal.math.Range;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A constant and some terms. */
public record Sum<T>(BigInteger constant, List<Term<T>> terms) {
  /** One term alone. */
  public static <T> Sum<T> of(Term<T> term) {
    return new Sum<>(ZERO, List.of(term));
  }

  /** One factor alone. */
  public static <T> Sum<T> of(T factor) {
    return of(Term.linear(ONE, factor));
  }

  /** The same constant with other terms. */
  public <U> Sum<U> with(Stream<Term<U>> others) {
    return new Sum<>(constant, others.toList());
  }

  /** The same sum over other factors. */
  public <U> Sum<U> map(Function<T, U> image) {
    return with(terms.stream().map(term -> term.map(image)));
  }

  /** The same sum with another form of the factors of its products. */
  public Sum<T> mapProducts(Function<T, T> form) {
    return with(terms.stream().map(term -> term.isProduct() ? term.map(form) : term));
  }

  /** The terms that have two factors. */
  public Stream<Term<T>> products() {
    return terms.stream().filter(Term::isProduct);
  }

  /** Its values over the integers, given those of each factor. */
  public Range range(Function<T, Range> ranges) {
    Range sum = Range.of(constant);
    for (Term<T> term : terms) {
      Range left = ranges.apply(term.left());
      Range factors =
          !term.isProduct()
              ? left
              : term.left().equals(term.right())
                  ? left.squared()
                  : left.times(ranges.apply(term.second()));
      sum = sum.plus(factors.times(term.coefficient()));
    }
    return sum;
  }

  /** As in {@code a * b - 2 * c + 1}. */
  public String text(Function<T, String> names) {
    StringBuilder text = new StringBuilder();
    for (Term<T> term : terms) {
      BigInteger magnitude = term.coefficient().abs();
      text.append(term.coefficient().signum() < 0 ? " - " : " + ")
          .append(magnitude.equals(ONE) ? "" : magnitude + " * ")
          .append(term.factors().map(names).collect(joining(" * ")));
    }
    if (constant.signum() != 0 || terms.isEmpty()) {
      text.append(constant.signum() < 0 ? " - " : " + ").append(constant.abs());
    }
    return (text.charAt(1) == '-' ? "-" : "") + text.substring(" + ".length());
  }
}
