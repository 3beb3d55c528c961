package clowc.internal.checker.verilog;

/** The text is not in the part of Verilog that clowc writes. */
public final class Unreadable extends RuntimeException {
  Unreadable(String text, int at, String what) {
    super("line " + (1 + text.chars().limit(at).filter(c -> c == '\n').count()) + ": " + what);
  }
}
