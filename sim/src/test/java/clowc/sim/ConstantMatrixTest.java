package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.checker.verilog.Source;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.prove.CircuitProof;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Constant matrices in every ring and form, against the reference and the checker. */
class ConstantMatrixTest {
  /** Constants are zero, small, or as wide as they may be, and may repeat. */
  @Property(seed = "23", tries = 50)
  void aRandomConstantMatrixAgreesAndIsProved(@ForAll long seed, @ForAll Goal goal) {
    Random random = new Random(seed);
    Spec spec =
        Stream.generate(() -> randomConstant(goal, random))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    Written design = Written.of(spec);
    var vectors = List.copyOf(Vectors.sample(spec, 40, seed));
    assertThat(new VerilogText(new Source(design.verilog()), design.manifest()).run(vectors))
        .as("%s", spec)
        .isEqualTo(vectors.stream().map(vector -> Reference.of(spec, vector)).toList());
    CircuitProof checker = design.check(design.verilog(), design.certificate());
    assertThat(ProofTest.doubts(checker)).as("%s", spec).isEmpty();
    assertThat(checker.doubts()).containsKey(CircuitProof.Check.IDENTITY);
  }

  private static Optional<Spec> randomConstant(Goal goal, Random random) {
    Ring ring =
        Ring.parse(
            random.nextInt(8) == 0
                ? List.of("mod:2^61-1", "mod:2^40", "gf2:0x1002b", "int:70").get(random.nextInt(4))
                : ProofTest.RINGS.get(random.nextInt(ProofTest.RINGS.size())));
    boolean solves = random.nextInt(3) == 0;
    int n = 1 + random.nextInt(4);
    int columns = solves ? n : 1 + random.nextInt(5);
    int bits =
        ring.isIntegers()
            ? List.of(2, 5, 9, solves ? 84 : 256).get(random.nextInt(4))
            : ring.width();
    Supplier<BigInteger> entry =
        () -> {
          BigInteger value =
              new BigInteger(random.nextInt(3) == 0 ? random.nextInt(2) : bits, random);
          return ring.kind() != Ring.Kind.GF2 && random.nextBoolean() ? value.negate() : value;
        };
    Spec.Builder spec =
        Spec.of(solves ? Operation.SOLVE : Operation.MATVEC, n, ring)
            .matrix(
                Stream.generate(() -> Stream.generate(entry).limit(columns).toList())
                    .limit(n)
                    .toList())
            .rhs(1 + random.nextInt(4) / 3)
            .goal(goal);
    switch (random.nextInt(8)) {
      case 0 -> spec.style(Style.WORD);
      case 1 -> spec.style(Style.WORD).stages(2);
      case 2 -> spec.basis(Basis.AON);
      case 3 -> spec.basis(Basis.AON).maxFanout(2).stages(3);
      case 4 -> spec.maxStageDepth(4);
      default -> {}
    }
    try {
      return Optional.of(spec.build());
    } catch (InvalidInputException singularOrSenseless) {
      return Optional.empty();
    }
  }
}
