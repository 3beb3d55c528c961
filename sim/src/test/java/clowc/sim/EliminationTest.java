package clowc.sim;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.arch.Hardware;
import clowc.internal.gate.BitSimulator;
import clowc.internal.lower.Lowering;
import clowc.internal.lower.Recorder;
import clowc.internal.lower.RingFamily;
import clowc.internal.lower.Tuning;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.word.Trade;
import clowc.internal.word.WordCircuit;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.reference.Scalars;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every variant of elimination, whether the search would pick it or not. */
class EliminationTest {
  private static final List<Operation> OPERATIONS =
      Stream.of(Operation.values())
          .filter(operation -> Signature.of(operation).has(Signature.Trait.ELIMINATION))
          .toList();

  @ParameterizedTest
  @CsvSource({
    "mod:2,1,3",
    "mod:2,2,2",
    "mod:2,2,5",
    "mod:2,3,3",
    "mod:2,3,4",
    "mod:2,4,2",
    "mod:2,4,3",
    "mod:3,2,2",
    "mod:3,2,3",
    "mod:3,3,1",
    "mod:3,3,2"
  })
  void tinyShapesAgreeOnEveryInput(String ring, int n, int columns) {
    List<Spec> specs =
        specs(ring, n, columns, 1)
            .filter(spec -> Vectors.of(spec, List.of(), 1, 1).isExhaustive())
            .toList();
    assertThat(specs).hasSizeGreaterThanOrEqualTo(3);
    specs.parallelStream().forEach(spec -> agrees(spec, Vectors.of(spec, List.of(), 1, 1)));
  }

  @ParameterizedTest
  @CsvSource({
    "mod:3,5,5",
    "mod:5,4,6",
    "mod:7,5,3",
    "mod:31,4,4",
    "mod:251,3,5",
    "mod:257,4,4",
    "mod:8191,3,3",
    "gf2:0x3,6,6",
    "gf2:0x7,5,4",
    "gf2:0x43,4,4",
    "gf2:0x11b,4,5",
    "gf2:0x1002b,3,3"
  })
  void everyVariantAgreesWherePivotsAreMissed(String ring, int n, int columns) {
    specs(ring, n, columns, 2)
        .parallel()
        .forEach(spec -> agrees(spec, Vectors.sample(spec, 400, 1)));
  }

  @ParameterizedTest
  @CsvSource({
    "DET,10,mod:251",
    "CHARPOLY,13,mod:2",
    "INVERSE,8,gf2:0x13",
    "SOLVE,9,mod:7",
    "RANK,7,mod:53"
  })
  void theDivisionFreeCircuitsGiveTheSame(Operation operation, int n, String ring) {
    Spec.Builder spec = Spec.of(operation, n, Ring.parse(ring)).goal(Goal.SIZE);
    Vectors vectors = Vectors.sample(spec.build(), 300, 2);
    assertThat(Hardware.compile(spec.algorithm(Algorithm.GAUSS).build()).run(vectors))
        .isEqualTo(Hardware.compile(spec.algorithm(Algorithm.SAMUELSON).build()).run(vectors));
  }

  /** The reference eliminates too, so its results are held against what they mean. */
  @ParameterizedTest
  @CsvSource({"mod:251,4,6", "gf2:0x13,6,4", "mod:2,7,7"})
  void theReferenceMeetsTheDefinitions(String text, int n, int columns) {
    Ring ring = Ring.parse(text);
    Scalars field = Scalars.of(ring);
    Function<Operation, Spec> spec =
        operation -> Spec.of(operation, n, ring).columns(columns).build();
    Set<Boolean> outcomes = new HashSet<>();
    for (var vector : Vectors.sample(spec.apply(Operation.SOLVE_ANY), 300, 1)) {
      BigInteger[][] a = matrix(vector.get("a_i"), columns);
      var kernel = Reference.of(spec.apply(Operation.NULLSPACE), vector);
      var echelon = Reference.of(spec.apply(Operation.ECHELON), vector);
      BigInteger[][] basis =
          Reference.table(
              columns, columns, (i, j) -> kernel.get("nullspace_o").get(j * columns + i));
      assertThat(Reference.elements(Reference.multiply(field, a, basis))).containsOnly(ZERO);
      assertThat(
              Reference.elements(
                  Reference.multiply(field, matrix(echelon.get("echelon_o"), columns), basis)))
          .containsOnly(ZERO);
      assertThat(IntStream.range(0, columns).mapToObj(j -> ONE.subtract(basis[j][j])))
          .isEqualTo(echelon.get("pivots_o"));
      assertThat(Collections.frequency(echelon.get("pivots_o"), ONE))
          .isEqualTo(kernel.get("rank_o").get(0).intValue());

      var solved = Reference.of(spec.apply(Operation.SOLVE_ANY), vector);
      boolean solves =
          Reference.elements(Reference.multiply(field, a, matrix(solved.get("x_o"), 1)))
              .equals(vector.get("b_i").stream().map(field::element).toList());
      assertThat(solved.get("solvable_o")).containsExactly(solves ? ONE : ZERO);
      outcomes.add(solves);
    }
    assertThat(outcomes).hasSize(2);
  }

