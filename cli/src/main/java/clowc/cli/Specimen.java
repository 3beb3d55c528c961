package clowc.cli;

import static java.math.BigInteger.ONE;

import clowc.spec.InvalidInputException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The matrix that a topic is shown on: a user's, or one of symbols. */
final class Specimen {
  @Parameters(paramLabel = "FILE", arity = "0..1", description = "An integer matrix.")
  private Optional<String> file = Optional.empty();

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Use a matrix of symbols of this size instead.")
  private Optional<Integer> n = Optional.empty();

  /** The entries, which are symbols if there are no numbers. */
  record Weights(int n, Optional<List<List<BigInteger>>> numbers) {
    /** How an entry is shown, unless it is zero. */
    Optional<String> label(int row, int column) {
      return numbers.isEmpty()
          ? Optional.of(symbol(List.of(row, column)))
          : numbers
              .map(rows -> rows.get(row).get(column))
              .filter(value -> value.signum() != 0)
              .map(String::valueOf);
    }

    String symbol(List<Integer> edge) {
      return "a" + (edge.get(0) + 1) + (n > 9 ? "_" : "") + (edge.get(1) + 1);
    }

    Optional<BigInteger> product(List<List<Integer>> edges) {
      return numbers.map(
          rows ->
              edges.stream()
                  .map(edge -> rows.get(edge.get(0)).get(edge.get(1)))
                  .reduce(ONE, BigInteger::multiply));
    }
  }

  Weights read(int largest, Console console) throws IOException {
    if (file.isPresent() == n.isPresent()) {
      throw new InvalidInputException("give either a matrix or -n, as in -n 3");
    }
    Optional<List<List<BigInteger>>> numbers =
        file.isPresent()
            ? Optional.of(console.readIntegers(file.get()).values())
            : Optional.empty();
    int size = numbers.map(List::size).or(() -> n).orElseThrow();
    checkSize(size, largest);
    return new Weights(size, numbers);
  }

  static void checkSize(int size, int largest) {
    if (size < 1 || size > largest) {
      throw new InvalidInputException(
          "n = %d is past the limits of this topic; use 1 to %d", size, largest);
    }
  }
}
