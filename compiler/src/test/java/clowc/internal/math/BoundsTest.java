package clowc.internal.math;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.DivisionFree;
import clowc.internal.algo.Matrix;
import clowc.internal.algo.Polynomial;
import clowc.internal.algo.Variant;
import clowc.internal.lower.RingFamily;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
  /**
   * The largest determinants of sign matrices and of zero-one matrices: OEIS A003433 and A003432.
   */
  @ParameterizedTest
  @CsvSource({
    "2,2,1",
    "3,4,2",
    "4,16,3",
    "5,48,5",
    "6,160,9",
    "7,576,32",
    "8,4096,56",
    "12,2985984,3645"
  })
  void holdTheKnownMaxima(int order, long ofSigns, long ofBits) {
    assertThat(Bounds.minor(Range.around(ONE), order).max())
        .isBetween(BigInteger.valueOf(ofSigns), BigInteger.valueOf(2 * ofSigns));
    assertThat(Bounds.minor(Range.BIT, order).max())
        .isBetween(BigInteger.valueOf(ofBits), BigInteger.valueOf(2 * ofBits));
  }

  /** Each coefficient is linear in each entry, so the corners of the range are the worst cases. */
  @ParameterizedTest
  @CsvSource({
    "2,8,true",
    "3,8,true",
    "4,8,true",
    "3,1,true",
    "4,2,true",
    "2,8,false",
    "3,8,false",
    "4,3,false"
  })
  void holdEveryCoefficientAtEveryCorner(int n, int width, boolean signed) {
    Range entries = Range.ofBits(width, signed);
    Ring ring = Ring.parse((signed ? "int:" : "uint:") + width);
    List<Range> bounds =
        IntStream.rangeClosed(1, n).mapToObj(k -> Bounds.coefficient(entries, n, k)).toList();
    DivisionFree method =
        ((DivisionFree)
            Variant.of(Spec.of(Operation.DET, 1, ring).algorithm(Algorithm.SAMUELSON).build())
                .get(0));
    assertThat(
            IntStream.range(0, 1 << (n * n))
                .filter(
                    corner -> {
                      Polynomial<BigInteger> charpoly =
                          method.charpoly(
                              Matrix.of(
                                  RingFamily.of(ring).numbers(),
                                  n,
                                  n,
                                  entries,
                                  (i, j) ->
                                      ((corner >> (i * n + j)) & 1) == 0
                                          ? entries.min()
                                          : entries.max()));
                      return IntStream.rangeClosed(1, n)
                          .anyMatch(k -> !bounds.get(k - 1).contains(charpoly.at(k)));
                    }))
        .isEmpty();
  }

  @Property(seed = "1", tries = 300)
  void digitsAddUpAndAreFew(
      @ForAll long value, @ForAll @IntRange(min = 2, max = 100_000) int modulus) {
    BigInteger number = BigInteger.valueOf(value);
    BigInteger m = BigInteger.valueOf(modulus);
    assertThat(Digit.of(number).stream().map(Digit::value).reduce(ZERO, BigInteger::add))
        .isEqualTo(number);
    assertThat(Digit.of(number).size())
        .isLessThanOrEqualTo(Math.min(number.abs().bitCount(), number.bitLength() / 2 + 1));
    assertThat(Digit.of(number, m).stream().map(Digit::value).reduce(ZERO, BigInteger::add).mod(m))
        .isEqualTo(number.mod(m));
  }
}
