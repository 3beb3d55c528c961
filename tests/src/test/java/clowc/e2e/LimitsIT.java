package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Too little memory, disk or patience. */
class LimitsIT extends UserTest {
  private static final String EARLIER = "compile det -n 2 --ring mod:7 --name m -o @/out";
  private static final String LARGE =
      "compile charpoly -n 12 --ring mod:251 --algo samuelson --optimize size --format verilog,blif"
          + " --name m -o out";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "stats det -n 100000 --ring mod:251;past the limit of 2048;--arch folded",
        "stats det -n 40 --ring mod:251 --algo minors;takes about;would fit",
        "compile charpoly -n 200 --ring mod:4;takes about;--arch folded",
        "stats charpoly -n 64 --ring int:64;takes about;would fit",
        "stats rank -n 40 --ring mod:2 --algo berkowitz;takes about;would fit",
        "stats echelon -n 256 --columns 1024 --ring mod:2;takes about;would fit",
        "stats power -n 1 --ring int:64 --exponent 200;past the limit of 8,192;narrower entries",
        "eval det huge.mtx;1,000,000,000 rows;limit of 2,048",
        "eval det long.txt;limit of 64 MB;smaller matrix",
        "eval det lines.txt;limit of 2,048;smaller one",
        "eval det wide.txt;limit of 8,192;smaller one",
        "eval det list.txt;limit of 2,048;smaller one"
      })
  void pastALimitTheRefusalNeedsLittleMemory(String line, String estimate, String cure)
      throws IOException {
    write(
        "huge.mtx",
        "%%MatrixMarket matrix coordinate integer general\n1000000000 1000000000 1\n1 1 1\n");
    Map<String, String> repeated =
        Map.of(
            "long.txt",
            "1 2\n3 4\n".repeat(4),
            "lines.txt",
            "1\n",
            "wide.txt",
            "1,",
            "list.txt",
            "[1]");
    String file = line.replaceFirst(".* ", "");
    if (repeated.containsKey(file)) {
      write(file, repeated.get(file).repeat(2_500_000));
    }
    assertRefused(process(Map.of("CLOWC_JAVA_OPTS", "-Xmx256m"), line), estimate, cure);
  }

  @Test
  void runningOutOfMemorySaysHowToGiveMore() {
    assertRefused(
        process(
            Map.of("CLOWC_JAVA_OPTS", "-Xmx24m"),
            "stats charpoly -n 32 --ring mod:251 --algo berkowitz"),
        "out of memory",
        "CLOWC_JAVA_OPTS=-Xmx");
  }

  @Test
  void anInterruptLeavesTheEarlierDesign() throws Exception {
    ok(EARLIER);
    interrupt(Map.of(), LARGE, () -> files("out").size() > 2);
    assertEarlierDesignIsIntact();
  }

  /** A limit on the size of files makes writes fail as a full disk does. */
  @Test
  void aFailedWriteLeavesTheEarlierDesign() {
    ok(EARLIER);
    assertRefused(
        Shell.run(
            folder,
            Map.of("CLOWC_JAR", JAR.toString()),
            List.of("sh", "-c", "ulimit -f 100; \"$0\" " + LARGE, LAUNCHER)),
        "free space");
    assertEarlierDesignIsIntact();
  }

  private void assertEarlierDesignIsIntact() {
    assertThat(files("out")).containsExactly("m.json", "m.v");
    assertThat(ok("verify @/out --sim builtin")).contains("4096 of 4096");
  }

  @Test
  void aDesignModTwoThatIsTooLargeToBuildIsCounted() throws IOException {
    String design = "charpoly -n 64 --ring mod:2 --algo berkowitz --optimize depth";
    assertRefused(clowc("compile -o @ " + design), "past the limit", "only count it with stats");
    Shell.Result result = clowc("stats --json " + design).orFail();
    Json.Value stats = Json.read(result.out());
    assertThat(result.err()).contains("counted with a cell for each sum");
    assertThat(Files.readString(Shell.ROOT.resolve("docs/performance.md")))
        .contains(
            Spelling.format(
                "| berkowitz | 64 | %,d / %d |",
                stats.get("gates").integer(), stats.get("depth").integer()));
    assertRefused(clowc("stats " + design.replace("64", "300")), "for counting; n = ");
  }

  @Test
  void theShallowestClowCircuitIsCountedWhereOnlyADeeperOneFits() throws IOException {
    Shell.Result result =
        clowc("stats --json charpoly -n 32 --ring mod:2 --algo clow-nc --optimize depth").orFail();
    Json.Value stats = Json.read(result.out());
    assertThat(result.err()).contains("is counted", "compile builds a deeper one");
    assertThat(stats.get("depth").integer()).isEqualTo(45);
    assertThat(Files.readString(Shell.ROOT.resolve("docs/performance.md")))
        .contains(Spelling.format("| %,d / 45 |", stats.get("gates").integer()));
  }
}
