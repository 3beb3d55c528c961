package clowc.internal.arith;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.gate.Bits;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Timing;
import clowc.internal.math.BinaryPolynomials;
import clowc.internal.math.Digit;
import clowc.spec.Basis;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The constructions for a goal under which XORs are free. */
class FewestAndsTest {
  @Property(seed = "15", tries = 300)
  void aProductIsRightForEverySignWidthAndCut(@ForAll long seed) {
    Random random = new Random(seed);
    int least = random.nextInt(10) == 0 ? 28 : 1;
    Rig rig = rig(random, least + random.nextInt(8), least + random.nextInt(8));
    int whole = rig.words.get(0).width() + rig.words.get(1).width();
    int limit = random.nextBoolean() ? whole + 2 : 1 + random.nextInt(whole);
    Digit weight = new Digit(random.nextInt(2), random.nextBoolean());
    rig.check(
        product(rig, weight, limit),
        (x, y) ->
            x.get(0)
                .multiply(x.get(1))
                .multiply(weight.value())
                .mod(ONE.shiftLeft(limit))
                .equals(y));
  }

  /** An array takes an AND for each pair of bits, and nearly as many to add them. */
  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24})
  void aProductTakesLittleMoreThanOneAndForEachPairOfBits(int width) {
    Rig rig = rig(new Random(width), width, width);
    assertThat(rig.gates.cost(product(rig, new Digit(0, false), 2 * width)))
        .isBetween(width * width, width * (width + 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6, 7, 31, 100})
  void countingBitsTakesTheLeastPossibleAnds(int bits) {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[bits], Timing.Delay.AND_GATES);
    Heap heap = new Heap();
    IntStream.range(0, bits).forEach(i -> heap.add(gates.input(i), 0, false));
    assertThat(gates.cost(new HeapAdder(gates, AdderStyle.FEWEST_ANDS).sum(heap)))
        .isEqualTo(bits - Integer.bitCount(bits));
  }

  @Property(seed = "15", tries = 150)
  void aTableGivesItsEntries(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int bits) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(7);
    List<BigInteger> entries =
        Stream.generate(() -> new BigInteger(width, random))
            .limit(1 + random.nextInt(1 << bits))
            .toList();
    Rig rig =
        new Rig(
            Basis.XAG,
            Timing.Delay.AND_GATES,
            random,
            List.of(BusType.of(Encoding.BINARY, bits, false)));
    rig.check(
        LookupTable.lookup(rig.gates, rig.words.get(0), entries).slice(0, width),
        (x, y) ->
            x.get(0).intValue() >= entries.size() || entries.get(x.get(0).intValue()).equals(y));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x13, 0x19, 0x1f})
  void aReciprocalInEachFormOfGf16TakesFiveAnds(int polynomial) {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[4], Timing.Delay.AND_GATES);
    List<BigInteger> inverses =
        IntStream.range(0, 16)
            .mapToObj(
                a ->
                    BinaryPolynomials.inverse(
                        BigInteger.valueOf(a), BigInteger.valueOf(polynomial)))
            .toList();
    assertThat(gates.cost(LookupTable.lookup(gates, Bits.of(4, gates::input), inverses)))
        .isEqualTo(5);
  }

  private static Rig rig(Random random, int left, int right) {
    return new Rig(
        Basis.XAG,
        Timing.Delay.AND_GATES,
        random,
        List.of(
            BusType.of(Encoding.BINARY, left, random.nextBoolean()),
            BusType.of(Encoding.BINARY, right, random.nextBoolean())));
  }

  private static Bits product(Rig rig, Digit weight, int limit) {
    Heap heap = new Heap();
    HeapAdder adder = new HeapAdder(rig.gates, AdderStyle.FEWEST_ANDS);
    new Multiplier(adder, heap, true, limit).add(rig.words.get(0), rig.words.get(1), weight);
    return adder.sum(heap, limit);
  }
}
