package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import clowc.bench.FaultCoverage;
import clowc.bench.Rows;
import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Combinational designs in the real simulators. */
class VerifyIT extends UserTest {
  private static final String SMALL = "det -n 3 --ring mod:7 --name m";

  @Test
  void theMainJobPassesInVerilatorAndARepeatReusesTheBuild() {
    Map<String, String> cache = Map.of("CLOWC_CACHE", folder.resolve("a cache").toString());
    String line = "verify charpoly -n 4 --ring mod:251 --algo berkowitz";
    Shell.Result cold = process(cache, line).orFail();
    assertThat(cold.out())
        .containsPattern("\\d+ gates, depth \\d+")
        .contains("PASS: verilator: 2000 of 2000 vectors agreed");
    assertThat(cold.err()).contains("building with Verilator");
    assertThat(files("rtl-out/charpoly_n4_mod251"))
        .containsExactly("charpoly_n4_mod251.json", "charpoly_n4_mod251.v");
    assertThat(process(cache, line + " --seed 2").orFail().err())
        .contains("reusing the Verilator build");
  }

  /**
   * The inputs have 8, 9, 16, 17, 32, 33, 64 and 65 bits among others, where Verilator's C++ types
   * change.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 2 --ring int:2",
        "rank -n 3 --ring mod:2",
        "adjugate -n 2 --ring mod:11",
        "power -n 1 --ring mod:65537 --exponent 3",
        "inverse -n 2 --ring gf2:0x11b",
        "iterated-product -n 1 --ring int:11 --factors 3",
        "triangular-inverse -n 4 --ring mod:15",
        "charpoly -n 1 --ring mod:2^64+13",
        "solve -n 3 --ring uint:3",
        "random-rank -n 3 --ring mod:5",
        "product -n 2 --ring mod:3329 --style word",
        "recurrence -n 4 --ring int:2 --basis aon --max-fanout 4"
      })
  void everyOperationPassesInVerilator(String design) {
    Json.Value result =
        json(
            "verify " + design + " --sim verilator -o",
            folder.resolve("with space & $(quote'").toString());
    int bits =
        switch (design) {
          case "det -n 2 --ring int:2" -> 8;
          case "rank -n 3 --ring mod:2" -> 9;
          case "adjugate -n 2 --ring mod:11" -> 16;
          default -> 0;
        };
    assertThat(result.get("agreed").integer())
        .isEqualTo(
            bits > 0 ? 1 << bits : design.matches(".*(rank|65537|2\\^64).*") ? 40_000 : 2000);
    assertThat(result.get("exhaustive").flag()).isEqualTo(bits > 0);
    assertThat(
            json("verify --sim builtin", folder.resolve("with space & $(quote'").toString())
                .get("agreed"))
        .isEqualTo(result.get("agreed"));
  }

  /**
   * Word style leaves widths and signs to Verilog's rules, so only a simulator of the text checks
   * it.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "charpoly -n 4 --ring int:8",
        "charpoly -n 4 --ring uint:5 --algo csanky",
        "adjugate -n 3 --ring int:1",
        "solve -n 3 --ring uint:1",
        "charpoly -n 4 --ring mod:251 --algo samuelson",
        "inverse -n 3 --ring mod:26",
        "det -n 3 --ring mod:2^64-2^32+1",
        "charpoly -n 4 --ring mod:256 --algo chistov",
        "rank -n 3 --ring mod:3"
      })
  void wordStylePassesInIcarus(String design) {
    assertThat(ok("verify " + design + " --style word --sim icarus --vectors 100 -o @"))
        .contains("PASS: icarus");
  }

  /** Ports past 8,192 and 65,536 bits, and signed products past 512. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 17 --ring mod:2^256 --algo samuelson --pattern @/corner.txt",
        "det -n 3 --ring int:200 --algo minors"
      })
  void veryWideDesignsStayWithinVerilatorsLimits(String design) throws IOException {
    write("corner.txt", "1" + (" 0".repeat(16) + "\n0").repeat(16) + " 0".repeat(16));
    assertThat(
            ok(
                "verify "
                    + design
                    + " --style word --optimize size --sim verilator --vectors 20 --testbench"
                    + " --name m -o @"))
        .contains("20 of 20");
    assertThat(tool("verilator", "--lint-only", "--timing", "m.v", "m_tb.v")).isEmpty();
  }

  /**
   * The good design runs first, so a cache that served its build for the broken one would be seen.
   * Each simulator must find the same vectors wrong.
   */
  @Test
  void oneChangedGateFailsInEverySimulatorWithACommandThatRepeatsIt() throws IOException {
    ok("verify " + SMALL + " -o @ --sim verilator");
    edit("m.v", " ^ ", " & ");
    Set<String> reports = new HashSet<>();
    for (String simulator : List.of("verilator", "icarus", "builtin")) {
      Shell.Result failed =
          clowc("verify @ --seed 5 --vectors 200 --junit @/report.xml --sim " + simulator);
      assertThat(failed.code()).isEqualTo(1);
      assertThat(failed.out())
          .contains("FAIL", "input      a_i = [", "circuit    det_o = [", "reference  det_o = [");
      Shell.Result repeated =
          clowc(failed.out().replaceFirst("(?s).*To repeat it: clowc ", "").strip());
      assertThat(repeated).isEqualTo(new Shell.Result(1, failed.out(), repeated.err(), 0));
      assertThat(junit("report.xml").getAttribute("failures")).isEqualTo("1");
      assertThat(junit("report.xml").getTextContent()).contains("gives a wrong result");
      reports.add(failed.out().replace(simulator, ""));
    }
    assertThat(reports).hasSize(1);
  }

