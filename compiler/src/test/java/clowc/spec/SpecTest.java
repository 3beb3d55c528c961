package clowc.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.internal.math.BinaryPolynomials;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpecTest {
  @ParameterizedTest
  @CsvSource({
    "mod:2,mod:2,1,true",
    "MOD:0xFB,mod:251,8,true",
    "mod:256,mod:256,8,false",
    "mod:257,mod:257,9,true",
    "mod:2^31-1,mod:2147483647,31,true",
    "mod:2^64-2^32+1,mod:18446744069414584321,64,true",
    "int:8,int:8,8,false",
    "uint:1,uint:1,1,false",
    "gf2:283,gf2:0x11b,8,true",
    "mod:3^5,mod:243,8,false",
    "mod:10**9+7,mod:1000000007,30,true",
    "gf2:x^4+x+1,gf2:0x13,4,true",
    "gf2:1 + a^2 + a**3,gf2:0xd,3,true"
  })
  void readsRings(String text, String canonical, int width, boolean field) {
    Ring ring = Ring.parse(text);
    assertThat(ring).hasToString(canonical).isEqualTo(Ring.parse(canonical));
    assertThat(ring.width()).isEqualTo(width);
    assertThat(ring.isField()).isEqualTo(field);
  }

  @ParameterizedTest
  @CsvSource({
    "mod,is not a ring",
    "real:8,is not a ring",
    "mod:,has no number",
    "mod:x,has no number",
    "gf2:x^2+y+1,has no number",
    "mod:1,at least 2",
    "mod:-7,at least 2",
    "int:0,at least 1",
    "int:257,limit of 256 bits",
    "mod:2^256+1,limit of 256 bits",
    "int:99999999999999,limit of 256 bits",
    "gf2:0x101,reducible; gf2:0x11b is one"
  })
  void refusesBadRings(String text, String message) {
    assertThatThrownBy(() -> Ring.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void acceptsExactlyTheIrreduciblePolynomials() {
    List<Long> counts =
        IntStream.rangeClosed(1, 8)
            .mapToObj(
                degree ->
                    IntStream.range(1 << degree, 2 << degree)
                        .filter(bits -> BinaryPolynomials.isIrreducible(BigInteger.valueOf(bits)))
                        .count())
            .toList();
    assertThat(counts).containsExactly(2L, 1L, 2L, 3L, 6L, 9L, 18L, 30L);
  }

  static Stream<Arguments> senseless() {
    return Stream.of(
        Arguments.of(spec(Operation.DET, 0, "mod:7"), "use 1 or more"),
        Arguments.of(spec(Operation.DET, 100_000, "mod:7"), "past the limit of 2048"),
        Arguments.of(
            spec(Operation.DET, 2, "mod:2").algorithm(Algorithm.CSANKY),
            "divides by 2, which has no inverse in mod:2; use berkowitz"),
        Arguments.of(spec(Operation.DET, 5, "mod:35").algorithm(Algorithm.CSANKY), "divides by 5"),
        Arguments.of(
            spec(Operation.RANK, 2, "mod:26"), "26 is not prime; use one of its prime factors"),
        Arguments.of(spec(Operation.INVERSE, 2, "int:8"), "use adjugate"),
        Arguments.of(spec(Operation.POWER, 2, "int:8"), "add --factors"),
        Arguments.of(
            spec(Operation.PRODUCT, 2, "int:8").algorithm(Algorithm.CLOW), "leave out --algo"),
        Arguments.of(
            spec(Operation.DET, 2, "int:8").stages(2).maxStageDepth(3), "give one of them"),
        Arguments.of(spec(Operation.DET, 2, "int:8").lanes(2), "add --arch folded"),
        Arguments.of(spec(Operation.DET, 2, "int:8").maxFanout(1), "use 2 or more"),
        Arguments.of(
            spec(Operation.DET, 2, "int:8").style(Style.WORD).basis(Basis.AON),
            "use --style gates"),
        Arguments.of(
            spec(Operation.RANK, 2, "int:8").architecture(Architecture.FOLDED),
            "use --arch parallel"),
        Arguments.of(
            spec(Operation.DET, 2, "int:8").pattern(Sparsity.of(3, (i, j) -> true)),
            "make them agree"));
  }

  @ParameterizedTest
  @MethodSource("senseless")
  void refusesWithTheReasonAndTheCure(Spec.Builder spec, String message) {
    assertThatThrownBy(spec::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void doesNotChangeWithItsBuilder() {
    Spec.Builder builder =
        spec(Operation.DET, 2, "mod:7")
            .goal(Goal.SIZE)
            .stages(2)
            .pattern(Sparsity.of(2, (i, j) -> j <= i));
    Spec spec = builder.build();
    builder.stages(9);
    assertThat(spec)
        .hasToString("det -n 2 --ring mod:7 --optimize size --stages 2 --pattern '[1 0; 1 1]'")
        .isEqualTo(spec.toBuilder().build());
  }

  private static Spec.Builder spec(Operation operation, int n, String ring) {
    return Spec.of(operation, n, Ring.parse(ring));
  }
}
