package clowc.bench;

import clowc.internal.arch.Hardware;
import clowc.internal.checker.verilog.Source;
import clowc.internal.emit.Verilog;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
import clowc.spec.Format;
import clowc.spec.Operation;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The timed part of the benchmark. Times are noisy, so each is set against another of the same run.
 */
record Speed(Path folder) {
  private static final String SAMUELSON = "charpoly --ring mod:251 --algo samuelson -n ";
  private static final int VECTORS = 10_000;
  private static final Map<String, String> CAPPED = Map.of("CLOWC_JAVA_OPTS", "-Xmx4g");

  private static final String FLAT_HARNESS =
      """
      #include <cstdlib>
      #include "Vflat.h"
      int main(int, char** arguments) {
        Vflat flat;
        for (int left = std::atoi(arguments[1]); left > 0; left--) {
          for (auto& word : flat.a_i.m_storage) word = std::rand();
          flat.eval();
        }
      }
      """;

  void print() throws IOException {
    Benchmark.heading("measured", "result", "set against", "result", "ratio");
    clowc(Map.of(), "--version");
    compile();
    scale();
    verify();
  }

  private void compile() throws IOException {
    double ours =
        median(5, () -> clowc(Map.of(), "compile charpoly -n 4 --ring mod:251").seconds());
    double yosys =
        BaselineCost.of(
                Baseline.verilog(new Rows.Row(Operation.CHARPOLY, 4, "mod:251").spec().build()),
                BaselineCost.QUICK,
                Duration.ofHours(1),
                folder)
            .orElseThrow()
            .seconds();
    Benchmark.line(
        "`compile charpoly -n 4`, median of 5",
        seconds(ours),
        "Yosys on the baseline, with the quick script",
        seconds(yosys),
        faster(yosys / ours));
  }

  private void scale() {
    IntFunction<Shell.Result> stats = n -> clowc(CAPPED, "stats " + SAMUELSON + n + " --json");
    ToDoubleFunction<Shell.Result> gates =
        result -> Json.read(result.out()).get("gates").number().doubleValue();
    Function<Shell.Result, String> describe =
        result ->
            seconds(result.seconds())
                + " for "
                + Spelling.count((long) gates.applyAsDouble(result))
                + " gates";
    Shell.Result large = stats.apply(32);
    Shell.Result small = stats.apply(16);
    Benchmark.line(
        "`stats`, n = 32, in a 4 GB heap",
        describe.apply(large),
        "n = 16",
        describe.apply(small),
        faster(
                small.seconds()
                    / gates.applyAsDouble(small)
                    / (large.seconds() / gates.applyAsDouble(large)))
            + " per gate");
    double written = clowc(CAPPED, "compile " + SAMUELSON + "32 --name wide").seconds();
    Benchmark.line(
        "`compile`, n = 32, in a 4 GB heap",
        seconds(written)
            + " for "
            + (folder.resolve("rtl-out/wide/wide.v").toFile().length() >> 20)
            + " MB",
        "`stats`",
        seconds(large.seconds()),
        String.format(Locale.ROOT, "%.1f× the time", written / large.seconds()));
  }