  @Test
  void theBuiltInSimulatorRunsEditedTextButDoesNotVouchForWhatItCannotRead() throws IOException {
    ok("compile " + SMALL + " -o @");
    edit("m.v", "endmodule", "// Reviewed.\nendmodule");
    assertThat(clowc("verify @ --sim builtin").orFail().err()).isEmpty();
    ok("compile " + SMALL + " --arch folded -o @");
    edit("m.v", "endmodule", "// Reviewed.\nendmodule");
    assertThat(clowc("verify @ --sim builtin --vectors 9").orFail().err()).isEmpty();
    edit("m.v", "endmodule", "initial begin end\nendmodule");
    assertThat(clowc("verify @ --sim builtin --vectors 9"))
        .matches(
            result -> result.code() == 1 && result.out().contains("the text was not simulated"));
  }

  @Test
  void aUsersMatricesAreTriedFirst() throws IOException {
    write("one.csv", "1,2,3\n4,5,6\n0,1,-1\n");
    assertThat(
            ok(
                "verify "
                    + SMALL
                    + " -o @ --sim icarus --vectors 9 --matrices @/one.csv [1,0,0;0,1,0;0,0,1]"))
        .contains("11 of 11");
    assertRefused(clowc("verify @ --matrices [1,2;3,4]"), "one of 3 by 3 is needed");
    edit("m.v", "assign det_o[2:0] = ", "assign det_o[2:0] = ~");
    assertThat(clowc("verify @ --sim icarus --matrices @/one.csv").out())
        .contains("vector 1 gives", "[1 2 3; 4 5 6; 0 1 6]");
  }

  @Test
  void aBudgetIsATestCaseOfItsOwn() throws IOException {
    assertThat(
            clowc("verify " + SMALL + " -o @ --sim builtin --max-gates 10 --junit @/out/report.xml")
                .code())
        .isEqualTo(4);
    assertThat(
            junit("out/report.xml").getAttribute("tests")
                + junit("out/report.xml").getAttribute("failures"))
        .isEqualTo("21");
    ok("verify @ --sim builtin --max-gates 10000 --junit @/out/report.xml");
    assertThat(junit("out/report.xml").getAttribute("failures")).isEqualTo("0");
    write("mine.xml", "mine");
    assertRefused(clowc("verify @ --junit @/mine.xml"), "clowc did not write it");
  }

  static List<Rows.Row> faultyDesigns() {
    return FaultCoverage.DESIGNS;
  }

  @ParameterizedTest
  @MethodSource("faultyDesigns")
  void theDefaultVectorsCatchSingleGateFaults(Rows.Row row) throws IOException {
    assertThat(FaultCoverage.measure(row.spec().build(), 400, folder).share())
        .isGreaterThanOrEqualTo(0.99);
  }

  private Element junit(String file) {
    return assertDoesNotThrow(
        () ->
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(file).toFile())
                .getDocumentElement());
  }

  @Test
  void vectorsAndASeedThatChangeNothingAreToldOf() throws IOException {
    String line = "verify det -n 2 --ring mod:3 --name m --vectors 10 --seed 5";
    assertThat(clowc(line + " --sim icarus --stages 1 -o @/clocked").orFail().err())
        .contains("--vectors has no effect")
        .doesNotContain("--seed");
    assertThat(clowc(line + " --sim builtin -o @/a").orFail().err())
        .contains("--vectors has no effect", "--seed has no effect");
    edit("a/m.v", "assign det_o[1:0] = ", "assign det_o[1:0] = ~");
    String failed = clowc("verify @/a --sim builtin").out();
    assertThat(clowc(failed.replaceFirst("(?s).*To repeat it: clowc ", "").strip()))
        .isEqualTo(new Shell.Result(1, failed, "", 0));
  }
}
