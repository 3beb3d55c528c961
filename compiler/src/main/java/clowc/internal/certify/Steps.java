package clowc.internal.certify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Monomial;
import clowc.internal.checker.logic.Polynomial;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The steps of one operator's derivation so far, with the facts that they give. */
final class Steps {
  private static final Polynomial UNIT = Polynomial.of(ONE);

  /** A fact, with the index by which the checker knows it. */
  record Known(int index, Fact fact) {
    Use times(Polynomial factor) {
      return new Use(this, factor);
    }

    Use times(long factor) {
      return times(Polynomial.of(BigInteger.valueOf(factor)));
    }
  }

  /** A multiple of a fact. */
  record Use(Known known, Polynomial factor) {
    Polynomial value() {
      return known.fact.value().times(factor);
    }

    @Override
    public String toString() {
      return known.index + (factor.equals(UNIT) ? "" : "*" + Printing.polynomial(factor));
    }
  }

  private final StringBuilder text = new StringBuilder();
  private final List<Known> bounds = new ArrayList<>();
  private final IntList mentioned = new IntArrayList();
  private int count;

  /** Notes a fact that the checker has without a step. All those come before any step. */
  Known given(Fact fact) {
    Known known = new Known(count++, fact);
    fact.value().terms().keySet().stream()
        .flatMapToInt(Monomial::variables)
        .forEach(node -> mentioned.add(2 * node));
    if (fact.isBound()) {
      bounds.add(known);
    }
    return known;
  }

  /** An identity, from multiples of others and the functions of some gates. */
  Known algebra(Fact goal, IntList gates, List<Use> uses) {
    return step(goal, uses, "algebra", goal, opened(gates));
  }

  /** A fact about a few gates, in all cases that some others allow. */
  Known cases(Fact goal, IntList gates, List<Known> given) {
    List<Use> uses = given.stream().map(known -> known.times(1)).toList();
    return step(goal, uses, "cases", goal, opened(gates));
  }

  /** A bound, from some equations and whichever bounds so far help. */
  Known bound(Fact goal, List<Use> uses) {
    return step(goal, reasons(goal, uses), "bound", goal.value());
  }

  /** That a value which vanishes under a modulus is zero, given reasons for its two bounds. */
  Known exact(Known congruence, List<Use> upper, List<Use> lower) {
    BigInteger most = congruence.fact.modulus().subtract(ONE);
    List<Fact> ends = Fact.within(congruence.fact.value(), new Interval(most.negate(), most));
    String above = Printing.list(reasons(ends.get(0), upper).stream());
    String below = Printing.list(reasons(ends.get(1), lower).stream());
    return step(
        Fact.zero(congruence.fact.value(), ZERO),
        List.of(),
        "exact",
        congruence.index,
        above,
        below);
  }

  /** The upper and the lower bound on a product. */
  List<Known> product(Polynomial a, Polynomial b) {
    text.append(Printing.line("product", a, b));
    return Fact.ofProduct(a, b).stream().map(fact -> new Known(count++, fact)).toList();
  }

  /** That a word is a product, given that it is congruent to it and wide enough. */
  Known exactProduct(Known congruence, Polynomial a, Polynomial b) {
    List<Known> range = product(a, b);
    return exact(congruence, List.of(range.get(1).times(1)), List.of(range.get(0).times(1)));
  }

  /** A signal of each node that a step speaks of. */
  IntList mentioned() {
    return mentioned;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /**
   * Adds one earlier bound that settles a goal, or else all that bring it nearer. If they do not
   * suffice, the compiler has assumed too much, and the checker will say so.
   */
  private List<Use> reasons(Fact goal, List<Use> given) {
    Polynomial rest = goal.value().minus(Polynomial.sum(given.stream().map(Use::value)));
    List<Use> reasons = new ArrayList<>(given);
    for (boolean isAlone : List.of(true, false)) {
      for (int i = bounds.size() - 1; i >= 0 && rest.interval().min().signum() < 0; i--) {
        Polynomial less = rest.minus(bounds.get(i).fact.value());
        if (less.interval().min().compareTo(isAlone ? ONE.negate() : rest.interval().min()) > 0) {
          reasons.add(bounds.get(i).times(1));
          rest = less;
        }
      }
    }
    return reasons;
  }

  /** Writes a line of some words and then the uses, and notes the fact that it gives. */
  private Known step(Fact fact, List<Use> uses, Object... words) {
    text.append(Printing.line(Stream.concat(Stream.of(words), uses.stream()).toArray()));
    return given(fact);
  }

  private String opened(IntList gates) {
    gates.forEach(node -> mentioned.add(2 * node));
    return Printing.nodes(gates);
  }
}
