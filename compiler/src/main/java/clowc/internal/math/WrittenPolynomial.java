package clowc.internal.math;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A polynomial over GF(2) as people write it, such as {@code x^4+x+1}, without blanks.
 *
 * @param name what the indeterminate is called
 * @param bits the coefficient of x^i in bit i
 */
public record WrittenPolynomial(String name, BigInteger bits) {
  private static final Pattern TERM =
      Pattern.compile("(?:1\\*)?(\\p{L}[\\p{L}\\d_]{0,15})(?:\\^(\\d{1,4}))?");

  /** The polynomial, if the text is one in exactly one name. A minus is as good as a plus. */
  public static Optional<WrittenPolynomial> parse(String text) {
    Set<String> names = new HashSet<>();
    BigInteger bits = ZERO;
    for (String term : text.replaceFirst("^-", "").split("[-+]", -1)) {
      Matcher power = TERM.matcher(term);
      if (power.matches()) {
        names.add(power.group(1));
        bits = bits.flipBit(power.group(2) == null ? 1 : Integer.parseInt(power.group(2)));
      } else if (term.equals("1")) {
        bits = bits.flipBit(0);
      } else {
        return Optional.empty();
      }
    }
    return names.size() == 1
        ? Optional.of(new WrittenPolynomial(names.iterator().next(), bits))
        : Optional.empty();
  }
}
