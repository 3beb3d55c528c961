package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steering the search from the command line. */
class WithinIT extends UserTest {
  @ParameterizedTest
  @CsvSource({
    "--optimize depth --within gates=700000,700000,585",
    "--optimize depth --within gates=2500000,2500000,265",
    "--optimize size --within depth=300,1889359,300"
  })
  void autoReachesWhatNamedAlgorithmsDo(String options, int gates, int depth) {
    Json.Value stats = json("stats det -n 12 --ring mod:251 " + options);
    assertThat(stats.get("gates").integer()).isLessThanOrEqualTo(gates);
    assertThat(stats.get("depth").integer()).isLessThanOrEqualTo(depth);
  }

  @ParameterizedTest
  @CsvSource({
    "det -n 4 --ring mod:251,,depth",
    "charpoly -n 9 --ring mod:2,,depth",
    "det -n 3 --ring int:6,--max-stage-depth 12,latency",
    "det -n 3 --ring mod:13,--stages 2 --within gates=1200,depth",
    "solve -n 9 --ring gf2:0x13,--arch folded --entries 10,latency",
    "det -n 6 --ring mod:13,--arch folded,latency",
    "charpoly -n 6 --ring int:4,--arch folded --lanes 4,latency"
  })
  void eachRowOfAFrontIsLargerAndQuickerAndItsOptionsRebuildIt(
      String design, String options, String time) {
    List<Json.Value> front =
        json("stats " + design + " --front " + (options == null ? "" : options))
            .get("front")
            .elements();
    assertThat(front).hasSizeBetween(2, 12);
    assertThat(front).map(row -> row.get("gates").integer()).isSorted().doesNotHaveDuplicates();
    assertThat(front).map(row -> -row.get(time).integer()).isSorted().doesNotHaveDuplicates();
    for (Json.Value row : front) {
      Json.Value again = json("stats " + design + " " + row.get("options").text());
      assertThat(List.of("gates", "depth", "tuning", time))
          .allMatch(key -> again.get(key).raw().equals(row.get(key).raw()));
    }
  }

  @Test
  void theFrontInTheManualRunsFromTheSmallestDesignToTheShallowest() throws IOException {
    assertThat(Files.readString(Shell.ROOT.resolve("docs/commands.md")))
        .contains(ok("stats det -n 4 --ring mod:251 --front").split("\n\n", -1)[1]);
    assertThat(ok("stats det -n 4 --ring mod:251 --front"))
        .containsPattern("options\n +9431 +365 +- +minors +--optimize size\n")
        .containsPattern(" 14959 +69 +- +minors +--optimize size --within depth=\\d+\n$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 3 --ring mod:13 --within gates=10",
        "det -n 3 --ring int:5 --within depth=5,gates=1500",
        "det -n 3 --ring int:5 --style word --stages 2 --within depth=3",
        "det -n 6 --ring mod:7 --arch folded --within depth=3",
        "rank -n 6 --ring mod:7 --arch folded --within latency=10"
      })
  void ifNothingIsWithinALimitTheMessageGivesLimitsThatWouldDo(String design) {
    Shell.Result result = clowc("compile " + design + " -o @");
    assertThat(result.code()).isEqualTo(4);
    assertThat(files("")).isEmpty();
    ok("stats " + design + " --within " + found("nearest has (\\S+),", result.err()));
  }

  @Test
  void theNoticeOfAHugeDesignComesFirstAndNamesALimitThatWouldDo() {
    String line = "stats charpoly -n 13 --ring mod:2 --optimize depth";
    Shell.Result huge = clowc(line + " --json").orFail();
    assertThat(huge.err()).startsWith("clowc: the least depth");
    assertThat(3 * json(line + " " + found("(--within \\S+)", huge.err())).get("gates").integer())
        .isLessThan(Json.read(huge.out()).get("gates").integer());
    assertThat(clowc("stats charpoly -n 8 --ring mod:2 --optimize depth").orFail().err())
        .doesNotContain("--within");
  }

  @Test
  void aFoldedDesignKeepsItsOneLaneUnlessALimitPicksMore() throws IOException {
    String design = "solve -n 8 --ring gf2:0x13 --arch folded --entries 9";
    Shell.Result plain = clowc("stats " + design + " --json").orFail();
    assertThat(Json.read(plain.out()).get("multiplications").integer()).isEqualTo(1);
    assertThat(
            json("stats " + design + " " + found("(--lanes \\d+)", plain.err()))
                .get("latency")
                .integer())
        .isLessThanOrEqualTo(Integer.parseInt(found("take about (\\d+) or fewer", plain.err())));

    Json.Value smallest = json("stats " + design + " --within latency=200");
    int lanes = smallest.get("multiplications").integer();
    assertThat(smallest.get("latency").integer()).isLessThanOrEqualTo(200);
    assertThat(json("stats " + design + " --lanes " + (lanes - 1)).get("latency").integer())
        .isGreaterThan(200);
    assertThat(
            json("stats " + design + " --within gates=" + smallest.get("gates").raw())
                .get("latency")
                .raw())
        .isEqualTo(smallest.get("latency").raw());

    ok("compile " + design + " --within latency=200 --name m -o @ --format verilog,proof");
    Json.Value manifest = Json.read(read("m.json"));
    assertThat(manifest.get("format_version").integer()).isEqualTo(3);
    assertThat(manifest.get("spec").get("within").get("latency").integer()).isEqualTo(200);
    assertThat(ok("verify @ --sim icarus --vectors 6 --prove")).contains("PASS");
  }

  @ParameterizedTest
  @CsvSource({
    "latency=9,counts clocks",
    "gates=0,use 1 or more",
    "area=9,'gates, depth, latency'",
    "gates,KEY=",
    "'gates=100,000',plain digits",
    "gates=many,many"
  })
  void aLimitThatMakesNoSenseIsRefused(String limit, String message) {
    assertRefused(clowc("stats det -n 2 --ring mod:7 --within " + limit), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rank -n 2 --columns 12 --ring int:128",
        "rank -n 3 --columns 40 --ring mod:7 --algo csanky"
      })
  void aTrialAtAnotherSizeRefusesNothing(String design) {
    assertThat(json("stats " + design).get("gates").integer()).isPositive();
  }

  private static String found(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return matcher.group(1);
  }
}
