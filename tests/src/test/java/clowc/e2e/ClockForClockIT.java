package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.store.DesignFolder;
import clowc.sim.Simulator;
import clowc.sim.Verdict;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.tool.Workspace;
import clowc.sim.internal.vector.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every simulator sees a clocked design do the same at every clock, in either language. */
class ClockForClockIT extends UserTest {
  private static final int VECTORS = 12;
  private static final List<String> FIELDS =
      List.of("mod:2", "mod:2", "mod:3", "mod:5", "mod:31", "gf2:0x7", "gf2:0x13");
  private static final List<String> RINGS =
      List.of("mod:2", "mod:6", "mod:13", "int:3", "uint:2", "gf2:0xb");

  /**
   * Each operation of each engine, and pipelines, in seeded shapes, resets, styles and wrappers.
   */
  static Stream<String> designs() {
    Random random = new Random(Long.getLong("seed", 24));
    return Stream.of(
            "det --algo gauss",
            "rank",
            "solve",
            "inverse",
            "solve-any",
            "echelon",
            "nullspace",
            "charpoly",
            "det --algo samuelson",
            "adjugate",
            "product")
        .flatMap(
            operation ->
                IntStream.range(0, Integer.getInteger("each", 2))
                    .mapToObj(i -> design(operation, random)));
  }

  private static String design(String operation, Random random) {
    boolean isPipeline = operation.matches("adjugate|product");
    List<String> rings = isPipeline || operation.matches("charpoly|.*samuelson") ? RINGS : FIELDS;
    // A chain wins only with a dozen rows or so, except mod 2.
    boolean isLarge = rings == FIELDS && random.nextBoolean();
    return operation
        + (" -n " + (isLarge ? 10 + random.nextInt(5) : 1 + random.nextInt(isPipeline ? 2 : 6)))
        + (" --ring " + rings.get(random.nextInt(rings.size())))
        + (isPipeline
            ? ""
            : " --arch folded --lanes "
                + (1 + random.nextInt(isLarge ? 80 : random.nextBoolean() ? 4 : 30))
                + " --entries "
                + (1 + random.nextInt(random.nextBoolean() ? 3 : 12)))
        + (operation.matches("rank|solve-any|echelon|nullspace")
            ? " --columns " + (1 + random.nextInt(isLarge ? 16 : 8))
            : "")
        + (operation.startsWith("solve") ? " --rhs " + (1 + random.nextInt(4)) : "")
        + (random.nextInt(3) == 0 ? " --style word" : "")
        + (isPipeline || random.nextInt(4) == 0 ? " --stages " + (1 + random.nextInt(3)) : "")
        + (random.nextBoolean() ? " --reset sync" : "")
        + (List.of("", "", " --axis", " --axis-bits " + (8 << random.nextInt(5)))
            .get(random.nextInt(4)));
  }

  /** Verilator and synthesis take seconds each, so they get every fourth design. */
  static Stream<String> someDesigns() {
    List<String> all = designs().toList();
    return IntStream.range(1, all.size()).filter(i -> i % 4 == 0).mapToObj(all::get);
  }

  @ParameterizedTest
  @MethodSource("designs")
  void icarusGhdlAndTheBuiltInSimulatorAgree(String design) throws IOException {
    ok("compile " + design + " --format verilog,vhdl --name m -o @");
    assertThat(tool("verilator", "--lint-only", "-Wall", "m.v")).isEmpty();
    assertThat(tool("ghdl", "-a", "--std=08", "m.vhd")).isEmpty();
    if (!design.contains("--axis")) {
      assertRegistersAndMemoryAreThoseThatYosysReads();
    }
    assertThat(read("m.v").contains("negedge")).isEqualTo(!design.contains("--reset sync"));
    List<String> builtin = log(Simulator.BUILTIN);
    assertThat(builtin).hasSizeGreaterThan(VECTORS);
    assertThat(log(Simulator.ICARUS)).isEqualTo(builtin);
    assertThat(log(Simulator.GHDL)).isEqualTo(builtin);
  }

  @ParameterizedTest
  @MethodSource("someDesigns")
  void soDoVerilatorAndTheSynthesizedNetlist(String design) throws IOException {
    ok("compile " + design + " --name m -o @");
    List<String> builtin = log(Simulator.BUILTIN);
    assertThat(log(Simulator.VERILATOR)).isEqualTo(builtin);
    String top = design.contains("--axis") ? "m_axis" : "m";
    tool(
        "yosys",
        "-q",
        "-p",
        "read_verilog m.v; synth -flatten -top "
            + top
            + "; setundef -zero -init; write_verilog -noattr m.v");
    assertThat(log(Simulator.ICARUS)).isEqualTo(builtin);
  }

  /** The driver's log of a run that passes. A pipeline's word means nothing unless it is valid. */
  private List<String> log(Simulator simulator) throws IOException {
    DesignFolder design = DesignFolder.open(folder);
    try (Workspace space = new Workspace(Settings.DEFAULT.timeout())) {
      Verdict verdict =
          Verification.run(
              space, design, simulator, Vectors.sample(design.manifest().spec(), VECTORS, 1));
      assertThat(verdict.failure()).as("%s", simulator).isEmpty();
      return Files.readAllLines(space.file("results.txt")).stream()
          .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^0+|(?<= [01]{6} )0+", ""))
          .map(line -> line.replaceFirst("( ...0.. ).*", "$1"))
          .toList();
    }
  }
}
