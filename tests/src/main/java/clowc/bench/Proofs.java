package clowc.bench;

import clowc.internal.text.Spelling;
import clowc.spec.Goal;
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
    Benchmark.heading(
        "designs",
        "count",
        "proved",
        "with a claim only tested",
        "slowest against `compile`",
        "ratio");
    row(
        "[gates and depth](#gates-and-depth), under each goal",
        Stream.concat(Rows.COMPARED.stream(), Rows.OTHERS.stream())
            .flatMap(
                row ->
                    Stream.of(Goal.values()).map(goal -> row.spec().goal(goal).build().toString()))
            .toList());
    row(
        "`product -n 1 --ring int:64 --optimize depth`",
        List.of("product -n 1 --ring int:64 --optimize depth"));
    row("Berkowitz at n = 16 mod 251", List.of("charpoly -n 16 --ring mod:251 --algo berkowitz"));
    row(
        "[against elimination](#against-elimination), under `size`",
        Rows.ELIMINATED.stream()
            .map(row -> row.spec().goal(Goal.SIZE).build().toString())
            .toList());
  }

  private void row(String name, List<String> designs) {
    int proved = 0;
    int tested = 0;
    double worst = 0;
    String slowest = "";
    for (String design : designs) {
      double compiling = run("compile " + design).orFail().seconds();
      Shell.Result proof = run("prove --json " + design);
      System.err.println(
          Spelling.format(
              "%s: exit code %d, %.1f s against %.1f s",
              design, proof.code(), proof.seconds(), compiling));
      proved += proof.code() == 0 ? 1 : 0;
      tested += proof.code() == 0 && proof.out().contains("\"tested\"") ? 1 : 0;
      if (proof.seconds() / compiling > worst) {
        worst = proof.seconds() / compiling;
        slowest = design;
      }
    }
    Benchmark.line(
        name,
        designs.size(),
        proved,
        tested,
        designs.size() > 1 ? "`" + slowest + "`" : "",
        Spelling.format("%.1f×", worst));
  }

  private Shell.Result run(String line) {
    return Shell.clowc(folder, Map.of(), line + " --name m -o proof");
  }
}
