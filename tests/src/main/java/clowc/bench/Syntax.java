package clowc.bench;

import clowc.internal.emit.Verilog;
import clowc.internal.rtl.Constant;
import java.math.BigInteger;

/** Small pieces of Verilog, for the baselines. */
final class Syntax {
  private Syntax() {}

  /** The range in a vector's declaration, as in {@code [7:0] }. */
  static String range(int width) {
    return "[" + (width - 1) + ":0] ";
  }

  static String slice(String name, int lowest, int width) {
    return name + "[" + (lowest + width - 1) + ":" + lowest + "]";
  }

  static String literal(int width, BigInteger value) {
    return Verilog.TEXT.of(Constant.word(width, value));
  }
}
