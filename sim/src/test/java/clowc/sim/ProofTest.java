package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.prove.CircuitProof;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** That the checker proves what the compiler emits, and nothing that is wrong. */
class ProofTest {
  static final List<String> RINGS =
      List.of(
          "mod:2",
          "mod:3",
          "mod:5",
          "mod:7",
          "mod:8",
          "mod:26",
          "mod:31",
          "mod:251",
          "mod:1021",
          "int:1",
          "int:3",
          "int:9",
          "uint:2",
          "gf2:0x7",
          "gf2:0x25",
          "gf2:0x11b");

  /** Each has at most 12 input bits, so that every input is tried. */
  private static final List<Written> SMALL =
      Stream.of(
              spec(Operation.DET, 2, "mod:7").goal(Goal.SIZE),
              spec(Operation.PRODUCT, 1, "mod:61").goal(Goal.DEPTH),
              spec(Operation.PRODUCT, 1, "mod:53").goal(Goal.SIZE),
              spec(Operation.CHARPOLY, 2, "int:3").algorithm(Algorithm.CSANKY),
              spec(Operation.INVERSE, 2, "mod:6").algorithm(Algorithm.BERKOWITZ).basis(Basis.AON),
              spec(Operation.SOLVE, 2, "mod:3").algorithm(Algorithm.MINORS).stages(2),
              spec(Operation.INVERSE, 2, "gf2:0xb").algorithm(Algorithm.SAMUELSON).goal(Goal.SIZE),
              spec(Operation.CHARPOLY, 3, "mod:2").algorithm(Algorithm.CLOW),
              spec(Operation.PRODUCT, 1, "int:6").goal(Goal.AND),
              spec(Operation.DET, 2, "gf2:0xb").structure(Structure.parse("[a 5; b a]")),
              constant(Operation.MATVEC, "int:4", 7, 9, 23, -7).goal(Goal.SIZE),
              constant(Operation.SOLVE, "gf2:0x13", 2, 3, 9, 2).basis(Basis.AON),
              constant(Operation.MATVEC, "mod:61", 7, 9, 23, 14).goal(Goal.SIZE),
              spec(Operation.DET, 2, "gf2:0xb").basis(Basis.AON).goal(Goal.SIZE),
              eliminated(Operation.DET, 2, "mod:5").goal(Goal.DEPTH),
              eliminated(Operation.CHARPOLY, 3, "mod:2"),
              eliminated(Operation.INVERSE, 2, "gf2:0xb").goal(Goal.SIZE),
              eliminated(Operation.SOLVE_ANY, 2, "gf2:0x7"),
              eliminated(Operation.ECHELON, 3, "mod:2").columns(4),
              eliminated(Operation.NULLSPACE, 2, "mod:3").columns(3),
              eliminated(Operation.RANK, 3, "gf2:0x7").columns(2),
              spec(Operation.RANK, 3, "mod:2").algorithm(Algorithm.SAMUELSON),
              spec(Operation.RANK, 2, "int:2").algorithm(Algorithm.MINORS).columns(3),
              spec(Operation.RANDOM_RANK, 2, "mod:2"),
              spec(Operation.DET, 2, "mod:5").style(Style.WORD))
          .map(spec -> Written.of(spec.build()))
          .toList();

  private static Spec.Builder eliminated(Operation operation, int n, String ring) {
    return spec(operation, n, ring).algorithm(Algorithm.GAUSS);
  }

  private static Spec.Builder constant(Operation operation, String ring, long... entries) {
    List<BigInteger> all = Arrays.stream(entries).mapToObj(BigInteger::valueOf).toList();
    return spec(operation, 2, ring).matrix(List.of(all.subList(0, 2), all.subList(2, 4)));
  }

  @Property(seed = "14", tries = 90)
  void aRandomSpecIsProved(@ForAll long seed, @ForAll Operation operation, @ForAll Goal goal) {
    Random random = new Random(seed);
    Written design =
        Written.of(
            Stream.generate(() -> randomSpec(operation, goal, random))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow());
    assertThat(doubts(design.check(design.verilog(), design.certificate())))
        .as("%s", design.manifest().spec())
        .isEmpty();
    design.datapath(design.verilog());
  }

