package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.sim.internal.prove.Tasks;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** That a lucky point does not understate its own chance of misleading. */
class SymbolsTest {
  /** Of enough multiples of a value, one is nearly always 1, though all are zero where it is. */
  @Test
  void operandsCountEvenIfOneOfThemLooksLikeAConstant() {
    Task task = Tasks.of("m", Spec.of(Operation.DET, 1, Ring.parse("mod:4296540161")).build());
    Symbols symbols = new Symbols(task, new Points(task.domain().characteristic()));
    List<BigInteger> values =
        LongStream.rangeClosed(1, 1 << 15).mapToObj(BigInteger::valueOf).toList();
    assertThat(symbols.anyNonZero(values, false)).isEqualTo(ONE);
    assertThat(symbols.lostBits()).isGreaterThan(30);
  }

  /** Mod 3 a reciprocal is its operand, so it must not start the count of the degree anew. */
  @Test
  void theDegreeIsCarriedThroughAReciprocalAndNeverOverflows() {
    Task task = Tasks.of("m", Spec.of(Operation.DET, 1, Ring.parse("mod:3")).build());
    Symbols symbols = new Symbols(task, new Points(task.domain().characteristic()));
    Value high = new Value(symbols, symbols.points.random(), 0x1p40);
    assertThat(high.reciprocal().times(high).degree()).isEqualTo(0x1p41);
    assertThat(symbols.lostBits()).isGreaterThan(41);
    symbols.noteDegree(Double.MAX_VALUE);
    assertThatThrownBy(symbols::lostBits).hasMessageContaining("degree is too high");
  }
}
