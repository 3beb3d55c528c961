package clowc.cli;

import clowc.internal.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Bounds on a design's figures, for CI. */
final class Budget {
  @Option(
      names = "--max-gates",
      paramLabel = "G",
      description = "Exit with 4 if there are more gates.")
  private Optional<Long> gates = Optional.empty();

  @Option(
      names = "--max-depth",
      paramLabel = "D",
      description = "Exit with 4 if the depth is greater.")
  private Optional<Long> depth = Optional.empty();

  boolean isSet() {
    return gates.isPresent() || depth.isPresent();
  }

  /** Says which bounds some figures break, and returns that as one text. */
  Optional<String> check(Map<String, Object> stats, Console console) {
    List<String> broken =
        Stream.of(excess(stats, "gates", gates, "size"), excess(stats, "depth", depth, "depth"))
            .flatMap(Optional::stream)
            .toList();
    broken.forEach(console::notice);
    return broken.stream().reduce((first, second) -> first + "\n" + second);
  }

  private static Optional<String> excess(
      Map<String, Object> stats, String key, Optional<Long> bound, String goal) {
    long figure = stats.get(key) instanceof Number number ? number.longValue() : Long.MAX_VALUE;
    return bound
        .filter(most -> figure > most)
        .map(
            most ->
                Spelling.format(
                    "over budget: %s %d, which is %d more than --max-%s %d; try --optimize %s, or"
                        + " raise the budget",
                    key, figure, figure - most, key, most, goal));
  }
}
