package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The elimination engine's Verilog. */
class SolverIT extends UserTest {
  private static final String SMALL =
      "echelon -n 3 --columns 5 --ring mod:7 --arch folded --lanes 3 --entries 2 --name m -o @";

  /** {@link ClockForClockIT} has the seeded shapes, and these are the smallest. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det --algo gauss -n 1 --ring mod:3",
        "inverse -n 1 --ring mod:3",
        "rank -n 3 --columns 1 --ring mod:2 --lanes 3",
        "echelon -n 1 --columns 3 --ring mod:2 --entries 3",
        "solve-any -n 2 --columns 1 --ring mod:2 --lanes 4",
        "det --algo gauss -n 2 --ring mod:2039"
      })
  void passesLintAndIcarusAndHasTheStatedRegisters(String design) throws IOException {
    assertThat(ok("verify " + design + " --arch folded --sim icarus --vectors 20 --name m -o @"))
        .contains("PASS");
    assertThat(tool("verilator", "--lint-only", "-Wall", "m.v")).isEmpty();
    assertRegistersAndMemoryAreThoseThatYosysReads();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -n 44 --ring gf2:0x11b --entries 45 --lanes 192",
        "solve -n 70 --rhs 70 --ring mod:2 --entries 64 --lanes 256 --axis-bits 64",
        "solve-any -n 10 --columns 12 --ring mod:127 --style word --lanes 7 --entries 4 --axis"
      })
  void passesInVerilator(String design) {
    assertThat(ok("verify " + design + " --arch folded --sim verilator --vectors 20 -o @"))
        .contains("PASS: verilator");
  }

  @Test
  void theLargestShapeIsAboutAThousandLinesOfCleanVerilog() throws IOException {
    ok(
        "compile echelon -n 2048 --columns 8192 --ring mod:2 --arch folded --lanes 4096 --entries"
            + " 2048 --name m -o @");
    assertThat(read("m.v").lines().count()).isLessThan(1200);
    assertThat(tool("verilator", "--lint-only", "-Wall", "m.v")).isEmpty();
  }

  /** Only the first reset clears the flag, since it is unknown then. */
  @Test
  void aResultThatOutlivesAResetIsCaught() throws IOException {
    ok("compile " + SMALL);
    edit("m.v", "has_result_q <= 1'b0", "has_result_q <= has_result_q === 1'b1");
    assertThat(clowc("verify @ --sim icarus --vectors 30").out())
        .contains("FAIL", "earlier than the manifest's latency");
  }

  /**
   * Each edit changes one operator or constant in the control. Some change nothing that a port
   * shows, so Icarus is the judge of which must be caught.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        SMALL + " --axis",
        "det -n 3 --ring mod:5 --algo samuelson --arch folded --lanes 2 --reset sync --name m -o @"
      })
  void damageToTheControlIsCaughtByTheBuiltInSimulator(String design) throws IOException {
    ok("compile " + design);
    String text = read("m.v");
    int end = text.indexOf("\n// y", text.indexOf("module m_sequencer"));
    Map<String, String> swaps =
        Map.of(
            " && ", " || ", " || ", " && ", " == ", " != ", " + ", " - ", "'d0", "'d1", "'d1",
            "'d0", "!", "");
    List<MatchResult> places =
        new ArrayList<>(
            Pattern.compile(" && | \\|\\| | == | \\+ (?=\\d')|'d[01]\\b|!(?!=|rst|ares)")
                .matcher(text)
                .region(text.indexOf("module m"), end)
                .results()
                .toList());
    Collections.shuffle(places, new Random(24));
    int caught = 0;
    for (MatchResult place : places.subList(0, 30)) {
      write(
          "m.v",
          text.substring(0, place.start())
              + swaps.get(place.group())
              + text.substring(place.end()));
      Shell.Result builtin = clowc("verify @ --sim builtin --vectors 12");
      assertThat(builtin.err()).doesNotContain("cannot run");
      if (builtin.code() == 1) {
        caught++;
      } else {
        // Icarus also objects to an unknown bit, which may be harmless as a zero and as a one.
        assertThat(clowc("verify @ --sim icarus --vectors 12").out())
            .as("%s at %d", place.group(), place.start())
            .containsPattern("PASS|unknown");
      }
    }
    assertThat(caught).isGreaterThanOrEqualTo(24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ice40", "ecp5 --reset sync", "xilinx"})
  void theMatrixIsInferredAsBlockRam(String target) {
    Json.Value used =
        json("synth rank -n 128 --ring mod:2 --arch folded --lanes 2 --target " + target);
    assertThat(used.get("brams").integer()).isPositive();
    assertThat(used.get("flip_flops").integer()).isLessThan(200);
  }

  /** The words are worked out by hand: x = (3, 2) solves [1 2; 0 3] x = (0, 6) mod 7. */
  @Test
  void rowsStreamWithTheirRightSidesAndEachStartsATransfer() throws IOException {
    ok("compile solve -n 2 --ring mod:7 --arch folded --entries 2 --name m -o @");
    write(
        "bench.v",
        """
        module bench;
          reg clk = 0, rst = 0;
          reg [23:0] words = {6'o56, 6'o30, 6'o50, 6'o21};
          wire ready, valid, last, invertible;
          wire [2:0] x;
          m dut (.clk_i(clk), .rst_ni(rst), .valid_i(words != 0), .ready_o(ready), .last_i(1'b0),
            .a_i(words[5:0]), .valid_o(valid), .ready_i(1'b1), .last_o(last), .x_o(x),
            .invertible_o(invertible));
          initial repeat (400) #1 clk = !clk;
          always @(posedge clk) begin
            rst <= 1;
            if (ready) words <= words >> 6;
            if (valid) $display("%d %d %d", x, invertible, last);
          end
        endmodule
        """);
    tool("iverilog", "-o", "bench", "m.v", "bench.v");
    assertThat(tool("vvp", "bench")).isEqualTo("3 1 0\n2 1 1\n");
  }

