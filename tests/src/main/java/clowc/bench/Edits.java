package clowc.bench;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Random edits of the bytes and the tokens of Verilog. */
final class Edits {
  private static final Pattern TOKEN = Pattern.compile("//.*|/\\*.*?\\*/|[\\w$'`]+|\\S");

  /** What tools have been seen to read differently, and what the reader knows beside it. */
  private static final List<String> PIECES =
      List.of(
          ("~#~~#^#^~#~^#&#&&#|#+#-#*#**#!#?#:#(#)#{#}#[#]#,#;#.#=#<<#[0]#[0:0]#$signed#$unsigned#signed#1'b1#1'b1?#2'hf#3'd9#4'hx#4'sh9#'1#3#40'hf00000000f#1_0#"
               + " #\t#\n"
               + "#\r"
               + "#\r\n"
               + "#\f#\0#\\#\"#`#//#///#/*#*/#/**/#/* x */#// x\n"
               + "#// x\\\n"
               + "#(*#*)#(* keep *)#/* synopsys translate_off */#/* synthesis translate_on */#//"
               + " synopsys full_case\n"
               + "#`ifdef X\n"
               + "#`endif\n"
               + "#`define X\n"
               + "#\n"
               + "`default_nettype wire\n"
               + "#wire k;#wire k = 1'b0;#reg k;#endmodule#module k (input wire i); endmodule")
              .split("#", -1));

  private static final List<String> OPERATORS = List.of("&", "|", "^", "+", "-", "*", "<", ">");

  /** Ways to grow an operand, in which # stands for it and @ for another. */
  private static final List<String> GROWTHS =
      List.of(
          "~#",
          "(#)",
          "$signed(#)",
          "{#}",
          "{#, @}",
          "{2{#}}",
          "{2{2{#}}}",
          "#[0]",
          "#[@]",
          "#[@ + @]",
          "#[~@]",
          "(# + @)",
          "# - @",
          "# * @",
          "# ^ ~@",
          "(# == @)",
          "(# >= 2)",
          "!#",
          "^#",
          "(@ ? # : @)",
          "(# ? @ : 2'd3)",
          "$signed(# - @) * $signed(@)");

  private static final List<String> NAMES =
      List.of("m", "u", "x", "logic", "bool", "wone", "bind", "and", "cell", "signed", "a$b", "_");

  private Edits() {}

  /** A text after one to three edits. */
  static String apply(String original, Random random) {
    String text = original;
    for (int count = Math.max(1, random.nextInt(4)); count > 0; count--) {
      text = random.nextInt(3) == 0 ? editByte(text, random) : editToken(text, random);
    }
    return text;
  }

  private static String editByte(String text, Random random) {
    int at = random.nextInt(text.length());
    String put =
        switch (random.nextInt(4)) {
          case 0 -> "";
          case 1 -> Character.toString(random.nextInt(256));
          case 2 -> Character.toString(text.charAt(random.nextInt(text.length())));
          default -> pick(PIECES, random);
        };
    return text.substring(0, at)
        + put
        + text.substring(at + (put.isEmpty() ? 1 : random.nextInt(2)));
  }

  private static String editToken(String text, Random random) {
    int kind = random.nextInt(10);
    List<MatchResult> tokens =
        TOKEN
            .matcher(text)
            .results()
            .filter(token -> kind < 5 ? !token.group().startsWith("/") : isInValue(text, token))
            .toList();
    if (tokens.isEmpty()) {
      return text;
    }
    MatchResult token = pick(tokens, random);
    String old = token.group();
    List<String> words =
        tokens.stream()
            .filter(near -> Math.abs(near.start() - token.start()) < 200)
            .map(MatchResult::group)
            .filter(word -> word.matches("[\\w']+") && !word.matches("wire|assign|\\d+"))
            .toList();
    if (kind == 0 && words.contains(old)) {
      String name = pick(random.nextBoolean() ? NAMES : words, random);
      return text.replaceAll("\\b" + old + "\\b", Matcher.quoteReplacement(name));
    }
    String put =
        switch (kind) {
          case 0 -> "";
          case 1 -> pick(PIECES, random);
          case 2 -> pick(PIECES, random) + old;
          case 3 -> pick(tokens, random).group();
          default -> alike(old, words, random);
        };
    return text.substring(0, token.start()) + put + text.substring(token.end());
  }

  /** Whether a token is an operand or an operator, right of an equals sign. */
  private static boolean isInValue(String text, MatchResult token) {
    return text.lastIndexOf('=', token.start()) > text.lastIndexOf('\n', token.start())
        && token.group().matches("[\\w'&|^+*-]+");
  }

  /** Something that may stand where a token does, so that many texts stay readable. */
  private static String alike(String old, List<String> words, Random random) {
    if (OPERATORS.contains(old)) {
      return pick(OPERATORS, random);
    }
    if (old.matches("\\d{1,6}")) {
      return String.valueOf(random.nextInt(Integer.parseInt(old) + 3));
    }
    return words.contains(old)
        ? pick(GROWTHS, random).replace("#", old).replace("@", pick(words, random))
        : pick(List.of(" ", "\n", "\r\n", "/**/", "// x\n"), random) + old;
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
