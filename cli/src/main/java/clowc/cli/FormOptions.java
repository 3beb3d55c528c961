package clowc.cli;

import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.text.Spelling;
import clowc.spec.Architecture;
import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Metric;
import clowc.spec.Operation;
import clowc.spec.Reset;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Structure;
import clowc.spec.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of a design other than its size, ring, algorithm and pattern. */
final class FormOptions {
  @Option(
      names = "--optimize",
      paramLabel = "GOAL",
      description =
          "balanced (the default: least gates x depth), size, depth, or and: the fewest ANDs.")
  private Goal goal = Goal.BALANCED;

  @Option(
      names = "--within",
      paramLabel = "KEY=N,...",
      description = "Pick among the designs whose gates, depth or latency are at most N.")
  private List<String> within = new ArrayList<>();

  @Option(
      names = "--effort",
      paramLabel = "K",
      description = "Search K times as long for XORs and adders to share (default 1).")
  private Optional<Integer> effort = Optional.empty();

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "gates (the default), or word: * and +, for DSP blocks.")
  private Style style = Style.GATES;

  @Option(
      names = "--basis",
      paramLabel = "BASIS",
      description = "xag (the default: AND, XOR, NOT) or aon (AND, OR, NOT).")
  private Optional<Basis> basis = Optional.empty();

  @Option(
      names = "--max-fanout",
      paramLabel = "K",
      description = "Bound the fan-out with trees of buffers.")
  private Optional<Integer> maxFanout = Optional.empty();

  @Option(names = "--stages", paramLabel = "S", description = "Pipeline in S stages.")
  private Optional<Integer> stages = Optional.empty();

  @Option(
      names = "--max-stage-depth",
      paramLabel = "D",
      description = "Pipeline in as few stages as keep each within D gates.")
  private Optional<Integer> maxStageDepth = Optional.empty();

  @Option(
      names = "--arch",
      paramLabel = "ARCH",
      description = "parallel (the default), or folded: an engine that matrices stream through.")
  private Architecture architecture = Architecture.PARALLEL;

  @Option(
      names = "--lanes",
      paramLabel = "K",
      description = "The most multipliers of a folded design (default 1).")
  private Optional<Integer> lanes = Optional.empty();

  @Option(
      names = "--entries",
      paramLabel = "E",
      description = "The entries of a row in one transfer of a folded design (default 1).")
  private Optional<Integer> entries = Optional.empty();

  @Option(names = "--axis", description = "Add an AXI4-Stream wrapper to a clocked design.")
  private boolean axis;

  @Option(
      names = "--axis-bits",
      paramLabel = "W",
      description =
          "Add a wrapper for DMA: W bits of packed entries on both sides, with the flags in the"
              + " data.")
  private Optional<Integer> axisBits = Optional.empty();

  @Option(
      names = "--reset",
      paramLabel = "KIND",
      description = "The reset of a clocked design: async (the default) or sync.")
  private Optional<Reset> reset = Optional.empty();

  @Option(
      names = {"--factors", "--exponent"},
      paramLabel = "K",
      description = "The number of matrices in a power or an iterated-product.")
  private Optional<Integer> factors = Optional.empty();

  @Option(
      names = "--columns",
      paramLabel = "C",
      description = "The columns of A, where the operation takes any shape (default n).")
  private Optional<Integer> columns = Optional.empty();

  @Option(
      names = "--rhs",
      paramLabel = "K",
      description = "The number of right-hand sides (default 1).")
  private Optional<Integer> rhs = Optional.empty();

  @Option(
      names = "--structure",
      paramLabel = "S",
      description = "symmetric, toeplitz, hankel, circulant, or a matrix of names and constants.")
  private Optional<Structure> structure = Optional.empty();

  /** The rows of the structure, if it has a size. */
  Optional<Integer> rows() {
    return structure.flatMap(given -> given.size().stream().boxed().findFirst());
  }

  boolean hasEffort() {
    return effort.isPresent();
  }

  Optional<Integer> columns() {
    return columns;
  }

  Optional<Integer> rhs() {
    return rhs;
  }

  Optional<Integer> factors() {
    return factors;
  }

  Spec.Builder spec(Operation operation, int n, Ring ring) {
    Spec.Builder spec =
        Spec.of(operation, n, ring).goal(goal).style(style).architecture(architecture).axis(axis);
    boolean isAnyShape = Signature.of(operation).takes(Shape.MATRIX);
    structure.ifPresent(
        given -> spec.structure(given).columns(isAnyShape ? given.columns().orElse(n) : n));
    within.forEach(limits -> limit(spec, limits));
    effort.ifPresent(spec::effort);
    basis.ifPresent(spec::basis);
    reset.ifPresent(spec::reset);
    axisBits.ifPresent(spec::axisBits);
    entries.ifPresent(spec::entries);
    columns.ifPresent(spec::columns);
    rhs.ifPresent(spec::rhs);
    maxFanout.ifPresent(spec::maxFanout);
    stages.ifPresent(spec::stages);
    maxStageDepth.ifPresent(spec::maxStageDepth);
    lanes.ifPresent(spec::lanes);
    factors.ifPresent(spec::factors);
    return spec;
  }

  /** An option that does not apply is refused, unless it has its default value. That is told. */
  void noticeIdle(Operation operation, Console console) {
    Signature signature = Signature.of(operation);
    if (columns.isPresent() && !signature.takes(Shape.MATRIX)) {
      console.idle("--columns", operation + " takes a square matrix");
    }
    if (rhs.isPresent() && !signature.hasRightSides()) {
      console.idle("--rhs", operation + " has no right-hand sides");
    }
    if (entries.isPresent() && architecture != Architecture.FOLDED) {
      console.idle("--entries", "only a folded design has a stream");
    }
    if (reset.isPresent()
        && architecture != Architecture.FOLDED
        && stages.isEmpty()
        && maxStageDepth.isEmpty()) {
      console.idle("--reset", "the design has no clock");
    }
    if (basis.isPresent() && style == Style.WORD) {
      console.idle("--basis", "--style word leaves the gates to synthesis");
    }
  }

  private static void limit(Spec.Builder spec, String limits) {
    if (!limits.matches("\\w+=\\d{1,18}(,\\w+=\\d{1,18})*")) {
      throw new InvalidInputException(
          "--within %s is not a list of KEY=N; write each N in plain digits, as in"
              + " gates=100000,depth=90",
          Spelling.quote(limits));
    }
    for (String limit : limits.split(",", -1)) {
      String[] parts = limit.split("=", -1);
      spec.within(Main.choice(Metric.class, "limit", parts[0]), Long.parseLong(parts[1]));
    }
  }
}
