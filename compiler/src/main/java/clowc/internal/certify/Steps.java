package clowc.internal.certify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Polynomial;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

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
    fact.value().variables().forEach(node -> mentioned.add(2 * node));
    if (fact.isBound()) {
      bounds.add(known);
    }
    return known;
  }

  /** An identity, from multiples of others and the functions of some gates. */
  Known algebra(Fact goal, IntList gates, List<Use> uses) {
    return step(goal, "algebra " + Printing.fact(goal) + " " + opened(gates) + words(uses));
  }

  /** A fact about a few gates, in all cases that some others allow. */
  Known cases(Fact goal, IntList gates, List<Known> given) {
    return step(
        goal,
        "cases "
            + Printing.fact(goal)
            + " "
            + opened(gates)
            + words(given.stream().map(known -> known.times(1)).toList()));
  }

  /** A bound, from some equations and whichever bounds so far help. */
  Known bound(Fact goal, List<Use> uses) {
    return step(goal, "bound " + Printing.polynomial(goal.value()) + words(reasons(goal, uses)));
  }

  /** That a value which vanishes under a modulus is zero, given reasons for its two bounds. */
  Known exact(Known congruence, List<Use> upper, List<Use> lower) {
    BigInteger most = congruence.fact.modulus().subtract(ONE);
    List<Fact> ends = Fact.within(congruence.fact.value(), new Interval(most.negate(), most));
    return step(
        Fact.zero(congruence.fact.value(), ZERO),
        "exact "
            + congruence.index
            + " "
            + Printing.list(reasons(ends.get(0), upper).stream())
            + " "
            + Printing.list(reasons(ends.get(1), lower).stream()));
  }

  /** The upper and the lower bound on a product. */
  List<Known> product(Polynomial a, Polynomial b) {
    text.append("product " + Printing.polynomial(a) + " " + Printing.polynomial(b) + "\n");
    return Fact.within(a.times(b), a.interval().times(b.interval(), a.equals(b))).stream()
        .map(fact -> new Known(count++, fact))
        .toList();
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

  private Known step(Fact fact, String line) {
    text.append(line).append('\n');
    return given(fact);
  }

  private String opened(IntList gates) {
    gates.forEach(node -> mentioned.add(2 * node));
    return Printing.nodes(gates);
  }

  private static String words(List<Use> uses) {
    return uses.stream().map(use -> " " + use).collect(joining());
  }
}
