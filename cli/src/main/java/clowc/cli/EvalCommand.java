package clowc.cli;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.cli.read.NamedRing;
import clowc.internal.math.Ceilings;
import clowc.internal.signature.Ports;
import clowc.internal.signature.Signature;
import clowc.internal.text.Json;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Ring;
import clowc.spec.Sparsity;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
    Optional<Ring> given = ringText.filter(text -> !text.equalsIgnoreCase("int")).map(Ring::parse);
    List<Grid> grids = readOperands(given);
    int n = grids.get(0).height();
    int width = Elements.signedWidth(grids);
    Optional<Ring> fixed = ringText.isPresent() ? given : Elements.namedRing(grids, console);
    boolean picksWidth = fixed.isEmpty();
    Ring ring = fixed.orElseGet(() -> Ring.parse("int:" + Math.min(width, Ceilings.MAX_BITS)));
    if (picksWidth) {
      grids.forEach(grid -> Elements.checkRing(grid, ring, console));
    }
    Spec.Builder builder = circuit.spec(operation, n, ring, circuit.readPattern(console));
    if (operation == Operation.ITERATED_PRODUCT) {
      builder.factors(circuit.form().factors().orElse(grids.size()));
    }
    Spec spec = builder.build();
    List<Port> ports = Ports.inputs(spec);
    int wanted =
        operation == Operation.ITERATED_PRODUCT ? spec.factors().orElseThrow() : ports.size();
    if (grids.size() != wanted) {
      throw new InvalidInputException(
          "%s takes %d operand%s, not %d; give a file for each",
          operation, wanted, wanted == 1 ? "" : "s", grids.size());
    }
    Map<String, List<BigInteger>> inputs = new HashMap<>();
    for (int i = 0; i < grids.size(); i++) {
      Port port = ports.get(Math.min(i, ports.size() - 1));
      Grid grid = grids.get(i);
      grid =
          port.count() < n * n
              ? grid.shaped(
                  grid.entries().size() == n && Math.min(grid.height(), grid.width()) == 1,
                  "a vector of " + n + " entries is needed")
              : grid.square(n);
      Optional<Sparsity> pattern = spec.pattern().filter(any -> port.name().equals("a_i"));
      Elements.checkPattern(grid, ring, pattern);
      inputs
          .computeIfAbsent(port.name(), first -> new ArrayList<>())
          .addAll(
              picksWidth
                  ? grid.entries().stream().map(Grid.Entry::value).toList()
                  : Elements.of(grid, ring));
    }
    print(
        results(
            spec,
            Evaluation.run(spec, inputs, !picksWidth || width <= Ceilings.MAX_BITS, console)));
    return Failures.DONE;
  }

  /** The ring that one file names is known to those after it. */
  private List<Grid> readOperands(Optional<Ring> given) throws IOException {
    List<Grid> grids = new ArrayList<>();
    for (String file : files) {
      Optional<Ring> ring =
          given.or(
              () ->
                  grids.stream()
                      .flatMap(grid -> grid.ring().flatMap(NamedRing::ring).stream())
                      .findFirst());
      grids.add(console.read(file, new Context(ring, grids.isEmpty())));
    }
    if (given.isPresent()) {
      grids.forEach(grid -> Elements.checkRing(grid, given.get(), console));
    }
    Grid first = grids.get(0);
    int n = first.height();
    if ((operation == Operation.SOLVE || operation == Operation.RECURRENCE)
        && grids.size() == 1
        && first.width() == n + 1) {
      return List.of(first.columns(0, n), first.columns(n, n + 1));
    }
    grids.set(0, first.square());
    return grids;
  }

  /** The outputs by their JSON keys. A result that does not exist is empty. */
  private static Map<String, Object> results(Spec spec, Map<String, List<BigInteger>> outputs) {
    int n = spec.n();
    boolean isSingular = List.of(ZERO).equals(outputs.get("invertible_o"));
    Map<String, Object> results = new LinkedHashMap<>();
    outputs.forEach(
        (port, values) -> {
          String key = port.replaceFirst("_o$", "");
          results.put(
              key,
              switch (key) {
                case "det", "rank" -> values.get(0);
                case "invertible" -> !isSingular;
                case "charpoly" -> Stream.concat(Stream.of(ONE), values.stream()).toList();
                case "x" ->
                    isSingular && !Signature.of(spec).has(Signature.Trait.FRACTION)
                        ? Optional.empty()
                        : values;
                default ->
                    isSingular
                        ? Optional.empty()
                        : IntStream.range(0, n)
                            .mapToObj(row -> values.subList(row * n, (row + 1) * n))
                            .toList();
              });
        });
    return results;
  }

  private void print(Map<String, Object> results) {
    if (json) {
      console.print(Json.write(results));
      return;
    }
    results.forEach(
        (key, value) -> {
          if (value instanceof List<?> rows && rows.get(0) instanceof List<?>) {
            console.line("%s =", key);
            console.table(rows.stream().map(row -> (List<?>) row).toList());
          } else {
            boolean isFraction = key.equals("x") && results.containsKey("det");
            console.line(
                "%s = %s%s",
                key, value instanceof Optional<?> ? "none" : value, isFraction ? " / det" : "");
          }
        });
  }
}
