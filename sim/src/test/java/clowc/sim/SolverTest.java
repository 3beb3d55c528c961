package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.Design;
import clowc.internal.arch.Hardware;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Stats;
import clowc.spec.Style;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The elimination engine's results, clocks and figures. */
class SolverTest {
  private static final List<String> FIELDS =
      List.of("mod:2", "mod:3", "mod:5", "mod:7", "mod:31", "gf2:0x7", "gf2:0x11b");

  @ParameterizedTest
  @EnumSource(names = {"DET", "RANK", "SOLVE", "INVERSE", "SOLVE_ANY", "ECHELON", "NULLSPACE"})
  void everyFieldAndGoalAgrees(Operation operation) {
    Random random = new Random(operation.toString().hashCode());
    Signature signature = Signature.of(operation);
    for (String field : FIELDS) {
      int n = 1 + random.nextInt(5);
      Spec spec =
          folded(operation, n, field)
              .columns(signature.takes(Shape.MATRIX) ? 1 + random.nextInt(6) : n)
              .rhs(signature.takes(Shape.RIGHT_SIDES) ? 1 + random.nextInt(3) : 1)
              .algorithm(Algorithm.GAUSS)
              .goal(List.of(Goal.BALANCED, Goal.SIZE, Goal.DEPTH).get(random.nextInt(3)))
              .style(Style.values()[random.nextInt(2)])
              .lanes(1 + random.nextInt(12))
              .build();
      Vectors vectors = Vectors.sample(spec, 40, 1);
      assertThat(Hardware.compile(spec).run(vectors))
          .as("%s", spec)
          .isEqualTo(vectors.stream().map(vector -> Reference.of(spec, vector)).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"192,753,180", "48,1782,45", "1,49681,1"})
  void theSignatureSchemesSystemTakesTheseClocks(int lanes, long latency, long multipliers) {
    Design design =
        Design.compile(folded(Operation.SOLVE, 44, "gf2:0x11b").entries(45).lanes(lanes).build());
    assertThat(design.latency()).isEqualTo(latency);
    assertThat(design.stats().multiplications()).isEqualTo(multipliers);
  }

  @Test
  void theFiguresCountTheControl() {
    Stats stats = Design.compile(folded(Operation.RANK, 512, "mod:2").build()).stats();
    assertThat(stats.toMap())
        .containsEntry("datapath_gates", 2L)
        .containsEntry("gates", 672L)
        .containsEntry("depth", 13)
        .containsEntry("registers", 190L);
  }

  @Test
  void moreLanesAreNeverSlowerAndNeverPassed() {
    long before = Long.MAX_VALUE;
    for (int lanes = 1; lanes <= 60; lanes++) {
      Design design =
          Design.compile(
              folded(Operation.ECHELON, 9, "mod:2").columns(14).entries(4).lanes(lanes).build());
      assertThat(design.latency()).isLessThanOrEqualTo(before);
      assertThat(design.stats().multiplications()).isLessThanOrEqualTo(lanes);
      before = design.latency();
    }
  }

  @ParameterizedTest
  @CsvSource({"44,gf2:0x11b,GAUSS", "44,mod:256,SAMUELSON", "3,mod:2^64-2^32+1,SAMUELSON"})
  void aDeterminantTakesTheQuickerEngine(int n, String ring, Algorithm picked) {
    assertThat(Design.compile(folded(Operation.DET, n, ring).lanes(n).build()).algorithm())
        .isEqualTo(picked);
  }

  private static Spec.Builder folded(Operation operation, int n, String ring) {
    return Spec.of(operation, n, Ring.parse(ring)).architecture(Architecture.FOLDED);
  }
}
