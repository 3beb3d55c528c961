package clowc.internal.arith;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.gate.Bits;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.math.Digit;
import clowc.spec.Basis;
import clowc.spec.Ring;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  @Property(seed = "2", tries = 400)
  void aHeapAddsUpWhateverItsShapeAndTiming(@ForAll long seed, @ForAll Basis basis) {
    Random random = new Random(seed);
    int widest = random.nextInt(8) == 0 ? 150 : 6;
    Rig rig =
        new Rig(
            basis,
            random,
            Stream.generate(
                    () ->
                        BusType.of(
                            Encoding.BINARY, 1 + random.nextInt(widest), random.nextBoolean()))
                .limit(1 + random.nextInt(9))
                .toList());
    List<BigInteger> factors =
        random.longs(rig.words.size() + 1, -9, 10).mapToObj(BigInteger::valueOf).toList();
    Heap heap = new Heap();
    IntStream.range(0, rig.words.size()).forEach(i -> heap.add(rig.words.get(i), factors.get(i)));
    heap.add(factors.get(rig.words.size()));
    int width = 1 + random.nextInt(widest + 8);
    rig.check(
        new HeapAdder(rig.gates, pick(random)).sum(heap, width),
        (x, y) ->
            IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).multiply(factors.get(i)))
                .reduce(factors.get(x.size()), BigInteger::add)
                .mod(ONE.shiftLeft(width))
                .equals(y));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 17, 64, 130})
  void productsAreRightForEverySignWidthAndCut(int width) {
    Random random = new Random(width);
    for (int variant = 0; variant < 32; variant++) {
      int other =
          width < 10 ? 1 + random.nextInt(Math.max(1, 12 - width)) : width - random.nextInt(4);
      Rig rig =
          new Rig(
              Basis.XAG,
              random,
              List.of(
                  BusType.of(Encoding.BINARY, width, (variant & 1) == 0),
                  BusType.of(Encoding.BINARY, other, (variant & 2) == 0)));
      Digit weight = new Digit(random.nextInt(2), (variant & 4) == 0);
      int limit = (variant & 8) == 0 ? width + other + 2 : 1 + random.nextInt(width + other);
      int second = variant >= 28 ? 0 : 1;
      Heap heap = new Heap();
      HeapAdder adder = new HeapAdder(rig.gates, variant < 16 ? AdderStyle.SMALLEST : pick(random));
      new Multiplier(adder, heap, true, limit).add(rig.words.get(0), rig.words.get(second), weight);
      rig.check(
          adder.sum(heap, limit),
          (x, y) ->
              x.get(0)
                  .multiply(x.get(second))
                  .multiply(weight.value())
                  .mod(ONE.shiftLeft(limit))
                  .equals(y));
    }
  }

  /**
   * The result is cut to the target's width, so it is congruent only if its computed range was
   * right.
   */
  @ParameterizedTest
  @MethodSource("moduli")
  void everyPlanReducesEveryValue(BigInteger m) {
    Modulus modulus = new Modulus(m);
    Random random = new Random(m.longValue());
    for (int trial = 0; trial < (modulus.width() > 64 ? 4 : 12); trial++) {
      int high = modulus.width() > 6 ? 2 * modulus.width() : 10;
      Rig rig =
          new Rig(
              Basis.XAG,
              random,
              List.of(
                  BusType.of(Encoding.BINARY, high, false), BusType.of(Encoding.BINARY, 2, true)));
      BigInteger constant = new BigInteger(high, random);
      Heap heap = Heap.of(rig.words.get(0));
      heap.add(rig.words.get(1), BigInteger.valueOf(21));
      heap.add(constant);
      Reduction.Target target =
          trial % 2 == 0
              ? new Reduction.Target(modulus.width(), true)
              : new Reduction.Target(modulus.width() + random.nextInt(3), false);
      Reduction.Plan plan =
          new Reduction.Plan(
              random.nextInt(2), 1 + 2 * random.nextInt(2), 1 + random.nextInt(5), trial % 4 == 0);
      Bits result =
          new Reduction(new HeapAdder(rig.gates, pick(random)), modulus, target, plan).apply(heap);
      assertThat(result.width()).isEqualTo(target.width());
      rig.check(
          result,
          (x, y) ->
              x.get(0)
                  .add(x.get(1).multiply(BigInteger.valueOf(21)))
                  .add(constant)
                  .mod(m)
                  .equals(target.canonical() ? y : y.mod(m)));
    }
  }

  /** Such a heap has no high bit to reweigh or to look up. */
  @ParameterizedTest
  @ValueSource(ints = {5, 7, 12, 17, 31, 127})
  void aWordPlusAConstantIsReduced(int number) {
    BigInteger m = BigInteger.valueOf(number);
    Modulus modulus = new Modulus(m);
    Random random = new Random(number);
    for (int k = 0; k < number; k++) {
      BigInteger constant = BigInteger.valueOf(k);
      Rig rig =
          new Rig(Basis.XAG, random, List.of(BusType.of(Encoding.BINARY, modulus.width(), false)));
      Reduction reduction =
          new Reduction(
              new HeapAdder(rig.gates, pick(random)),
              modulus,
              new Reduction.Target(modulus.width(), false),
              new Reduction.Plan(0, 1, 1 + k % 2, false));
      rig.check(
          reduction.apply(Heap.of(rig.words.get(0)).withConstant(constant)),
          (x, y) -> x.get(0).add(constant).mod(m).equals(y.mod(m)));
    }
  }

  static Stream<BigInteger> moduli() {
    return Stream.concat(
        IntStream.rangeClosed(3, 64).mapToObj(BigInteger::valueOf).filter(m -> m.bitCount() > 1),
        Stream.of(
                "251",
                "257",
                "3329",
                "2^31-1",
                "2^64-2^32+1",
                "1000000000000000000000000000057",
                "2^255-19")
            .map(m -> Ring.parse("mod:" + m).parameter()));
  }

  @Property(seed = "3", tries = 150)
  void aTableGivesItsEntries(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int bits, @ForAll Basis basis) {
    Random random = new Random(seed);
    List<BigInteger> entries =
        Stream.generate(() -> new BigInteger(7, random))
            .limit(1 + random.nextInt(1 << bits))
            .toList();
    Rig rig = new Rig(basis, random, List.of(BusType.of(Encoding.BINARY, bits, false)));
    rig.check(
        LookupTable.lookup(rig.gates, rig.words.get(0), entries).slice(0, 7),
        (x, y) ->
            x.get(0).intValue() >= entries.size() || entries.get(x.get(0).intValue()).equals(y));
  }

  /** The best known circuits for the sum of n bits, from Kulikov and others. */
  @ParameterizedTest
  @CsvSource({"2,2", "3,5", "5,11", "7,19", "15,51", "31,119"})
  void countingBitsTakesTheBestKnownNumberOfGates(int bits, int expected) {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[bits]);
    Heap heap = new Heap();
    IntStream.range(0, bits).forEach(i -> heap.add(gates.input(i), 0, false));
    assertThat(gates.cost(new HeapAdder(gates, AdderStyle.SMALLEST).sum(heap))).isEqualTo(expected);
  }

  @Test
  void aPrefixAdderIsShallowerThanSklanskysTwoGatesPerLevel() {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[128]);
    Heap heap = Heap.of(Bits.of(64, gates::input));
    heap.add(Bits.of(64, i -> gates.input(64 + i)), ONE);
    assertThat(
            gates.time(
                new HeapAdder(
                        gates, new AdderStyle(AdderStyle.Pairing.NEVER, AdderStyle.Carries.FAST))
                    .sum(heap, 64)))
        .isEqualTo(12);
  }

  @Test
  void sharingStillWorksAfterManyUnsharedGates() {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[2]);
    int last = gates.input(0);
    for (int i = 0; i < 10_000; i++) {
      last = gates.verbatim(Gate.XOR, last, gates.input(1));
    }
    assertThat(gates.and(gates.input(0), gates.input(1)))
        .isEqualTo(gates.and(gates.input(1), gates.input(0)));
  }

  private static AdderStyle pick(Random random) {
    return Rig.ADDINGS.get(random.nextInt(Rig.ADDINGS.size()));
  }
}
