package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.proof.Domain;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial over the integers, by its value at a random point mod a random prime. Equal ones are
 * equal in every ring. Two that differ meet with a chance below 2^-200.
 *
 * @param size a bound on its degree, and on the bits of its coefficients
 */
record Element(BigInteger at, int size) {
  private static final BigInteger PRIME = BigInteger.probablePrime(256, new SecureRandom());
  private static final int MAX_SIZE = 1 << 29;

  static final Element ZERO = new Element(BigInteger.ZERO, 0);
  static final Element ONE = new Element(BigInteger.ONE, 0);
  static final Element MINUS_ONE = new Element(BigInteger.ONE.negate(), 0);

  Element {
    require(size < MAX_SIZE, "the degree is too high");
    at = at.mod(PRIME);
  }

  static Element variable() {
    return new Element(new Domain(PRIME, BigInteger.ZERO).random(), 1);
  }

  Element plus(Element other) {
    return equals(ZERO) ? other : new Element(at.add(other.at), Math.max(size, other.size) + 1);
  }

  Element times(Element other) {
    return new Element(at.multiply(other.at), size + other.size);
  }

  /** The sum of a(i) b(i), as far as b goes. */
  static Element dot(List<Element> a, List<Element> b) {
    return fold(list(b.size(), i -> a.get(i).times(b.get(i))), ZERO, Element::plus);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Element element && at.equals(element.at);
  }

  @Override
  public int hashCode() {
    return at.intValue();
  }
}
