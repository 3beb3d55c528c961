package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** VHDL in GHDL. {@link ClockForClockIT} compares the clocked designs with their Verilog. */
class VhdlIT extends UserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 1 --ring mod:2",
        "charpoly -n 3 --ring mod:251",
        "inverse -n 2 --ring gf2:0x11b --optimize size --basis aon",
        "echelon -n 2 --columns 3 --ring mod:5 --max-fanout 2",
        "solve -n 2 --ring int:5 --style word",
        "product -n 1 --ring int:256 --style word",
        "det -n 2 --ring uint:1 --style word",
        "adjugate -n 3 --ring mod:3329 --style word --stages 3 --axis",
        "det -n 2 --ring mod:2^61-1 --style word",
        "det -n 3 --ring mod:3 --arch folded --algo gauss",
        "inverse -n 3 --ring gf2:0x7 --arch folded",
        "charpoly -n 3 --ring int:4 --algo csanky --style word"
      })
  void everyKindOfOperatorPasses(String design) {
    assertThat(ok("verify " + design + " --sim ghdl --vectors 40 --name m -o @"))
        .contains("PASS: ghdl");
    assertThat(files(".")).contains("m.vhd").doesNotContain("m.v");
    assertThat(tool("ghdl", "-a", "--std=08", "m.vhd")).isEmpty();
  }

  @Test
  void aConstantMatrixAndNamesThatDifferOnlyInCasePass() {
    assertThat(
            ok(
                "verify matvec --ring int:9 --style word --sim ghdl -o @/a --matrix",
                "[64 64; 83 -36; 0 0]"))
        .contains("PASS");
    assertThat(
            ok(
                "verify det --ring mod:7 --sim ghdl --vectors 20 -o @/b --structure",
                "[a A rem; x_ x__y a; Signal 1 A]"))
        .contains("PASS");
  }

  @Test
  void aWrongGateIsCaught() throws IOException {
    ok("compile det -n 2 --ring mod:7 --format vhdl --name m -o @");
    edit("m.vhd", " xor ", " or ");
    Shell.Result result = clowc("verify @");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).contains("FAIL: ghdl", "gives a wrong result");
    assertThat(clowc("verify @ --sim builtin").out()).contains("m.vhd has changed", "--sim ghdl");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -n 2 --ring int:3",
        "solve -n 3 --ring mod:7 --arch folded --lanes 4 --entries 2 --axis"
      })
  void theTestBenchChecksItselfByTheCommandInItsHeader(String design) throws IOException {
    ok("compile " + design + " --format vhdl --testbench --fusesoc --name m -o @");
    assertThat(files(".")).containsExactly("m.core", "m.json", "m.vhd", "m_tb.vhd");
    assertThat(read("m.core"))
        .contains(
            "- \"m.vhd\"", "- \"m_tb.vhd\"", "file_type: vhdlSource-2008", "default_tool: ghdl");
    String[] command =
        read("m_tb.vhd")
            .lines()
            .skip(2)
            .findFirst()
            .orElseThrow()
            .substring(2)
            .strip()
            .split(" ", -1);
    assertThat(tool(command)).contains("PASS");
    edit("m.vhd", " xor ", " xnor ");
    assertThat(Shell.run(folder, command))
        .matches(result -> result.code() != 0 && (result.out() + result.err()).contains("FAIL"));
  }

  @Test
  void ghdlSynthesizesAnEngineAndFindsItsMemories() {
    ok(
        "compile nullspace -n 5 --columns 7 --ring mod:7 --arch folded --lanes 6 --entries 3"
            + " --format vhdl --name m -o @");
    assertThat(tool("ghdl", "--synth", "--std=08", "--out=none", "m.vhd", "-e", "m"))
        .contains("found RAM \"each_bank.n1.rows_q\"", "found RAM \"each_bank.n2.rows_q\"");
  }

  @ParameterizedTest
  @CsvSource({
    "entity,one of its own words",
    "Signal,one of its own words",
    "resize,one of its own words",
    "DET_O,for a port",
    "_core,no underscore at either end",
    "my__core,no two in a row"
  })
  void aNameThatVhdlCannotTakeIsRefused(String name, String message) {
    String design = "det -n 1 --ring mod:2 -o @ --name " + name;
    assertRefused(clowc("compile " + design + " --format vhdl"), name, message);
    assertRefused(clowc("verify " + design + " --sim ghdl"), name, message);
    assertThat(files(".")).isEmpty();
    ok("compile " + design);
  }

  @Test
  void aFolderWithoutTheLanguageOfASimulatorIsRefused() {
    ok("compile det -n 1 --ring mod:2 -o @");
    assertRefused(clowc("verify @ --sim ghdl"), "has no VHDL", "--format vhdl");
  }
}
