package clowc.cli;

import clowc.internal.arch.Measurement;
import clowc.internal.design.Costs;
import clowc.internal.text.Json;
import clowc.spec.Operation;
import clowc.spec.Spec;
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
    Spec spec = design.spec(operation, console);
    Measurement measured = DesignOptions.measure(spec, console);
    Map<String, Object> stats = measured.figures().toMap();
    if (spec.isClocked()) {
      stats.put("latency", measured.latency());
    }
    console.doing("finding where the cost is");
    Costs costs = measured.costs().get();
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
      printCosts(spec, measured.figures().gates(), phases, path);
    }
    return budget.check(stats, console).isPresent() ? Failures.OVER_BUDGET : Failures.DONE;
  }

  private void printCosts(Spec spec, long total, Map<String, Long> phases, List<Costs.Hop> path) {
    if (!phases.isEmpty()) {
      console.line("\ngates by phase");
      phases.forEach(
          (phase, gates) ->
              console.line("  %-28s %12d %6.1f%%", phase, gates, 100.0 * gates / total));
      console.line(
          "\ncritical path%s, with the depth after each cell",
          spec.isClocked() ? " before pipelining" : "");
      path.forEach(hop -> console.line("  %-28s %12d  %s", hop.cell(), hop.depth(), hop.kind()));
    }
  }
}
