package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Interval;
import java.math.BigInteger;

/**
 * The ring that a design works in.
 *
 * @param characteristic zero for the integers
 * @param polynomial the field polynomial of GF(2^k) for k of 2 or more, and otherwise zero
 */
public record Domain(BigInteger characteristic, BigInteger polynomial) {
  public boolean isGalois() {
    return polynomial.signum() != 0;
  }

  public boolean isField() {
    return Points.isPrime(characteristic);
  }

  /** The k of GF(2^k). */
  public int degree() {
    return polynomial.bitLength() - 1;
  }

  /** The numbers that a port may show, in a finite ring. */
  Interval elements() {
    return new Interval(
        ZERO, (isGalois() ? ONE.shiftLeft(degree()) : characteristic).subtract(ONE));
  }

  /** The product of two elements of a finite ring. */
  public BigInteger times(BigInteger a, BigInteger b) {
    if (!isGalois()) {
      return a.multiply(b).mod(characteristic);
    }
    BigInteger product = ZERO;
    for (int i = b.bitLength() - 1; i >= 0; i--) {
      product = product.shiftLeft(1);
      product = product.testBit(degree()) ? product.xor(polynomial) : product;
      product = b.testBit(i) ? product.xor(a) : product;
    }
    return product;
  }
}
