package clowc.internal.rtl;

import java.math.BigInteger;

/**
 * A number, of which only the bits that fit its type are kept.
 *
 * @param name what the text calls it, if anything
 */
public record Constant(Type type, BigInteger number, String name) implements Value {
  public static final Constant FALSE = of(Type.FLAG, 0);
  public static final Constant TRUE = of(Type.FLAG, 1);

  public Constant {
    number = number.mod(BigInteger.ONE.shiftLeft(type.width()));
  }

  public static Constant of(Type type, long number) {
    return new Constant(type, BigInteger.valueOf(number), "");
  }

  public static Constant of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public static Constant word(int width, BigInteger number) {
    return new Constant(Type.word(width), number, "");
  }

  public static Constant integer(long number) {
    return of(Type.INTEGER, number);
  }
}
