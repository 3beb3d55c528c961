package clowc.cli;

import clowc.internal.arch.Hardware;
import clowc.internal.design.Costs;
import clowc.internal.text.Json;
import clowc.spec.Operation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures a design. */
@Command(
    name = "stats",
    description = "Measure a design and show where its cost is. Writes no files.",
    footer = {
      "",
      "Examples:",
      "  clowc stats charpoly -n 8 --ring mod:2 --algo berkowitz --json",
      "  clowc stats det -n 4 --ring int:8 --max-gates 20000 --max-depth 60"
    })
final class StatsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "OP", description = CircuitOptions.OPERATIONS)
  private Operation operation;

  @Mixin private DesignOptions design;
  @Mixin private Budget budget;
  @Mixin private Console console;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Hardware hardware = DesignOptions.compile(design.spec(operation, console), console);
    Map<String, Object> stats = hardware.figures().toMap();
    if (hardware.spec().isClocked()) {
      stats.put("latency", hardware.latency());
    }
    console.doing("finding where the cost is");
    Costs costs = hardware.costs();
    Map<String, Long> phases = costs.gatesByPhase();
    List<Costs.Hop> path = costs.criticalPath();
    if (json) {
      stats.put("gates_by_phase", phases);
      stats.put(
          "critical_path",
          path.stream()
              .map(
                  hop ->
                      Json.object("cell", hop.cell())
                          .with("kind", hop.kind())
                          .with("depth", hop.depth()))
              .toList());
      console.print(Json.write(stats));
    } else {
      stats.forEach((key, value) -> console.line("%-22s %s", key, value));
      printCosts(hardware, phases, path);
    }
    return budget.check(stats, console).isPresent() ? Failures.OVER_BUDGET : Failures.DONE;
  }

  private void printCosts(Hardware hardware, Map<String, Long> phases, List<Costs.Hop> path) {
    if (!phases.isEmpty()) {
      console.line("\ngates by phase");
      phases.forEach(
          (phase, gates) ->
              console.line(
                  "  %-28s %12d %6.1f%%",
                  phase, gates, 100.0 * gates / hardware.figures().gates()));
      console.line(
          "\ncritical path%s, with the depth after each cell",
          hardware.spec().isClocked() ? " before pipelining" : "");
      path.forEach(hop -> console.line("  %-28s %12d  %s", hop.cell(), hop.depth(), hop.kind()));
    }
  }
}
