package clowc.internal.word;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Collects the terms of one fused sum of products. */
public final class SumBuilder<E> {
  private static final BigInteger MINUS_ONE = ONE.negate();

  private final Algebra<E> algebra;
  private final Label label;
  private final List<Term<E>> terms = new ArrayList<>();

  SumBuilder(Algebra<E> algebra, Label label) {
    this.algebra = algebra;
    this.label = label;
  }

  /** Adds a multiple of a product. */
  public SumBuilder<E> plus(BigInteger coefficient, E left, E right) {
    if (!algebra.isZero(left) && !algebra.isZero(right)) {
      terms.add(new Term<>(coefficient, left, right));
    }
    return this;
  }

  /** Adds a term. */
  public SumBuilder<E> plus(Term<E> term) {
    return plus(term.coefficient(), term.left(), term.rightOr(algebra.one()));
  }

  /** Adds a product. */
  public SumBuilder<E> plus(E left, E right) {
    return plus(ONE, left, right);
  }

  /** Adds an element. */
  public SumBuilder<E> plus(E value) {
    return plus(value, algebra.one());
  }

  /** Subtracts a product. */
  public SumBuilder<E> minus(E left, E right) {
    return plus(MINUS_ONE, left, right);
  }

  /** Subtracts an element. */
  public SumBuilder<E> minus(E value) {
    return minus(value, algebra.one());
  }

  /** Adds a product times (-1)^exponent. */
  public SumBuilder<E> alternating(int exponent, E left, E right) {
    return exponent % 2 == 0 ? plus(left, right) : minus(left, right);
  }

  /** Adds the inner product of two vectors. */
  public SumBuilder<E> dot(List<E> left, List<E> right) {
    for (int i = 0; i < left.size(); i++) {
      plus(left.get(i), right.get(i));
    }
    return this;
  }

  /** The sum of the terms so far. */
  public E value() {
    return algebra.sum(label, terms);
  }
}
