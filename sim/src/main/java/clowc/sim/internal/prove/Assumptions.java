package clowc.sim.internal.prove;

import clowc.internal.arch.Hardware;
import clowc.internal.checker.proof.Checker;
import clowc.internal.checker.verilog.Source;
import clowc.internal.signature.Signature;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.List;

/** The theorems that a proof rests on. */
final class Assumptions {
  private static final String BIRD = "Bird's formula for the determinant";
  private static final String EUCLID = "the bound on the rounds of a binary GCD";

  private Assumptions() {}

  /** Those of a parallel design, or of the parts of an engine. */
  static List<String> ofCircuits(Spec spec, List<Checker> checkers) {
    List<String> theorems = new ArrayList<>(List.of("the Schwartz-Zippel lemma"));
    if (checkers.stream().anyMatch(Checker::usesEuclid)) {
      theorems.add(EUCLID);
    }
    if (Hardware.protocol(spec).isFramed()) {
      return theorems;
    }
    Signature signature = Signature.of(spec);
    boolean eliminates = checkers.stream().anyMatch(Checker::eliminates);
    if (eliminates) {
      theorems.add(elimination(spec));
    } else if (spec.operation() == Operation.RANK) {
      theorems.add("the rank by minors, or Mulmuley's theorem with Samuelson's recurrence");
    }
    if (signature.usesAlgorithm() && (!eliminates || spec.operation() == Operation.CHARPOLY)) {
      theorems.add(
          BIRD
              + (eliminates || signature.givesOnlyRank()
                  ? ""
                  : ", the matrix determinant lemma and Cramer's rule"));
    }
    if (spec.ring().isIntegers() && signature.usesAlgorithm()) {
      theorems.add("Hadamard's bound on minors");
    }
    if (spec.matrix().isPresent() && spec.operation().usesAlgorithm()) {
      theorems.add("that the reference inverts the constant matrix rightly");
    }
    return theorems;
  }

  /** Those of an engine's control. */
  static List<String> ofEngine(String name, Spec spec, Source text) {
    List<String> theorems =
        new ArrayList<>(List.of(text.has(name + "_dot") ? BIRD : elimination(spec)));
    if (text.has(name + "_gcd_round")) {
      theorems.add(EUCLID);
    }
    if (spec.ring().isIntegers()) {
      theorems.add("that the results fit their ports");
    }
    return theorems;
  }

  private static String elimination(Spec spec) {
    return "that Gaussian elimination, as the checker does it, computes " + spec.operation();
  }
}
