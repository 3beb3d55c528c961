package clowc.internal.checker.clocked;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Points;
import java.math.BigInteger;
import java.security.SecureRandom;

/**
 * A polynomial over the integers, by its value at a random point mod a random prime. Equal ones are
 * equal in every ring. Two that differ meet with a chance below 2^-200.
 *
 * @param size a bound on its degree, and on the bits of its coefficients
 */
record Element(BigInteger at, int size) {
  private static final BigInteger PRIME = BigInteger.probablePrime(256, new SecureRandom());
  private static final int MAX_SIZE = 1 << 29;

  static final Points POINTS = new Points(PRIME);
  static final Element ZERO = new Element(BigInteger.ZERO, 0);
  static final Element ONE = new Element(BigInteger.ONE, 0);
  static final Element MINUS_ONE = new Element(PRIME.subtract(BigInteger.ONE), 0);

  static Element variable() {
    return new Element(POINTS.random(), 1);
  }

  Element plus(Element other) {
    return equals(ZERO) || other.equals(ZERO)
        ? of(at.add(other.at), size + other.size)
        : of(at.add(other.at), Math.max(size, other.size) + 1);
  }

  Element times(Element other) {
    return of(at.multiply(other.at), size + other.size);
  }

  private static Element of(BigInteger value, int size) {
    Unproved.unless(size < MAX_SIZE, "the degree is too high");
    BigInteger at = value.mod(PRIME);
    return new Element(at, at.signum() == 0 ? 0 : size);
  }
}
