package clowc.cli;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.design.Limits;
import clowc.internal.lower.RingFamily;
import clowc.internal.signature.Ports;
import clowc.internal.word.Numbers;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs a spec on one input: in gates, or where those would be too many, on words. */
final class Evaluation {
  /** The most gates, by a rough estimate, that are built to evaluate one matrix. */
  private static final double MAX_GATES = 3e6;

  /** Even where a product is one gate, so many take seconds to build. */
  private static final double MAX_BUILT_PRODUCTS = 5e4;

  /** The most products that are worked out on words. */
  private static final double MAX_PRODUCTS = 3e8;

  private Evaluation() {}

  /** The outputs. If the entries do not fit the ring's width, only words will do. */
  static Map<String, List<BigInteger>> run(
      Spec spec, Map<String, List<BigInteger>> inputs, boolean fitsWidth, Console console) {
    Variant variant = cheapest(spec);
    if (fitsWidth
        && variant.products(spec, spec.n()) <= MAX_BUILT_PRODUCTS
        && Limits.roughGates(spec) <= MAX_GATES
        && Ports.fit(spec)) {
      return DesignOptions.compile(spec, console).run(List.of(inputs)).get(0);
    }
    console.notice(
        "the gate netlist would be too large, so the word circuit"
            + (spec.operation().usesAlgorithm() ? " of " + variant.algorithm() : "")
            + " runs instead");
    console.doing("running the word circuit");
    return onWords(spec, variant, inputs);
  }

  /** The variant with the fewest products, if those are within the limit. */
  static Variant cheapest(Spec spec) {
    Variant variant =
        Collections.min(
            Variant.of(spec), Comparator.comparingDouble(other -> other.products(spec, spec.n())));
    if (variant.products(spec, spec.n()) > MAX_PRODUCTS) {
      int fits =
          IntStream.range(1, spec.n())
              .filter(n -> variant.products(spec, n) <= MAX_PRODUCTS)
              .max()
              .orElse(1);
      throw new InvalidInputException(
          "%s by %s at n = %d takes about %.1e multiplications, past the limit of %.0e; n = %d"
              + " would fit",
          spec.operation(),
          variant.algorithm(),
          spec.n(),
          variant.products(spec, spec.n()),
          MAX_PRODUCTS,
          fits);
    }
    return variant;
  }

  /** Takes the steps of the word circuit on numbers, without building it. */
  static Map<String, List<BigInteger>> onWords(
      Spec spec, Variant variant, Map<String, List<BigInteger>> inputs) {
    Numbers numbers = RingFamily.of(spec.ring()).numbers();
    Map<String, List<BigInteger>> elements = new HashMap<>();
    inputs.forEach(
        (port, values) -> elements.put(port, values.stream().map(numbers::element).toList()));
    return Operations.run(numbers, spec, variant, elements);
  }
}
