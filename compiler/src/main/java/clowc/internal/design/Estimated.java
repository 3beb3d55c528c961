package clowc.internal.design;

import clowc.internal.lower.Lowering;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Spec;

/** A word circuit, and what it is likely to cost. */
public record Estimated(Algorithm algorithm, WordCircuit circuit, Estimate estimate) {
  static Estimated of(Spec spec, Algorithm algorithm, WordCircuit circuit) {
    return new Estimated(algorithm, circuit, Estimate.of(spec, circuit));
  }

  boolean fits() {
    return estimate.distinctGates() <= Lowering.MAX_DISTINCT_GATES;
  }
}