  private void verify() throws IOException {
    Map<String, String> cache = Map.of("CLOWC_CACHE", folder.resolve("cache").toString());
    String command = "verify " + SAMUELSON + "%d --sim verilator --vectors " + VECTORS;
    double cold = clowc(cache, command.replace("%d", "6")).seconds();
    double warm = clowc(cache, command.replace("%d", "6")).seconds();
    double larger =
        clowc(
                Map.of("CLOWC_CACHE", folder.resolve("cache8").toString()),
                command.replace("%d", "8"))
            .seconds();
    Hardware design =
        Hardware.compile(
            new Rows.Row(Operation.CHARPOLY, 6, "mod:251")
                .spec()
                .algorithm(Algorithm.SAMUELSON)
                .build());
    DesignFolder.write(design, "netlist", Set.of(Format.BLIF), Map.of(), folder, notice -> {});
    Files.writeString(
        folder.resolve("flat.v"),
        BlifModel.parse(Files.readString(folder.resolve("netlist.blif"))).verilog("flat"));
    Files.writeString(folder.resolve("main.cpp"), FLAT_HARNESS);
    double verilate =
        Shell.run(folder, "verilator", "--cc", "--exe", "-Wno-fatal", "flat.v", "main.cpp")
            .orFail()
            .seconds();
    double serial = makeFlat(1);
    double parallel = makeFlat(Runtime.getRuntime().availableProcessors());
    double run =
        Shell.run(folder, folder.resolve("obj_dir/Vflat").toString(), String.valueOf(VECTORS))
            .orFail()
            .seconds();
    double flat = verilate + serial + run;
    double flatParallel = verilate + parallel + run;
    Benchmark.line(
        "`verify`, n = 6, cold cache",
        seconds(cold),
        "the same netlist flat, built at -O0",
        seconds(flat),
        faster(flat / cold));
    Benchmark.line(
        "the same",
        seconds(cold),
        "flat, built on all cores",
        seconds(flatParallel),
        faster(flatParallel / cold));
    Benchmark.line(
        "the same, warm cache", seconds(warm), "cold cache", seconds(cold), faster(cold / warm));
    Benchmark.line(
        "`verify`, n = 8, cold cache",
        seconds(larger),
        "n = 6",
        seconds(cold),
        String.format(Locale.ROOT, "%.1f× the time", larger / cold));
    simulate(design, run);
    String large = " charpoly -n 16 --ring mod:251 --algo berkowitz -o large";
    double compiling = clowc(Map.of(), "compile" + large).seconds();
    double running = clowc(Map.of(), "verify" + large + " --sim builtin").seconds();
    Benchmark.line(
        "`verify --sim builtin`, `berkowitz` at n = 16, with 2,000 vectors",
        seconds(running),
        "`compile`",
        seconds(compiling),
        String.format(Locale.ROOT, "%.1f× the time", running / compiling));
  }

  private double makeFlat(int jobs) {
    return Shell.run(
            folder,
            "make",
            "-B",
            "-C",
            "obj_dir",
            "-f",
            "Vflat.mk",
            "-j" + jobs,
            "OPT_FAST=-O0",
            "OPT_GLOBAL=-O0")
        .orFail()
        .seconds();
  }

  private static void simulate(Hardware design, double flatSeconds) throws IOException {
    StringWriter verilog = new StringWriter();
    Verilog.TEXT.write(design.modules("m"), verilog);
    VerilogText text =
        new VerilogText(new Source(verilog.toString()), Manifest.of(design, "m", Map.of()));
    List<Map<String, List<BigInteger>>> vectors =
        List.copyOf(Vectors.sample(design.spec(), 10 * VECTORS, 1));
    DoubleSupplier seconds =
        () -> {
          long start = System.nanoTime();
          text.run(vectors);
          return (System.nanoTime() - start) / 1e9;
        };
    double builtin = design.figures().gates() * vectors.size() / median(21, seconds);
    double verilator = design.figures().gates() * VECTORS / flatSeconds;
    Benchmark.line(
        "built-in simulator, n = 6, median of 21",
        rate(builtin),
        "Verilator's flat model, one core",
        rate(verilator),
        faster(builtin / verilator));
  }

  private Shell.Result clowc(Map<String, String> environment, String arguments) {
    return Shell.clowc(folder, environment, arguments).orFail();
  }

  private static double median(int runs, DoubleSupplier seconds) {
    return DoubleStream.generate(seconds).limit(runs).sorted().toArray()[runs / 2];
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.1f s", seconds);
  }

  private static String faster(double ratio) {
    return String.format(Locale.ROOT, "%.1f× faster", ratio);
  }

  private static String rate(double perSecond) {
    return String.format(Locale.ROOT, "%.1f billion gate evaluations/s", perSecond / 1e9);
  }
}
