package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.lower.RingFamily;
import clowc.internal.signature.Ports;
import clowc.internal.word.Numbers;
import clowc.internal.word.Trade;
import clowc.sim.internal.reference.Reference;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Word circuits too large to expand, at random points of a field of 2^61 - 1 elements. A wrong
 * polynomial of degree n agrees with the right one at one such point in 2^61 / n.
 */
class RandomPointTest {
  private static final Ring FIELD = Ring.parse("mod:2^61-1");

  /** A larger circuit takes its steps on numbers at once, as in eval, and is not stored first. */
  private static final double BUILT_PRODUCTS = 3e5;

  /** The largest n is 33, or less where the circuits get slow to build. */
  @ParameterizedTest
  @CsvSource({
    "SAMUELSON,0,33",
    "BERKOWITZ,0,33",
    "BERKOWITZ,3,33",
    "CLOW,0,33",
    "CLOW,1,20",
    "CHISTOV,2,33",
    "CSANKY,0,33",
    "GAUSS,0,33",
    "CLOW_NC,0,33",
    "CLOW_NC,1,17",
    "MINORS,0,16",
    "MINORS,1,14",
    "MINORS,2,10"
  })
  void everyCharacteristicPolynomialAgreesUpToTwentyAndAtTheLargestTwoSizes(
      Algorithm algorithm, int variant, int largest) {
    IntStream.rangeClosed(1, largest)
        .filter(n -> n <= 20 || n >= largest - 1)
        .parallel()
        .forEach(
            n -> {
              Spec spec = Spec.of(Operation.CHARPOLY, n, FIELD).algorithm(algorithm).build();
              agrees(spec, Variant.of(spec).get(variant));
            });
  }

  /** These have steps of their own, and from n = 11 the walks go through squared matrices. */
  @ParameterizedTest
  @EnumSource(
      value = Algorithm.class,
      names = {"AUTO", "GAUSS"},
      mode = EnumSource.Mode.EXCLUDE)
  void theOtherOperationsAgreePastTheFirstSquaring(Algorithm algorithm) {
    Stream.of(Operation.DET, Operation.ADJUGATE, Operation.SOLVE)
        .parallel()
        .map(operation -> Spec.of(operation, 12, FIELD).algorithm(algorithm).build())
        .forEach(spec -> Variant.of(spec).forEach(variant -> agrees(spec, variant)));
  }

  /** Sums of XORs and sums with a reduction get different plans, and each is right in any ring. */
  @ParameterizedTest
  @CsvSource({"DET,mod:2", "CHARPOLY,mod:2", "DET,mod:251", "CHARPOLY,int:8"})
  void everyPlanOfTheClowCircuitAgrees(Operation operation, String timedAs) {
    for (int n = 6; n <= 14; n++) {
      Spec timed = Spec.of(operation, n, Ring.parse(timedAs)).algorithm(Algorithm.CLOW_NC).build();
      for (Variant.Plan plan : Variant.of(timed).get(1).plans(timed)) {
        agrees(Spec.of(operation, n, FIELD).build(), plan.variant());
      }
    }
  }

  private static void agrees(Spec spec, Variant variant) {
    Random random = new Random(spec.n());
    Map<String, List<BigInteger>> point = new HashMap<>();
    for (Port port : Ports.inputs(spec)) {
      point.put(
          port.name(),
          random
              .longs(port.count(), 0, FIELD.parameter().longValue())
              .mapToObj(BigInteger::valueOf)
              .toList());
    }
    Numbers numbers = RingFamily.of(FIELD).numbers();
    assertThat(
            variant.products(spec, spec.n()) <= BUILT_PRODUCTS
                ? Operations.circuit(spec, variant, Trade.NONE).run(numbers, point)
                : Operations.run(numbers, spec, variant, point))
        .as("%s", spec)
        .isEqualTo(Reference.of(spec, point));
  }
}