  static Stream<Arguments> mutants() {
    return Stream.of(
        Arguments.of("drops_o = ", "drops_o = 1'b0 && ", "valid_o is high with no matrix"),
        Arguments.of(
            "if (!rst_ni) has_result_q <= 1'b0",
            "if (!rst_ni) has_result_q <= 1'b1",
            "1 clock earlier"),
        Arguments.of(
            ".stores_i(stores)",
            ".stores_i(stores && (last_i || !last_row_group || !last_chunk))",
            " later than"),
        Arguments.of(
            "last_tick = tick_q == 2'd2",
            "last_tick = tick_q == 2'd3",
            "later than the manifest's latency"),
        Arguments.of(
            "assign rank_o = ", "assign rank_o = last_o ? 0 : ", "a flag changes within a frame"),
        Arguments.of(
            "ready_i) held_q <= 3'd0", "1'b0) held_q <= 3'd0", "not filled up with zeros"));
  }

  @ParameterizedTest
  @MethodSource("mutants")
  void aBrokenEngineIsCaught(String from, String to, String message) throws IOException {
    ok("compile " + SMALL);
    edit("m.v", from, to);
    assertFailsWith("--vectors 30", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve -n 3 --ring int:8 --arch folded|by elimination, and int:8 is no field",
        "solve -n 3 --ring mod:7 --arch folded --algo berkowitz|no engine for solve by berkowitz",
        "charpoly -n 3 --ring mod:7 --arch folded --algo gauss|no engine for charpoly by gauss",
        "adjugate -n 3 --ring mod:7 --arch folded|use --arch parallel for adjugate",
        "solve -n 3 --ring mod:7 --entries 2|add --arch folded",
        "solve -n 3 --ring mod:7 --axis|add --stages S or --arch folded",
        "rank -n 2049 --ring mod:2 --arch folded|past the limit of 2048",
        "rank -n 2 --columns 8193 --ring mod:2 --arch folded|use 8192 or less",
        "charpoly -n 513 --ring mod:2 --arch folded|past the limit of 512",
        "echelon -n 2048 --columns 8192 --ring mod:2^127-1 --arch folded|use a smaller size or a"
            + " narrower ring",
        "solve -n 3 --ring mod:7 --axis-bits 64|--axis-bits wraps a clocked design",
        "solve -n 3 --ring mod:7 --arch folded --axis-bits 48|use a power of two from 8 to 4096",
        "solve -n 3 --ring mod:7 --reset sync|--reset is for a clocked design"
      })
  void whatCannotFoldIsRefused(String design, String message) {
    assertRefused(clowc("stats " + design), message);
  }
}
