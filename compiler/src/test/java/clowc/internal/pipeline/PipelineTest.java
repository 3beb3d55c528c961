package clowc.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.Design;
import clowc.internal.arch.Hardware;
import clowc.internal.gate.BitSimulator;
import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  @ParameterizedTest
  @CsvSource({
    "DET,3,int:8",
    "CHARPOLY,3,mod:251",
    "CHARPOLY,6,mod:2",
    "INVERSE,2,mod:26",
    "DET,1,int:4"
  })
  void stagesAreBalancedAndComputeTheSame(Operation operation, int n, String ring) {
    Spec spec = Spec.of(operation, n, Ring.parse(ring)).build();
    Hardware plain = Hardware.compile(spec);
    Random random = new Random(5);
    var vectors =
        Stream.generate(
                () ->
                    Map.of(
                        "a_i",
                        Stream.generate(() -> new BigInteger(spec.ring().width(), random))
                            .limit(n * n)
                            .toList()))
            .limit(64)
            .toList();
    for (int stages : new int[] {1, 2, 3, 7, 200}) {
      Netlist cut =
          Pipeline.of(plain.wholeNetlist().orElseThrow(), spec, new Pipeline.Stages(stages))
              .netlist();
      assertThat(Timing.depth(cut, Timing.Delay.GATES))
          .isLessThanOrEqualTo((plain.figures().depth() + stages - 1) / stages);
      assertThat(Census.of(cut).gates()).isLessThanOrEqualTo(plain.figures().gates());
      assertThat(BitSimulator.run(cut, vectors)).isEqualTo(plain.run(vectors));
    }
  }

  @Test
  void aBoundOnDepthGivesTheFewestStages() {
    Spec spec = Spec.of(Operation.DET, 3, Ring.parse("int:8")).build();
    int depth = Design.compile(spec).stats().depth();
    Design design = Design.compile(spec.toBuilder().maxStageDepth(9).build());
    assertThat(design.latency()).isEqualTo((depth + 8) / 9);
    assertThat(design.stats().depth()).isLessThanOrEqualTo(9);
  }

  @Test
  void wordStyleSaysHowDeepItsOperatorsAre() {
    assertThatThrownBy(
            () ->
                Design.compile(
                    Spec.of(Operation.DET, 3, Ring.parse("int:8"))
                        .style(Style.WORD)
                        .maxStageDepth(3)
                        .build()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot cut its deepest operator");
  }

  /** A chain that fills both stages, and beside it a short one that is narrow in its middle. */
  @Test
  void aCutGoesWhereItTakesTheFewestRegisters() {
    Schedule schedule = new Schedule();
    int node = schedule.add(0, 1);
    for (int i = 0; i < 6; i++) {
      node = schedule.add(1, 1, node);
    }
    schedule.markOutput(node);
    int wide = schedule.add(1, 9, schedule.add(0, 8));
    int narrow = schedule.add(1, 2, wide);
    int last = schedule.add(1, 9, narrow);
    schedule.markOutput(last);
    int[] stages = schedule.assign(2, schedule.boundFor(2));
    assertThat(schedule.boundFor(2)).isEqualTo(3);
    assertThat(new int[] {stages[wide], stages[narrow], stages[last]}).containsExactly(0, 0, 1);
  }
}
