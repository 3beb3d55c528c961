package clowc.bench;

import clowc.internal.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Proves the largest engines that are within reach, some wrappers, and wide reciprocals. */
final class ControlProofs {
  private static final List<String> DESIGNS =
      List.of(
          "solve -n 44 --ring gf2:0x11b --arch folded --entries 45 --within latency=600",
          "solve -n 44 --ring gf2:0x11b --arch folded --entries 45 --lanes 4",
          "solve -n 16 --ring gf2:0x11b --arch folded --entries 17 --lanes 17",
          "solve -n 16 --ring gf2:0x11b --arch folded --entries 17 --lanes 72 --axis-bits 64",
          "echelon -n 8 --columns 12 --ring mod:2 --arch folded --entries 12 --lanes 96",
          "inverse -n 8 --ring mod:2^31-1 --arch folded",
          "inverse -n 8 --ring gf2:0x10000008d --arch folded --lanes 128",
          "charpoly -n 64 --ring mod:3329 --arch folded --style word --lanes 16",
          "det -n 3 --ring int:8 --stages 3 --axis-bits 32",
          "det -n 35 --ring mod:7 --algo gauss",
          "inverse -n 2 --ring mod:2^31-1",
          "inverse -n 2 --ring mod:2^255-19",
          "inverse -n 2 --ring gf2:x^128+x^7+x^2+x+1");

  private ControlProofs() {}

  static void print(Path folder) {
    Benchmark.heading("design", "heap", "seconds");
    for (String design : DESIGNS) {
      String heap = design.contains("--algo gauss") ? "1" : "10";
      Map<String, String> options = Map.of("CLOWC_JAVA_OPTS", "-Xmx" + heap + "g");
      Shell.Result proof =
          Shell.clowc(folder, options, "prove --strict " + design + " --name m -o proof").orFail();
      Benchmark.line("`" + design + "`", heap + " GB", Spelling.format("%.0f", proof.seconds()));
    }
  }
}
