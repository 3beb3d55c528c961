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
import clowc.spec.Metric;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Stats;
import clowc.spec.Style;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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
      assertAgrees(Hardware.compile(spec), 40);
    }
  }

  @ParameterizedTest
  @CsvSource({"192,593,184", "48,1782,45", "1,35617,1"})
  void theSignatureSchemesSystemTakesTheseClocks(int lanes, long latency, long multipliers) {
    Design design =
        Design.compile(folded(Operation.SOLVE, 44, "gf2:0x11b").entries(45).lanes(lanes).build());
    assertThat(design.latency()).isEqualTo(latency);
    assertThat(design.stats().multiplications()).isEqualTo(multipliers);
  }

  /** A chain wins with a dozen rows and many lanes, so these are larger than the ones above. */
  @ParameterizedTest
  @EnumSource(names = {"RANK", "SOLVE", "INVERSE", "SOLVE_ANY", "ECHELON", "NULLSPACE"})
  void aChainAgrees(Operation operation) {
    Random random = new Random(operation.toString().hashCode());
    Signature signature = Signature.of(operation);
    Stream.generate(
            () -> {
              int n = 2 + random.nextInt(24);
              return Hardware.compile(
                  folded(
                          operation,
                          n,
                          FIELDS.get(random.nextBoolean() ? 0 : random.nextInt(FIELDS.size())))
                      .columns(signature.takes(Shape.MATRIX) ? 1 + random.nextInt(30) : n)
                      .rhs(signature.takes(Shape.RIGHT_SIDES) ? 1 + random.nextInt(12) : 1)
                      .entries(1 + random.nextInt(40))
                      .lanes(2 + random.nextInt(120))
                      .build());
            })
        .filter(design -> design.figures().extras().containsKey("columns_per_pass"))
        .limit(Integer.getInteger("each", 5))
        .forEach(design -> assertAgrees(design, 25));
  }

  /** A triangle wins where a row has many chunks, and for most determinants. */
  @ParameterizedTest
  @EnumSource(names = {"DET", "SOLVE", "INVERSE"})
  void aTriangleAgrees(Operation operation) {
    Random random = new Random(operation.toString().hashCode());
    Stream.generate(
            () ->
                Hardware.compile(
                    folded(
                            operation,
                            2 + random.nextInt(20),
                            FIELDS.get(random.nextInt(FIELDS.size())))
                        .algorithm(Algorithm.GAUSS)
                        .rhs(operation == Operation.SOLVE ? 1 + random.nextInt(3) : 1)
                        .entries(1 + random.nextInt(8))
                        .lanes(1 + random.nextInt(3))
                        .build()))
        .filter(design -> design.figures().extras().containsKey("triangular"))
        .limit(Integer.getInteger("each", 4))
        .forEach(design -> assertAgrees(design, 12));
  }

  /** Loading and read-out take a clock for each row, and the pipeline five more. */
  @ParameterizedTest
  @CsvSource({"mod:2,14", "gf2:0x13,14", "gf2:0x11b,19", "mod:31,53"})
  void withLanesEnoughAColumnTakesTwoClocks(String ring, int depth) {
    Hardware design =
        Hardware.compile(
            folded(Operation.SOLVE, 12, ring).entries(13).lanes(1000).maxStageDepth(depth).build());
    assertThat(design.latency()).isEqualTo(12 + 2 * 12 + 12 + 5);
    assertThat(design.figures().depth()).isLessThanOrEqualTo(depth);
    assertAgrees(design, 8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mod:1061",
        "mod:3329",
        "mod:8191",
        "mod:65537",
        "mod:2^31-1",
        "gf2:0x20009",
        "gf2:0x20000004b"
      })
  void anIteratedReciprocalAgreesAndKeepsToTheStageDepth(String ring) {
    for (Operation operation : List.of(Operation.INVERSE, Operation.DET)) {
      Hardware design =
          Hardware.compile(
              folded(operation, 2, ring).algorithm(Algorithm.GAUSS).maxStageDepth(16).build());
      assertThat(design.modules("m")).anyMatch(module -> module.get().name().equals("m_gcd_round"));
      assertThat(design.figures().depth()).isLessThanOrEqualTo(16);
      assertAgrees(design, 40);
    }
  }

  /** The GCD has a fixed number of rounds, which must be enough for every element. */
  @Test
  void anIteratedReciprocalIsRightForEveryElement() {
    Spec spec = folded(Operation.INVERSE, 1, "mod:2039").build();
    assertThat(Hardware.compile(spec).run(Vectors.of(spec, List.of(), 0, 1)))
        .hasSize(2048)
        .isEqualTo(
            Vectors.of(spec, List.of(), 0, 1).stream()
                .map(vector -> Reference.of(spec, vector))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "44,1,gf2:0x11b,45,600,593",
    "44,1,gf2:0x11b,45,1400,1305",
    "64,1,gf2:0x13,65,674,653",
    "32,32,mod:2,64,150,149",
    "768,2720,mod:2,64,1300000,1025733"
  })
  void theSmallestDesignWithinALatencyTakesTheseClocks(
      int n, int rhs, String ring, int entries, long most, long latency) {
    assertThat(
            Design.compile(
                    folded(Operation.SOLVE, n, ring)
                        .rhs(rhs)
                        .entries(entries)
                        .within(Metric.LATENCY, most)
                        .build())
                .latency())
        .isEqualTo(latency);
  }

  private static void assertAgrees(Hardware design, int count) {
    Vectors vectors = Vectors.sample(design.spec(), count, 1);
    assertThat(design.run(vectors))
        .as("%s", design.spec())
        .isEqualTo(vectors.stream().map(vector -> Reference.of(design.spec(), vector)).toList());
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
