package clowc.internal.checker.verilog;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits Verilog into tokens and skips comments. Unknown tokens and pragmas are refused. */
public final class Lexer {
  /** A number with its width and its base. */
  static final Pattern LITERAL =
      Pattern.compile("([1-9]\\d{0,5})'(h|b(?=[01]+$)|d(?=\\d+$))(\\p{XDigit}+)");

  /** The only directives. Each is one token, and has a line to itself. */
  static final List<String> DIRECTIVES = List.of("`default_nettype none", "`default_nettype wire");

  /**
   * A comment, an attribute or a token. The groups are a comment's text, a token, a name, and a
   * number below ten million. Operators that touch are one token, but a ~ joins only after a ^.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          """
          (?sx) \\s*+ (?: /[/*] ((?<=/) [^\\n]*+ | (?<=\\*) .*? (?=\\*/)) (?:\\*/)? | %s |
            ( ([A-Za-z_]\\w*+ (?![$'])) | (\\d{1,7}+ (?![\\w$'])) | [\\w$']++ | `[^\\r\\n]*+ | \\(\\* | \\+:
            | \\^ [-~^&|+*/%%<>=!]*+ | [-~&|+*/%%<>=!] [-^&|+*/%%<>=!]*+ | .? ))\
          """
              .formatted(Vocabulary.ATTRIBUTE));

  private final String text;
  private final Matcher matcher;
  private String token = "";

  Lexer(String text, int position) {
    this.text = text;
    this.matcher = TOKEN.matcher(text);
    goTo(position);
  }

  /** Where the token at hand starts. */
  int position() {
    return matcher.start(2);
  }

  /**
   * Takes the first token from a place on. A dot may not reach into another module, and a question
   * mark may not touch a literal, since Verilog reads it as a digit.
   */
  void goTo(int from) {
    matcher.region(from, text.length());
    while (matcher.lookingAt() && matcher.start(2) < 0) {
      boolean isHarmless = matcher.start(1) < 0 || Vocabulary.isHarmless(matcher.group(1));
      require(isHarmless, matcher.start(1), "tools differ on this comment, which may be a pragma");
      matcher.region(matcher.end(), text.length());
    }
    boolean mayBePort = token.equals("(") || token.equals(",");
    token = matcher.group(2);
    require(!token.startsWith("/*"), "this comment never ends");
    boolean startsLine = position() == 0 || text.charAt(position() - 1) == '\n';
    boolean fits = atName() || atNumber() || Vocabulary.KNOWN.contains(token);
    fits = fits || (token.equals(".") && mayBePort) || (startsLine && DIRECTIVES.contains(token));
    expect(fits || (LITERAL.matcher(token).matches() && !text.startsWith("?", matcher.end())));
  }

  /** The token at hand, which is empty at the end. */
  public String peek() {
    return token;
  }

  /** Returns the token at hand, and moves on. */
  public String next() {
    String taken = token;
    goTo(matcher.end());
    return taken;
  }

  public boolean accept(String wanted) {
    return token.equals(wanted) && !next().isEmpty();
  }

  /** Takes some tokens, given with spaces between them, and returns this lexer. */
  Lexer expect(String tokens) {
    List.of(tokens.split(" ", -1)).forEach(wanted -> expect(accept(wanted)));
    return this;
  }

  /** Refuses the token at hand unless it fits. */
  void expect(boolean fits) {
    if (!fits) {
      require(!token.isEmpty(), "the text ends too soon");
      require(false, String.format("'%.40s' is not understood here", token));
    }
  }

  /** Refuses the text at this line unless a condition holds. */
  public void require(boolean holds, String what) {
    require(holds, position(), what);
  }

  void require(boolean holds, int at, String what) {
    if (!holds) {
      throw new Unreadable(text, at, what);
    }
  }

  public boolean atName() {
    return matcher.start(3) >= 0 && Vocabulary.isName(token);
  }

  boolean atNumber() {
    return matcher.start(4) >= 0;
  }

  String name() {
    expect(atName());
    return next();
  }

  int number() {
    expect(atNumber());
    return Integer.parseInt(next());
  }
}
