package clowc.internal.lower;

import static clowc.internal.lower.Tuning.Products.ARRAY;
import static clowc.internal.lower.Tuning.Products.FULL_KARATSUBA;
import static clowc.internal.lower.Tuning.Products.KARATSUBA;

import clowc.internal.arith.AdderStyle;
import clowc.internal.signature.Goals;
import clowc.internal.word.Node;
import clowc.internal.word.Numbers;
import clowc.internal.word.WordCircuit;
import clowc.spec.Goal;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.List;
import java.util.stream.Stream;

/** GF(2^k), for k from 2. */
final class GaloisFamily extends RingFamily {
  GaloisFamily(Ring ring) {
    super(ring);
  }

  @Override
  public Sums sums() {
    return Sums.CARRYLESS;
  }

  @Override
  public Numbers numbers() {
    return new Numbers.BinaryField(ring.parameter());
  }

  @Override
  public List<Tuning> tunings(Spec spec, WordCircuit circuit) {
    boolean mayClimb =
        GaloisArithmetic.hasTower(ring.width())
            && circuit.steps().stream().anyMatch(step -> step.node().is(Node.Kind.RECIPROCAL));
    List<Boolean> towers =
        !mayClimb
            ? List.of(false)
            : switch (spec.goal()) {
              case SIZE -> List.of(true);
              case BALANCED, AND -> List.of(true, false);
              case DEPTH -> List.of(false, true);
            };
    if (Goals.haveFreeXors(spec)) {
      return towers.stream()
          .map(tower -> new Tuning(AdderStyle.FEWEST_ANDS, FULL_KARATSUBA, 0, false, tower))
          .toList();
    }
    return (spec.goal() == Goal.DEPTH
            ? Stream.of(ARRAY, KARATSUBA, FULL_KARATSUBA)
            : Stream.of(FULL_KARATSUBA, KARATSUBA, ARRAY))
        .flatMap(
            products ->
                towers.stream()
                    .map(tower -> new Tuning(AdderStyle.FAST, products, 0, false, tower)))
        .toList();
  }

  @Override
  public List<Tuning> sharedFactorTunings(Spec spec, WordCircuit circuit) {
    return Stream.concat(
            Stream.of(new Tuning(AdderStyle.FAST, Tuning.Products.MATRIX)),
            tunings(spec, circuit).stream())
        .toList();
  }

  @Override
  public Cost reciprocal() {
    int k = ring.width();
    return new Cost(
        GaloisArithmetic.hasTower(k) ? 2.2 * k * k : Math.min(2.4 * Math.pow(2, k), 10.0 * k * k),
        Math.min(1.5 * k, 40));
  }

  @Override
  Arithmetic arithmetic(Spec spec, WordCircuit circuit, Assembler assembler) {
    return new GaloisArithmetic(assembler, ring.parameter());
  }
}
