package clowc.cli.read;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the ring that a text names, and takes those marks out, so that a plain matrix is left.
 *
 * <pre>matrix(GF(7), [[1, 2]])     Mod([1, 2], 7)     [Mod(1, 7) Mod(2, 7)]</pre>
 */
final class RingMarks {
  private static final String NUMBER = "(\\d{1,400}+(?:(?:\\^|\\*\\*)\\d{1,4}+)?)";
  private static final String CALL =
      "(?:galois\\.)?(GF|FiniteField|Zmod|Integers|IntegerModRing) ?\\( *"
          + NUMBER
          + "([^()\\n]{0,300}+)\\)";

  /** Sage, Magma and galois: a line that defines the ring, or a call in its place. */
  private static final Pattern DEFINITION =
      Pattern.compile("(?m)^(?:sage: |>>> )?[\\w.<>]{1,40}+ ?:?= ?" + CALL + " *+(?:;|$)");

  private static final Pattern ARGUMENT = Pattern.compile("\\b" + CALL + "(?: ?,)?");
  private static final Pattern MODULUS =
      Pattern.compile("(?:modulus|irreducible_poly) ?= ?['\"]?([^,'\"]++)");
  private static final Pattern ORDER = Pattern.compile(",\\s{0,80}+order=" + NUMBER);

  /** PARI/GP: residues of polynomials, a factor of one, single residues, and a whole matrix. */
  private static final String POLYNOMIAL = "((?:Mod\\([01], ?2\\)|[^(),\\[]){1,9999}+)";

  private static final Pattern POLYNOMIAL_RESIDUE =
      Pattern.compile("Mod\\(" + POLYNOMIAL + ",(?=[^,)]{0,9}\\p{L})" + POLYNOMIAL + "\\)");

  private static final Pattern FACTOR =
      Pattern.compile("\\* ?Mod\\(1, ?" + NUMBER + "\\)|Mod\\(1, ?" + NUMBER + "\\) ?\\*(?= ?\\[)");
  private static final Pattern RESIDUE =
      Pattern.compile("(?:Mod|ZmodnZObj)\\( *+(-?\\d++) *+, *+" + NUMBER + " *+\\)");
  private static final Pattern WHOLE =
      Pattern.compile("Mod\\( ?(\\[[^\\[\\]]*+]) ?, ?" + NUMBER + " ?\\)");

  /** After the matrix: {@code mod 26}, {@code (mod 26)} or {@code \pmod{26}}. */
  private static final Pattern TRAILER =
      Pattern.compile(
          "(?=[(\\\\m])(?<=[\\]})] {0,40})(?:\\(|\\\\[pb]?)?mod[ {]" + NUMBER + "[)}]?");

  /** GAP's headings, for residues and for powers of a generator. */
  private static final Pattern RESIDUES =
      Pattern.compile("(?m)^matrix over Integers mod " + NUMBER + ":");

  private static final Pattern GENERATOR = Pattern.compile("(?m)^z = Z\\(" + NUMBER + "\\)");

  /**
   * Macaulay2's ring as an argument, and its line of types, around which Z/7 is drawn as a
   * fraction.
   */
  private static final Pattern QUOTIENT = Pattern.compile("\\bZZ/" + NUMBER + " ?,");

  private static final Pattern TYPE =
      Pattern.compile(
          "(?m)(?:^[ Z\\d]{0,200}+\\n"
              + ")?^o\\d+ : Matrix (?:\\(GF (\\d{1,9})\\)|(?!ZZ|QQ)(\\w++))?.*+(?:\\n"
              + " *+(\\d{1,400}+)[ \\d]*+$)?");

  /** Every mark has one, so a large table of plain numbers need not be searched. */
  private static final Pattern LETTER = Pattern.compile("[A-Za-z]");

  private Text text;
  private Optional<NamedRing> ring = Optional.empty();

  RingMarks(Text marked) {
    text = marked;
    if (!text.has(LETTER)) {
      return;
    }

    take(DEFINITION, RingMarks::called, match -> "");
    take(GapElements.FACTOR, match -> NamedRing.field(first(match)), match -> "");
    take(ARGUMENT, RingMarks::called, match -> "");
    take(ORDER, match -> NamedRing.field(match.group(1)), match -> "");
    take(
        POLYNOMIAL_RESIDUE,
        match -> NamedRing.of("gf2:" + lifted(match.group(2))),
        match -> lifted(match.group(1)));
    take(WHOLE, match -> NamedRing.of("mod:" + match.group(2)), match -> "    " + match.group(1));
    take(FACTOR, match -> NamedRing.of("mod:" + first(match)), match -> "");
    take(RESIDUE, match -> NamedRing.of("mod:" + match.group(2)), match -> match.group(1));
    take(TRAILER, match -> NamedRing.of("mod:" + match.group(1)), match -> "");
    take(RESIDUES, match -> NamedRing.of("mod:" + match.group(1)), match -> "");
    take(GENERATOR, match -> NamedRing.field(match.group(1)), match -> "");
    GapElements.in(text)
        .ifPresent(gap -> take(GapElements.ELEMENT, match -> gap.field(), gap::number));
    take(QUOTIENT, match -> NamedRing.of("mod:" + match.group(1)), match -> "");
    text =
        text.rewrite(
            TYPE,
            (MatchResult match) -> {
              Optional.ofNullable(match.group(match.group(1) != null ? 1 : 3))
                  .map(NamedRing::field)
                  .or(() -> Optional.ofNullable(match.group(2)).map(NamedRing::of))
                  .ifPresent(named -> note(named, match));
              return "";
            });
  }

  /** The text without its marks. */
  Text text() {
    return text;
  }

  Optional<NamedRing> ring() {
    return ring;
  }

  private void take(
      Pattern mark, Function<MatchResult, NamedRing> named, Function<MatchResult, String> rest) {
    text =
        text.rewrite(
            mark,
            match -> {
              note(named.apply(match), match);
              return rest.apply(match);
            });
  }

  /** The first mark stands, since it may have a polynomial that later ones leave out. */
  private void note(NamedRing found, MatchResult match) {
    NamedRing earlier = ring.orElse(found);
    if (!earlier.equals(found) && earlier.ring().filter(found::allows).isEmpty()) {
      throw text.place(match.start())
          .error(
              "this names %s, but the matrix is over %s; use one ring for all of it",
              found.name(), earlier.name());
    }
    ring = Optional.of(earlier);
  }

  private static NamedRing called(MatchResult call) {
    Matcher modulus = MODULUS.matcher(call.group(3));
    if (modulus.find()) {
      return NamedRing.of("gf2:" + modulus.group(1));
    }
    return call.group(1).matches("GF|FiniteField")
        ? NamedRing.field(call.group(2))
        : NamedRing.of("mod:" + call.group(2));
  }

  private static String lifted(String polynomial) {
    return polynomial.replaceAll("Mod\\(([01]), ?2\\)", "$1").replaceAll("\\s", "");
  }

  private static String first(MatchResult match) {
    return match.group(match.group(1) != null ? 1 : 2);
  }
}
