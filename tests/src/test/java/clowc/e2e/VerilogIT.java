package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text of the Verilog. */
class VerilogIT extends UserTest {
  static Stream<String> designs() {
    return Stream.concat(
        NetlistsIT.designs(),
        Stream.of(
            "charpoly -n 4 --ring mod:251 --algo berkowitz",
            "det -n 1 --ring mod:2",
            "det -n 1 --ring int:1",
            "power -n 2 --ring mod:5 --exponent 0",
            "charpoly -n 4 --ring int:3 --algo csanky",
            "inverse -n 1 --ring mod:10000",
            "recurrence -n 4 --ring mod:7",
            "nullspace -n 2 --columns 3 --ring mod:11 --style word --stages 3",
            "solve-any -n 3 --ring gf2:0x11b --optimize size --pattern [1,0,1;0,0,0;1,0,1]",
            "charpoly -n 3 --ring mod:251 --style word",
            "charpoly -n 4 --ring int:4 --style word --algo csanky",
            "det -n 3 --ring mod:256 --style word --stages 2",
            "inverse -n 2 --ring mod:26 --style word --stages 3",
            "rank -n 2 --ring uint:3 --style word",
            "det -n 2 --ring gf2:0x13 --style word",
            "det -n 3 --ring int:4 --stages 5",
            "det -n 1 --ring mod:3 --stages 1",
            "triangular-inverse -n 3 --ring mod:3 --max-stage-depth 4 --max-fanout 3",
            "det -n 1 --ring mod:2 --arch folded",
            "det -n 3 --ring int:4 --arch folded --lanes 2",
            "charpoly -n 4 --ring mod:251 --arch folded --lanes 4 --style word",
            "charpoly -n 5 --ring gf2:0x13 --arch folded"));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void threeToolsReadItWithoutAWarning(String design) throws IOException {
    ok("compile " + design + " --name m -o @");
    assertThat(tool("verilator", "--lint-only", "-Wall", "--language", "1364-2005", "m.v"))
        .isEmpty();
    assertThat(tool("iverilog", "-g2005", "-Wall", "m.v")).isEmpty();
    assertThat(
            tool(
                "yosys",
                "-q",
                "-p",
                "read_verilog m.v; hierarchy -check -top m; proc; check -assert"))
        .isEmpty();
    assertThat(read("m.v").lines().filter(line -> line.contains("lint_off")))
        .containsExactly(
            "// verilator lint_off TIMESCALEMOD", "// verilator lint_off DECLFILENAME");
    String forbidden = design.contains("word") ? "/%" : design.contains("folded") ? "*/%" : "*+-/%";
    assertThat(
            read("m.v")
                .lines()
                .map(line -> line.replaceFirst("//.*", ""))
                // A lane's slice of a bus is a constant, and takes no logic. Nor does an attribute.
                .map(line -> line.replaceAll("\\[lane\\*\\d+ \\+: \\d+]|\\(\\* ram_style.*", ""))
                .filter(line -> line.chars().anyMatch(c -> forbidden.indexOf(c) >= 0)))
        .isEmpty();
  }

  /**
   * The second run is in another JVM, on one core, and in a locale that changes letters and
   * numbers.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tr;INVERSE -n 3 --ring MOD:11 --algo MINORS --pattern @/p.txt",
        "de;charpoly -n 3 --ring INT:8 --optimize SIZE",
        "ar;det -n 5 --ring mod:7 --arch folded"
      })
  void theCommandInTheHeaderMakesTheSameBytesAnywhere(String language, String design)
      throws IOException {
    write("p.txt", "1 1 0\n1 1 1\n0 1 1\n");
    ok("compile " + design + " --name m -o @/first");
    String command =
        read("first/m.v").lines().skip(1).findFirst().orElseThrow().replace("//   clowc", "\"$0\"");
    Map<String, String> abroad =
        Map.of(
            "CLOWC_JAR",
            JAR.toString(),
            "CLOWC_JAVA_OPTS",
            "-XX:ActiveProcessorCount=1 -Duser.language="
                + language
                + " -Duser.country="
                + (language.equals("ar") ? "EG" : language));
    Shell.run(folder, abroad, List.of("sh", "-c", command + " -o second", LAUNCHER)).orFail();
    process(abroad, "compile " + design + " --name m -o third").orFail();
    for (String file : List.of("second/m.v", "second/m.json", "third/m.v")) {
      assertThat(folder.resolve(file))
          .hasSameBinaryContentAs(folder.resolve(file.replaceFirst("\\w+", "first")));
    }
    assertThat(process(abroad, "stats " + design).out()).isEqualTo(ok("stats " + design));
  }

  @Test
  void twoCoresShareNoModule() {
    ok("compile det -n 2 --ring mod:7 --name one -o @");
    ok("compile det -n 2 --ring mod:7 --name two -o @");
    ok("compile det -n 2 --ring mod:7 --name three -o @ --arch folded");
    ok("compile det -n 2 --ring mod:7 --name four -o @ --arch folded");
    assertThat(tool("iverilog", "-Wall", "one.v", "two.v", "three.v", "four.v")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "`timescale 1ns/1ps\n"})
  void itLintsBeforeOrAfterAUsersFileWithOrWithoutATimescale(String directive) throws IOException {
    ok("compile det -n 2 --ring mod:7 --name m -o @");
    write(
        "top.v",
        directive
            + "module top(input wire [11:0] a, output wire [2:0] d);\n"
            + "  m core(.a_i(a), .det_o(d));\n"
            + "endmodule\n");
    assertThat(tool("verilator", "--lint-only", "-Wall", "m.v", "top.v")).isEmpty();
    assertThat(tool("verilator", "--lint-only", "-Wall", "top.v", "m.v")).isEmpty();
  }

  @Test
  void wordStyleClaimsNoGatesForItsFile() throws IOException {
    assertThat(ok("compile det -n 2 --ring mod:251 --style word --name m -o @"))
        .contains("2 multiplications of words (an equivalent netlist has");
    assertThat(read("m.v")).doesNotContainPattern("\\d+ gates");
  }

  @Test
  void eachModuleStatesItsContract() throws IOException {
    ok("compile det -n 2 --ring mod:251 --name m -o @");
    assertThat(read("m.v"))
        .containsPattern(
            "// y = x0 \\* x1 - x2 \\* x3 \\(mod 251\\), 0 <= y < 251\n(//.*\n)+module m_op");
    ok("compile charpoly -n 5 --ring mod:3 --algo chistov --name m -o @");
    assertThat(read("m.v"))
        .contains("y: bit 0 says that the value is not zero")
        .doesNotContainPattern("_v\\d");
  }

  @ParameterizedTest
  @CsvSource({
    "module,keyword",
    "logic,keyword",
    "class,keyword",
    "delete,keyword",
    "randomize,keyword",
    "2x,not an identifier",
    "a-b,not an identifier",
    "../x,not an identifier",
    "é,not an identifier",
    "det_o,that of a port"
  })
  void aNameThatAToolWouldNotTakeIsRefused(String name, String reason) {
    assertRefused(clowc("compile det -n 2 --ring mod:7 -o @ --name", name), reason);
    assertThat(files("")).isEmpty();
  }

  /**
   * Shared operators, one driver to a wire and plain concatenations keep Verilator's build short.
   */
  @Test
  void aLargeDesignStaysInAFormThatBuildsQuickly() throws IOException {
    ok("compile charpoly -n 10 --ring mod:251 --algo samuelson --optimize size --name m -o @");
    String text = read("m.v");
    assertThat(Pattern.compile("\n  m_op\\d+").matcher(text).results().count())
        .isGreaterThan(5 * Pattern.compile("\nmodule ").matcher(text).results().count());
    assertThat(text.contains("public")).isFalse();
    assertThat(text.lines().filter(line -> line.length() > 120)).isEmpty();
    assertThat(text.lines().filter(line -> line.matches(" *assign \\w+\\[.*")))
        .isNotEmpty()
        .allMatch(line -> line.contains("charpoly_o"));
    assertThat(Pattern.compile("\\{[^}]*+}").matcher(text).results().map(MatchResult::group))
        .isNotEmpty()
        .noneMatch(list -> list.contains("&") || list.contains("^"));
  }

  @ParameterizedTest
  @CsvSource({
    "example,det -n 2 --ring mod:7 --algo clow --testbench --fusesoc,4",
    "solver,solve -n 5 --ring gf2:0x7 --arch folded --lanes 6,2"
  })
  void theExamplesAreCurrent(String name, String design, int count) {
    ok("compile " + design + " --name " + name + " -o @");
    Path example = Shell.ROOT.resolve("rtl-out/" + name);
    assertThat(files(""))
        .hasSize(count)
        .allSatisfy(
            file ->
                assertThat(example.resolve(file))
                    .as("run the command above with -o %s", example)
                    .hasSameBinaryContentAs(folder.resolve(file)));
  }
}
