package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pipelines and folded engines, under stalls and resets. */
class ClockedIT extends UserTest {
  private static final String PIPELINE = "det -n 2 --ring int:5 --stages 3 --name m -o @";
  private static final String ENGINE =
      "charpoly -n 3 --ring mod:7 --arch folded --lanes 2 --name m -o @";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 3 --ring int:8 --stages 4",
        "charpoly -n 4 --ring mod:251 --style word --max-stage-depth 40",
        "charpoly -n 16 --ring mod:251 --arch folded --lanes 16 --vectors 20",
        "charpoly -n 33 --ring mod:3329 --arch folded --lanes 16 --style word --vectors 6"
      })
  void passesInVerilator(String design) {
    assertThat(ok("verify " + design + " --sim verilator -o @")).contains("PASS: verilator");
  }

  @ParameterizedTest
  @CsvSource({
    "det,1,mod:5,1,word",
    "charpoly,1,int:20,1,gates",
    "charpoly,5,mod:2,2,gates",
    "det,4,mod:3,3,gates",
    "det,5,mod:26,5,gates",
    "charpoly,4,mod:256,1,word",
    "det,3,int:4,8,gates",
    "charpoly,6,uint:3,4,word",
    "charpoly,3,gf2:0x11b,2,gates",
    "det,3,mod:2^64-2^32+1,2,word",
    "det,2,mod:2^100,1,word"
  })
  void everyRingFolds(String operation, int n, String ring, int lanes, String style) {
    assertThat(
            ok(
                "verify "
                    + operation
                    + " -n "
                    + n
                    + " --ring "
                    + ring
                    + " --algo samuelson --arch folded --lanes "
                    + lanes
                    + " --style "
                    + style
                    + " --sim icarus --vectors 15 -o @"))
        .contains("PASS");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 3 --ring mod:2 --stages 1",
        "inverse -n 3 --ring mod:6 --stages 40",
        "solve -n 2 --ring int:4 --style word --stages 2",
        "rank -n 3 --ring mod:3 --max-stage-depth 1"
      })
  void anyNumberOfStagesPasses(String design) {
    assertThat(ok("verify " + design + " --sim icarus --vectors 60 -o @")).contains("PASS");
  }

  @Test
  void theManifestStatesTheCycles() throws IOException {
    ok("compile charpoly -n 16 --ring mod:251 --arch folded --lanes 16 --name m -o @");
    Json.Value manifest = Json.read(read("m.json"));
    assertThat(manifest.get("cycles").integer())
        .isEqualTo(manifest.get("latency").integer() + 1)
        .isLessThanOrEqualTo(3000);
    assertThat(manifest.get("ports").elements())
        .map(port -> port.get("name").text())
        .containsExactly(
            "clk_i",
            "rst_ni",
            "valid_i",
            "ready_o",
            "last_i",
            "a_i",
            "valid_o",
            "ready_i",
            "last_o",
            "charpoly_o");
  }

  /** The bench is made to send a frame of one entry before its own. */
  @Test
  void aFrameThatEndsEarlyIsDropped() throws IOException {
    ok("compile " + ENGINE + " --testbench");
    edit("m_tb.v", "sent = 0", "sent = -1");
    edit("m_tb.v", "<= inputs[sent]", "<= sent < 0 ? ~0 : inputs[sent]");
    assertBenchPasses();
  }

  @Test
  void aFrameEndsAtItsSizeWhenLastIsTiedLow() throws IOException {
    ok("compile " + ENGINE + " --testbench");
    edit("m_tb.v", ".last_i(in_word[3])", ".last_i(1'b0)");
    assertBenchPasses();
  }

  /**
   * The bench is made to send each frame with two more entries, and last_i on the second of them.
   */
  @Test
  void whatComesBeforeALateLastIsDropped() throws IOException {
    ok("compile " + ENGINE + " --testbench");
    write("m_tb.v", read("m_tb.v").replace("sent < INPUTS", "sent < INPUTS / 9 * 11"));
    edit(
        "m_tb.v",
        "<= inputs[sent]",
        "<= {sent % 11 == 10, sent % 11 < 9 ? inputs[sent / 11 * 9 + sent % 11][2:0] : 3'd5}");
    assertBenchPasses();
  }

  @ParameterizedTest
  @ValueSource(strings = {PIPELINE, ENGINE})
  void aSourceThatLeavesResetFirstLosesNothing(String design) throws IOException {
    ok("compile " + design + " --testbench");
    edit("m_tb.v", "rst_ni <= clock > 0", "rst_ni <= clock > 5");
    edit("m_tb.v", "rst_ni && (!valid_i", "(!valid_i");
    assertBenchPasses();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PIPELINE,
        ENGINE,
        "det -n 5 --ring int:4 --arch folded --lanes 5 --style word --name m -o @"
      })
  void registersAndMemoryAreThoseThatYosysReads(String design) throws IOException {
    ok("compile " + design);
    assertRegistersAndMemoryAreThoseThatYosysReads();
  }

  private void assertBenchPasses() {
    tool("iverilog", "-o", "bench", "m.v", "m_tb.v");
    assertThat(tool("vvp", "bench")).startsWith("PASS");
  }

  static Stream<Arguments> mutants() {
    return Stream.of(
        Arguments.of(PIPELINE, "ready_i || !valid", "1'b1", "a stalled output did not hold"),
        Arguments.of(
            PIPELINE, "ready_i || !valid", "ready_i", "ready_o is low though nothing stalls"),
        Arguments.of(
            PIPELINE,
            "valid_line_q <= 3'd0",
            "valid_line_q <= 3'd2",
            "earlier than the manifest's latency"),
        Arguments.of(
            PIPELINE,
            "valid_o = valid",
            "valid_o = valid_line_q[1]",
            "1 clock earlier than the manifest's latency"),
        Arguments.of(PIPELINE, "{valid_line_q[1:0], valid_i}", "3'h0", "only 0 of 30 results"),
        Arguments.of(
            PIPELINE, "posedge clk_i) if (advance)", "posedge clk_i)", "gives a wrong result"),
        Arguments.of(
            ENGINE,
            "is_last_o = is_last_q",
            "is_last_o = 1'b0",
            "last_o does not mark the last element"),
        Arguments.of(PIPELINE, "rst_ni && advance", "advance", "ready_o is high during a reset"),
        Arguments.of(ENGINE, "!has_result_q || ready_i", "1'b1", "a stalled output did not hold"),
        Arguments.of(
            ENGINE,
            "if (all_done) state_q <= SEND",
            "if (all_done) state_q <= DRAIN",
            "ready_o stays low"));
  }

  @ParameterizedTest
  @MethodSource("mutants")
  void aBrokenHandshakeIsCaught(String design, String from, String to, String message)
      throws IOException {
    ok("compile " + design);
    edit("m.v", from, to);
    assertFailsWith("--vectors 30", message);
  }

  /** Only the first reset clears the flag, since it is unknown then. */
  @Test
  void whatALaterResetLeavesBehindIsCaught() throws IOException {
    ok("compile " + PIPELINE);
    edit("m.v", "valid_line_q <= 3'd0", "valid_line_q <= {1'b0, valid_line_q[1] === 1'b1, 1'b0}");
    assertThat(clowc("verify @ --sim icarus --vectors 30").out())
        .contains("FAIL", "valid_o is high with no matrix in flight");
  }

  @ParameterizedTest
  @ValueSource(strings = {"verilator", "icarus", "ghdl"})
  void aTraceShowsThePorts(String simulator) throws IOException {
    ok("verify " + PIPELINE + " --vectors 10 --trace --sim " + simulator);
    assertThat(read("m.vcd"))
        .contains("$enddefinitions", " ready_o ")
        .containsPattern(" det_o\\b")
        .containsPattern("\\$timescale\\s+1 ?[nf]s")
        .containsPattern("\n#\\d\\d+\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve -n 2 --ring int:3 --name m -o @", PIPELINE + " --axis", ENGINE})
  void theTestBenchChecksItselfWithoutClowc(String design) throws IOException {
    ok("compile " + design + " --testbench --fusesoc");
    assertThat(read("m.core"))
        .startsWith("CAPI=2:\n")
        .contains("- \"m.v\"", "- \"m_tb.v\"", "toplevel: \"m_tb\"");
    assertThat(tool("iverilog", "-g2005", "-Wall", "-o", "bench", "m.v", "m_tb.v")).isEmpty();
    assertThat(tool("vvp", "bench")).startsWith("PASS");
    assertThat(
            tool(
                "verilator", "--lint-only", "--timing", "--language", "1364-2005", "m.v", "m_tb.v"))
        .isEmpty();

    edit("m.v", " ^ ", " ^ ~");
    tool("iverilog", "-o", "bench", "m.v", "m_tb.v");
    assertThat(Shell.run(folder, "vvp", "bench"))
        .matches(result -> result.code() != 0 && result.out().contains("FAIL"));
  }
}
