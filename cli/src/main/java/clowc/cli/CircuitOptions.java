package clowc.cli;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.cli.read.MatrixReader;
import clowc.internal.arch.Hardware;
import clowc.internal.design.Search;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Sparsity;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a design other than its size and ring. */
final class CircuitOptions {
  static final String OPERATIONS = "One of ${COMPLETION-CANDIDATES}.";

  @Option(
      names = "--algo",
      paramLabel = "A",
      description = "One of ${COMPLETION-CANDIDATES} (default auto).")
  private Optional<Algorithm> algorithm = Optional.empty();

  @Option(
      names = "--pattern",
      paramLabel = "FILE",
      description = "A matrix whose zeros are the entries of A that are always 0.")
  private Optional<String> pattern = Optional.empty();

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description = "A is this constant matrix, and no port: for matvec and solve.")
  private Optional<String> matrix = Optional.empty();

  @Mixin private Lift lift;
  @Mixin private FormOptions form;

  Lift lift() {
    return lift;
  }

  /** The argument that holds a constant A. */
  Optional<String> matrix() {
    return matrix;
  }

  FormOptions form() {
    return form;
  }

  /** The pattern, if one was given. Standard input can be read only once, so call this once. */
  Optional<Sparsity> readPattern(Operation operation, Console console) throws IOException {
    if (pattern.isEmpty()) {
      if (matrix.isEmpty()) {
        lift.noticeIfNoOtherMatrix(console);
      }
      return Optional.empty();
    }
    boolean square = !Signature.of(operation).takes(Shape.MATRIX);
    Grid grid =
        MatrixReader.read(
            pattern.get(),
            new Context(Optional.of(Ring.parse("mod:2")), square, lift.size()),
            console::notice);
    List<List<BigInteger>> rows = (square ? grid.square() : grid).values();
    return Optional.of(
        Sparsity.of(grid.height(), grid.width(), (i, j) -> rows.get(i).get(j).signum() != 0));
  }

  Spec.Builder spec(Operation operation, int n, Ring ring, Optional<Sparsity> sparsity) {
    Spec.Builder spec = form.spec(operation, n, ring);
    algorithm.ifPresent(spec::algorithm);
    sparsity.ifPresent(
        given ->
            spec.pattern(given)
                .columns(form.columns().orElse(given.size() == n ? given.columns() : n)));
    return spec;
  }

  /** Tells of the options that a valid spec has no use for. */
  void noticeIdle(Spec spec, Console console) {
    Operation operation = spec.operation();
    if (algorithm.isPresent() && !Signature.of(spec).usesAlgorithm()) {
      console.idle("--algo", operation + " uses no determinant algorithm");
    }
    if (form.hasEffort() && (Hardware.protocol(spec).isFramed() || !Search.walks(spec))) {
      console.idle(
          "--effort",
          "only a parallel design gets a walk: one with a --matrix in characteristic 2, or under"
              + " --optimize size one over GF(2^k) or with a --matrix whose rows add up to less"
              + " than 2^28");
    }
    form.noticeIdle(operation, console);
  }
}
