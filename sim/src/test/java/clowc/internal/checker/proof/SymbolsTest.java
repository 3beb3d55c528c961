package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.internal.checker.logic.Patience;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** That a lucky point does not understate its own chance of misleading. */
class SymbolsTest {
  /** Of enough multiples of a value, one is nearly always 1, though all are zero where it is. */
  @Test
  void operandsCountEvenIfOneOfThemLooksLikeAConstant() {
    Symbols symbols = symbols(4296540161L);
    List<Value> values =
        LongStream.rangeClosed(1, 1 << 15)
            .mapToObj(BigInteger::valueOf)
            .map(symbols::integer)
            .toList();
    assertThat(symbols.anyNonZero(values, false).at()).isEqualTo(ONE);
    assertThat(symbols.lostBits()).isGreaterThan(30);
  }

  /** Mod 3 a reciprocal is its operand, so it must not start the count of the degree anew. */
  @Test
  void theDegreeIsCarriedThroughAReciprocalAndNeverOverflows() {
    Symbols symbols = symbols(3);
    Value high = new Value(symbols, symbols.points.random(), 0x1p40);
    assertThat(symbols.reciprocal(high).times(high).degree()).isEqualTo(0x1p41);
    assertThat(symbols.lostBits()).isGreaterThan(41);
    assertThatThrownBy(() -> symbols.note(Double.MAX_VALUE))
        .hasMessageContaining("degree is too high");
  }

  /** A modulus with only large factors gives 20 bits, and the highest power has degree 4,096. */
  @Test
  void theHighestPowerLeavesABitOfCertainty() {
    Symbols symbols = symbols(1048583L * 1048589);
    symbols.note(4096);
    assertThat(symbols.lostBits()).isLessThan(symbols.points.bits);
  }

  private static Symbols symbols(long modulus) {
    Domain domain = new Domain(BigInteger.valueOf(modulus), BigInteger.ZERO);
    return new Symbols(
        domain,
        new Points(domain.characteristic(), 32),
        Set.of(),
        new Patience(Instant.MAX, false));
  }
}
