package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SynthIT extends UserTest {
  /** A small pipeline in which some bits pass through three registers in a row. */
  static final String DELAYING = "inverse -n 2 --ring gf2:0x13 --stages 4";

  private static final String SOLVER =
      "nullspace -n 2 --columns 4 --ring mod:3 --arch folded --lanes 2 --entries 3 --axis";

  @ParameterizedTest
  @CsvSource({
    "xilinx," + DELAYING + ",200",
    "xilinx," + SOLVER + ",12",
    "ice40," + DELAYING + " --axis,200",
    "ice40,det -n 9 --ring mod:4 --arch folded,12",
    "ecp5," + DELAYING + ",200",
    "ecp5," + SOLVER + ",12"
  })
  void theNetlistOfEachTargetAgreesUnderStalls(String target, String design, int vectors) {
    Json.Value check = json("synth " + design + " --check --target " + target).get("check");
    assertThat(check.get("passed").flag()).isTrue();
    assertThat(check.get("agreed").integer()).isEqualTo(vectors);
    assertThat(check.get("extra_options").elements()).isEmpty();
  }

  @Test
  void aBlockWithoutAModelIsNotClaimedAsChecked() {
    Shell.Result result =
        clowc("synth det -n 2 --ring mod:251 --style word --stages 3 --target ecp5 --check");
    assertThat(result.orFail().out())
        .containsPattern("dsps +2\n")
        .contains("PASS: the netlist made with -nodsp: 200 of 200");
    assertThat(result.err()).contains("the mapping to those blocks is not checked");
  }

  /**
   * The pass that has the fault finds the shift registers, and the selection takes their enables.
   */
  @ParameterizedTest
  @CsvSource({
    DELAYING + ",true",
    DELAYING + " --max-fanout 2,true",
    "det -n 2 --ring int:4 --style word --stages 6,true",
    "det -n 2 --ring int:4 --style word --stages 3,false",
    "det -n 2 --ring mod:7 --stages 4 --axis,false",
    SOLVER + ",false",
    "det -n 1 --ring int:33 --arch folded --axis-bits 8,false",
    "det -n 2 --ring mod:7 --stages 4 --axis-bits 8,false",
    "echelon -n 3 --columns 5 --ring mod:7 --arch folded --lanes 3 --entries 2,false",
    "solve -n 3 --ring mod:5 --rhs 4 --arch folded --entries 7,false",
    "charpoly -n 4 --ring mod:7 --arch folded --entries 4 --stages 3,false"
  })
  void theHeaderWarnsOfAShiftRegisterWithAnEnable(String design, boolean hasOne)
      throws IOException {
    ok("compile " + design + " --fusesoc --name m -o @");
    assertThat(read("m.v").contains("use synth_xilinx -nosrl")).isEqualTo(hasOne);
    assertThat(read("m.core")).contains("yosys_synth_options: [-flatten, -nosrl]");
    tool(
        "yosys",
        "-q",
        "-p",
        "read_verilog m.v; synth -flatten -auto-top; xilinx_srl -fixed -minlen 3; select -assert-"
            + (hasOne ? "any" : "none")
            + " t:*SHREG* %x:+[E] w:* %i");
  }

  @Test
  void aBoundOnFanOutIsSaidNotToHold() {
    String line = "synth det -n 2 --ring mod:3 --target ecp5";
    assertThat(clowc(line).orFail().err()).doesNotContain("--max-fanout");
    assertThat(clowc(line + " --max-fanout 2").orFail().err())
        .contains("Yosys removes the buffers of --max-fanout");
  }

  @Test
  void wordStyleMapsToDspBlocksAndFewLuts() {
    Json.Value report =
        json("synth charpoly -n 4 --ring mod:251 --algo samuelson --style word --target xilinx");
    assertThat(report.get("dsps").integer()).isEqualTo(46);
    assertThat(report.get("luts").integer()).isBetween(500, 1200);
    assertThat(report.members()).containsKey("fmax_mhz");
    assertThat(report.find("fmax_mhz")).isEmpty();
  }

  /**
   * With stages to spare, or a tight bound on their depth, no product shares a stage with its
   * adder.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 2 --ring mod:251 --stages 3",
        "det -n 3 --ring int:8 --max-stage-depth 40",
        "solve -n 2 --ring mod:127 --arch folded --lanes 2"
      })
  void everyDspBlockUsesARegisterOfItsOwn(String design) throws IOException {
    ok("compile " + design + " --style word --name m -o @");
    tool(
        "yosys",
        "-q",
        "-p",
        "read_verilog m.v; synth_xilinx -flatten -top m -run :coarse; select -assert-min 2"
            + " t:DSP48E1; select -assert-none t:DSP48E1 r:MREG=0 %i r:PREG=0 %i");
    assertThat(read("m.v")).containsPattern("reg \\[\\d+:0] stage\\d_product");
  }

  /** The core has 288 input bits, and the package 206 pins. */
  @Test
  void aCoreWiderThanThePartIsPlacedWhole() {
    String design = "product -n 6 --ring mod:2 --stages 2";
    Json.Value wide =
        json("synth power -n 6 --ring mod:256 --exponent 1 --stages 1 --target ice40");
    assertThat(wide.get("flip_flops").integer()).isEqualTo(288 + 1);
    assertThat(wide.get("fmax_mhz").raw()).isInstanceOf(BigDecimal.class);
    assertThat(json("synth " + design + " --target ecp5").get("flip_flops"))
        .isEqualTo(json("stats " + design).get("registers"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"det -n 16 --ring mod:4", "solve -n 32 --ring mod:2 --lanes 4"})
  void theMatrixOfAFoldedEngineGoesIntoBlockRam(String design) {
    Json.Value report = json("synth " + design + " --arch folded --target ice40");
    assertThat(report.get("brams").integer()).isPositive();
    assertThat(report.get("flip_flops").integer()).isLessThan(16 * 16);
  }

  @Test
  void aDesignThatDoesNotFitSaysByHowMuch() {
    Shell.Result result =
        clowc("synth power -n 2 --ring mod:2^32 --exponent 1 --stages 62 --target ice40");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err())
        .contains("7,998 flip-flops, which is 318 more than its 7,680; try fewer --stages");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "charpoly -n 3 --ring int:3 --style word --stages 2",
        "det -n 3 --ring mod:11 --style word --arch folded --lanes 2 --algo samuelson",
        "solve -n 3 --ring mod:5 --arch folded --lanes 4 --entries 3",
        "inverse -n 2 --ring mod:26"
      })
  void theSynthesizedNetlistAgreesWithTheReference(String design) throws IOException {
    ok("compile " + design + " --name m -o @");
    tool("yosys", "-q", "-p", "read_verilog m.v; synth -flatten -top m; write_verilog -noattr m.v");
    assertThat(read("m.v")).contains("Generated by Yosys");
    assertThat(ok("verify @ --sim icarus --vectors 40")).contains("40 of 40");
  }
}
