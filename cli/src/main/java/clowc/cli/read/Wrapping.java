package clowc.cli.read;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes off what programs and languages put around a matrix, so that brackets or a table are left.
 * Whatever would change the matrix, such as a transpose, stays, and the reader then refuses it.
 */
final class Wrapping {
  /** A line on which someone asked a program to show the matrix. */
  private static final Pattern ECHO =
      Pattern.compile(
          "(?m)^(?:>{1,3}|gap>|sage:|i\\d+ :|\\?) (?:\\w{1,20}\\()?\\p{L}[\\w.]{0,40}+\\)?;? *+$");

  private static final Pattern LATEX_BEGIN =
      Pattern.compile(
          "\\\\begin\\{(?:(?:[pbBvV]|small)?matrix\\*?}(?:\\[[lcr]])?|array}\\{[lcr| ]*+})");
  private static final Pattern LATEX_END = Pattern.compile("\\\\end\\{\\w{1,20}\\*?}");
  private static final Pattern LATEX_COMMENT = Pattern.compile("%.*");
  private static final Pattern LATEX_ROW = Pattern.compile("\\\\\\\\(?:\\[[\\w.-]{1,9}])?");
  private static final Pattern LATEX_LAYOUT =
      Pattern.compile(
          "\\$|\\\\[\\[\\](),;!"
              + " ]|\\\\(?:left|right)\\\\?[()\\[\\]{}|.]|\\\\(?:hline|displaystyle)|\\\\phantom\\{[^{}]{0,9}}|\\\\(?:begin|end)\\{(?:equation|displaymath)\\*?}");
  private static final Pattern LATEX_GROUP =
      Pattern.compile(
          "\\\\(?:math|text)(?:tt|bf|rm)?\\{([\\w-]{1,99})}|(?<![\\w^])\\{(-?\\w{1,99})}");
  private static final Pattern LATEX_POWER =
      Pattern.compile("\\^\\{(\\d{1,5})}|\\\\(?=alpha|beta|omega|theta|zeta|xi)");

  /** What comes before the values in C, Java, JavaScript and their like, with any sizes. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^ *+(?=[^=\\n"
              + "]{0,200}[\\w\\]>] +\\w)\\p{L}[\\w \\[\\]<>:;,*]{1,200}+=(?:\\s*+new \\w++"
              + " ?(?:\\[])++)?(?=\\s*+[\\[{])|new \\w++ ?(?:\\[])++");

  private static final Pattern DECLARED_SIZE = Pattern.compile("\\[(\\d{1,9})] ?\\[(\\d{1,9})]");
  private static final Pattern SUFFIX =
      Pattern.compile("\\b(0[xX]\\p{XDigit}++|\\d++)(?:[uUlL]{1,3}|n)\\b");
  private static final Pattern OCTAL = Pattern.compile("(?<![\\w.])0([0-7]{1,400}+)\\b");

  /** Java needs it for bytes from 0x80, which it would make negative. */
  private static final Pattern BYTE_CAST = Pattern.compile("\\(byte\\)");

  private static final Pattern R_HEADER = Pattern.compile("(?m)^ *+(?:\\[,\\d++] *+)++$");
  private static final Pattern R_LABEL =
      Pattern.compile("(?m)^ *+\\[\\d++,]|\\A\\s*+\\[1](?= ++-?\\d)");

  /** SymPy's tall brackets, and the empty rows that it puts between those with entries. */
  private static final Pattern DRAWN = Pattern.compile("(?m)[\\u239b-\\u23a6]|^\\[ ++]$");

  /** Macaulay2's rows, after the name of the output and the degree of the row. */
  private static final Pattern BARRED =
      Pattern.compile("(?m)^((?:o\\d+ =)? *+(?:\\{-?\\d++} *+)?\\| )([^|\\n]++)\\| *+$");

  /** GAP shows a zero of a finite field as a dot. */
  private static final Pattern DOTTED =
      Pattern.compile("\\A(?:\\s++(?:\\.|\\d++|z\\^\\d++)(?!\\S))++\\s*+\\z");

  private static final Pattern DOT = Pattern.compile("\\.");

  /** A sum that starts with a name, or with 1 and a name, is one entry whatever blanks it has. */
  private static final Pattern POLYNOMIAL =
      Pattern.compile(
          "(?<![\\w.])(?:1(?= ++\\+ ++\\p{L})|\\p{L}[\\p{L}\\w]{0,15}+)(?: *+(?:\\^|\\*\\*)"
              + " *+\\d++| ++\\+ ++[\\p{L}\\w]++|\\+[\\p{L}\\w]++)++");

  private Text text;
  private List<Integer> size = List.of();
  private boolean hasBarePowers;

  Wrapping(Text wrapped, boolean overBinaryField, Consumer<String> notices) {
    text = wrapped.blank(ECHO).blank(DRAWN);
    undeclare(overBinaryField);
    unlabel();
    hasBarePowers = text.has(BARRED);
    text = text.rewrite(BARRED, row -> " ".repeat(row.group(1).length()) + row.group(2));
    if (text.has(DOTTED) && text.has(DOT)) {
      notices.accept("a dot is taken as the zero of a finite field");
      text = text.rewrite(DOT, dot -> "0");
    }
    text = text.rewrite(POLYNOMIAL, sum -> sum.group().replace(" ", "").replace("**", "^"));
  }

  /** A LaTeX matrix as one in MATLAB's brackets. It comes first, since its comments are its own. */
  static Text withoutLatex(Text text) {
    if (!text.has(LATEX_BEGIN)) {
      return text;
    }
    return text.blank(LATEX_COMMENT)
        .rewrite(LATEX_ROW, row -> ";")
        .blank(LATEX_LAYOUT)
        .rewrite(LATEX_BEGIN, begin -> "[")
        .rewrite(LATEX_END, end -> " ".repeat(end.group().length() - 1) + "]")
        .rewrite(LATEX_GROUP, group -> group.group(group.group(1) != null ? 1 : 2))
        .rewrite(LATEX_POWER, power -> power.group(1) == null ? "" : "^" + power.group(1))
        .rewrite(Pattern.compile("[&\\n]"), mark -> mark.group().equals("&") ? "," : "");
  }

  Text text() {
    return text;
  }

  /** The rows and columns that a declaration gives, if it does. */
  List<Integer> size() {
    return size;
  }

  /** Whether a2 stands for a^2, as in Macaulay2. */
  boolean hasBarePowers() {
    return hasBarePowers;
  }

  private void undeclare(boolean overBinaryField) {
    Matcher declaration = DECLARATION.matcher(text.content());
    if (!declaration.find()) {
      return;
    }
    Matcher declared = DECLARED_SIZE.matcher(declaration.group());
    if (declared.find()) {
      size = List.of(Integer.valueOf(declared.group(1)), Integer.valueOf(declared.group(2)));
    }
    text =
        text.blank(DECLARATION)
            .rewrite(SUFFIX, number -> number.group(1))
            .rewrite(OCTAL, number -> new BigInteger(number.group(1), 8).toString());
    text = overBinaryField ? text.blank(BYTE_CAST) : text;
  }

  private void unlabel() {
    R_HEADER
        .matcher(text.content())
        .results()
        .skip(1)
        .findFirst()
        .ifPresent(
            second -> {
              throw text.place(second.start())
                  .error("R has split this display; set options(width = 9999) and print it again");
            });
    text = text.blank(R_HEADER).blank(R_LABEL);
  }
}
