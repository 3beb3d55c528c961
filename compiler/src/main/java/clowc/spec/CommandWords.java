package clowc.spec;

import static java.util.stream.Collectors.joining;

import clowc.internal.text.Spelling;
import java.math.BigInteger;
import java.util.List;

/** The command-line arguments that ask for a spec. An option at its default is left out. */
final class CommandWords {
  /** A constant matrix with more entries is not spelled out. */
  private static final int MOST_SPELLED = 256;

  private final StringBuilder text = new StringBuilder();

  private CommandWords() {}

  static String of(Spec spec) {
    CommandWords all = new CommandWords();
    all.add("algo", spec.algorithm(), Algorithm.AUTO);
    all.add("optimize", spec.goal(), Goal.BALANCED);
    all.add("style", spec.style(), Style.GATES);
    all.add("basis", spec.basis(), Basis.XAG);
    all.add("arch", spec.architecture(), Architecture.PARALLEL);
    all.add("columns", spec.columns(), spec.n());
    all.add("rhs", spec.rhs(), 1);
    spec.lanes().ifPresent(k -> all.add("lanes", k));
    all.add("entries", spec.entries(), 1);
    spec.axisBits()
        .ifPresentOrElse(
            bits -> all.add("axis-bits", bits),
            () -> all.text.append(spec.axis() ? " --axis" : ""));
    all.add("reset", spec.reset(), Reset.ASYNC);
    spec.factors().ifPresent(k -> all.add("factors", k));
    spec.maxFanout().ifPresent(k -> all.add("max-fanout", k));
    spec.stages().ifPresent(k -> all.add("stages", k));
    spec.maxStageDepth().ifPresent(k -> all.add("max-stage-depth", k));
    spec.within().forEach((metric, most) -> all.add("within", metric + "=" + most));
    spec.pattern().ifPresent(pattern -> all.add("pattern", "[" + pattern + "]"));
    spec.structure().ifPresent(structure -> all.add("structure", structure));
    all.add("effort", spec.effort(), 1);
    spec.matrix().ifPresent(rows -> all.add("matrix", spell(rows)));
    return spec.operation() + " -n " + spec.n() + " --ring " + spec.ring() + all.text;
  }

  private void add(String option, Object value, Object byDefault) {
    if (!value.equals(byDefault)) {
      add(option, value);
    }
  }

  private void add(String option, Object value) {
    text.append(" --").append(option).append(' ').append(Spelling.shellWord(value.toString()));
  }

  private static String spell(List<List<BigInteger>> rows) {
    return rows.stream().mapToInt(List::size).sum() > MOST_SPELLED
        ? "FILE"
        : rows.stream()
            .map(row -> row.stream().map(String::valueOf).collect(joining(" ")))
            .collect(joining("; ", "[", "]"));
  }
}
