package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class SweepIT extends UserTest {
  private static final String SWEEP =
      "sweep charpoly -n 2..6,12,16 --ring mod:2 --algo samuelson,berkowitz -o ";

  @Test
  void eachRowHasTheFiguresOfStatsOrTheReasonForNone() throws IOException {
    ok("sweep det -n 3,200 --ring mod:2,mod:251 --algo minors,csanky -o @ --optimize size -n 600");
    List<CSVRecord> rows =
        CSVFormat.DEFAULT
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(read("sweep.csv")))
            .getRecords();
    assertThat(rows)
        .filteredOn(row -> row.get("ring").equals("mod:2"))
        .map(row -> row.get("algo") + " " + row.get("n") + " " + row.get("status"))
        .containsExactly(
            "csanky 3 refused",
            "csanky 200 refused",
            "csanky 600 limit",
            "minors 3 ok",
            "minors 200 limit",
            "minors 600 limit");
    assertThat(rows)
        .filteredOn(row -> row.get("n").equals("3") && row.get("status").equals("ok"))
        .hasSize(3)
        .allSatisfy(
            row ->
                json("stats det -n 3 --optimize size --ring "
                        + row.get("ring")
                        + " --algo "
                        + row.get("algo"))
                    .members()
                    .forEach(
                        (key, value) -> {
                          if (!key.equals("gates_by_phase") && !key.equals("critical_path")) {
                            assertThat(row.get(key)).isEqualTo(value.raw().toString());
                          }
                        }));
    assertThat(files(""))
        .containsExactly(
            "depth-ratio.svg",
            "depth.svg",
            "gates.svg",
            "report.html",
            "sweep.csv",
            "sweep.json",
            "tradeoff.svg");
  }

  @Test
  void shardsMergeAndAnInterruptedSweepResumesToTheSameFiles() throws Exception {
    ok(SWEEP + "@/whole");
    assertThat(ok(SWEEP + "@/one --shard 1/2")).startsWith("7 points");
    assertThat(ok(SWEEP + "@/two --shard 2/2")).startsWith("7 points");
    ok("sweep --merge @/one @/two -o @/merged");
    interrupt(
        Map.of("CLOWC_JAVA_OPTS", "-Xint"),
        SWEEP + "resumed",
        () ->
            files("resumed").contains("sweep.csv")
                && read("resumed/sweep.csv").lines().count() > 2);
    assertThat(clowc(SWEEP + "@/resumed").orFail().err()).containsPattern("resuming: \\d+ of 14");
    assertThat(files("resumed")).isEqualTo(files("whole"));
    for (String file : files("whole")) {
      assertThat(read("merged/" + file))
          .isEqualTo(read("resumed/" + file))
          .isEqualTo(read("whole/" + file));
    }
  }

  @Test
  void aTerminalGetsAProgressBar() {
    String shown =
        Shell.run(
                folder,
                Map.of("CLOWC_JAR", JAR.toString(), "CLOWC", LAUNCHER, "TERM", "xterm"),
                List.of(
                    "script",
                    "-qec",
                    "stty cols 100; \"$CLOWC\" sweep det -n 2..4 --ring mod:2",
                    "/dev/null"))
            .orFail()
            .out();
    assertThat(shown).contains("100%", "3/3").doesNotContain("n = 2");
  }

  @Test
  void someoneElsesReportIsLeftAlone() throws IOException {
    write("report.html", "mine");
    assertRefused(clowc(SWEEP + "@"), "clowc did not write it");
    assertThat(files("")).containsExactly("report.html");
  }

  @Test
  void theReportShowsItsPlotsInABrowserWithoutANetwork() throws IOException {
    // Chistov's circuit starts deeper than Samuelson's, and so can overtake it.
    ok(SWEEP.replace("berkowitz", "chistov") + "@");
    assertThat(read("report.html").replace("http://www.w3.org/2000/svg", ""))
        .doesNotContain("http", "src=", "url(", "@import");
    write(
        "probe.html",
        read("report.html")
            .replace(
                "</body>",
                """
                <script>
                const inside = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
                const plots = [...document.querySelectorAll("svg")].filter(plot => plot.clientHeight > 200
                  && [...plot.querySelectorAll("text, circle")].every(mark => inside(mark.getBoundingClientRect(), plot.getBoundingClientRect())));
                document.body.textContent = `${plots.length} whole plots, ${document.querySelectorAll("circle").length} marks, `
                  + `${performance.getEntriesByType("resource").length} fetches\\n` + document.body.innerText;
                </script></body>\
                """));
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("probe.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    assertThat(Shell.run(folder, Map.of(), command).orFail().out())
        .contains("4 whole plots, 56 marks, 0 fetches", "samuelson\t16\t29,040")
        .containsPattern("chistov\tsamuelson\tdepth\t1\\d")
        .containsPattern("samuelson\t4.13\t0.97");
  }
}
