package clowc.bench;

import static java.util.stream.Collectors.joining;

import clowc.Design;
import clowc.internal.text.Spelling;
import clowc.spec.Goal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the goal of fewest ANDs saves, and what a structure does. */
public final class Savings {
  private Savings() {}

  /** The table of ANDs, in Markdown. */
  public static String ands() {
    return Benchmark.header("design", "size: ANDs / AND depth", "and")
        + rows(
            Rows.MULTIPLIED,
            row ->
                Stream.of(Goal.SIZE, Goal.AND)
                    .map(goal -> Design.compile(row.spec().goal(goal).build()).stats())
                    .map(stats -> Spelling.count(stats.andGates()) + " / " + stats.andDepth()));
  }

  /** The table of the gates under each structure, in Markdown. */
  public static String structures() {
    return Benchmark.header(
            Stream.concat(
                    Stream.of("design", "general"), Rows.STRUCTURES.stream().map(String::valueOf))
                .toArray(String[]::new))
        + rows(
            Rows.STRUCTURED,
            row ->
                Stream.concat(
                        Stream.of(row.spec()),
                        Rows.STRUCTURES.stream().map(structure -> row.spec().structure(structure)))
                    .map(
                        spec ->
                            Spelling.count(
                                Design.compile(spec.goal(Goal.SIZE).build()).stats().gates())));
  }

  private static String rows(List<Rows.Row> rows, Function<Rows.Row, Stream<String>> cells) {
    return rows.stream()
        .map(
            row ->
                "| `"
                    + row.spec().build()
                    + "` | "
                    + cells.apply(row).collect(joining(" | "))
                    + " |\n")
        .collect(joining());
  }
}
