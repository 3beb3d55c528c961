package clowc.sim;

import static java.util.stream.Collectors.joining;

import clowc.internal.math.Range;
import clowc.internal.signature.Ports;
import clowc.spec.Spec;
import clowc.spec.Structure;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random structures. */
final class Structures {
  private Structures() {}

  /** A named one that suits the shape, or a matrix of a few names and of constants. */
  static Structure random(Random random, Spec spec) {
    List<Structure> named =
        List.of(Structure.TOEPLITZ, Structure.HANKEL, Structure.SYMMETRIC, Structure.CIRCULANT);
    if (random.nextInt(3) == 0) {
      return named.get(random.nextInt(spec.n() == spec.columns() ? 4 : 2));
    }
    Range range = Ports.entries(spec.ring());
    int names = 1 + random.nextInt(spec.n() * spec.columns());
    int constants = 1 + random.nextInt(4);
    Supplier<String> entry =
        () ->
            random.nextInt(6) >= constants
                ? "x" + random.nextInt(names)
                : BigInteger.valueOf(
                        random.nextBoolean() ? random.nextInt(2) : random.nextInt(-3, 12))
                    .max(range.min())
                    .min(range.max())
                    .toString();
    return Structure.parse(
        Stream.generate(() -> Stream.generate(entry).limit(spec.columns()).collect(joining(" ")))
            .limit(spec.n())
            .collect(joining("; ")));
  }
}
