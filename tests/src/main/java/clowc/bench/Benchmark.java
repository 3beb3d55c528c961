package clowc.bench;

import static java.util.stream.Collectors.joining;

import clowc.Design;
import clowc.internal.arch.Hardware;
import clowc.internal.store.Manifest;
import clowc.internal.store.SafeFiles;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.synth.Fpga;
import clowc.sim.internal.synth.Resources;
import clowc.sim.internal.synth.Synthesis;
import clowc.sim.internal.tool.Workspace;
import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Measures clowc beside the baseline in one run, and prints the tables of the docs in Markdown. */
public final class Benchmark {

  /** How long Yosys may take over elimination, for each script. */
  private static final Duration ELIMINATION_PATIENCE = Duration.ofMinutes(2);

  private static final int FUZZED_TEXTS = 20_000;

  private final Path folder;

  private Benchmark(Path folder) {
    this.folder = folder;
  }

  /** Runs the named parts, or all. */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        SafeFiles.scratch(Files.createTempDirectory(SafeFiles.privateFolder(), "benchmark"));
    Benchmark benchmark = new Benchmark(folder);
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("circuits", benchmark::circuits);
    parts.put("elimination", benchmark::elimination);
    parts.put("winners", Benchmark::winners);
    parts.put(
        "savings", () -> System.out.print("\n" + Savings.ands() + "\n" + Savings.structures()));
    parts.put("constants", Constants::print);
    parts.put("counts", benchmark::counts);
    parts.put("speed", () -> new Speed(folder).print());
    parts.put("widths", () -> new WidthScan(folder).print());
    parts.put("fpga", benchmark::fpga);
    parts.put("solvers", () -> Solvers.print(folder));
    parts.put("proofs", () -> new Proofs(folder).print());
    parts.put("control", () -> ControlProofs.print(folder));
    parts.put("reader", benchmark::reader);
    parts.put("faults", benchmark::faults);
    for (String name : arguments.length == 0 ? parts.keySet() : List.of(arguments)) {
      Part part = parts.get(name);
      if (part == null) {
        System.err.println(
            "there is no part " + name + "; use " + String.join(", ", parts.keySet()));
        System.exit(2);
      } else {
        part.print();
      }
    }
  }

  private interface Part {
    void print() throws IOException;
  }

  private void circuits() throws IOException {
    heading(
        "op",
        "n",
        "ring",
        "baseline gates",
        "baseline depth",
        "size: gates / depth",
        "balanced",
        "depth");
    for (Rows.Row row : Rows.COMPARED) {
      BaselineCost baseline =
          BaselineCost.best(Baseline.verilog(row.spec().build()), Duration.ofHours(1), folder)
              .orElseThrow();
      line(row, Spelling.count(baseline.gates()), baseline.depth(), ours(row));
    }
    heading("op", "n", "ring", "size: gates / depth", "balanced", "depth");
    Rows.OTHERS.forEach(row -> line(row, ours(row)));
  }

  private void elimination() throws IOException {
    heading("op", "n", "ring", "baseline gates", "baseline depth", "size: gates / depth");
    for (Rows.Row row : Rows.ELIMINATED) {
      Optional<BaselineCost> baseline =
          BaselineCost.best(
              EliminationBaseline.verilog(row.spec().build()), ELIMINATION_PATIENCE, folder);
      line(
          row,
          baseline.map(cost -> Spelling.count(cost.gates()) + " | " + cost.depth()).orElse("- | -"),
          figures(Design.compile(row.spec().goal(Goal.SIZE).build())));
    }
  }

  /** Which algorithm gives the smallest determinant, and which the shallowest. */
  private static void winners() {
    heading("ring", "n", "smallest", "gates / depth", "shallowest", "gates / depth");
    for (String ring : List.of("mod:2", "gf2:0x11b", "mod:251", "int:8")) {
      for (int n : ring.startsWith("int") ? List.of(4, 8, 16) : List.of(4, 8, 16, 32)) {
        line(
            ring,
            n,
            Stream.of(Goal.SIZE, Goal.DEPTH)
                .map(
                    goal ->
                        Design.compile(
                            new Rows.Row(Operation.DET, n, ring).spec().goal(goal).build()))
                .map(design -> design.algorithm() + " | " + figures(design))
                .collect(joining(" | ")));
      }
    }
  }

  /** The designs mod 2 that are too large to build, each in a heap of 8 GB. */
  private void counts() {
    heading("algorithm", "n", "gates / depth", "depth / log₂²n", "time");
    for (Algorithm algorithm :
        List.of(Algorithm.SAMUELSON, Algorithm.BERKOWITZ, Algorithm.CHISTOV)) {
      for (int log : List.of(6, 7)) {
        Shell.Result result =
            Shell.clowc(
                    folder,
                    Map.of("CLOWC_JAVA_OPTS", "-Xmx8g"),
                    "stats charpoly --json --ring mod:2 --optimize depth --algo "
                        + algorithm
                        + " -n "
                        + (1 << log))
                .orFail();
        Json.Value stats = Json.read(result.out());
        int depth = stats.get("depth").integer();
        line(
            algorithm,
            1 << log,
            Spelling.count(stats.get("gates").integer()) + " / " + depth,
            Spelling.format("%.2f", (double) depth / log / log),
            Spelling.format("%.0f s", result.seconds()));
      }
    }
  }

  private static String ours(Rows.Row row) {
    return Stream.of(Goal.SIZE, Goal.BALANCED, Goal.DEPTH)
        .map(goal -> figures(Design.compile(row.spec().goal(goal).build())))
        .collect(joining(" | "));
  }

  private static String figures(Design design) {
    return Spelling.count(design.stats().gates()) + " / " + design.stats().depth();
  }

  private void fpga() throws IOException {
    heading("design", "target", "LUTs", "flip-flops", "DSPs", "block RAMs", "Fmax, MHz", "latency");
    Rows.Row det = new Rows.Row(Operation.DET, 3, "int:8");
    baseline(det, Fpga.ICE40);
    synthesize(det.spec(), Fpga.ICE40);
    synthesize(det.spec().stages(3), Fpga.ICE40);
    synthesize(det.spec().stages(6), Fpga.ICE40);
    synthesize(det.spec().style(Style.WORD).stages(4), Fpga.ICE40);
    Rows.Row charpoly = new Rows.Row(Operation.CHARPOLY, 4, "mod:251");
    baseline(charpoly, Fpga.XILINX);
    synthesize(charpoly.spec().algorithm(Algorithm.SAMUELSON).style(Style.WORD), Fpga.XILINX);
    synthesize(charpoly.spec().style(Style.WORD).stages(6), Fpga.XILINX);
    synthesize(charpoly.spec().style(Style.WORD).stages(6), Fpga.ECP5);
    Rows.Row large = new Rows.Row(Operation.CHARPOLY, 16, "mod:251");
    synthesize(large.spec().architecture(Architecture.FOLDED), Fpga.ICE40);
    synthesize(large.spec().architecture(Architecture.FOLDED).lanes(16), Fpga.ICE40);
    synthesize(
        new Rows.Row(Operation.CHARPOLY, 64, "mod:3329")
            .spec()
            .architecture(Architecture.FOLDED)
            .style(Style.WORD)
            .lanes(16),
        Fpga.XILINX);
  }

  private void baseline(Rows.Row row, Fpga fpga) throws IOException {
    Spec spec = row.spec().build();
    try (Workspace space = new Workspace(Settings.DEFAULT.timeout())) {
      Files.writeString(space.file("baseline.v"), Baseline.verilog(spec));
      Manifest manifest = Manifest.of(Hardware.compile(spec), "baseline", Map.of());
      line(
          "baseline of `" + spec + "`",
          fpga,
          resources(Synthesis.run(space, manifest, fpga, notice -> {})),
          0);
    }
  }

  private static void synthesize(Spec.Builder spec, Fpga fpga) throws IOException {
    Hardware design = Hardware.compile(spec.build());
    line(
        "`" + design.spec() + "`",
        fpga,
        resources(Synthesis.run(design, fpga, Settings.DEFAULT.timeout(), notice -> {})),
        Spelling.count(design.latency()));
  }

  private static String resources(Synthesis result) {
    Resources used = result.resources();
    return LongStream.of(used.luts(), used.flipFlops(), used.dsps(), used.brams())
            .mapToObj(Spelling::count)
            .collect(joining(" | "))
        + " | "
        + result.fmaxMhz().map(String::valueOf).orElse("-");
  }

  private void reader() throws IOException {
    heading("texts", "accepted", "of those, with other outputs", "disagreements");
    ReaderFuzz fuzz = ReaderFuzz.run(FUZZED_TEXTS, 2, folder);
    fuzz.disagreements().forEach(System.err::println);
    line(
        Spelling.count(fuzz.texts()),
        Spelling.count(fuzz.accepted()),
        Spelling.count(fuzz.changed()),
        fuzz.disagreements().size());
  }

  private void faults() throws IOException {
    heading("design", "faults", "change the function", "caught", "share");
    for (Spec.Builder spec :
        Stream.concat(
                FaultCoverage.DESIGNS.stream().map(Rows.Row::spec),
                FaultCoverage.ELIMINATIONS.stream())
            .toList()) {
      faults(spec.build(), Integer.MAX_VALUE);
    }
    faults(FaultCoverage.HARDEST.spec().build(), Integer.MAX_VALUE);
    faults(FaultCoverage.WIDE.spec().build(), FaultCoverage.WIDE_SAMPLE);
  }

  private void faults(Spec spec, int sample) throws IOException {
    FaultCoverage coverage =
        FaultCoverage.measure(spec, sample, Files.createTempDirectory(folder, "faults"));
    line(
        "`" + spec + "`",
        Spelling.count(coverage.injected()),
        Spelling.count((long) coverage.caught() + coverage.missed()),
        Spelling.count(coverage.caught()),
        Spelling.format("%.2f%%", 100 * coverage.share()));
  }

  static void heading(String... columns) {
    System.out.print("\n" + header(columns));
  }

  static String header(String... columns) {
    return "| " + String.join(" | ", columns) + " |\n|" + "---|".repeat(columns.length) + "\n";
  }

  static void line(Object... cells) {
    System.out.println(Stream.of(cells).map(String::valueOf).collect(joining(" | ", "| ", " |")));
  }
}
