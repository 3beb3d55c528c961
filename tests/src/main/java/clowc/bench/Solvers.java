package clowc.bench;

import static java.util.stream.Collectors.joining;

import clowc.internal.store.DesignFolder;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Measures and verifies the elimination engine at the sizes of signature schemes and decoders. */
final class Solvers {
  private static final String UOV = "solve -n 44 --ring gf2:0x11b --entries 45";

  private static final List<String> XILINX =
      List.of(
          UOV + " --within latency=600",
          UOV + " --within latency=1400",
          UOV + " --lanes 48",
          UOV + " --lanes 1",
          "solve -n 64 --ring gf2:0x13 --entries 65 --within latency=674",
          "solve -n 16 --ring gf2:0x13 --entries 17 --lanes 288",
          "solve -n 32 --rhs 32 --ring mod:2 --entries 64 --within latency=150",
          "solve -n 512 --rhs 512 --ring mod:2 --entries 32 --within latency=150000",
          "solve -n 768 --rhs 2720 --ring mod:2 --entries 64 --within latency=1300000",
          "solve-any -n 78 --columns 80 --ring gf2:0x13 --entries 81 --lanes 81",
          "solve -n 54 --ring mod:127 --style word --entries 55 --lanes 55",
          "inverse -n 64 --ring gf2:0x13 --entries 64 --lanes 128",
          "echelon -n 128 --columns 256 --ring mod:2 --entries 64 --lanes 256");

  private static final List<String> ICE40 =
      List.of(
          "solve -n 32 --ring gf2:0x13 --lanes 33",
          "solve -n 32 --ring gf2:0x13 --entries 33 --lanes 140",
          "solve -n 64 --rhs 64 --ring mod:2 --entries 32 --lanes 512",
          "solve -n 16 --ring mod:3329 --lanes 4",
          "solve -n 16 --ring mod:65521",
          "det -n 32 --ring gf2:0x13 --algo gauss --entries 32 --lanes 32");

  private Solvers() {}

  static void print(Path folder) throws IOException {
    Benchmark.heading(
        "`--arch folded` with",
        "target",
        "cycles",
        "LUTs",
        "flip-flops",
        "block RAMs",
        "DSPs",
        "Fmax, MHz");
    for (String design : XILINX) {
      row(folder, design, "xilinx");
    }
    for (String design : ICE40) {
      row(folder, design, "ice40");
    }
  }

  private static void row(Path folder, String design, String target) throws IOException {
    Shell.clowc(
            folder,
            Map.of(),
            "verify " + design + " --arch folded --sim verilator --name m -o solver")
        .orFail();
    Json.Value used =
        Json.read(
            Shell.clowc(
                    folder,
                    Map.of(),
                    "synth " + design + " --arch folded --json --target " + target)
                .orFail()
                .out());
    Benchmark.line(
        "`" + design + "`",
        target,
        Spelling.count(DesignFolder.open(folder.resolve("solver")).manifest().latency()),
        Stream.of("luts", "flip_flops", "brams", "dsps")
            .map(key -> Spelling.count(used.get(key).integer()))
            .collect(joining(" | ")),
        used.find("fmax_mhz").map(Json.Value::raw).orElse("-"));
  }
}
