package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Interval;
import java.math.BigInteger;
import java.security.SecureRandom;

/**
 * The ring that a design works in.
 *
 * @param characteristic zero for the integers
 * @param polynomial the field polynomial of GF(2^k) for k of 2 or more, and otherwise zero
 */
public record Domain(BigInteger characteristic, BigInteger polynomial) {
  static final SecureRandom RANDOM = new SecureRandom();

  public boolean isIntegers() {
    return characteristic.signum() == 0;
  }

  public boolean isGalois() {
    return polynomial.signum() != 0;
  }

  /** Whether it is the ring mod 2, whose elements are their own flags. */
  public boolean isBinary() {
    return characteristic.equals(TWO) && !isGalois();
  }

  /** A ring that is none passes with a chance below 2^-256. */
  public boolean isField() {
    return characteristic.isProbablePrime(256);
  }

  /** The k of GF(2^k). */
  public int degree() {
    return polynomial.bitLength() - 1;
  }

  /** The numbers that a port may show, in a finite ring. */
  public Interval elements() {
    BigInteger count = isGalois() ? ONE.shiftLeft(degree()) : characteristic;
    return new Interval(ZERO, count.subtract(ONE));
  }

  boolean has(BigInteger number) {
    return elements().contains(Interval.of(number));
  }

  /** Whether y is the inverse of x; or zero, if x is no unit. */
  boolean isReciprocal(BigInteger x, BigInteger y) {
    boolean isUnit = isGalois() ? x.signum() != 0 : x.gcd(characteristic).equals(ONE);
    return isUnit ? has(y) && times(x, y).equals(ONE) : y.signum() == 0;
  }

  /** Any number below the characteristic, each with the same chance. */
  public BigInteger random() {
    BigInteger number = new BigInteger(characteristic.bitLength(), RANDOM);
    return number.compareTo(characteristic) < 0 ? number : random();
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
