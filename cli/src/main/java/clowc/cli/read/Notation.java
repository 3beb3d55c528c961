package clowc.cli.read;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import clowc.internal.math.BinaryPolynomials;
import clowc.internal.math.WrittenPolynomial;
import clowc.internal.text.Spelling;
import clowc.spec.Ring;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns the entries as they are written into numbers. All entries together, and the ring, tell
 * whether they are decimal, bare hexadecimal, bits or polynomials. What stays open is refused.
 *
 * @param hasBarePowers whether a2 stands for a^2
 */
record Notation(Optional<Ring> ring, boolean hasBarePowers) {
  private static final Pattern BITS = Pattern.compile("[01]{2,}");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{1,64}");
  private static final int HEX_BITS = 4;

  /** Whether a text that is no number may still be an element of the ring. */
  boolean mayBeElement(String text) {
    return (takesHex() && HEX.matcher(text).matches())
        || (field().isPresent() && polynomial(text).isPresent());
  }

  Grid read(List<List<Token>> written, Consumer<String> notices) {
    List<List<Token>> rows = splitBits(written, notices);
    Function<Token, BigInteger> value =
        choose(rows.stream().flatMap(List::stream).toList(), notices);
    return new Grid(
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(token -> new Grid.Entry(value.apply(token), token.place()))
                        .toList())
            .toList());
  }

  /** Mod 2, a single column of strings of bits is a matrix. */
  private List<List<Token>> splitBits(List<List<Token>> rows, Consumer<String> notices) {
    if (!rows.stream()
        .allMatch(row -> row.size() == 1 && BITS.matcher(row.get(0).text()).matches())) {
      return rows;
    }
    List<Token> strings = rows.stream().map(row -> row.get(0)).toList();
    Optional<Token> padded = strings.stream().filter(Notation::isPadded).findFirst();
    if (ring.filter(own -> own.isField() && own.width() == 1).isEmpty()) {
      if (padded.isPresent() && field().isEmpty() && strings.size() > 1) {
        throw padded
            .get()
            .place()
            .error(
                "%s looks like a row of bits; add --ring mod:2, or put blanks between the entries",
                Spelling.quote(padded.get().text()));
      }
      return rows;
    }
    if (rows.size() == 1 && padded.isEmpty()) {
      return rows;
    }
    notices.accept("each digit is taken as an entry");
    strings.forEach(string -> Grid.checkSize(string.text().length(), string.place()));
    return strings.stream()
        .map(
            string ->
                string
                    .text()
                    .chars()
                    .mapToObj(bit -> new Token(Character.toString(bit), string.place()))
                    .toList())
        .toList();
  }

  private Function<Token, BigInteger> choose(List<Token> tokens, Consumer<String> notices) {
    boolean allHex =
        takesHex() && tokens.stream().allMatch(token -> HEX.matcher(token.text()).matches());
    Optional<Token> named =
        tokens.stream().filter(token -> polynomial(token.text()).isPresent()).findFirst();
    if (named.isPresent() && field().isPresent()) {
      String name = polynomial(named.get().text()).orElseThrow().name();
      boolean allInName = tokens.stream().allMatch(token -> inName(token, name).isPresent());
      if (!allHex || (allInName && name.length() == 1)) {
        if (allHex && field().get().width() == HEX_BITS) {
          throw named
              .get()
              .place()
              .error(
                  "'%s' may be a hexadecimal digit or the field's generator; write 0x%s for the"
                      + " one, or x for the other",
                  name, name);
        }
        notices.accept("the entries are taken as polynomials in " + name);
        return token ->
            inName(token, name)
                .orElseThrow(
                    () ->
                        token
                            .place()
                            .error(
                                "%s is no polynomial in %s; write every entry in that name, with"
                                    + " coefficients 0 and 1",
                                Spelling.quote(token.text()), name));
      }
    }
    int radix =
        allHex && tokens.stream().anyMatch(token -> !Numerals.isDecimal(token.text()))
            ? 16
            : paddedRadix(tokens);
    if (radix == 10) {
      return token -> Numerals.read(token.text(), token.place()).value();
    }
    notices.accept("the entries are taken as " + (radix == 16 ? "hexadecimal" : "binary"));
    return token -> new BigInteger(token.text(), radix);
  }

  /** Over GF(2^k), leading zeros fill a number to the length of an element in some radix. */
  private int paddedRadix(List<Token> tokens) {
    Optional<Token> padded = tokens.stream().filter(Notation::isPadded).findFirst();
    if (field().isEmpty()
        || padded.isEmpty()
        || !tokens.stream().allMatch(token -> HEX.matcher(token.text()).matches())
        || tokens.stream().allMatch(token -> token.text().matches("0*\\d"))) {
      return 10;
    }
    BigInteger largest = ONE.shiftLeft(field().get().width()).subtract(ONE);
    int[] radices =
        IntStream.of(2, 10, 16)
            .filter(
                radix ->
                    tokens.stream()
                        .allMatch(
                            token ->
                                token.text().length() == largest.toString(radix).length()
                                    && token
                                        .text()
                                        .chars()
                                        .allMatch(digit -> Character.digit(digit, radix) >= 0)))
            .toArray();
    if (radices.length != 1) {
      throw padded
          .get()
          .place()
          .error(
              "%s has a leading zero, so the entries may be hexadecimal; write them with 0x, or in"
                  + " decimal without leading zeros",
              Spelling.quote(padded.get().text()));
    }
    return radices[0];
  }

  private Optional<BigInteger> inName(Token token, String name) {
    return token.text().matches("[01]")
        ? Optional.of(new BigInteger(token.text()))
        : polynomial(token.text())
            .filter(polynomial -> polynomial.name().equals(name))
            .map(
                polynomial ->
                    BinaryPolynomials.mod(polynomial.bits(), field().orElseThrow().parameter()));
  }

  private Optional<WrittenPolynomial> polynomial(String text) {
    return field().isEmpty()
        ? Optional.empty()
        : WrittenPolynomial.parse(
            hasBarePowers ? text.replaceAll("(?<=\\p{L})(?=\\d)", "^") : text);
  }

  private static boolean isPadded(Token token) {
    return token.text().matches("0\\p{XDigit}+");
  }

  /** The ring, if its elements are polynomials. */
  private Optional<Ring> field() {
    return ring.filter(own -> own.characteristic().equals(TWO) && own.width() > 1);
  }

  /** Hexadecimal is at home where an element is any string of four bits or more. */
  private boolean takesHex() {
    return ring.filter(own -> own.characteristic().bitCount() == 1 && own.width() >= HEX_BITS)
        .isPresent();
  }
}
