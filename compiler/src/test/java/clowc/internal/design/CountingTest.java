package clowc.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.gate.Extent;
import clowc.internal.word.Trade;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Structure;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A count against the netlist that it stands for, at sizes that can be built. */
class CountingTest {
  @ParameterizedTest
  @CsvSource({
    "CHARPOLY,BERKOWITZ,DEPTH,1 2 3 4 5 6 7 8 9 10 11 12 13 16 19 24",
    "CHARPOLY,BERKOWITZ,BALANCED,5 12 21",
    "DET,BERKOWITZ,SIZE,2 7 14 20",
    "DET,BERKOWITZ,DEPTH,3 8 17",
    "CHARPOLY,SAMUELSON,BALANCED,2 9 14",
    "DET,SAMUELSON,DEPTH,10",
    "CHARPOLY,CLOW_NC,DEPTH,1 2 3 4 5 6 7 8 9 10 12 16",
    "DET,CLOW_NC,DEPTH,1 2 3 5 8 13",
    "DET,CLOW_NC,SIZE,4 11 18",
    "CHARPOLY,CHISTOV,DEPTH,1 2 3 6 12 17",
    "DET,CHISTOV,SIZE,5 13"
  })
  void everyFigureIsThatOfTheCells(
      Operation operation, Algorithm algorithm, Goal goal, String sizes) {
    for (String n : sizes.split(" ")) {
      Spec spec =
          Spec.of(operation, Integer.parseInt(n), Ring.parse("mod:2"))
              .algorithm(algorithm)
              .goal(goal)
              .build();
      Variant variant = Counting.plans(spec).get(0);
      WordCircuit circuit = Operations.circuit(spec, variant, Trade.NONE);
      Lowered built = Search.best(spec, circuit);
      Figures figures =
          Figures.of(
              spec,
              algorithm,
              built.job().tuning(),
              Extent.of(built.cells(), 0),
              circuit.multiplications(),
              circuit.levels());
      Counting count = Counting.of(spec).orElseThrow();
      assertThat(count.figures().toMap()).as("%s", spec).isEqualTo(figures.toMap());
      assertThat(count.breakdown().gatesByPhase())
          .as("%s", spec)
          .isEqualTo(Breakdown.of(built.cells(), built.cells()).gatesByPhase());
      assertThat(
              count.breakdown().criticalPath().stream()
                  .mapToInt(Breakdown.Hop::depth)
                  .max()
                  .orElse(0))
          .isEqualTo(figures.depth());
    }
  }

  @Test
  void onlyPlainDesignsModTwoAreCounted() {
    Spec plain =
        Spec.of(Operation.DET, 4, Ring.parse("mod:2")).algorithm(Algorithm.BERKOWITZ).build();
    assertThat(
            Stream.of(
                plain.toBuilder().basis(Basis.AON),
                plain.toBuilder().stages(2),
                plain.toBuilder().structure(Structure.SYMMETRIC),
                plain.toBuilder().algorithm(Algorithm.AUTO),
                Spec.of(Operation.DET, 4, Ring.parse("mod:3")).algorithm(Algorithm.BERKOWITZ)))
        .allMatch(spec -> Counting.of(spec.build()).isEmpty());
  }
}
