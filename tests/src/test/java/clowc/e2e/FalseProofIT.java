package clowc.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import clowc.sim.Proof;
import clowc.sim.Simulator;
import clowc.sim.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Folders that are edited to get a wrong design past the checker. */
class FalseProofIT extends UserTest {
  private static final String SMALL = "det -n 2 --ring mod:5";
  private static final String WRAPPED = "det -n 2 --ring mod:251 --stages 2 --axis";
  private static final String ENGINE = "det -n 2 --ring mod:31 --algo gauss --arch folded";
  private static final String ELIMINATION = "det -n 3 --ring mod:7 --algo gauss";
  private static final String FOOTER = "`default_nettype wire";

  private void compile(String design) {
    ok("compile " + design + " --format verilog,proof --name m -o @");
  }

  private void replace(String file, String pattern, String replacement) throws IOException {
    String edited = read(file).replaceFirst(pattern, replacement);
    assertThat(edited).as("%s matches in %s", pattern, file).isNotEqualTo(read(file));
    write(file, edited);
  }

  private void assertNotProved(int code, String... phrases) {
    Shell.Result result = clowc("prove @ --json --sim icarus");
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(code);
    assertThat(result.out()).contains("\"proved\": false").contains(phrases);
  }

  @ParameterizedTest
  @CsvSource({
    "backtick,2",
    "cr,2",
    "nul,2",
    "bind,2",
    "engine,2",
    "degree,1",
    "manifest,1",
    "latency,5",
    "gauss,5",
    "axis,0"
  })
  void noCollectedWrongDesignIsProved(String name, int code) {
    Path design = Shell.ROOT.resolve("../shared/cases/wrong-designs/" + name);
    assumeTrue(Files.isDirectory(design), "the collected wrong designs are not here");
    Shell.Result result = clowc("prove --json --sim icarus", design.toString());
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(code);
    assertThat(result.out()).doesNotContain("\"proved\": true");
  }

  static Stream<Arguments> textsThatToolsReadDifferently() {
    String before = "  assign det_o";
    String skid = "  wire design_valid;";
    return Stream.of(
        Arguments.of(SMALL, before, "wire j`define E\n;" + before, "'`define E'"),
        Arguments.of(SMALL, before, "`default_nettype none\n" + before, "'`default_nettype"),
        Arguments.of(SMALL, FOOTER, FOOTER + " module k; endmodule", "'`default_nettype"),
        Arguments.of(SMALL, " ^ ", " ^\r~", "the byte 0xd"),
        Arguments.of(SMALL, " ^ ", " /* \0*/ ^ ", "the byte 0x0"),
        Arguments.of(SMALL, " ^ ", " /* \u00ff */ ^ ", "the byte 0xff"),
        Arguments.of(SMALL, " ^ ", " ^/**/~", "'^/**/~'"),
        Arguments.of(SMALL, " ^ ", " ^ ~~", "'~' is not"),
        Arguments.of(SMALL, "(a_0_0)", "($signed(a_0_0))", "a signed value at a port"),
        Arguments.of(SMALL, FOOTER, "/* " + FOOTER, "never ends"),
        Arguments.of(SMALL, before, "(* keep *) wire k;" + before, "'(*'"),
        Arguments.of(SMALL, before, "(* no_rw_check *) wire k;" + before, "'(*'"),
        Arguments.of(SMALL, before, "wire k = 1'b1?1'b0:1'b1;" + before, "'1'b1'"),
        Arguments.of(SMALL, before, "wire k = 1'h2;" + before, "'1'h2'"),
        Arguments.of(SMALL, before, "wire k = {2{2{1'b0}}};" + before, "'2'"),
        Arguments.of(SMALL, before, "wire k = 1'b0; wire j = k[0];" + before, "'['"),
        Arguments.of(SMALL, before, "wire k = a_i[a_i[0] + a_i[1]];" + before, "this index"),
        Arguments.of(
            SMALL, "wire [2:0] a_0_0", "wire u_coefficient_0_2; wire [2:0] a_0_0", "twice"),
        Arguments.of(
            SMALL, FOOTER, "module k; bind m j u (.y(det_o)); endmodule\n" + FOOTER, "'bind'"),
        Arguments.of(
            SMALL, FOOTER, "module k (input wire i); endmodule\n" + FOOTER, "k is no part of"),
        Arguments.of(WRAPPED, skid, skid + " assign u_design.det_o = 0;", "'.'"),
        Arguments.of(WRAPPED, skid, skid + " initial $finish;", "'initial'"),
        Arguments.of(WRAPPED, skid, skid + " wire #1 k = valid;", "'#'"),
        Arguments.of(WRAPPED, skid, skid + " LUT1 u (.I0(valid));", "m_axis uses LUT1"),
        Arguments.of(ENGINE, "m_factor u_factor", "m_lane u_factor", "m_factor is no part of"));
  }