  /** A step misses its pivot just if its leading minor is zero, and the one before it is not. */
  @Test
  void theVectorsMissAPivotAtEachStepAloneAndInRunsAndHaveEachRank() {
    int n = 6;
    Ring ring = Ring.parse("mod:2^31-1");
    Set<List<Integer>> zeroMinors = new HashSet<>();
    Set<Integer> ranks = new HashSet<>();
    for (var vector : Vectors.sample(Spec.of(Operation.DET, n, ring).build(), 2000, 1)) {
      BigInteger[][] a = matrix(vector.get("a_i"), n);
      IntUnaryOperator rank =
          order ->
              Reference.of(
                      Spec.of(Operation.RANK, order, ring).build(),
                      Map.of(
                          "a_i",
                          Reference.elements(Reference.table(order, order, (i, j) -> a[i][j]))))
                  .get("rank_o")
                  .get(0)
                  .intValue();
      zeroMinors.add(
          IntStream.rangeClosed(1, n)
              .filter(order -> rank.applyAsInt(order) < order)
              .boxed()
              .toList());
      ranks.add(rank.applyAsInt(n));
    }
    assertThat(zeroMinors)
        .contains(
            List.of(1),
            List.of(2),
            List.of(3),
            List.of(4),
            List.of(5),
            List.of(6),
            List.of(1, 2),
            List.of(3, 4, 5));
    assertThat(ranks).containsOnly(0, 1, 2, 3, 4, 5, 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gf2:0x43",
        "gf2:0x11b",
        "gf2:0x11d",
        "gf2:0x409",
        "gf2:0x1009",
        "gf2:0x1002b",
        "gf2:2^64+27"
      })
  void aTowerInvertsEveryElement(String ring) {
    Spec spec = Spec.of(Operation.INVERSE, 1, Ring.parse(ring)).goal(Goal.SIZE).build();
    Hardware design = Hardware.compile(spec);
    Vectors vectors = Vectors.of(spec, List.of(), 500, 1);
    assertThat(design.figures().toMap().get("tuning")).asString().contains("tower");
    assertThat(design.run(vectors))
        .isEqualTo(vectors.stream().map(vector -> Reference.of(spec, vector)).toList());
  }

  private static Stream<Spec> specs(String ring, int n, int columns, int sides) {
    return OPERATIONS.stream()
        .filter(operation -> n == columns || Signature.of(operation).takes(Shape.MATRIX))
        .map(
            operation ->
                Spec.of(operation, n, Ring.parse(ring))
                    .columns(columns)
                    .algorithm(Algorithm.GAUSS)
                    .rhs(Signature.of(operation).takes(Shape.RIGHT_SIDES) ? sides : 1)
                    .build());
  }

  /** Each variant is lowered with another of the ring's tunings. */
  private static void agrees(Spec spec, Vectors given) {
    var vectors = List.copyOf(given);
    var expected = vectors.stream().map(vector -> Reference.of(spec, vector)).toList();
    int turn = spec.operation().ordinal();
    for (Variant variant : Variant.of(spec)) {
      WordCircuit circuit = Operations.circuit(spec, variant, Trade.NONE);
      List<Tuning> tunings = RingFamily.of(spec.ring()).tunings(spec, circuit);
      var results =
          BitSimulator.run(
              new Lowering.Job(spec, circuit, tunings.get(turn++ % tunings.size()), false)
                  .run(Recorder.NONE),
              vectors);
      assertThat(
              IntStream.range(0, vectors.size())
                  .filter(i -> !results.get(i).equals(expected.get(i)))
                  .mapToObj(vectors::get)
                  .limit(1))
          .as("%s by %s", spec, variant)
          .isEmpty();
    }
  }

  private static BigInteger[][] matrix(List<BigInteger> elements, int columns) {
    return Reference.table(
        elements.size() / columns, columns, (i, j) -> elements.get(i * columns + j));
  }
}
