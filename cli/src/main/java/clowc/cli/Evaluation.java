package clowc.cli;

import clowc.internal.algo.Ports;
import clowc.internal.algo.Route;
import clowc.internal.design.Limits;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs a spec on one input: in gates, or where those would be too many, on words. */
final class Evaluation {
  /** The most gates, by a rough estimate, that are built to evaluate one matrix. */
  private static final double MAX_GATES = 3e6;

  /** The most products that are worked out on words. */
  private static final double MAX_PRODUCTS = 3e8;

  private Evaluation() {}

  /** The outputs. If the entries do not fit the ring's width, only words will do. */
  static Map<String, List<BigInteger>> run(
      Spec spec, Map<String, List<BigInteger>> inputs, boolean fitsWidth, Console console) {
    if (fitsWidth && Limits.roughGates(spec) <= MAX_GATES && Ports.fit(spec)) {
      return DesignOptions.compile(spec, console).run(List.of(inputs)).get(0);
    }
    Route route =
        Route.of(spec).stream()
            .min(Comparator.comparingDouble(candidate -> candidate.products(spec, spec.n())))
            .orElseThrow();
    if (route.products(spec, spec.n()) > MAX_PRODUCTS) {
      int fits =
          IntStream.range(1, spec.n())
              .filter(n -> route.products(spec, n) <= MAX_PRODUCTS)
              .max()
              .orElse(1);
      throw new InvalidInputException(
          "%s by %s at n = %d takes about %.1e multiplications, past the limit of %.0e; n = %d"
              + " would fit",
          spec.operation(),
          route.algorithm(),
          spec.n(),
          route.products(spec, spec.n()),
          MAX_PRODUCTS,
          fits);
    }
    console.notice(
        "the gate netlist would be too large, so the word circuit"
            + (spec.operation().usesAlgorithm() ? " of " + route.algorithm() : "")
            + " runs instead");
    console.doing("running the word circuit");
    return route.evaluate(spec, inputs);
  }
}
