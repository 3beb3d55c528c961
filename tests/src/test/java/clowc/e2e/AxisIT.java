package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The AXI4-Stream wrapper. */
class AxisIT extends UserTest {
  private static final String PIPELINE = "solve -n 1 --ring int:3 --stages 2";
  private static final String ENGINE = "solve-any -n 2 --ring mod:3 --arch folded --entries 2";

  /** It goes inside the wrapper. A word is owed once the design has given it, until it is taken. */
  private static final String RULES =
      """
        localparam WORD = $bits(word);
        wire [WORD-1:0] out = {m_axis_tlast, m_axis_tuser, m_axis_tdata};
        wire given = design_valid && has_room, taken = m_axis_tvalid && m_axis_tready;
        reg stalled, owes;
        reg [WORD-1:0] shown, owed;
        always @(posedge aclk or negedge aresetn) begin
          if (!aresetn) {stalled, owes} <= 0;
          else {stalled, owes} <= {m_axis_tvalid && !m_axis_tready, (owes || given) && !taken};
        end
        always @(posedge aclk) begin
          shown <= out;
          if (given) owed <= word;
        end
        always @* begin
          if (!aresetn) assert (!s_axis_tready && !m_axis_tvalid);
          if (stalled) assert (m_axis_tvalid && out == shown);
          assert (m_axis_tvalid == (owes || given));
          assert (given == (design_valid && !owes));
          if (m_axis_tvalid) assert (out == (owes ? owed : word));
          assert (owes == full_q);
        end
      endmodule
      """;

  private static final String INDUCTION =
      "memory; async2sync; dffunmap; opt_clean; sat -verify -tempinduct -prove-asserts -set-at 1"
          + " aresetn 0 -maxsteps 4";

  private static final String NO_PATH =
      "select -assert-none i:m_axis_* %coe* o:s_axis_* %i; select -assert-none i:s_axis_* %coe*"
          + " o:m_axis_* %i";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adjugate -n 2 --ring int:5 --stages 1",
        "echelon -n 3 --ring mod:251 --style word --stages 4",
        "rank -n 3 --ring mod:7 --arch folded",
        "charpoly -n 3 --ring int:9 --arch folded --entries 2",
        "echelon -n 3 --columns 5 --ring mod:257 --arch folded --lanes 3 --entries 2"
      })
  void verifyTheBenchAndTheCoreUseTheWrapper(String design) throws IOException {
    assertThat(ok("verify " + design + " --axis --sim icarus --vectors 12 --fusesoc --name m -o @"))
        .contains("PASS");
    assertThat(tool("verilator", "--lint-only", "-Wall", "m.v")).isEmpty();
    assertThat(read("m.core")).contains("toplevel: \"m_axis\"");
    edit("m.v", "full_q ? skid_q : word", "word");
    assertFailsWith("--vectors 12", "a stalled output did not hold");
  }

  @ParameterizedTest
  @ValueSource(strings = {PIPELINE, ENGINE})
  void theHandshakeRulesHoldByInductionAndNoPathJoinsTheSides(String design) throws IOException {
    compileWithRules(design);
    assertThat(yosys(INDUCTION).orFail().out()).contains("Induction step proven: SUCCESS");
    yosys(NO_PATH).orFail();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if (has_room) skid_q|skid_q",
        "has_room = !full_q|has_room = 1'b1",
        "ready_o = rst_ni && advance|ready_o = advance",
        "full_q <= valid|full_q <= design_valid"
      })
  void aBrokenWrapperIsNotProved(String from, String to) throws IOException {
    compileWithRules(PIPELINE);
    edit("m.v", from, to);
    assertThat(yosys(INDUCTION).err()).contains("proof did fail");
  }

  @Test
  void aPathBetweenTheSidesIsFound() throws IOException {
    compileWithRules(PIPELINE);
    edit("m.v", "has_room = !full_q", "has_room = m_axis_tready");
    assertThat(yosys(NO_PATH).err()).contains("selection is not empty");
  }

  /**
   * By hand: -3 x = 2 has the numerator 2 and the determinant -3. The padding going in is not zero.
   */
  @Test
  void entriesArePaddedToBytesAndFlagsAreInTuser() throws IOException {
    ok("compile " + PIPELINE + " --axis --name m -o @");
    write(
        "bench.v",
        """
        module bench;
          reg clk = 0, rst = 0;
          wire ready, valid, last, user;
          wire [15:0] data;
          m_axis dut (.aclk(clk), .aresetn(rst), .s_axis_tvalid(1'b1), .s_axis_tready(ready),
            .s_axis_tdata(16'h52a5), .s_axis_tlast(1'b1), .m_axis_tvalid(valid),
            .m_axis_tready(1'b1), .m_axis_tdata(data), .m_axis_tuser(user), .m_axis_tlast(last));
          initial repeat (8) #1 clk = !clk;
          always @(posedge clk) begin
            rst <= 1;
            if (valid) $display("%h %d %d", data, user, last);
          end
        endmodule
        """);
    assertThat(tool("iverilog", "-o", "bench", "m.v", "bench.v")).isEmpty();
    assertThat(tool("vvp", "bench")).isEqualTo("fd02 1 1\n");
  }

  /** The wrapper adds a buffer for a byte and TLAST, its flag, and a stage for TLAST. */
  @Test
  void synthCountsTheWrapper() {
    String design = "synth det -n 2 --ring mod:7 --stages 1 --target ecp5";
    assertThat(json(design + " --axis").get("flip_flops").integer())
        .isEqualTo(json(design).get("flip_flops").integer() + 11);
  }

  private void compileWithRules(String design) throws IOException {
    ok("compile " + design + " --axis --name m -o @");
    edit("m.v", "endmodule\n", RULES);
  }

  private Shell.Result yosys(String script) {
    return Shell.run(
        folder, "yosys", "-p", "read_verilog -formal m.v; prep -flatten -top m_axis; " + script);
  }
}
