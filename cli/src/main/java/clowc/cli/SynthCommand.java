package clowc.cli;

import clowc.internal.arch.Hardware;
import clowc.internal.text.Json;
import clowc.sim.internal.synth.Fpga;
import clowc.sim.internal.synth.Resources;
import clowc.sim.internal.synth.Synthesis;
import clowc.spec.Operation;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures a design on an FPGA. */
@Command(
    name = "synth",
    description = "Report FPGA resources from Yosys, and Fmax from nextpnr where it is installed.",
    footer = {
      "",
      "Examples:",
      "  clowc synth det -n 3 --ring int:8 --stages 4 --target ice40",
      "  clowc synth charpoly -n 4 --ring mod:251 --style word --target xilinx --json"
    })
final class SynthCommand implements Callable<Integer> {
  @Parameters(paramLabel = "OP", description = CircuitOptions.OPERATIONS)
  private Operation operation;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "FPGA",
      description = "ice40, ecp5 or xilinx.")
  private Fpga fpga;

  @Mixin private DesignOptions design;
  @Mixin private Timeout timeout;
  @Mixin private Console console;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Duration limit = timeout.duration();
    Hardware hardware = DesignOptions.compile(design.spec(operation, console), console);
    console.doing("synthesizing for " + fpga);
    Synthesis result = Synthesis.run(hardware, fpga, limit, console::notice);
    Resources used = result.resources();
    Map<String, Object> report =
        Json.object("part", fpga.part())
            .with("luts", used.luts())
            .with("flip_flops", used.flipFlops())
            .with("dsps", used.dsps())
            .with("brams", used.brams())
            .with("fmax_mhz", result.fmaxMhz())
            .with("fits", result.misfit().isEmpty());
    if (json) {
      console.print(Json.write(report));
    } else {
      report.put("fmax_mhz", result.fmaxMhz().map(String::valueOf).orElse("not measured"));
      report.forEach((key, value) -> console.line("%-12s %s", key, value));
    }
    result.misfit().ifPresent(console::notice);
    return result.misfit().isPresent() ? Failures.BAD_INPUT : Failures.DONE;
  }
}