  @ParameterizedTest
  @MethodSource("textsThatToolsReadDifferently")
  void aTextThatToolsMayReadDifferentlyIsRefused(
      String design, String from, String to, String message) throws IOException {
    compile(design);
    edit("m.v", from, to);
    Files.writeString(folder.resolve("m.v"), read("m.v"), ISO_8859_1);
    assertRefused(clowc("prove @"), "m.v, line ", message);
  }

  @Test
  void aPragmaIsRefusedAndOtherCommentsAreNot() throws IOException {
    compile(SMALL);
    String text = read("m.v");
    for (String comment :
        List.of(
            "// synopsys translate_off",
            "/*synthesis syn_black_box*/",
            "/*\n * Altera message_level Level1\n */",
            "/// pragma protect begin",
            "// anyone TRANSLATE_OFF now",
            "// newvendor hiding off",
            "// read_comments_as_HDL on",
            "// verilator public",
            "// verilator lint_off MULTIDRIVEN",
            "// $s dc_script_begin",
            "// full_case",
            "// `include x",
            "// goes on \\",
            "// */")) {
      write("m.v", text.replace("endmodule", comment + "\nendmodule"));
      assertRefused(clowc("prove @"), "tools differ on this comment");
    }
    String plain = "/* Checked before synthesis. */ // It's \"fine\" (*)\nendmodule";
    write("m.v", text.replace("endmodule", plain).replace("\n", "\r\n"));
    assertThat(ok("prove @ --strict")).contains("PROVED for every input");
  }

  @Test
  void anEngineWhoseLanesAreACopyOfTheProvedOneIsRefused() throws IOException {
    compile(ENGINE);
    replace("m.v", "(?s)module m_lane( \\(.*?endmodule\n)", "$0module m_copy$1");
    edit("m.v", "m_lane u_lane", "m_copy u_lane");
    assertRefused(clowc("prove @"), "m_copy uses m_lane_op0_stage in place of");
  }

  /**
   * Leads the certificate's one output through further cells. Each passes its bits on, and has its
   * own operator with the given contract; or under a dash, is marked as a reciprocal.
   */
  private void append(String word, String bits, String... contracts) throws IOException {
    long operator = read("m.proof").lines().filter(line -> line.equals("end")).count();
    int bus = Integer.parseInt(read("m.proof").replaceFirst("(?s).*outputs ", "").strip());
    for (String contract : contracts) {
      edit(
          "m.proof",
          "\ncell ",
          "\noperator added %s\noperand %s\nresult %s\ngates %s\nsteps\nend\ncell "
              .formatted(contract.equals("-") ? "OPAQUE 0 - 0" : contract, word, word, bits));
      String mark = contract.equals("-") ? "reciprocal " + (bus + 1) + "," + bus + "\n" : "";
      edit(
          "m.proof",
          "outputs " + bus,
          "cell " + bus + " " + operator++ + " - 0\n" + mark + "outputs " + ++bus);
    }
  }

  /** With the product's two, the exponents multiply to 2^32, which is zero in an int. */
  @Test
  void aFlagToAHugePowerIsUndecided() throws IOException {
    compile("product -n 1 --ring mod:2");
    append("1 1.1 0 1", "2", power(0, 1 << 13), power(0, 1 << 18));
    assertNotProved(5, "another result at a random point");
  }

  /** Mod 3 a reciprocal is its operand, so it must not start the count of the degree anew. */
  @Test
  void aPowerThatIsSplitByAReciprocalIsUndecided() throws IOException {
    compile("product -n 1 --ring mod:3");
    append("2 1.1,2.2 0 2", "2,4", power(3, 243), "-", power(3, 243));
    assertNotProved(5, "another result at a random point");
  }

  private static String power(int modulus, int exponent) {
    return "SUM " + modulus + " 1" + ".0".repeat(exponent) + " 0";
  }

  /** A contract with this premise says nothing of any residue above one. */
  @Test
  void aWordIsNoExclusiveFlag() throws IOException {
    compile(ELIMINATION);
    append("3 1.1,2.2,4.3 0 6", "2,4,6", "SUM 0 1.0 1");
    assertNotProved(5, "added needs flags of which at most one is set");
  }

  @Test
  void aSelectionWhoseFlagsCanBothBeSetIsUndecided() throws IOException {
    compile(ELIMINATION);
    String index =
        String.valueOf(
            read("m.proof")
                .lines()
                .filter(line -> line.startsWith("operator "))
                .takeWhile(line -> !line.endsWith("1.0.2,1.1.3 2"))
                .count());
    replace("m.proof", "cell (\\d+),\\d+(,\\d+,\\d+ " + index + " )", "cell $1,$1$2");
    assertNotProved(5, "needs flags of which at most one is set");
  }

