package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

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
}
