package clowc.bench;

import static java.math.BigInteger.ONE;

import clowc.Design;
import clowc.internal.math.BinaryPolynomials;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Looks for cliffs: takes the processor time of eval for every operation at n = 2 over rings of
 * each width, and finds the ring that takes longest against a neighbour one bit wider or narrower.
 */
final class WidthScan {
  private static final int NARROWEST = 2;
  private static final int WIDEST = 64;

  /** A ratio above this is measured again, since Java may have been compiling or collecting. */
  private static final double SUSPECT = 2;

  private static final Map<String, IntFunction<String>> FAMILIES =
      new TreeMap<>(
          Map.of(
              "a prime of no special form", width -> "mod:" + generalPrime(width),
              "a power of two", width -> "mod:2^" + width,
              "GF(2^k)", width -> "gf2:" + BinaryPolynomials.firstIrreducible(width)));

  private record Step(Operation operation, int width, double ratio) {}

  /** What a process takes before it does anything, which a run in this one leaves out. */
  private final double startUp;

  WidthScan(Path folder) {
    Shell.clowc(folder, Map.of(), "--version").orFail();
    startUp = Shell.clowc(folder, Map.of(), "--version").seconds();
  }

  void print() {
    Benchmark.heading("rings", "steepest step", "against its neighbour", "slowest of all");
    FAMILIES.forEach(
        (name, family) -> {
          List<Step> steps = new ArrayList<>();
          double slowest = 0;
          for (Operation operation : Operation.values()) {
            double before = 0;
            for (int width = NARROWEST; width <= WIDEST; width++) {
              double now = seconds(operation, family.apply(width));
              if (before > 0 && ratio(before, now) > SUSPECT) {
                before = Math.min(before, seconds(operation, family.apply(width - 1)));
                now = Math.min(now, seconds(operation, family.apply(width)));
              }
              steps.add(new Step(operation, width, before > 0 ? ratio(before, now) : 1));
              slowest = Math.max(slowest, now);
              before = now;
            }
          }
          Step steepest = Collections.max(steps, Comparator.comparingDouble(Step::ratio));
          Benchmark.line(
              name,
              "`"
                  + steepest.operation
                  + "`, from "
                  + (steepest.width - 1)
                  + " to "
                  + steepest.width
                  + " bits",
              String.format(Locale.ROOT, "%.1f×", steepest.ratio),
              String.format(Locale.ROOT, "%.1f s", slowest));
        });
  }

  /** An operation that a ring refuses takes no time, like its neighbours. */
  private double seconds(Operation operation, String ring) {
    boolean hasFactors = operation == Operation.POWER || operation == Operation.ITERATED_PRODUCT;
    Spec.Builder spec = Spec.of(operation, 2, Ring.parse(ring));
    double start = processorSeconds();
    try {
      Design design = Design.compile((hasFactors ? spec.factors(3) : spec).build());
      design.evaluate(Vectors.sample(design.spec(), 1, 1).get(0));
    } catch (InvalidInputException refused) {
      return startUp;
    }
    return startUp + processorSeconds() - start;
  }

  /** Unlike the clock, this does not count what other programs do. */
  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static double ratio(double a, double b) {
    return Math.max(a, b) / Math.min(a, b);
  }

  /** The first prime past 2^width / √2, whose bits follow no pattern. */
  private static BigInteger generalPrime(int width) {
    return ONE.shiftLeft(2 * width - 1).sqrt().nextProbablePrime();
  }
}
