package clowc.internal.lower;

import static clowc.internal.lower.Tuning.Products.ARRAY;
import static clowc.internal.lower.Tuning.Products.FULL_KARATSUBA;
import static clowc.internal.lower.Tuning.Products.KARATSUBA;

import clowc.internal.arith.AdderStyle;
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
  public List<Tuning> tunings(Spec spec) {
    return (spec.goal() == Goal.DEPTH
            ? Stream.of(ARRAY, KARATSUBA, FULL_KARATSUBA)
            : Stream.of(FULL_KARATSUBA, KARATSUBA, ARRAY))
        .map(products -> new Tuning(AdderStyle.FAST, products))
        .toList();
  }

  @Override
  Arithmetic arithmetic(Spec spec, WordCircuit circuit, Assembler assembler) {
    return new GaloisArithmetic(assembler, ring.parameter());
  }
}
