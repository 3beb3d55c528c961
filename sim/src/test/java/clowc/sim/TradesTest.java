package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.lower.RingFamily;
import clowc.internal.signature.Signature;
import clowc.internal.word.Numbers;
import clowc.internal.word.Sharing;
import clowc.internal.word.Trade;
import clowc.internal.word.WordCircuit;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Every word circuit that the search could pick, whether or not it would win, against the
 * reference.
 */
class TradesTest {
  @Property(seed = "15", tries = 50)
  void everyVariantAgreesUnderEveryTrade(
      @ForAll long seed, @ForAll Operation operation, @ForAll Goal goal) {
    Random random = new Random(seed);
    List<String> rings =
        List.of("mod:2", "mod:251", "gf2:0x11b", "mod:2^255-19", "gf2:x^233+x^74+1");
    Ring ring = Ring.parse(rings.get(random.nextInt(rings.size())));
    int n = 2 + random.nextInt(Signature.of(operation).givesOnlyRank() ? 3 : 5);
    Spec.Builder builder = Spec.of(operation, n, ring).goal(goal);
    if (Signature.of(operation).has(Signature.Trait.FACTORS)) {
      builder.factors(3);
    }
    Spec spec =
        (random.nextBoolean()
                ? builder.structure(Structures.random(random, builder.build()))
                : builder)
            .build();
    Numbers numbers = RingFamily.of(ring).numbers();
    for (Variant variant : Variant.of(spec)) {
      Trade trade = Trade.values()[random.nextInt(Trade.values().length)];
      WordCircuit circuit = Operations.circuit(spec, variant, trade);
      WordCircuit shared = Sharing.products(circuit, ring.characteristic());
      for (var vector : Vectors.sample(spec, 10, seed)) {
        Map<String, List<BigInteger>> elements = new HashMap<>(vector);
        elements.replaceAll((port, values) -> values.stream().map(numbers::element).toList());
        assertThat(List.of(circuit.run(numbers, elements), shared.run(numbers, elements)))
            .as("%s by %s with %s", spec, variant, trade)
            .containsOnly(Reference.of(spec, vector));
      }
    }
  }
}