  @ParameterizedTest
  @CsvSource({
    "det -n 2 --ring mod:8191 --max-stage-depth 20,gauss",
    ELIMINATION + ",minors",
    "det -n 6 --ring mod:7 --optimize size,minors",
    WRAPPED + ",gauss"
  })
  void theFiguresAndHashesOfAManifestChangeNoReport(String design, String algorithm)
      throws IOException {
    compile(design);
    String report = ok("prove @ --json --sim icarus");
    replace("m.json", "\"algorithm\": \"\\w+\"", "\"algorithm\":\"" + algorithm + '"');
    replace("m.json", "\"latency\": \\d+", "\"latency\": 1073741825");
    replace("m.json", "\"gates\": \\d+", "\"gates\": 9999999999");
    replace("m.json", "(?s)\"files\": \\{.*?}", "\"files\": {}");
    write("m.json", read("m.json").replace("_reset\": true", "_reset\": false"));
    assertThat(ok("prove @ --json --sim icarus")).isEqualTo(report);
  }

  @Test
  void anotherFunctionIsRefutedWhateverTheManifestSaysOfIt() throws IOException {
    compile(SMALL);
    ok("compile " + SMALL + " --format proof --name m -o @/other --pattern", "[1 0; 1 1]");
    write("m.v", read("other/m.v"));
    write("m.proof", read("other/m.proof"));
    replace("m.json", "\"algorithm\": \"\\w+\"", "\"algorithm\": \"gauss\"");
    replace("m.json", "(?s)\"files\": \\{.*?}", "\"files\": {}");
    assertNotProved(1, "another result at a random point", "The seed was");
  }

  /** Another release's auto may have picked elimination, with a choice of pivots or with none. */
  @ParameterizedTest
  @ValueSource(strings = {"[1 1 1; 1 1 1; 1 1 1]", "[1 1 1; 0 1 1; 0 0 1]"})
  void eliminationIsProvedUnderAuto(String pattern) throws IOException {
    ok(
        "compile solve -n 3 --ring mod:7 --algo gauss --format proof --name m -o @ --pattern",
        pattern);
    write("m.json", read("m.json").replace("\"gauss\"", "\"auto\""));
    assertThat(ok("prove @ --strict")).contains("Gaussian elimination", "PROVED for every input");
  }

  @Test
  void aPipelineIsNotTakenForTheSpecThatLostItsStages() throws IOException {
    compile(SMALL + " --stages 2");
    replace("m.json", ",\\s*\"stages\": 2", "");
    assertNotProved(5, "no path has a register", "the design has 2 stages, and not 0");
  }

  /** The vectors must run on the text, and here they cannot. */
  @Test
  void noFreshNetlistIsTestedInPlaceOfTheText() throws IOException {
    compile(ELIMINATION + " --stages 2");
    edit("m.v", "valid = valid_line_q[1]", "valid = valid_line_q[0]");
    assertNotProved(5, "the handshake is not");
    assertThat(clowc("prove @").out()).doesNotContain("vectors");
  }

  @Test
  void aClaimThatIsOnlyTestedIsNotProvedAndFailsOnlyUnderStrict() throws Exception {
    compile(WRAPPED);
    replace("m.v", "module m_axis \\((?s:.*?)\\);", "$0 localparam A = 1, B = 2;");
    assertNotProved(0, "\"method\": \"tested\"", "the checker cannot read it");
    assertThat(clowc("prove @ --sim builtin"))
        .matches(result -> result.code() == 5 && result.out().contains("use --sim icarus"));
    assertThat(clowc("prove @ --sim icarus --strict --junit @/r.xml"))
        .matches(result -> result.code() == 5 && !result.out().contains("PROVED"));
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("r.xml").toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("skipped")).isEqualTo("1");
    Element skipped = (Element) suite.getElementsByTagName("skipped").item(0).getParentNode();
    assertThat(skipped.getAttribute("name")).startsWith("the AXI wrapper");
    assertThat(clowc("verify @ --sim icarus --prove").code()).isZero();
    assertThat(clowc("verify @ --sim icarus --prove --strict").code()).isEqualTo(5);
    assertRefused(clowc("verify @ --strict"), "--strict", "add --prove");
    Proof proof = new Verifier().simulator(Simulator.ICARUS).prove(folder);
    assertThat(proof.status()).isEqualTo(Proof.Status.HOLDS);
    assertThat(proof.proved()).isFalse();
  }

  @Test
  void everyReportHasTheSpecThatWasProved() throws IOException {
    String spec = SMALL + " --structure '[a b; b 2]'";
    ok("compile " + SMALL + " --format proof --name m -o @ --structure", "[a b; b 2]");
    assertThat(ok("prove @ --strict --junit @/r.xml")).contains("spec       " + spec);
    assertThat(read("r.xml")).contains("name=\"spec\" value=\"" + spec, "skipped=\"0\"");
    for (String command : List.of("prove @", "verify @ --sim builtin --prove --strict")) {
      Json.Value report = json(command);
      assertThat(report.get("proved").flag()).isTrue();
      assertThat(report.get("spec")).isEqualTo(Json.read(read("m.json")).get("spec"));
    }
  }
}
