package clowc.internal.algo;

import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.SumBuilder;
import clowc.internal.word.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The ring R[y]. Each coefficient of a sum of products is one fused sum in R. */
record Polynomials<E>(Algebra<E> base) implements Algebra<Polynomial<E>> {
  /** The polynomial c y^degree. */
  Polynomial<E> monomial(E coefficient, int degree) {
    return Polynomial.of(base, degree, k -> k == degree ? coefficient : base.zero());
  }

  @Override
  public Polynomial<E> constant(BigInteger value) {
    return monomial(base.constant(value), 0);
  }

  @Override
  public Polynomial<E> sum(Label label, List<Term<Polynomial<E>>> terms) {
    List<SumBuilder<E>> sums = new ArrayList<>();
    for (Term<Polynomial<E>> term : terms) {
      while (sums.size() <= term.left().degree() + term.second().degree()) {
        sums.add(base.sum(label.at(sums.size())));
      }
      for (int i = 0; i <= term.left().degree(); i++) {
        for (int j = 0; j <= term.second().degree(); j++) {
          sums.get(i + j).plus(term.coefficient(), term.left().at(i), term.second().at(j));
        }
      }
    }
    return new Polynomial<>(base, sums.stream().map(SumBuilder::value).toList());
  }

  @Override
  public Polynomial<E> divide(Label label, Polynomial<E> value, BigInteger divisor) {
    return Polynomial.of(base, value.degree(), k -> base.divide(label.at(k), value.at(k), divisor));
  }

  @Override
  public boolean isZero(Polynomial<E> value) {
    return value.coefficients().stream().allMatch(base::isZero);
  }
}
