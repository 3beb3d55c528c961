package clowc.internal.checker.verilog;

/** The text is not in the part of Verilog that clowc writes. */
public final class Unreadable extends RuntimeException {
  Unreadable(int line, String what) {
    super("line " + line + ": " + what);
  }
}
