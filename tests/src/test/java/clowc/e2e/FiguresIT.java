package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.Design;
import clowc.bench.Savings;
import clowc.bench.Shell;
import clowc.internal.text.Spelling;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.Metric;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Stats;
import clowc.spec.Structure;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FiguresIT {
  private static final Map<Spec, Stats> COMPILED = new HashMap<>();

  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| ([a-z]+) \\| (\\d+) \\| (\\S+) \\|.*? ((?:\\S+ / \\d+ \\| ?)+)$");

  static Stream<Arguments> documented() throws IOException {
    List<MatchResult> rows =
        ROW.matcher(Files.readString(Shell.ROOT.resolve("docs/performance.md"))).results().toList();
    assertThat(rows).hasSize(38);
    return rows.stream()
        .map(
            row ->
                Arguments.of(
                    row.group(1).toUpperCase(Locale.ROOT),
                    row.group(2),
                    row.group(3),
                    List.of(row.group(4).split(" \\| ?", 0))));
  }

  /** After a change to the lowering, paste in the tables of the benchmark. */
  @ParameterizedTest
  @MethodSource("documented")
  void theTablesInTheDocsAreExact(Operation operation, int n, String ring, List<String> figures) {
    assertThat(
            Stream.of(Goal.SIZE, Goal.BALANCED, Goal.DEPTH)
                .limit(figures.size())
                .map(goal -> stats(operation, n, ring, Algorithm.AUTO, goal))
                .map(stats -> Spelling.count(stats.gates()) + " / " + stats.depth()))
        .isEqualTo(figures);
  }

  @ParameterizedTest
  @CsvSource({
    "DET,3,int:8,4200,43",
    "DET,4,int:8,17000,55",
    "CHARPOLY,4,int:8,27000,55",
    "DET,4,mod:256,4150,28",
    "DET,5,mod:256,11000,34",
    "DET,4,mod:251,11500,85",
    "CHARPOLY,4,mod:127,13300,70",
    "CHARPOLY,4,mod:251,19400,90",
    "CHARPOLY,4,mod:3329,43500,115",
    "CHARPOLY,8,mod:2,1624,18",
    "CHARPOLY,8,mod:3,11000,50"
  })
  void autoMeetsTheTargets(Operation operation, int n, String ring, long gates, int depth) {
    assertThat(stats(operation, n, ring, Algorithm.AUTO, Goal.SIZE).gates())
        .isLessThanOrEqualTo(gates);
    assertThat(stats(operation, n, ring, Algorithm.AUTO, Goal.DEPTH).depth())
        .isLessThanOrEqualTo(depth);
  }

  /** The bounds are those of plain elimination, less what the lowering gains on such sums. */
  @ParameterizedTest
  @CsvSource({
    "DET,8,mod:2,681",
    "DET,32,mod:2,44361",
    "RANK,8,mod:2,1020",
    "RANK,32,mod:2,65500",
    "INVERSE,16,mod:2,16000",
    "SOLVE,16,gf2:0x13,52500",
    "SOLVE,16,gf2:0x11b,147000",
    "INVERSE,8,gf2:0x11b,47000",
    "DET,8,mod:251,80000",
    "DET,16,mod:251,500000",
    "SOLVE,12,mod:127,190000",
    "RANK,6,mod:31,18000",
    "INVERSE,1,gf2:0x11b,151",
    "PRODUCT,1,gf2:0x11b,118"
  })
  void autoBeatsPlainElimination(Operation operation, int n, String ring, long gates) {
    assertThat(stats(operation, n, ring, Algorithm.AUTO, Goal.SIZE).gates())
        .isLessThanOrEqualTo(gates);
  }

  @ParameterizedTest
  @CsvSource({"32,mod:2", "16,mod:251"})
  void hessenbergsFormTakesUnderHalfOfSamuelsonsGates(int n, String ring) {
    assertThat(2 * stats(Operation.CHARPOLY, n, ring, Algorithm.AUTO, Goal.SIZE).gates())
        .isLessThan(stats(Operation.CHARPOLY, n, ring, Algorithm.SAMUELSON, Goal.SIZE).gates());
  }

  @Test
  void aWideProductTakesKaratsubasMethodAndSaysSo() {
    Stats stats = stats(Operation.PRODUCT, 1, "mod:2^255-19", Algorithm.AUTO, Goal.SIZE);
    assertThat(stats.gates()).isEqualTo(158_091);
    assertThat(stats.toMap())
        .containsEntry("tuning", "recoded products, ripple carries, MDFA always");
  }

  /** The bounds are the figures of a plain lowering with Sklansky adders. */
  @ParameterizedTest
  @CsvSource({
    "SAMUELSON,4,mod:251,23768,193",
    "BERKOWITZ,4,mod:251,27793,201",
    "CLOW,4,mod:251,31659,216",
    "SAMUELSON,4,int:8,30681,76",
    "BERKOWITZ,4,int:8,38918,82",
    "CLOW,4,int:8,45464,91",
    "SAMUELSON,8,mod:251,382587,399",
    "BERKOWITZ,8,mod:251,718075,338",
    "CLOW,8,mod:251,539998,543",
    "SAMUELSON,16,mod:2,29040,52",
    "BERKOWITZ,16,mod:2,70803,42",
    "SAMUELSON,32,mod:2,493024,131"
  })
  void eachAlgorithmIsNoDeeperAndHardlyLargerThanPlain(
      Algorithm algorithm, int n, String ring, long gates, int depth) {
    Stats stats = stats(Operation.CHARPOLY, n, ring, algorithm, Goal.DEPTH);
    // The plain clow circuit runs from one end only, which takes fewer products.
    assertThat(stats.gates())
        .isLessThanOrEqualTo(gates * (algorithm == Algorithm.CLOW ? 110 : 105) / 100);
    assertThat(stats.depth()).isLessThanOrEqualTo(depth);
  }

  /**
   * The larger two have fewer gates than a balanced tree without a bypass: 43,174 and 1,145,024.
   */
  @ParameterizedTest
  @CsvSource({"2,84,9", "3,2251,18", "4,37228,31", "5,1036588,48"})
  void berkowitzHasSquaredLogarithmicDepth(int log, long gates, int depth) {
    Stats stats = stats(Operation.CHARPOLY, 1 << log, "mod:2", Algorithm.BERKOWITZ, Goal.DEPTH);
    assertThat((double) stats.depth()).isLessThanOrEqualTo(2.25 * log * log);
    assertThat(stats).extracting(Stats::gates, Stats::depth).containsExactly(gates, depth);
  }

  @ParameterizedTest
  @CsvSource({"8,4242,17", "12,41059,24", "16,291225,29", "20,666268,34"})
  void theClowCircuitIsShallowerThanBerkowitzs(int n, long gates, int depth) {
    assertThat(stats(Operation.CHARPOLY, n, "mod:2", Algorithm.CLOW_NC, Goal.DEPTH))
        .extracting(Stats::gates, Stats::depth)
        .containsExactly(gates, depth);
    assertThat(stats(Operation.CHARPOLY, n, "mod:2", Algorithm.BERKOWITZ, Goal.DEPTH).depth())
        .isGreaterThan(depth);
  }

  @Test
  void aDeterminantHasARunOfClowCircuitsToo() {
    Spec.Builder spec =
        Spec.of(Operation.DET, 12, Ring.parse("mod:2"))
            .algorithm(Algorithm.CLOW_NC)
            .goal(Goal.SIZE);
    assertThat(
            Stream.of(24, 28, 40)
                .map(
                    depth ->
                        Design.compile(spec.within(Metric.DEPTH, depth).build()).stats().gates()))
        .containsExactly(30_667L, 15_168L, 11_218L);
  }

  @Test
  void autoTakesTheClowCircuitWhereItWins() {
    assertThat(stats(Operation.CHARPOLY, 14, "mod:2", Algorithm.AUTO, Goal.DEPTH).toMap())
        .containsEntry("algorithm", "clow-nc")
        .containsEntry("depth", 26);
  }

  @Test
  void aLimitOnDepthGivesASmallerClowCircuit() {
    Spec.Builder spec = Spec.of(Operation.CHARPOLY, 16, Ring.parse("mod:2")).goal(Goal.SIZE);
    assertThat(
            Design.compile(spec.algorithm(Algorithm.CLOW_NC).within(Metric.DEPTH, 30).build())
                .stats())
        .extracting(Stats::gates, Stats::depth)
        .containsExactly(161_651L, 30);
  }

  @Test
  void theTablesOfAndsAndOfStructuresAreExact() throws IOException {
    assertThat(Files.readString(Shell.ROOT.resolve("docs/performance.md")))
        .contains(Savings.ands(), Savings.structures());
  }

  @ParameterizedTest
  @CsvSource({
    "INVERSE,gf2:0x11b,43",
    "PRODUCT,gf2:0x11b,27",
    "PRODUCT,gf2:0x13,9",
    "INVERSE,gf2:0x13,12"
  })
  void smallFieldsTakeNoMoreAndsThanATower(Operation operation, String ring, long ands) {
    assertThat(stats(operation, 1, ring, Algorithm.AUTO, Goal.AND).andGates())
        .isLessThanOrEqualTo(ands);
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void aSymmetricAdjugateTakesAtMostThreeQuartersOfTheGates(Goal goal) {
    Spec symmetric =
        Spec.of(Operation.ADJUGATE, 4, Ring.parse("int:12"))
            .goal(goal)
            .structure(Structure.SYMMETRIC)
            .build();
    assertThat(4 * Design.compile(symmetric).stats().gates())
        .isLessThanOrEqualTo(
            3 * stats(Operation.ADJUGATE, 4, "int:12", Algorithm.AUTO, goal).gates());
  }

  private static Stats stats(
      Operation operation, int n, String ring, Algorithm algorithm, Goal goal) {
    return COMPILED.computeIfAbsent(
        Spec.of(operation, n, Ring.parse(ring)).algorithm(algorithm).goal(goal).build(),
        spec -> Design.compile(spec).stats());
  }
}
