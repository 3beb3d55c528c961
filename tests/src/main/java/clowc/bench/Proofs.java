package clowc.bench;

import clowc.internal.text.Spelling;
import clowc.spec.Algorithm;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Proves the designs of the tables, and sets the time of that against the time of compiling. */
final class Proofs {
  private final Path folder;

  Proofs(Path folder) {
    this.folder = folder;
  }

  void print() {
    Benchmark.heading("designs", "count", "proved", "slowest against `compile`", "ratio");
    row(
        "[gates and depth](#gates-and-depth), under three goals",
        Stream.concat(Rows.COMPARED.stream(), Rows.OTHERS.stream())
            .flatMap(Proofs::underThreeGoals));
    row(
        "[against elimination](#against-elimination)",
        Rows.ELIMINATED.stream().map(row -> row.spec().goal(Goal.SIZE)));
    row(
        "[fewest ANDs](#fewest-ands), under both goals",
        Rows.MULTIPLIED.stream()
            .flatMap(row -> Stream.of(Goal.SIZE, Goal.AND).map(goal -> row.spec().goal(goal))));
    row(
        "[structures](#structures)",
        Rows.STRUCTURED.stream()
            .flatMap(
                row ->
                    Rows.STRUCTURES.stream()
                        .map(structure -> row.spec().goal(Goal.SIZE).structure(structure))));
    row(
        "`product -n 1 --ring int:64 --optimize depth`",
        Stream.of(new Rows.Row(Operation.PRODUCT, 1, "int:64").spec().goal(Goal.DEPTH)));
    row(
        "Berkowitz at n = 16 mod 251, under three goals",
        underThreeGoals(new Rows.Row(Operation.CHARPOLY, 16, "mod:251"))
            .map(spec -> spec.algorithm(Algorithm.BERKOWITZ)));
  }

  private static Stream<Spec.Builder> underThreeGoals(Rows.Row row) {
    return Stream.of(Goal.SIZE, Goal.BALANCED, Goal.DEPTH).map(goal -> row.spec().goal(goal));
  }

  private void row(String name, Stream<Spec.Builder> specs) {
    List<String> designs = specs.map(spec -> spec.build().toString()).toList();
    int proved = 0;
    double worst = 0;
    String slowest = "";
    for (String design : designs) {
      double compiling = run("compile " + design).orFail().seconds();
      Shell.Result proof = run("prove --strict " + design);
      System.err.println(
          Spelling.format(
              "%s: exit code %d, %.1f s against %.1f s",
              design, proof.code(), proof.seconds(), compiling));
      proved += proof.code() == 0 ? 1 : 0;
      if (proof.seconds() / compiling > worst) {
        worst = proof.seconds() / compiling;
        slowest = design;
      }
    }
    Benchmark.line(
        name,
        designs.size(),
        proved,
        designs.size() > 1 ? "`" + slowest + "`" : "",
        Spelling.format("%.1f×", worst));
  }

  /** The largest designs are slow to prove in a smaller heap. */
  private Shell.Result run(String line) {
    return Shell.clowc(folder, Map.of("CLOWC_JAVA_OPTS", "-Xmx10g"), line + " --name m -o proof");
  }
}
