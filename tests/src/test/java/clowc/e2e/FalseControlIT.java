package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Engines and wrappers that are edited to get a wrong design past the checker. */
class FalseControlIT extends UserTest {
  private static final String ENGINE = "charpoly -n 3 --ring int:3 --arch folded --lanes 2";
  private static final String WRAPPED = "det -n 2 --ring mod:251 --stages 2 --axis";
  private static final String RESULT = "assign result_o = has_result_i ? stored_q";

  /** Each has a design, what the report must say, and pairs of a text and its replacement. */
  static Stream<Arguments> edits() {
    return Stream.of(
        forgery(
            WRAPPED,
            "the design may get wrong operands",
            "a_i(s_axis_tdata)",
            "a_i(s_axis_tdata ^ (s_axis_tdata == 32'h1e2d3c4b))"),
        forgery(
            "solve -n 3 --ring gf2:0x11b --arch folded --entries 4 --lanes 4",
            "may be wrong",
            "given_entries_q <= a_i",
            "given_entries_q <= a_i ^ (a_i == 32'h1e2d3c4b)"),
        forgery(
            "charpoly -n 2 --ring int:16 --arch folded",
            "may be wrong",
            RESULT,
            RESULT + " ^ (stored_q == 32'h1e2d3c4b)"),
        forgery(
            ENGINE,
            "may be wrong",
            RESULT,
            "wire [8:0] extra; m_hide u (.a_i(9'd1), .y_o(extra)); " + RESULT + " ^ extra",
            "`default_nettype wire",
            "module m_hide (input wire [8:0] a_i, output wire [8:0] y_o); m_subtract u (.a_i(a_i),"
                + " .b_i(9'd0), .y_o(y_o)); endmodule\n"
                + "`default_nettype wire"),
        forgery(
            WRAPPED,
            "a transfer may come late",
            "reg full_q;",
            "reg full_q; reg go_q; always @(posedge aclk or negedge aresetn) if (!aresetn) go_q <="
                + " 1'b0; else go_q <= !go_q;",
            ".valid_i(s_axis_tvalid)",
            ".valid_i(s_axis_tvalid && go_q)",
            "s_axis_tready = design_ready",
            "s_axis_tready = design_ready && go_q"),
        forgery(
            ENGINE,
            "this module's own rst_ni",
            ".rst_ni(rst_ni)",
            ".rst_ni(rst_ni + valid_i - valid_i)"),
        forgery(
            ENGINE,
            "this module's own clk_i",
            ".clk_i(clk_i)",
            ".clk_i(clk_i + valid_i - valid_i)"),
        forgery(WRAPPED, "may be ready during a reset", "rst_ni && advance", "advance"),
        forgery(
            ENGINE,
            "some gates form a loop",
            RESULT,
            "wire ring; assign ring = has_result_i && !ring; " + RESULT),
        forgery(
            WRAPPED,
            "some gates form a loop",
            ".valid_i(s_axis_tvalid)",
            ".valid_i(s_axis_tvalid && design_ready)",
            "rst_ni && advance",
            "rst_ni && advance && (valid_i ^ ~valid_i)"),
        forgery(
            ENGINE,
            "must start with if (!rst_ni)",
            "always @(posedge clk_i or negedge rst_ni)",
            "wire in_reset = ~rst_ni; always @(posedge clk_i or negedge rst_ni)",
            "if (!rst_ni)",
            "if (in_reset)"),
        forgery(
            ENGINE,
            "k is no genvar",
            RESULT,
            "for (k = 0; k < 1; k = k + 1) begin : g end " + RESULT),
        forgery(
            ENGINE,
            "the loops are too long",
            RESULT,
            "genvar k; for (k = 0; k < 9999999; k = k + 1) begin : g end " + RESULT));
  }

  private static Arguments forgery(String design, String message, String... pairs) {
    return Arguments.of(design, message, List.of(pairs));
  }

  @ParameterizedTest(name = "[{index}] {1}")
  @MethodSource("edits")
  void noneIsProved(String design, String message, List<String> pairs) throws IOException {
    ok("compile " + design + " --format verilog,proof --name m -o @");
    for (int i = 0; i < pairs.size(); i += 2) {
      edit("m.v", pairs.get(i), pairs.get(i + 1));
    }
    Shell.Result result = clowc("prove @ --sim builtin --strict");
    assertThat(result.code()).as(result.out() + result.err()).isIn(1, 5);
    assertThat(result.out()).contains(message);
  }
}
