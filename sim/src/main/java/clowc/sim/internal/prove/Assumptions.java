package clowc.sim.internal.prove;

import clowc.internal.arch.Hardware;
import clowc.internal.checker.clocked.EngineCheck;
import clowc.internal.checker.verilog.Source;
import clowc.internal.signature.Signature;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.List;

/** The theorems that a proof rests on. */
final class Assumptions {
  private static final String SAMUELSON =
      "Samuelson's recurrence for the characteristic polynomial";
  private static final String EUCLID = "the bound on the rounds of a binary GCD";
  private static final String HADAMARD = "Hadamard's bound on minors";

  private Assumptions() {}

  /** Those of a parallel design, or of the parts of an engine. */
  static List<String> ofCircuits(Spec spec, List<CircuitProof> circuits) {
    List<String> theorems = new ArrayList<>(List.of("the Schwartz-Zippel lemma"));
    if (circuits.stream().anyMatch(CircuitProof::usesEuclid)) {
      theorems.add(EUCLID);
    }
    if (Hardware.protocol(spec).isFramed()) {
      return theorems;
    }
    Signature signature = Signature.of(spec);
    boolean eliminates = circuits.stream().anyMatch(CircuitProof::eliminates);
    if (eliminates) {
      theorems.add(elimination(spec));
    } else if (spec.operation() == Operation.RANK) {
      theorems.add("the rank by minors, or Mulmuley's theorem");
    }
    if (signature.usesAlgorithm() && (!eliminates || spec.operation() == Operation.CHARPOLY)) {
      theorems.add(
          SAMUELSON
              + (eliminates || signature.givesOnlyRank()
                  ? ""
                  : ", the Cayley-Hamilton theorem and Cramer's rule"));
    }
    if (spec.ring().isIntegers() && signature.usesAlgorithm()) {
      theorems.add(HADAMARD);
    }
    if (spec.matrix().isPresent() && spec.operation().usesAlgorithm()) {
      theorems.add("that the reference inverts the constant matrix rightly");
    }
    return theorems;
  }

  /** Those of an engine's control. */
  static List<String> ofEngine(String name, Spec spec, Source text, EngineCheck.Method method) {
    List<String> theorems =
        new ArrayList<>(
            List.of(method == EngineCheck.Method.DIVISION_FREE ? SAMUELSON : elimination(spec)));
    if (text.modules().contains(name + "_gcd_round")) {
      theorems.add(EUCLID);
    }
    if (spec.ring().isIntegers()) {
      theorems.add(HADAMARD);
    }
    return theorems;
  }

  private static String elimination(Spec spec) {
    return "that Gaussian elimination, as the checker does it, computes " + spec.operation();
  }
}
