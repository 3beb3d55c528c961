package clowc.internal.emit;

import clowc.internal.signature.Signature;
import clowc.internal.text.Spelling;
import clowc.internal.text.Templates;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Names that are safe in Verilog, SystemVerilog, VHDL, C++ and a file system. */
public final class Identifiers {
  private static final int MAX_LENGTH = 100;
  private static final int LONGEST_NUMBER = 20;
  private static final Set<String> KEYWORDS = words("keywords.txt");
  private static final Set<String> VHDL_WORDS = words("keywords-vhdl.txt");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  /** Starts a scope in which some names are taken. */
  Identifiers(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(folded(name)));
  }

  private static Set<String> words(String file) {
    return Set.copyOf(
        List.of(Templates.plain(file).replaceAll("##.*", "").strip().split("\\s+", -1)));
  }

  /** VHDL does not tell capitals from small letters. */
  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Whether VHDL forbids where a name has its underscores. */
  private static boolean hasLooseUnderscore(String name) {
    return name.startsWith("_") || name.endsWith("_") || name.contains("__");
  }

  /** The wanted name, or for a second and third value of that name, the same with _2nd and _3rd. */
  String fresh(String wanted, String suffix) {
    String stem = wanted.length() > MAX_LENGTH ? wanted.substring(0, MAX_LENGTH) : wanted;
    if (hasLooseUnderscore(stem)) {
      stem = stem.replaceAll("_+", "_").replaceFirst("^_", "x_").replaceFirst("_$", "");
    }
    String name = stem + suffix;
    while (KEYWORDS.contains(name)
        || VHDL_WORDS.contains(folded(name))
        || !taken.add(folded(name))) {
      int repeat = repeats.merge(stem, 1, Integer::sum) + 1;
      int last = repeat % 100 / 10 == 1 ? 0 : repeat % 10;
      name =
          stem
              + "_"
              + repeat
              + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th")
              + suffix;
    }
    return name;
  }

  /** The name of a design that was given none, as in charpoly_n4_mod251. */
  public static String defaultName(Spec spec) {
    String[] ring = spec.ring().toString().split(":", -1);
    String number =
        ring[1].length() > LONGEST_NUMBER
            ? "_" + spec.ring().width() + "bit"
            : ring[1].replace("0x", "_");
    return spec.operation().toString().replace('-', '_')
        + "_n"
        + spec.n()
        + (spec.columns() == spec.n() ? "" : "x" + spec.columns())
        + (spec.rhs() == 1 ? "" : "_rhs" + spec.rhs())
        + "_"
        + ring[0]
        + number;
  }

  /** Refuses a design's name that a tool would not take. */
  public static void check(String name) {
    if (!name.matches("[A-Za-z_][A-Za-z0-9_]*") || name.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "the name %s is not an identifier; use up to %d ASCII letters, digits and underscores,"
              + " with no digit first",
          Spelling.quote(name), MAX_LENGTH);
    }
    if (KEYWORDS.contains(name)) {
      throw new InvalidInputException(
          "the name '%s' is a keyword of Verilog, SystemVerilog or C++; use another, such as"
              + " %s_core",
          name, name);
    }
    if (isPort(name)) {
      throw new InvalidInputException(
          "the name '%s' is that of a port, which Verilator refuses for a module; use another, such"
              + " as %s_core",
          name, name);
    }
  }

  /** Refuses a design's name that VHDL would not take, or would confuse with another. */
  public static void checkForVhdl(String name) {
    if (hasLooseUnderscore(name)) {
      throw new InvalidInputException(
          "VHDL forbids the name '%s'; use one with no underscore at either end, and no two in a"
              + " row",
          name);
    }
    if (VHDL_WORDS.contains(folded(name)) || isPort(folded(name))) {
      throw new InvalidInputException(
          "VHDL ignores case, and takes the name '%s' for %s; use another, such as %s_core",
          name, isPort(folded(name)) ? "a port" : "one of its own words", name);
    }
  }

  private static boolean isPort(String name) {
    return name.matches("(clk|valid|ready|last)_[io]|rst_ni") || Signature.isPort(name);
  }
}