  /** Each kind of selection comes up: of a pivot, of a pivot or one, and of an echelon's row. */
  @ParameterizedTest
  @CsvSource({
    "ECHELON,5,mod:2,SIZE",
    "ECHELON,4,gf2:0x13,DEPTH",
    "RANK,5,mod:3,SIZE",
    "CHARPOLY,5,mod:7,SIZE",
    "SOLVE,4,mod:1021,DEPTH"
  })
  void theFlagsOfEliminationAreShownToBeExclusive(
      Operation operation, int n, String ring, Goal goal) {
    Written design =
        Written.of(spec(operation, n, ring).algorithm(Algorithm.GAUSS).goal(goal).build());
    assertThat(design.certificate()).containsPattern("(?m)^operator .* [2-9]$");
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DET|mod:5|GAUSS|[a b c; d e f; g h b]|[a b c; d e f; g h a]",
        "RANK|mod:2|GAUSS|[a b c; d e 0; f g h]|[a b c; d e 1; f g h]",
        "RANK|mod:31|BERKOWITZ|[a b c; d e 2; f g h]|[a b c; d e 3; f g h]",
        "ECHELON|gf2:0x13|GAUSS|[a b c; d e 2; f g h]|[a b c; d e 3; f g h]"
      })
  void aDesignIsNotProvedForAnotherMatrix(
      Operation operation, String ring, Algorithm algorithm, String built, String asked) {
    Spec.Builder spec = spec(operation, 3, ring).algorithm(algorithm);
    Written design = Written.of(spec.structure(Structure.parse(built)).build());
    Written other = Written.of(spec.structure(Structure.parse(asked)).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
    assertThat(doubts(other.check(design.verilog(), design.certificate())))
        .containsExactly("the word circuit gives another result at a random point");
  }

  @ParameterizedTest
  @CsvSource({"RANK,mod:5", "ECHELON,gf2:0xb", "NULLSPACE,mod:2"})
  void aRankThatIsAlwaysZeroIsProved(Operation operation, String ring) {
    Written design =
        Written.of(
            eliminated(operation, 2, ring).pattern(Sparsity.of(2, 2, (i, j) -> false)).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @Test
  void aSolutionWithTwoEqualFlagsOfPivotsIsProved() {
    Structure structure = Structure.parse("[b c 1 c; 1 0 0 1; 1 a 1 c; 0 0 c 1]");
    Written design =
        Written.of(
            eliminated(Operation.SOLVE, 4, "mod:2").goal(Goal.AND).structure(structure).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NULLSPACE|4|mod:2|GAUSS|DEPTH|[b 0 a 1; 1 d 1 1; 1 1 1 c; 1 1 c 1]",
        "RANK|3|int:3|MINORS|BALANCED|[a 2 3; 1 b 1; 0 3 a]"
      })
  void constantsThatDecideATestAreProved(
      Operation operation, int n, String ring, Algorithm algorithm, Goal goal, String entries) {
    Spec.Builder spec = spec(operation, n, ring).algorithm(algorithm).goal(goal);
    Written design = Written.of(spec.structure(Structure.parse(entries)).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @Test
  void sumsInWhichAFactorComesTwiceAreProvedWithFreeXors() {
    Written design =
        Written.of(
            spec(Operation.ADJUGATE, 4, "mod:26")
                .algorithm(Algorithm.CLOW_NC)
                .goal(Goal.AND)
                .structure(Structure.parse("[a b 1 b; c 0 0 d; d 1 c d; c e 0 b]"))
                .build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  /** The digits of a third repeat, so the columns of such a multiple share their adders. */
  @ParameterizedTest
  @EnumSource(Goal.class)
  void aWideDivisionByThreeIsProved(Goal goal) {
    Written design =
        Written.of(spec(Operation.DET, 3, "int:16").algorithm(Algorithm.CSANKY).goal(goal).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  /** The sweep's designs are too small for these constructions to win. */
  @ParameterizedTest
  @CsvSource({
    "DET,3,int:32,MINORS,SIZE",
    "ADJUGATE,4,gf2:0x13,MINORS,AND",
    "DET,4,int:20,MINORS,AND",
    "PRODUCT,1,uint:30,AUTO,AND",
    "PRODUCT,3,mod:2^31-1,AUTO,SIZE",
    "CHARPOLY,13,mod:2,BERKOWITZ,DEPTH",
    "CHARPOLY,8,int:2,BERKOWITZ,DEPTH",
    "CHARPOLY,6,int:2,CLOW,DEPTH",
    "CHARPOLY,12,mod:3,CHISTOV,SIZE"
  })
  void aTradeOrABypassIsProved(
      Operation operation, int n, String ring, Algorithm algorithm, Goal goal) {
    Written design = Written.of(spec(operation, n, ring).algorithm(algorithm).goal(goal).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "PRODUCT,1,int:64,AUTO,DEPTH",
    "PRODUCT,1,int:50,AUTO,SIZE",
    "PRODUCT,1,mod:2^64-2^32+1,AUTO,DEPTH",
    "PRODUCT,1,mod:2^61-1,AUTO,SIZE",
    "CHARPOLY,6,int:2,CSANKY,SIZE",
    "CHARPOLY,5,uint:2,BERKOWITZ,SIZE",
    "CHARPOLY,12,mod:2,BERKOWITZ,DEPTH",
    "INVERSE,1,mod:8202,SAMUELSON,SIZE",
    "DET,16,mod:11,GAUSS,SIZE",
    "DET,32,mod:2,GAUSS,SIZE",
    "INVERSE,1,gf2:0x805,SAMUELSON,SIZE"
  })
  void widerAndLargerDesignsAreProved(
      Operation operation, int n, String ring, Algorithm algorithm, Goal goal) {
    Written design = Written.of(spec(operation, n, ring).algorithm(algorithm).goal(goal).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"INVERSE,1", "PRODUCT,2", "SOLVE,3"})
  void xorsThatWereWalkedAndSpelledInAndsAndOrsAreProved(Operation operation, int n) {
    Written design =
        Written.of(spec(operation, n, "gf2:0x11b").basis(Basis.AON).goal(Goal.SIZE).build());
    assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  @Test
  void theSmallDesignsAreRightAndProved() {
    for (Written design : SMALL) {
      Spec spec = design.manifest().spec();
      Vectors all = Vectors.of(spec, List.of(), 1, 1);
      assertThat(all.size()).isLessThanOrEqualTo(1 << 12);
      assertThat(new VerilogText(new Source(design.verilog()), design.manifest()).run(all))
          .isEqualTo(all.stream().map(vector -> Reference.of(spec, vector)).toList());
      assertThat(doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
    }
  }

  /** Half the time the certificate is damaged too. */
  @Test
  void noFaultThatChangesTheFunctionIsProved() {
    Random random = new Random(1);
    int changed = 0;
    for (int i = 0; i < 450; i++) {
      Written design = SMALL.get(i % SMALL.size());
      String faulty =
          change(
              design.verilog(),
              "(?<=[\\w\\])] )[&^|+*-](?= [\\w~({](?!.*ready_i))|(?<= )(?=~?x\\d+_i\\[)",
              random,
              found -> found.isEmpty() ? "~" : pick(random, List.of("&", "^", "|", "& 1'b0 &")));
      try {
        if (!design.isRight(design.datapath(faulty))) {
          changed++;
          assertThat(
                  doubts(
                      design.check(
                          faulty,
                          random.nextBoolean()
                              ? design.certificate()
                              : damage(design.certificate(), random))))
              .as(faulty)
              .isNotEmpty();
        }
      } catch (Unreadable | Unproved refused) {
        assertThat(refused).hasMessageMatching("line \\d+: .*|the handshake .*");
      }
    }
    assertThat(changed).isGreaterThan(200);
  }

  /**
   * This is a fault that is in the text and the certificate alike, as one in the compiler would be.
   */
  @Test
  void aDamagedCertificateNeverVouchesForOtherGates() {
    Random random = new Random(2);
    int rejected = 0;
    for (int i = 0; i < 1800; i++) {
      Written design = SMALL.get(i % SMALL.size());
      String damaged = damage(design.certificate(), random);
      CircuitProof checker = design.check(design.verilog(), damaged);
      checker.doubts().remove(CircuitProof.Check.MATCHING);
      if (doubts(checker).isEmpty()) {
        assertThat(design.isRight(checker.model().orElseThrow())).as(damaged).isTrue();
      } else {
        rejected++;
      }
    }
    assertThat(rejected).isGreaterThan(1200);
  }

  private static String damage(String certificate, Random random) {
    return switch (random.nextInt(5)) {
      case 0 ->
          change(
              certificate,
              "(?<=\\d,)[AOX](?=,)|(?<=^cell )\\d+",
              random,
              found -> found.matches("\\d+") ? "0" : pick(random, List.of("A", "O", "X")));
      case 1 ->
          change(certificate, "^.*\\n", random, line -> random.nextBoolean() ? "" : line + line);
      case 2 ->
          change(
              certificate,
              "(?<=^(cell|outputs|reciprocal|operand|result|operator).{0,60})\\b\\d+",
              random,
              found -> String.valueOf(Integer.parseInt(found) ^ (1 << random.nextInt(2))));
      default ->
          change(
              certificate,
              "\\b\\d+\\b",
              random,
              found ->
                  String.valueOf(Integer.parseInt(found) + pick(random, List.of(-2, -1, 1, 2))));
    };
  }

  /** Changes one match of a pattern, outside comments. */
  static String change(String text, String pattern, Random random, UnaryOperator<String> change) {
    String code = text.replaceAll("//.*", "");
    MatchResult match =
        pick(random, Pattern.compile(pattern, Pattern.MULTILINE).matcher(code).results().toList());
    return code.substring(0, match.start())
        + change.apply(match.group())
        + code.substring(match.end());
  }

  static List<String> doubts(CircuitProof checker) {
    return checker.doubts().values().stream().flatMap(Optional::stream).toList();
  }

  private static Optional<Spec> randomSpec(Operation operation, Goal goal, Random random) {
    int n = 1 + random.nextInt(3);
    Signature signature = Signature.of(operation);
    int columns = signature.takes(Shape.MATRIX) ? 1 + random.nextInt(3) : n;
    Spec.Builder spec =
        spec(operation, n, pick(random, RINGS))
            .goal(goal)
            .columns(columns)
            .algorithm(pick(random, List.of(Algorithm.values())));
    spec.rhs(signature.hasRightSides() ? 1 + random.nextInt(2) : 1);
    if (signature.has(Signature.Trait.FACTORS)) {
      spec.factors(random.nextInt(4));
    }
    if (random.nextInt(4) == 0) {
      spec.stages(1 + random.nextInt(3));
    }
    if (random.nextInt(5) == 0) {
      spec.pattern(Sparsity.of(n, columns, (i, j) -> random.nextInt(4) > 0));
    }
    switch (random.nextInt(6)) {
      case 0 -> spec.style(Style.WORD);
      case 1 -> spec.basis(Basis.AON);
      case 2 -> spec.maxFanout(3);
      default -> spec.style(Style.GATES);
    }
    try {
      if (random.nextInt(3) == 0) {
        spec.structure(Structures.random(random, spec.build()));
      }
      return Optional.of(spec.build());
    } catch (InvalidInputException senseless) {
      return Optional.empty();
    }
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Spec.Builder spec(Operation operation, int n, String ring) {
    return Spec.of(operation, n, Ring.parse(ring));
  }
}
