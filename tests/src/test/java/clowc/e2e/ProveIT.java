package clowc.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.checker.verilog.Source;
import clowc.internal.text.Json;
import clowc.sim.Proof;
import clowc.sim.Verifier;
import clowc.sim.internal.check.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs as a user gets them. */
class ProveIT extends UserTest {
  private static final String SMALL = "det -n 3 --ring mod:11 --name m -o @";
  private static final String PIPELINE =
      "charpoly -n 2 --ring int:6 --style word --stages 3 --name m -o @";

  @Test
  void theMainJobIsProvedWithEachClaimAndItsMethod() throws IOException {
    Json.Value report =
        json("prove charpoly -n 4 --ring mod:251 --name m -o @ --junit @/out/proof.xml");
    assertThat(report.get("proved").flag()).isTrue();
    assertThat(report.get("claims").elements())
        .map(claim -> claim.get("method").text() + " " + claim.get("status").text())
        .containsExactly(
            "proved holds",
            "probabilistic holds",
            "proved holds",
            "proved holds",
            "probabilistic holds");
    assertThat(files("")).contains("m.proof");
    assertThat(read("out/proof.xml")).contains("tests=\"5\" failures=\"0\" errors=\"0\"");
    assertThat(new Verifier().prove(folder).proved()).isTrue();
  }

