package clowc.cli;

import clowc.internal.arch.Hardware;
import clowc.internal.store.Manifest;
import clowc.internal.text.Json;
import clowc.sim.Simulator;
import clowc.sim.internal.check.Settings;
import clowc.spec.Format;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Proves a design's Verilog. */
@Command(
    name = "prove",
    description = "Prove a design's Verilog for every input, and name what is only tested.",
    footer = {
      "",
      "Examples:",
      "  clowc prove charpoly -n 4 --ring mod:251",
      "  clowc prove rtl-out/charpoly_n4_mod251 --junit proof.xml"
    })
final class ProveCommand implements Callable<Integer> {
  @Mixin private Subject subject;

  @Option(
      names = "--sim",
      paramLabel = "SIM",
      description =
          "What tests control that is too large to prove: verilator, icarus, builtin, or auto (the"
              + " default).")
  private Simulator simulator = Simulator.AUTO;

  @Option(names = "--strict", description = ProofReport.STRICT)
  private boolean strict;

  @Mixin private Junit junit;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private Timeout timeout;
  @Mixin private Console console;

  @Override
  public Integer call() throws IOException {
    junit.check();
    Settings settings =
        new Settings(
            simulator,
            OptionalInt.empty(),
            Settings.DEFAULT.seed(),
            timeout.duration(),
            List.of(),
            Optional.empty());
    Subject.Opened design =
        subject.open(Set.of(Format.VERILOG, Format.PROOF), spec -> settings, console);
    Manifest manifest = design.folder().manifest();
    ProofReport report = ProofReport.of(design, strict, console);
    boolean needsTool = Hardware.protocol(manifest.spec()).isFramed() || manifest.spec().axis();
    if (simulator != Simulator.AUTO && !needsTool) {
      console.idle(
          "--sim", "it tests an engine's control or a wrapper, and this design has neither");
    }
    if (json) {
      console.print(Json.write(report.json().with("name", manifest.name())));
    } else {
      console.line("%s, in %s", FolderOptions.summary(manifest), design.folder().path());
      report.print(console);
    }
    report.addTo(junit);
    junit.write(manifest);
    return report.exitCode(strict);
  }
}
