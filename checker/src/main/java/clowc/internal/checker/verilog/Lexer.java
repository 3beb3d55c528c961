package clowc.internal.checker.verilog;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits Verilog into tokens and skips comments. Unknown tokens and pragmas are refused. */
final class Lexer {
  /** A number with its width and its base. */
  static final Pattern LITERAL =
      Pattern.compile("([1-9]\\d{0,5})'(?:h([0-9a-fA-F]+)|b([01]+)|d(\\d+))");

  /** The only directives. Each is one token, and has a line to itself. */
  static final List<String> DIRECTIVES = List.of("`default_nettype none", "`default_nettype wire");

  /**
   * The attributes of memories and of a wrapper's ports. They change no function, and are skipped.
   */
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "\\(\\* ((ram_style = \"(auto|block|distributed)\", ramstyle = \"no_rw_check\","
              + " )?no_rw_check|X_INTERFACE_(INFO|PARAMETER) = \"[\\w .:,]*\") \\*\\)(?=\\s+(reg"
              + " |input |output |\\(\\*))");

  private static final String OPERATORS = "~^&|+-*/%<>=!";
  private static final int LONGEST_QUOTE = 40;

  private final String text;
  private final Matcher attribute;
  private int position;
  private int line;
  private String token = "";
  private boolean isName;

  Lexer(String text, int position, int line) {
    this.text = text;
    this.attribute = ATTRIBUTE.matcher(text);
    this.position = position;
    this.line = line;
    next();
  }

  /** Another lexer, at the same token. */
  Lexer copy() {
    return new Lexer(text, position - token.length(), line);
  }

  /** Goes back to where another lexer is. */
  void goTo(Lexer other) {
    position = other.position - other.token.length();
    line = other.line;
    next();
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
    char first = at(start);
    boolean isPlain = isPlain(first);
    if (isWord(first)) {
      while (isWord(at(position))) {
        isPlain &= isPlain(text.charAt(position++));
      }
    } else if (first == '`') {
      while (position < text.length() && "\r\n".indexOf(at(position)) < 0) {
        step();
      }
    } else if (text.startsWith("(*", start) || text.startsWith("+:", start)) {
      position += 2;
    } else if (position < text.length()) {
      // Operators that touch are one token, except that a ~ joins only a token that starts with ^.
      step();
      while (OPERATORS.indexOf(first) >= 0
          && OPERATORS.indexOf(at(position)) >= 0
          && (at(position) != '~' || first == '^')) {
        position++;
      }
    }
    token = text.substring(start, position);
    isName = isPlain && Vocabulary.isName(token);
    if (!isName && !atNumber() && !Vocabulary.has(token) && !isKnown(taken, start)) {
      throw unexpected();
    }
    return taken;
  }

  /**
   * Whether the token is one of the rarer kinds. A dot may start the name of a port, but may not
   * reach into another module. A question mark right after a literal is refused, since Verilog
   * reads it as a digit.
   */
  private boolean isKnown(String before, int start) {
    return token.isEmpty()
        || (token.equals(".") && (before.equals("(") || before.equals(",")))
        || (LITERAL.matcher(token).matches() && at(position) != '?')
        || (DIRECTIVES.contains(token) && (start == 0 || at(start - 1) == '\n'));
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
    return isName;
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
        int close = text.indexOf(closer, end + 1);
        if (close < 0 && at(end) == '*') {
          throw refusal("this comment never ends");
        }
        if (!Vocabulary.isHarmless(text.substring(end + 1, close < 0 ? text.length() : close))) {
          throw refusal("tools differ on this comment, which may be a pragma");
        }
        end = close < 0 ? text.length() : close + closer.length();
      } else if (c == '('
          && at(end) == '*'
          && attribute.region(position, text.length()).lookingAt()) {
        end = attribute.end();
      } else if (c != ' ' && c != '\n' && c != '\t' && c != '\r') {
        return;
      }
      while (position < end) {
        step();
      }
    }
  }

  /** Passes a byte, which must be printable ASCII, a tab, or the end of a line as LF or CR LF. */
  private void step() {
    char c = text.charAt(position++);
    if ((c < ' ' || c > '~') && c != '\t' && c != '\n' && (c != '\r' || at(position) != '\n')) {
      throw refusal("tools differ on the byte 0x" + Integer.toHexString(c));
    }
    line += c == '\n' ? 1 : 0;
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private static boolean isPlain(char c) {
    return (c < 128 && Character.isLetterOrDigit(c)) || c == '_';
  }

  private static boolean isWord(char c) {
    return isPlain(c) || c == '$' || c == '\'';
  }
}
