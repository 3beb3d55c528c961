package clowc.internal.explain;

import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.DivisionFree;
import clowc.internal.algo.Matrix;
import clowc.internal.algo.Variant;
import clowc.internal.math.Range;
import clowc.internal.word.Numbers;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  @Test
  void soltyssTwelveSequencesHaveTheirSigns() {
    assertThat(
            ClowSequence.all(3, 3).stream()
                .map(sequence -> (sequence.sign() > 0 ? "+" : "-") + sequence))
        .containsExactlyInAnyOrder(
            "+(1)(2)(3)",
            "-(1,2)(3)",
            "+(1,2,2)",
            "-(1,2)(2)",
            "-(1)(2,3)",
            "+(1,2,3)",
            "+(1,3,3)",
            "-(1,3)(3)",
            "+(1,3,2)",
            "-(1,3)(2)",
            "+(2,3,3)",
            "-(2,3)(3)");
    assertThat(IntStream.rangeClosed(1, 6).map(n -> ClowSequence.all(n, n).size()))
        .containsExactly(1, 2, 12, 108, 1280, 18750);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "3,2", "3,3", "3,5", "4,3", "4,4", "5,5"})
  void clowSequencesCancelInPairsButForTheCycleCovers(int n, int length) {
    Set<ClowSequence> all = Set.copyOf(ClowSequence.all(n, length));
    for (ClowSequence sequence : all) {
      ClowSequence partner = sequence.partner();
      boolean isCover =
          sequence.edges().stream().map(edge -> edge.get(0)).distinct().count() == length;
      assertThat(all.contains(partner)).isTrue();
      assertThat(partner.partner()).isEqualTo(sequence);
      assertThat(partner.equals(sequence)).isEqualTo(isCover);
      assertThat(partner.sign()).isEqualTo(isCover ? sequence.sign() : -sequence.sign());
      assertThat(partner.edges()).containsExactlyInAnyOrderElementsOf(sequence.edges());
      assertThat(partner.hasPrefixProperty(n)).isEqualTo(sequence.hasPrefixProperty(n) || isCover);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,3", "2,2", "2,4", "3,3", "3,4", "4,4"})
  void tourTablesCancelInPairsButForTheClowSequences(int n, int length) {
    Set<TourTable> all = Set.copyOf(TourTable.all(n, length));
    List<ClowSequence> fixed = new ArrayList<>();
    for (TourTable table : all) {
      TourTable partner = table.partner();
      assertThat(all.contains(partner)).isTrue();
      assertThat(partner.partner()).isEqualTo(table);
      assertThat(partner.edges()).containsExactlyInAnyOrderElementsOf(table.edges());
      if (partner.equals(table)) {
        fixed.add(new ClowSequence(table.rows().stream().flatMap(List::stream).toList()));
      } else {
        assertThat(partner.sign()).isEqualTo(-table.sign());
      }
    }
    assertThat(fixed).containsExactlyInAnyOrderElementsOf(ClowSequence.all(n, length));
  }

  @Test
  void thePapersExamplesPairAsPrinted() {
    assertThat(new ClowSequence(List.of(List.of(7, 10, 9, 13), List.of(8, 9, 11))).partner())
        .hasToString("(8,11,10,12,9,10,14)");
    Function<List<Integer>, List<List<Integer>>> loops =
        heads -> heads.stream().map(head -> List.of(head - 1)).toList();
    assertThat(
            new TourTable(
                    Stream.of(List.of(1, 2, 2, 5, 5), List.of(3), List.of(4), List.of(6))
                        .map(loops)
                        .toList())
                .partner())
        .hasToString("(5) | (1)(2)(2)(5) | (3) | (4) | (6)");
  }

  @Property(seed = "6", tries = 40)
  void theMachinesPathsAreTheWeightedClowSequences(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    Random random = new Random(seed);
    List<List<BigInteger>> a =
        Stream.generate(() -> random.longs(n, -3, 6).mapToObj(BigInteger::valueOf).toList())
            .limit(n)
            .toList();
    List<BigInteger> terms =
        ClowSequence.all(n, n).stream()
            .map(
                sequence ->
                    sequence.edges().stream()
                        .map(edge -> a.get(edge.get(0)).get(edge.get(1)))
                        .reduce(BigInteger.valueOf(sequence.sign()), BigInteger::multiply))
            .toList();
    GapMachine paths = GapMachine.run(a);
    assertThat(paths.accepting())
        .isEqualTo(terms.stream().map(ZERO::max).reduce(ZERO, BigInteger::add));
    assertThat(paths.accepting().subtract(paths.rejecting())).isEqualTo(det(a));
  }

  /** Table 4 on the bits 101: of its 15 paths, 5 go on. */
  @Test
  void branchingInBinaryLeavesDeadEnds() {
    assertThat(GapMachine.run(List.of(List.of(BigInteger.valueOf(5)))))
        .isEqualTo(new GapMachine(BigInteger.valueOf(5), ZERO, BigInteger.TEN));
  }

  @Property(seed = "7", tries = 40)
  void pathsOfADagAreADeterminant(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n, @ForAll boolean withGap) {
    Random random = new Random(seed);
    List<List<BigInteger>> dag =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    IntStream.range(0, n)
                        .mapToObj(j -> BigInteger.valueOf(j > i ? random.nextInt(3) : 0))
                        .toList())
            .toList();
    PathReduction reduction =
        new PathReduction(
            dag,
            random.nextInt(1 + n / 3),
            random.nextInt(n),
            withGap ? OptionalInt.of(random.nextInt(n)) : OptionalInt.empty());
    assertThat(det(reduction.matrix())).isEqualTo(reduction.count());
  }

  @Test
  void thePapersGraphHasAPathForEachClowSequence() {
    String dot = GraphDrawing.paper(4, (i, j) -> Optional.of("a"));
    List<MatchResult> edges = Pattern.compile("(\\d+) -> (\\d+)").matcher(dot).results().toList();
    Map<String, Long> paths = new HashMap<>(Map.of("1", 1L));
    edges.forEach(edge -> paths.merge(edge.group(2), paths.get(edge.group(1)), Long::sum));
    assertThat(dot).contains("1 [ label=\"s\" ]", "2 [ label=\"t+\" ]", "3 [ label=\"t-\" ]");
    assertThat(paths.get("2"))
        .isEqualTo(ClowSequence.all(4, 4).stream().filter(sequence -> sequence.sign() > 0).count());
    assertThat(paths.get("2") + paths.get("3")).isEqualTo(108);
  }

  private static BigInteger det(List<List<BigInteger>> a) {
    return ((DivisionFree)
            Variant.of(
                    Spec.of(Operation.DET, 1, Ring.parse("int:8"))
                        .algorithm(Algorithm.SAMUELSON)
                        .build())
                .get(0))
        .det(
            Matrix.of(
                new Numbers.Integers(), a.size(), a.size(), Range.BIT, (i, j) -> a.get(i).get(j)));
  }
}
