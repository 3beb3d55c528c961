package clowc.cli;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.internal.math.Ceilings;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a circuit on a user's matrix. */
@Command(
    name = "eval",
    description = "Run the compiled circuit on your own matrix.",
    footer = {
      "",
      "Examples:",
      "  clowc eval det '[1 2; 3 4]'",
      "  clowc eval inverse key.csv --ring mod:26 --json",
      "  clowc eval solve '[2 1; 1 3]' '[3; 5]' --ring mod:7"
    })
final class EvalCommand implements Callable<Integer> {
  /** The options that bear on the result, or on its word circuit. All others shape only gates. */
  private static final Set<String> ON_WORDS =
      Set.of(
          "--ring",
          "--lift",
          "--json",
          "--algo",
          "--pattern",
          "--matrix",
          "--structure",
          "--columns",
          "--rhs",
          "--factors",
          "--exponent");

  @CommandLine.Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "OP", description = CircuitOptions.OPERATIONS)
  private Operation operation;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A file, - for standard input, or the matrix itself. Give one for each operand; b may"
              + " also be a last column of A.")
  private List<String> files;

  @Option(
      names = "--ring",
      paramLabel = "R",
      description =
          "By default the one that the file names, else int, which picks its width. Or "
              + DesignOptions.RINGS)
  private Optional<String> ringText = Optional.empty();

  @Mixin private CircuitOptions circuit;
  @Mixin private Console console;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    boolean isAnyInt = ringText.filter("int"::equalsIgnoreCase).isPresent();
    Optional<Ring> given = isAnyInt ? Optional.of(Context.INTEGERS) : ringText.map(Ring::parse);
    Operands operands =
        Operands.read(
            operation,
            Stream.concat(circuit.matrix().stream(), files.stream()).toList(),
            given,
            circuit.lift().size(),
            console);
    List<Grid> grids = operands.grids();
    Optional<Ring> fixed =
        given.isPresent() ? given.filter(any -> !isAnyInt) : Elements.namedRing(grids, console);
    boolean picksWidth = fixed.isEmpty();
    int width = picksWidth ? Elements.signedWidth(grids) : 0;
    Ring ring = fixed.orElseGet(() -> Ring.parse("int:" + Math.min(width, Ceilings.MAX_BITS)));
    Elements.checkRing(grids, ring, console);
    boolean isWholeInverse = operation == Operation.INVERSE && ring.isIntegers();
    Operation computed = isWholeInverse ? Operation.ADJUGATE : operands.operation();
    Spec.Builder builder =
        circuit.spec(computed, grids.get(0).height(), ring, circuit.readPattern(computed, console));
    circuit.matrix().ifPresent(file -> builder.matrix(Elements.constant(grids.get(0), ring)));
    Spec spec = operands.shape(builder, circuit.form());
    circuit.noticeIdle(spec, console);
    Map<String, List<BigInteger>> inputs = operands.inputs(spec, picksWidth);
    if (isWholeInverse) {
      checkUnimodular(spec, inputs);
    }
    Map<String, List<BigInteger>> outputs =
        Evaluation.run(spec, inputs, width <= Ceilings.MAX_BITS, shapingOptions(), console);
    if (spec.operation() == Operation.SOLVE && List.of(ZERO).equals(outputs.get("invertible_o"))) {
      console.notice("A is singular; over a field, solve-any finds a solution if there is one");
    }
    print(isWholeInverse ? wholeInverse(spec, outputs) : results(spec, outputs));
    return Failures.DONE;
  }

  private List<String> shapingOptions() {
    return command.commandLine().getParseResult().matchedOptions().stream()
        .map(OptionSpec::longestName)
        .filter(name -> !ON_WORDS.contains(name))
        .distinct()
        .toList();
  }

  private static void checkUnimodular(Spec spec, Map<String, List<BigInteger>> inputs) {
    Spec det = Spec.of(Operation.DET, spec.n(), spec.ring()).build();
    BigInteger value =
        requireNonNull(Evaluation.withoutGates(det, inputs, method -> {}).get("det_o")).get(0);
    if (!value.abs().equals(ONE)) {
      throw new InvalidInputException(
          "the determinant is %s and not 1 or -1, so there is no inverse over the integers; use"
              + " adjugate, which gives the numerators and the determinant",
          Spelling.quote(value.toString()));
    }
  }

  private static Map<String, Object> wholeInverse(
      Spec spec, Map<String, List<BigInteger>> outputs) {
    BigInteger det = requireNonNull(outputs.get("det_o")).get(0);
    return Json.object(
            "inverse",
            rows(
                requireNonNull(outputs.get("adjugate_o")).stream().map(det::multiply).toList(),
                spec.n()))
        .with("invertible", true);
  }

  /** The outputs by their JSON keys. A result that does not exist is empty. */
  private static Map<String, Object> results(Spec spec, Map<String, List<BigInteger>> outputs) {
    Signature signature = Signature.of(spec);
    Function<Signature.Value, List<BigInteger>> elements =
        result -> requireNonNull(outputs.get(result.name() + "_o"));
    boolean exists =
        signature.has(Signature.Trait.FRACTION)
            || signature.results().stream()
                .filter(result -> result.shape() == Shape.FLAG)
                .allMatch(flag -> elements.apply(flag).contains(ONE));
    Map<String, Object> results = new LinkedHashMap<>();
    for (Signature.Value result : signature.results()) {
      List<BigInteger> values = elements.apply(result);
      int columns = result.shape().columns(spec);
      results.put(
          result.name(),
          switch (result.shape()) {
            case SCALAR, COUNT -> values.get(0);
            case FLAG -> values.contains(ONE);
            case COLUMN_FLAGS -> values;
            // The characteristic polynomial starts with the 1 that its port leaves out.
            case VECTOR -> Stream.concat(Stream.of(ONE), values.stream()).toList();
            default ->
                !exists
                    ? Optional.empty()
                    : signature.hasRightSides() && columns == 1 ? values : rows(values, columns);
          });
    }
    return results;
  }

  private static List<List<BigInteger>> rows(List<BigInteger> values, int columns) {
    return IntStream.range(0, values.size() / columns)
        .mapToObj(row -> values.subList(row * columns, (row + 1) * columns))
        .toList();
  }

  private void print(Map<String, Object> results) {
    if (json) {
      console.print(Json.write(results));
      return;
    }
    results.forEach(
        (key, value) -> {
          boolean isFraction = key.equals("x") && results.containsKey("det");
          if (value instanceof List<?> rows && rows.get(0) instanceof List<?>) {
            console.line("%s =", isFraction ? "x * det" : key);
            console.table(rows.stream().map(row -> (List<?>) row).toList());
          } else {
            console.line(
                "%s = %s%s",
                key, value instanceof Optional<?> ? "none" : value, isFraction ? " / det" : "");
          }
        });
  }
}
