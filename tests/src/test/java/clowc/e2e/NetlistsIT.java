package clowc.e2e;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.BlifModel;
import clowc.bench.Shell;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.internal.stream.Packing;
import clowc.internal.text.Json;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every format of a design, read by programs that share no code with the compiler. */
class NetlistsIT extends UserTest {
  static Stream<String> designs() {
    return Stream.of(
        "det -n 2 --ring int:3",
        "charpoly -n 2 --ring mod:5",
        "charpoly -n 4 --ring mod:2 --algo berkowitz",
        "inverse -n 2 --ring gf2:0xb",
        "adjugate -n 1 --ring mod:7",
        "solve -n 2 --ring mod:6 --basis aon",
        "echelon -n 2 --columns 3 --ring mod:3",
        "rank -n 3 --ring mod:3 --basis aon --max-fanout 2",
        "product -n 2 --ring uint:2 --pattern [1,0;0,0]",
        "matvec --matrix [2,3,1;0,0,0;1,1,7] --ring gf2:0xb --optimize size",
        "matvec --matrix [83,36;36,-83] --ring int:3 --optimize size");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void statsAreThoseOfTheBlif(String design) throws IOException {
    ok("compile " + design + " --name m -o @ --format blif");
    Json.Value stats = json("stats " + design);
    BlifModel blif = BlifModel.parse(read("m.blif"));
    Predicate<BlifModel.Cover> isGate = table -> table.operands().size() == 2;
    Predicate<BlifModel.Cover> isAnd = isGate.and(table -> table.truth() != 0b0110);
    Predicate<BlifModel.Cover> isInverter =
        table -> table.operands().size() == 1 && table.truth() == 0b01;
    Predicate<BlifModel.Cover> isInside =
        table -> !table.operands().isEmpty() && !blif.outputs().contains(table.net());
    assertThat(blif.tables()).allMatch(table -> table.operands().size() <= 2);
    assertThat(blif.tables().stream().filter(isGate)).hasSize(stats.get("gates").integer());
    assertThat(blif.tables().stream().filter(isAnd)).hasSize(stats.get("and_gates").integer());
    assertThat(blif.tables().stream().filter(isInverter)).hasSize(stats.get("inverters").integer());
    assertThat(blif.depth(table -> isGate.test(table) ? 1 : 0))
        .isEqualTo(stats.get("depth").integer());
    assertThat(blif.depth(table -> isAnd.test(table) ? 1 : 0))
        .isEqualTo(stats.get("and_depth").integer());
    assertThat(blif.maxFanout()).isEqualTo(stats.get("max_fanout").integer());
    if (design.contains("aon")) {
      assertThat(stats.get("and_gates")).isEqualTo(stats.get("gates"));
      assertThat(blif.depth(table -> isInside.test(table) ? 1 : 0))
          .isEqualTo(stats.get("depth_with_inverters").integer());
    }
    if (design.contains("fanout")) {
      assertThat(blif.maxFanout()).isEqualTo(2);
      assertThat(blif.depth(table -> isInside.and(isInverter.negate()).test(table) ? 1 : 0))
          .isEqualTo(stats.get("depth_with_buffers").integer());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"charpoly -n 4 --ring mod:251 --algo berkowitz", "det -n 3 --ring int:8"})
  void yosysCountsTheSameGates(String design) {
    ok("compile " + design + " --name m -o @ --format blif");
    assertThat(tool("yosys", "-p", "read_blif m.blif; select -count t:$lut r:WIDTH=2 %i"))
        .contains("\n" + json("stats " + design).get("gates").integer() + " objects");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void yosysFindsTheVerilogAndTheBlifEquivalent(String design) throws IOException {
    ok("compile " + design + " --name m -o @ --format verilog,blif");
    edit("m.blif", ".model m", ".model flat");
    assertThat(
            tool(
                "yosys",
                "-p",
                "read_verilog m.v; read_blif -wideports m.blif; proc; flatten; techmap; miter"
                    + " -equiv -flatten m flat both; hierarchy -top both; opt_merge; sat -verify"
                    + " -prove trigger 0 both"))
        .contains("SUCCESS");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void abcFindsTheAigerAndTheBlifEquivalent(String design) throws IOException {
    ok("compile " + design + " --name m -o @ --format aiger,blif");
    assertThat(tool("berkeley-abc", "-c", "cec m.aig m.blif")).contains("Networks are equivalent");
    assertThat(tool("yosys", "-q", "-p", "read_aiger m.aig")).isEmpty();
    edit("m.blif", "_o[0]\n1 1", "_o[0]\n0 1");
    assertThat(tool("berkeley-abc", "-c", "cec m.aig m.blif")).contains("NOT EQUIVALENT");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theBristolFileComputesTheReference(String design) throws IOException {
    ok("compile " + design + " --name m -o @ --format bristol");
    Spec spec = DesignFolder.open(folder).manifest().spec();
    List<String> lines = read("m.bristol").lines().toList();
    int wires = Integer.parseInt(lines.get(0).split(" ")[1]);
    int inputs = Ports.inputs(spec).stream().mapToInt(Port::bits).sum();
    int outputs = Ports.outputs(spec).stream().mapToInt(Port::bits).sum();
    assertThat(lines.subList(0, 4))
        .containsExactly(
            (lines.size() - 4) + " " + wires,
            widths(Ports.inputs(spec)),
            widths(Ports.outputs(spec)),
            "");
    for (var vector : Vectors.sample(spec, 60, 1)) {
      BigInteger packed = Packing.pack(Ports.inputs(spec), vector);
      Boolean[] values =
          IntStream.range(0, wires)
              .mapToObj(i -> i < inputs ? packed.testBit(i) : null)
              .toArray(Boolean[]::new);
      lines.stream().skip(4).forEach(line -> runBristolGate(line.split(" "), values));
      assertThat(
              IntStream.range(0, outputs)
                  .filter(i -> values[wires - outputs + i])
                  .mapToObj(ONE::shiftLeft)
                  .reduce(ZERO, BigInteger::or))
          .isEqualTo(Packing.pack(Ports.outputs(spec), Reference.of(spec, vector)));
    }
  }

  /** Between them, the designs have outputs that are constants, inputs, and complements. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "det -n 2 --ring int:3",
        "adjugate -n 1 --ring mod:7",
        "inverse -n 2 --ring gf2:0xb --optimize and",
        "solve -n 2 --ring mod:6 --basis aon"
      })
  void empRunsTheBristolFileBetweenTwoParties(String design) throws IOException {
    ok("compile " + design + " --name m -o @ --format bristol");
    Spec spec = DesignFolder.open(folder).manifest().spec();
    var vectors = Vectors.sample(spec, 2, 1);
    List<String> command =
        new ArrayList<>(
            List.of(
                "node", Shell.ROOT.resolve("tests/mpc/two-parties.js").toString(), "m.bristol"));
    vectors.forEach(vector -> command.add(wires(Ports.inputs(spec), vector)));
    assertThat(Shell.run(folder, Map.of(), command).orFail().out().lines())
        .isEqualTo(
            vectors.stream()
                .map(vector -> wires(Ports.outputs(spec), Reference.of(spec, vector)))
                .toList());
  }

  @Test
  void theManualsCommandsForEmpGiveWhatItShows() throws IOException {
    String transcript =
        Files.readString(Shell.ROOT.resolve("docs/mpc.md"))
            .split("```console\n")[1]
            .split("```")[0];
    List<String> commands =
        transcript
            .lines()
            .filter(line -> line.startsWith("$ "))
            .map(line -> line.substring(2))
            .toList();
    String[] node = commands.get(1).split(" ");
    node[1] = Shell.ROOT.resolve(node[1]).toString();
    String compiled = process(Map.of(), commands.get(0).replaceFirst("clowc ", "")).orFail().out();
    assertThat(transcript)
        .isEqualTo(
            "$ " + commands.get(0) + "\n" + compiled + "$ " + commands.get(1) + "\n" + tool(node));
  }

  @ParameterizedTest
  @CsvSource({
    "--style word --format blif,blif has no words",
    "--max-fanout 2 --format aiger,does not hold in it",
    "--max-fanout 2 --format bristol,does not hold in it",
    "--max-fanout 2 --stages 2,the pipeline's enable",
    "--arch folded --max-stage-depth 3,not the control or the arithmetic in the engine's loops"
  })
  void whatAnOptionDoesNotCoverIsSaid(String options, String notice) {
    assertThat(clowc("compile det -n 2 --ring mod:251 -o @ " + options).orFail().err())
        .contains(notice);
  }

  private static String wires(List<Port> ports, Map<String, List<BigInteger>> values) {
    BigInteger packed = Packing.pack(ports, values);
    return IntStream.range(0, ports.stream().mapToInt(Port::bits).sum())
        .mapToObj(i -> packed.testBit(i) ? "1" : "0")
        .collect(joining());
  }

  @Test
  void graphvizDrawsTheWordCircuit() {
    ok("compile det -n 3 --ring int:8 --algo minors --name graph -o @ --format dot");
    List<String> plain = tool("dot", "-Tplain", "graph.dot").lines().toList();
    // Nine entries, three minors of order two, the determinant, and its port.
    assertThat(plain).filteredOn(line -> line.startsWith("node")).hasSize(14);
    assertThat(plain).filteredOn(line -> line.startsWith("edge")).hasSize(3 * 4 + 6 + 1);
  }

  @Test
  void graphvizDrawsTheSumsThatAConstantMatrixShares() {
    ok(
        "compile matvec --matrix [1,1,1,0;1,1,0,1] --ring int:8 --optimize size --name graph -o @"
            + " --format dot");
    List<String> plain = tool("dot", "-Tplain", "graph.dot").lines().toList();
    // Four entries, the sum of the first two, two rows, and their ports.
    assertThat(plain).filteredOn(line -> line.startsWith("node")).hasSize(9);
    assertThat(plain).filteredOn(line -> line.startsWith("edge")).hasSize(3 * 2 + 2);
  }

  /** A wire that is read before it is set is null here, and fails the test. */
  private static void runBristolGate(String[] words, Boolean[] values) {
    boolean left = values[Integer.parseInt(words[2])];
    int target = Integer.parseInt(words[words.length - 2]);
    assertThat(values[target]).isNull();
    values[target] =
        switch (words[0] + words[1] + words[words.length - 1]) {
          case "21XOR" -> left ^ values[Integer.parseInt(words[3])];
          case "21AND" -> left & values[Integer.parseInt(words[3])];
          case "11INV" -> !left;

          default -> throw new AssertionError(String.join(" ", words));
        };
  }

  private static String widths(List<Port> ports) {
    return ports.size() + ports.stream().map(port -> " " + port.bits()).collect(joining());
  }
}
