package clowc.internal.rtl;

import clowc.internal.math.Range;
import clowc.spec.Port;

/** What kind of value something is, and how many bits it has. */
public record Type(Form form, int width) {
  public static final Type FLAG = new Type(Form.FLAG, 1);
  public static final Type INTEGER = new Type(Form.INTEGER, Integer.SIZE);

  /** A word is a vector even if it has one bit. An integer is known before the design runs. */
  public enum Form {
    FLAG,
    WORD,
    INTEGER
  }

  public static Type word(int width) {
    return new Type(Form.WORD, width);
  }

  /** A word for the numbers below a bound. */
  public static Type below(int bound) {
    return word(Range.indexWidth(bound));
  }

  /** The type of a port. A clock, a reset and a handshake are flags. */
  public static Type of(Port port) {
    return port.name()
            .matches("(clk|rst|valid|ready|last|advance)_.*|aclk|aresetn|.*_t(valid|ready|last)")
        ? FLAG
        : word(port.bits());
  }

  public boolean isFlag() {
    return form == Form.FLAG;
  }

  public boolean isWord() {
    return form == Form.WORD;
  }
}