  @Test
  void whatIsOnlyTestedOrAssumedIsNamed() {
    assertThat(
            ok(
                "verify --prove rank -n 17 --ring mod:3 --arch folded --lanes 17 --entries 17"
                    + " --vectors 9 --sim builtin -o @/a"))
        .contains(
            "PASS",
            "tested     the engine's control gives rank in",
            "only --strict tries",
            "but for the claim that is only tested");
    assertThat(
            ok(
                "verify --prove rank -n 17 --ring mod:2 --arch folded --lanes 99 --entries 17"
                    + " --vectors 9 --sim builtin -o @/c"))
        .contains("TESTED: nothing is proved");
    assertThat(ok("prove --strict det -n 4 --ring mod:7 --algo gauss -o @/d"))
        .contains("Gaussian elimination", "PROVED for every input");
    assertThat(ok("prove det -n 3 --ring int:4 -o @/b"))
        .contains("Hadamard's bound", "PROVED for every input")
        .doesNotContain("tested");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -n 8 --ring gf2:0x13 --lanes 40 --entries 9 --axis-bits 64",
        "inverse -n 3 --ring mod:31 --style word --axis",
        "solve -n 3 --ring gf2:0x20009",
        "charpoly -n 5 --ring int:3 --within latency=200"
      })
  void anEngineIsProvedWithItsArithmetic(String design) {
    assertThat(ok("prove --strict " + design + " --arch folded -o @"))
        .contains(
            "proved*    each arithmetic part",
            "proved*    the engine gives",
            "PROVED for every input");
  }

  @Test
  void commentsAndSwappedOperandsDoNotMatter() throws IOException {
    for (String design : List.of(SMALL, PIPELINE)) {
      ok("compile " + design + " --format proof");
      String swapped =
          read("m.v")
              .replaceAll(
                  "= (\\w+(?:\\[\\d+])?|\\$signed\\(\\w+\\)) ([&^|*])"
                      + " (~?\\w+(?:\\[\\d+])?|\\$signed\\(\\w+\\));",
                  "= $3 /* was second */ $2 $1; // ; endmodule");
      assertThat(swapped).contains("was second");
      write("m.v", swapped);
      assertThat(ok("prove @")).contains("PROVED for every input");
    }
  }

  /** The fault shows for one value of 62 bits. */
  @Test
  void aFaultThatVectorsMissIsRefutedWithItsOperands() throws IOException {
    ok("compile det -n 2 --ring mod:2^31-1 --optimize size --format proof --name m -o @");
    String trigger =
        IntStream.range(0, 62)
            .mapToObj(i -> (i % 3 == 0 ? "~x" : "x") + i / 31 + "_i[" + i % 31 + "]")
            .collect(joining(" & "));
    String text = read("m.v");
    int at = text.lastIndexOf("assign y_o = {");
    write(
        "m.v",
        text.substring(0, at)
            + text.substring(at).replaceFirst("= \\{", "= (" + trigger + " & 31'h1) ^ {"));
    assertThat(ok("verify @ --sim builtin --vectors 2000")).contains("PASS");
    Shell.Result result = clowc("prove @");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .containsPattern("m_op\\d+_sum breaks its contract: x0 = 31'h36db6db6")
        .contains("REFUTED");
  }

  static Stream<Arguments> miswirings() {
    return Stream.of(
        Arguments.of(
            SMALL,
            "a_0_1 = a_i[7:4];\n  wire [3:0] a_0_2 = a_i[11:8];",
            "a_0_1 = a_i[11:8];\n  wire [3:0] a_0_2 = a_i[7:4];",
            1,
            "other gates than in the certificate"),
        Arguments.of(
            PIPELINE,
            "(stage2_product_coefficient_0_2_1_q)",
            "(stage1_product_coefficient_0_2_1_q)",
            5,
            "not every path through the design has 3 registers"),
        Arguments.of(
            PIPELINE, "posedge clk_i) if (advance)", "posedge clk_i)", 5, "the handshake is not"),
        Arguments.of(
            PIPELINE,
            "valid = valid_line_q[2]",
            "valid = valid_line_q[1]",
            5,
            "the handshake is not"),
        Arguments.of(PIPELINE, " or negedge rst_ni", "", 5, "does not clear the flags at once"),
        Arguments.of(
            PIPELINE,
            "valid_line_q <= 3'd0",
            "valid_line_q <= 3'd1",
            5,
            "does not clear the flags"),
        Arguments.of(
            PIPELINE + " --reset sync", "rst_ni && advance", "advance", 5, "the handshake is not"),
        Arguments.of(
            PIPELINE + " --reset sync", "rst_ni && valid", "valid", 5, "the handshake is not"));
  }

  @ParameterizedTest
  @MethodSource("miswirings")
  void aMiswiredTopModuleIsNotProved(
      String design, String from, String to, int code, String message) throws IOException {
    ok("compile " + design + " --format proof");
    edit("m.v", from, to);
    Shell.Result result = clowc("prove @");
    assertThat(result.code()).isEqualTo(code);
    assertThat(result.out()).contains(message).doesNotContain("PROVED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "math/Bounds|.subtract(lopsided ? ONE : ZERO)|.shiftRight(1).subtract(ONE)|det -n 4 --ring"
            + " int:4|may not fit",
        "lower/ModArithmetic|operands.get(i).range()).max())|operands.get(i).range()).max().shiftRight(1))|det"
            + " -n 2 --ring mod:1000 --optimize size|_op0_sum: a bound does not follow",
        "arith/Reduction|modulus.value().shiftLeft(1) :|modulus.value().shiftLeft(2) :|det -n 2"
            + " --ring mod:1021 --optimize size|_sum"
      })
  void aCompilerWithABoundThatIsTooTightIsNotProved(
      String file, String from, String to, String design, String message) throws IOException {
    changeCompiler(file, from, to);
    changedClowc("compile " + design + " --format proof -o out").orFail();
    Shell.Result result = clowc("prove @/out");
    assertThat(result.code()).isIn(1, 5);
    assertThat(result.out()).contains(message);
  }

  /** The task has the same narrow ports as the engine, so only the checker's own bound can tell. */
  @Test
  void anEngineWhoseResultsOverflowIsNotProvedByItsOwnRelease() throws IOException {
    changeCompiler(
        "math/Bounds", ".subtract(lopsided ? ONE : ZERO)", ".shiftRight(1).subtract(ONE)");
    for (String operation : List.of("det", "charpoly")) {
      Shell.Result result = changedClowc("prove " + operation + " -n 3 --ring int:3 --arch folded");
      assertThat(result.code()).isIn(1, 5);
      assertThat(result.out()).contains("a result may not fit its port");
    }
  }

  /** Builds one file of the compiler with an edit. */
  private void changeCompiler(String file, String from, String to) throws IOException {
    String source = Path.of(file).getFileName() + ".java";
    write(
        source,
        Files.readString(
            Shell.ROOT.resolve("compiler/src/main/java/clowc/internal/" + file + ".java")));
    edit(source, from, to);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    folder.resolve("changed").toString(),
                    folder.resolve(source).toString()))
        .isZero();
  }

  /** Runs clowc with that file before its jar. */
  private Shell.Result changedClowc(String line) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Shell.run(
        folder,
        Stream.concat(
                Stream.of(
                    java, "-XX:TieredStopAtLevel=1", "-cp", "changed:" + JAR, "clowc.cli.Main"),
                Stream.of(line.split(" ")))
            .toArray(String[]::new));
  }

  @Test
  void outOfTimeOrWithoutACertificateThatFitsIsNeverAPass() throws IOException {
    ok("compile " + SMALL + " --format proof");
    assertThat(new Verifier().timeout(Duration.ZERO).prove(folder).claims())
        .anyMatch(
            claim ->
                claim.status() == Proof.Status.UNDECIDED
                    && claim.detail().orElseThrow().contains("out of time"));
    write("m.proof", read("m.proof").substring(0, 500));
    assertThat(clowc("prove @ --json --junit @/a.xml"))
        .matches(result -> result.code() == 5 && result.out().contains("\"proved\": false"));
    assertThat(read("a.xml")).contains("errors=\"4\"");
    Files.delete(folder.resolve("m.proof"));
    assertThat(clowc("prove @").orFail().err()).contains("a certificate is made from the manifest");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "` ^ `#` ^~ `#'^~' is not understood",
        "` & `#` << `#'<<' is not understood",
        "assign det_o#initial det_o#'initial' is not understood",
        "assign det_o[3:0] =#assign det_o[3:0] = 4'hx |#'4'hx' is not understood",
        "assign det_o[3:0] =#assign det_o[3:0] = det_o |#det_o is needed before anything drives it",
        "assign det_o#assign det_o = 4'h0; assign det_o#det_o is driven twice",
        "assign det_o#/* synthesis translate_off */ assign det_o#tools differ"
      },
      quoteCharacter = '`')
  void textOutsideTheSubsetIsRefusedWithItsLine(String from, String to, String message)
      throws IOException {
    ok("compile " + SMALL + " --format proof");
    write("m.v", read("m.v").replaceAll("//.*", ""));
    long line = read("m.v").substring(0, read("m.v").indexOf(from) + 1).lines().count();
    edit("m.v", from, to);
    assertRefused(clowc("prove @"), "m.v, line " + line + ": " + message);
    assertThat(clowc("verify @ --sim builtin"))
        .matches(
            result ->
                result.code() == 1
                    && result.err().contains("line " + line)
                    && result.out().contains("has changed since it was compiled"));
  }

  /** Seeded expressions of every operator and of mixed widths and signs, on seeded inputs. */
  @Test
  void theReaderGivesExpressionsTheValuesThatIcarusDoes() throws IOException {
    Random random = new Random(3);
    String ports =
        IntStream.range(0, 300)
            .mapToObj(i -> ", output wire [" + i % 12 + ":0] y" + i)
            .collect(joining());
    String assigns =
        IntStream.range(0, 300)
            .mapToObj(i -> "assign y" + i + " = " + expression(random, 3) + ";\n")
            .collect(joining());
    write(
        "e.v",
        "module e (input wire [2:0] a, input wire [4:0] b, input wire [7:0] c"
            + ports
            + ");\n"
            + assigns
            + "endmodule\n");
    int[] inputs = random.ints(40, 0, 1 << 16).toArray();
    String shows =
        IntStream.range(0, 300)
            .mapToObj(i -> "$write(\"%b\", dut.y" + (299 - i) + ");")
            .collect(joining());
    write(
        "bench.v",
        "module bench; reg [15:0] x; e dut (.a(x[2:0]), .b(x[7:3]), .c(x[15:8]));\n"
            + "task show; begin "
            + shows
            + " $display; end endtask\ninitial begin "
            + IntStream.of(inputs).mapToObj(x -> "x = " + x + "; #1 show;").collect(joining())
            + " end endmodule\n");
    tool("iverilog", "-g2005", "-o", "bench", "e.v", "bench.v");
    var network = new Source(read("e.v")).unit("e").network();
    assertThat(tool("vvp", "bench").lines())
        .containsExactlyElementsOf(
            IntStream.of(inputs)
                .mapToObj(
                    x -> {
                      long[][] bits =
                          Simulation.run(
                              network,
                              IntStream.range(0, 16)
                                  .mapToObj(i -> new long[] {x >> i})
                                  .toArray(long[][]::new),
                              1);
                      return new StringBuilder(
                              Stream.of(bits)
                                  .map(bit -> String.valueOf(bit[0] & 1))
                                  .collect(joining()))
                          .reverse()
                          .toString();
                    })
                .toList());
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      List<String> leaves =
          List.of(
              "a",
              "b",
              "c",
              "c[6:3]",
              "b[4]",
              "c[a]",
              "4'h9",
              "1'b1",
              "$signed(a)",
              "$signed(b)",
              "$signed(c)",
              "$signed(b[2:1])");
      return leaves.get(random.nextInt(leaves.size()));
    }
    Supplier<String> part = () -> expression(random, random.nextInt(depth));
    return switch (random.nextInt(12)) {
      case 0 -> "~(" + part.get() + ")";
      case 1 -> "(" + part.get() + ") * (" + part.get() + ")";
      case 2 -> "{" + part.get() + ", " + part.get() + "}";
      case 3 -> "{2{" + part.get() + "}}";
      case 4 -> "$signed(" + part.get() + ")";
      case 5 -> "(" + part.get() + " ? " + part.get() + " : " + part.get() + ")";
      default -> part.get() + " " + "&|^+-*".charAt(random.nextInt(6)) + " " + part.get();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"full_case", "translate_on", "full_case --stages 1 --axis --sim icarus"})
  void aNameThatNoToolHeedsDoesNotStopAProof(String name) {
    assertThat(ok("prove det -n 2 --ring mod:3 -o @ --name " + name)).contains("proved");
  }

  @Test
  void aStoredNameThatMakesAPragmaIsNamedAsTheCause() throws IOException {
    Path stored = Shell.ROOT.resolve("tests/src/test/resources/stored/design-2");
    for (String extension : List.of(".v", ".json")) {
      write(
          "b/verilator" + extension,
          Files.readString(stored.resolve("solver" + extension)).replace("solver", "verilator"));
    }
    assertRefused(clowc("prove @/b"), "'verilator'", "another --name");
  }

  @Test
  void aSimulatorThatDoesNotRunIsToldOf() {
    String line = "prove det -n 2 --ring mod:3 --sim icarus -o @";
    assertThat(clowc(line + "/a").orFail().err()).contains("--sim has no effect");
    assertThat(clowc(line + "/b --arch folded").orFail().err()).doesNotContain("--sim");
  }
}
