package clowc.internal.checker.verilog;

/** Splits Verilog into tokens, and passes over comments. */
final class Lexer {
  private static final String OPERATORS = "~^&|+-*<>=!";
  private static final int LONGEST_QUOTE = 40;

  private final String text;
  private int position;
  private int line;
  private String token = "";

  Lexer(String text, int position, int line) {
    this.text = text;
    this.position = position;
    this.line = line;
    next();
  }

  /** Another lexer, at the same token. */
  Lexer copy() {
    return new Lexer(text, position - token.length(), line);
  }

  /** The token at hand, which is empty at the end. */
  String peek() {
    return token;
  }

  /** Returns the token at hand, and moves on. */
  String next() {
    String taken = token;
    skipSpace();
    int start = position;
    if (isWord(at(position))) {
      while (isWord(at(position))) {
        position++;
      }
    } else if (position < text.length()) {
      // Operators that touch are one token, unless the second is a complement that cannot join.
      char first = text.charAt(position++);
      while (OPERATORS.indexOf(first) >= 0
          && OPERATORS.indexOf(at(position)) >= 0
          && (at(position) != '~' || first == '^')) {
        position++;
      }
    }
    token = text.substring(start, position);
    // A macro, a string or an escaped name could hide where a module ends.
    if (token.equals("\"")
        || token.equals("\\")
        || (token.startsWith("`") && !token.equals("`default_nettype"))) {
      throw unexpected();
    }
    return taken;
  }

  boolean accept(String wanted) {
    return token.equals(wanted) && !next().isEmpty();
  }

  /** Takes some tokens, given with spaces between them. */
  void expect(String tokens) {
    for (String wanted : tokens.split(" ", -1)) {
      if (!accept(wanted)) {
        throw unexpected();
      }
    }
  }

  boolean atName() {
    return !token.isEmpty()
        && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_')
        && token.indexOf('\'') < 0;
  }

  String name() {
    if (!atName()) {
      throw unexpected();
    }
    return next();
  }

  /** Whether a decimal number below ten million is at hand. */
  boolean atNumber() {
    boolean isNumber = !token.isEmpty() && token.length() < 8;
    for (int i = 0; isNumber && i < token.length(); i++) {
      isNumber = token.charAt(i) >= '0' && token.charAt(i) <= '9';
    }
    return isNumber;
  }

  int number() {
    if (!atNumber()) {
      throw unexpected();
    }
    return Integer.parseInt(next());
  }

  Unreadable unexpected() {
    return refusal(
        token.isEmpty()
            ? "the text ends too soon"
            : "'"
                + token.substring(0, Math.min(token.length(), LONGEST_QUOTE))
                + "' is not understood here");
  }

  Unreadable refusal(String what) {
    return new Unreadable(line, what);
  }

  private void skipSpace() {
    while (true) {
      char c = at(position);
      int end = position + 1;
      if (c == '/' && (at(end) == '/' || at(end) == '*')) {
        String closer = at(end) == '/' ? "\n" : "*/";
        int close = text.indexOf(closer, position + 2);
        end = close < 0 ? text.length() : close + closer.length();
        // Some tools obey such comments, or end a line at a lone carriage return, and others do
        // not.
        String comment = text.substring(position, end);
        if (comment.contains("translate_off") || comment.replace("\r\n", "").contains("\r")) {
          throw refusal("tools differ on what this comment hides");
        }
      } else if (c != ' ' && c != '\n' && c != '\t' && c != '\r') {
        return;
      }
      while (position < end) {
        line += text.charAt(position++) == '\n' ? 1 : 0;
      }
    }
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private static boolean isWord(char c) {
    return (c < 128 && Character.isLetterOrDigit(c))
        || c == '_'
        || c == '$'
        || c == '\''
        || c == '`';
  }
}
