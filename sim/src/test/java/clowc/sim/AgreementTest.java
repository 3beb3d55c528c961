package clowc.sim;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clowc.Design;
import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.arch.Hardware;
import clowc.internal.lower.RingFamily;
import clowc.internal.rtl.Type;
import clowc.internal.signature.Ports;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.word.Numbers;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Sparsity;
import clowc.spec.Spec;
import clowc.spec.Structure;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gates of every kind of design against the reference, in the built-in simulator. */
class AgreementTest {
  private static final List<String> RINGS =
      List.of(
          "mod:2", "mod:3", "mod:7", "mod:8", "mod:11", "mod:35", "mod:26", "int:3", "uint:2",
          "gf2:0xb");

  static Stream<Arguments> everything() {
    return Stream.of(Operation.values())
        .flatMap(
            operation ->
                Stream.of(Algorithm.values())
                    .filter(algorithm -> computes(algorithm, operation))
                    .map(algorithm -> Arguments.of(operation, algorithm)));
  }

  @ParameterizedTest
  @MethodSource("everything")
  void everyOperationAlgorithmAndRingAgreesUpToFive(Operation operation, Algorithm algorithm) {
    // Each ring gets the odd sizes or the even ones, and which it is varies from case to case.
    int turn = Math.floorMod((operation + " " + algorithm).hashCode(), 2);
    List<Spec> specs =
        RINGS.stream()
            .flatMap(
                ring ->
                    IntStream.rangeClosed(1, 5)
                        .filter(n -> (RINGS.indexOf(ring) + n + turn) % 2 == 0)
                        .boxed()
                        .flatMap(n -> sensible(operation, algorithm, n, ring)))
            .toList();
    assertThat(specs.size()).isGreaterThanOrEqualTo(8);
    specs.parallelStream().forEach(spec -> agrees(spec, 48));
  }

  @ParameterizedTest
  @CsvSource({
    "RANK,8,mod:2,AUTO",
    "RANK,8,mod:2,BERKOWITZ",
    "RANK,8,mod:3,MINORS",
    "RANK,8,int:2,AUTO",
    "RANK,6,mod:23,SAMUELSON",
    "RANK,5,mod:17,CSANKY",
    "CHARPOLY,9,int:4,CSANKY",
    "CHARPOLY,12,mod:5,BERKOWITZ",
    "CHARPOLY,20,mod:2,BERKOWITZ",
    "CHARPOLY,12,int:2,BERKOWITZ",
    "SOLVE,12,gf2:0xb,BERKOWITZ",
    "CHARPOLY,12,mod:11,CHISTOV",
    "CHARPOLY,17,mod:2,CHISTOV",
    "CHARPOLY,12,mod:2,CLOW_NC",
    "CHARPOLY,12,mod:3,CLOW",
    "CHARPOLY,12,mod:13,CSANKY",
    "CHARPOLY,12,mod:3,SAMUELSON",
    "DET,12,mod:2,MINORS",
    "CHARPOLY,9,mod:3,CHISTOV",
    "CHARPOLY,9,mod:2,CLOW_NC",
    "CHARPOLY,10,mod:256,AUTO",
    "PRODUCT,8,int:16,AUTO",
    "ADJUGATE,9,mod:7,AUTO",
    "INVERSE,2,mod:2^255-19,AUTO",
    "INVERSE,2,mod:2^100,AUTO",
    "SOLVE,2,mod:1000000000000,AUTO",
    "INVERSE,2,gf2:2^127+2+1,AUTO",
    "RECURRENCE,11,int:2,AUTO"
  })
  void largerDesignsAgree(Operation operation, int n, String ring, Algorithm algorithm) {
    agrees(
        Spec.of(operation, n, Ring.parse(ring)).algorithm(algorithm).goal(Goal.SIZE).build(), 120);
  }

  @ParameterizedTest
  @CsvSource({
    "2,5,int:3,BERKOWITZ",
    "5,3,uint:2,CSANKY",
    "3,4,int:2,MINORS",
    "3,5,mod:2,BERKOWITZ",
    "4,2,mod:3,CHISTOV",
    "3,6,mod:23,CLOW_NC",
    "5,2,gf2:0x7,MINORS"
  })
  void theRankOfARectangleAgreesWithoutElimination(
      int n, int columns, String ring, Algorithm algorithm) {
    agrees(
        Spec.of(Operation.RANK, n, Ring.parse(ring))
            .columns(columns)
            .algorithm(algorithm)
            .goal(Goal.SIZE)
            .build(),
        600);
  }

