package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.each;
import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Decides whether some facts about the nodes of a network imply another. */
public final class Cases {
  private final Bdd bdd = new Bdd(false);

  /**
   * Whether the goal holds wherever all that is given does.
   *
   * @param free the nodes that count as variables, in order; the gates behind any others are opened
   */
  public boolean follows(Network network, int[] free, List<Fact> given, Fact goal) {
    int[] variables = bdd.variables(free.length);
    Cone plain = new Cone(network, bdd, node -> bdd.variable());
    each(free.length, i -> plain.set(free[i], variables[i]));
    int care = given.stream().mapToInt(fact -> holds(fact, plain)).reduce(TRUE, bdd::and);
    // The diagrams stay smaller if the variables are false wherever they do not matter.
    Cone cared = new Cone(network, bdd, node -> bdd.variable());
    each(free.length, i -> cared.set(free[i], bdd.and(care, variables[i])));
    return bdd.and(care, holds(goal, cared) ^ 1) == FALSE;
  }

  private int holds(Fact fact, Cone cone) {
    IntUnaryOperator values = node -> cone.at(2 * node);
    BigInteger modulus = fact.modulus();
    BigInteger magnitude = fact.value().interval().magnitude();
    if (modulus.bitCount() <= 1) {
      int width = modulus.signum() == 0 ? magnitude.bitLength() + 1 : modulus.bitLength() - 1;
      int[] bits = bdd.bits(fact.value(), values, width);
      return (fact.isBound() ? bits[width - 1] : bdd.any(bits, 0, width)) ^ 1;
    }
    // A multiple of the modulus makes the value positive, and long division takes multiples away.
    BigInteger raised = magnitude.divide(modulus).add(ONE).multiply(modulus);
    int width = raised.bitLength() + 2;
    int[] rest = bdd.bits(fact.value().plus(Polynomial.of(raised)), values, width);
    for (int shift = width - 1 - modulus.bitLength(); shift >= 0; shift--) {
      Polynomial multiple = Polynomial.of(modulus.shiftLeft(shift));
      int[] less = bdd.bits(Polynomial.word(rest, false).minus(multiple), node -> 2 * node, width);
      rest = bdd.choose(less[width - 1], rest, less);
    }
    return bdd.any(rest, 0, width) ^ 1;
  }
}