  @Property(seed = "8", tries = 150)
  void anyMixOfOptionsAgrees(@ForAll long seed, @ForAll Operation operation, @ForAll Goal goal) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(4);
    List<Algorithm> algorithms =
        Stream.of(Algorithm.values())
            .filter(other -> other == Algorithm.AUTO || computes(other, operation))
            .toList();
    Algorithm algorithm = algorithms.get(random.nextInt(algorithms.size()));
    Spec.Builder spec =
        Stream.generate(() -> RINGS.get(random.nextInt(RINGS.size())))
            .flatMap(ring -> sensible(operation, algorithm, n, ring))
            .findFirst()
            .orElseThrow()
            .toBuilder()
            .goal(goal);
    Signature signature = Signature.of(operation);
    int columns =
        signature.takes(Shape.MATRIX) && algorithm != Algorithm.CSANKY ? 1 + random.nextInt(5) : n;
    spec.columns(columns).rhs(signature.takes(Shape.RIGHT_SIDES) ? 1 + random.nextInt(3) : 1);
    if (random.nextBoolean()) {
      spec.pattern(Sparsity.of(n, columns, (i, j) -> random.nextInt(3) > 0));
    }
    if (random.nextInt(3) == 0) {
      spec.structure(Structures.random(random, spec.build()));
    }
    if (random.nextBoolean()) {
      spec.stages(1 + random.nextInt(5));
    }
    switch (random.nextInt(4)) {
      case 0 -> spec.style(goal == Goal.AND ? Style.GATES : Style.WORD);
      case 1 -> spec.basis(Basis.AON);
      case 2 -> spec.maxFanout(2 + random.nextInt(3));
      default -> spec.style(Style.GATES);
    }
    Hardware design = agrees(spec.build(), 48);
    assertThat(design.figures().maxFanout())
        .isLessThanOrEqualTo(design.spec().maxFanout().orElse(Integer.MAX_VALUE));
    assertThat(design.ports())
        .filteredOn(port -> Type.of(port).isWord())
        .isEqualTo(
            Stream.concat(
                    Ports.inputs(design.spec()).stream(), Ports.outputs(design.spec()).stream())
                .toList());
  }

  @Property(seed = "20", tries = 30)
  void constantsOfAnyWidthAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int bits = 2 + random.nextInt(255);
    List<String> rings =
        List.of(
            "int:" + bits,
            "uint:" + bits,
            "mod:2^" + bits,
            "mod:" + new BigInteger(bits, random).setBit(bits - 1),
            "gf2:x^127+x+1");
    Spec.Builder spec =
        Spec.of(
                List.of(Operation.DET, Operation.CHARPOLY, Operation.ADJUGATE)
                    .get(random.nextInt(3)),
                2,
                Ring.parse(rings.get(random.nextInt(rings.size()))))
            .goal(Goal.SIZE);
    agrees(spec.structure(Structures.random(random, spec.build())).build(), 16);
  }

  /** Steps that agree mod 2^127 - 1 are compared, and these must be found to differ. */
  @ParameterizedTest
  @CsvSource({
    "DET,int:130,[a 0; 0 P]",
    "ADJUGATE,int:130,[a 0 0; 0 b 0; 0 0 P]",
    "CHARPOLY,uint:128,[a P; b 0]",
    "DET,mod:2^130,[a 0; 0 P]",
    "DET,mod:2^255-19,[a b; P P]"
  })
  void aConstantMayBeThePrimeOfTheFingerprints(Operation operation, String ring, String text) {
    Structure structure =
        Structure.parse(text.replace("P", "170141183460469231731687303715884105727"));
    agrees(
        Spec.of(operation, structure.size().orElseThrow(), Ring.parse(ring))
            .structure(structure)
            .goal(Goal.SIZE)
            .build(),
        16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mod:2",
        "mod:3",
        "mod:7",
        "mod:26",
        "mod:256",
        "int:1",
        "int:5",
        "uint:3",
        "gf2:0x11b"
      })
  void theFoldedDatapathAgrees(String ring) {
    for (int n = 1; n <= 5; n++) {
      agrees(
          Spec.of(n % 2 == 0 || n == 5 ? Operation.DET : Operation.CHARPOLY, n, Ring.parse(ring))
              .architecture(Architecture.FOLDED)
              .algorithm(Algorithm.SAMUELSON)
              .lanes(2)
              .build(),
          20);
    }
  }

  @Test
  void kozensRecurrenceGivesTheFibonacciNumbers() {
    int n = 10;
    var inputs =
        Map.of(
            "a_i",
            IntStream.range(0, n * n)
                .mapToObj(
                    k -> k / n >= 2 && (k / n - k % n == 1 || k / n - k % n == 2) ? ONE : ZERO)
                .toList(),
            "b_i",
            IntStream.range(0, n).mapToObj(i -> i < 2 ? ONE : ZERO).toList());
    assertThat(
            Design.compile(Spec.of(Operation.RECURRENCE, n, Ring.parse("uint:1")).build())
                .evaluate(inputs)
                .get("x_o"))
        .map(BigInteger::intValue)
        .containsExactly(1, 1, 2, 3, 5, 8, 13, 21, 34, 55);
  }

  /**
   * Soltys puts the factors above the diagonal of a larger matrix, whose power has their product in
   * its corner.
   */
  @Test
  void anIteratedProductIsOnePower() {
    int n = 2;
    int factors = 3;
    int order = n * (factors + 1);
    Spec spec =
        Spec.of(Operation.ITERATED_PRODUCT, n, Ring.parse("mod:11")).factors(factors).build();
    Design product = Design.compile(spec);
    Design power =
        Design.compile(
            Spec.of(Operation.POWER, order, spec.ring()).factors(factors).goal(Goal.SIZE).build());
    for (var vector : Vectors.sample(spec, 10, 1)) {
      List<BigInteger> blocks =
          IntStream.range(0, order * order)
              .mapToObj(
                  k ->
                      k % order / n == k / order / n + 1
                          ? vector.get("a_i").get(k / order * n + k % n)
                          : ZERO)
              .toList();
      List<BigInteger> result = power.evaluate(Map.of("a_i", blocks)).get("power_o");
      assertThat(
              IntStream.range(0, n * n)
                  .mapToObj(k -> result.get(k / n * order + order - n + k % n)))
          .isEqualTo(product.evaluate(vector).get("product_o"));
    }
  }

  /** The answer is right just when two uniform matrices of the rank's order are both invertible. */
  @ParameterizedTest
  @CsvSource({"2,4,4,0.0946", "2,4,2,0.1406", "7,4,3,0.7009", "251,3,3,0.9920"})
  void theRandomRankErrsOnlyLowAndAsOftenAsDocumented(int p, int n, int rank, double documented) {
    SplittableRandom random = new SplittableRandom(9);
    Supplier<List<BigInteger>> uniform =
        () -> random.longs(n * n, 0, p).mapToObj(BigInteger::valueOf).toList();
    List<BigInteger> a =
        IntStream.range(0, n * n)
            .mapToObj(k -> k / n < rank && k % n >= k / n ? ONE : ZERO)
            .toList();
    List<Integer> answers =
        Hardware.compile(
                Spec.of(Operation.RANDOM_RANK, n, Ring.parse("mod:" + p)).goal(Goal.SIZE).build())
            .run(
                Stream.generate(() -> Map.of("a_i", a, "b_i", uniform.get(), "c_i", uniform.get()))
                    .limit(20_000)
                    .toList())
            .stream()
            .map(result -> result.get("rank_o").get(0).intValue())
            .toList();
    double share = Collections.frequency(answers, rank) / 20_000.0;
    System.out.printf(Locale.ROOT, "random rank %d mod %d: right in %.4f%n", rank, p, share);
    assertThat(Collections.max(answers)).isEqualTo(rank);
    assertThat(
            IntStream.rangeClosed(1, rank)
                .mapToDouble(i -> Math.pow(1 - Math.pow(p, -i), 2))
                .reduce(1, (x, y) -> x * y))
        .isCloseTo(documented, within(0.0001));
    assertThat(share).isCloseTo(documented, within(0.01));
  }

  private static boolean computes(Algorithm algorithm, Operation operation) {
    return switch (algorithm) {
      case AUTO -> !operation.usesAlgorithm();
      case GAUSS -> Signature.of(operation).has(Signature.Trait.ELIMINATION);
      default -> Signature.of(operation).has(Signature.Trait.DIVISION_FREE);
    };
  }

  private static Stream<Spec> sensible(
      Operation operation, Algorithm algorithm, int n, String ring) {
    Spec.Builder spec =
        Spec.of(operation, n, Ring.parse(ring))
            .algorithm(algorithm)
            .goal(n <= 3 ? Goal.DEPTH : Goal.SIZE);
    if (operation == Operation.POWER || operation == Operation.ITERATED_PRODUCT) {
      spec.factors(operation == Operation.POWER ? (n + 3) % 6 : 6 - n);
    }
    try {
      return Stream.of(spec.build());
    } catch (InvalidInputException senseless) {
      return Stream.empty();
    }
  }

  private static Hardware agrees(Spec spec, int count) {
    Hardware design = Hardware.compile(spec);
    Vectors vectors = Vectors.sample(spec, count, 1);
    var results = design.run(vectors);
    assertThat(results)
        .as("%s", spec)
        .isEqualTo(vectors.stream().map(vector -> Reference.of(spec, vector)).toList());
    Numbers numbers = RingFamily.of(spec.ring()).numbers();
    Map<String, List<BigInteger>> elements = new HashMap<>();
    vectors
        .get(0)
        .forEach(
            (port, values) -> elements.put(port, values.stream().map(numbers::element).toList()));
    assertThat(Operations.run(numbers, spec, Variant.of(spec).get(0), elements))
        .as("%s on words", spec)
        .isEqualTo(results.get(0));
    return design;
  }
}
