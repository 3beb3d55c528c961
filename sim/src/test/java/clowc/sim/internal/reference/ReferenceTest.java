package clowc.sim.internal.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.sim.internal.vector.Vectors;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
  /** A adj A = det A I, and Cayley and Hamilton's theorem, need no second algorithm to check. */
  @ParameterizedTest
  @ValueSource(strings = {"mod:2", "mod:26", "mod:251", "int:70", "gf2:0x11b"})
  void resultsMeetTheirDefiningIdentities(String text) {
    int n = 4;
    Ring ring = Ring.parse(text);
    Scalars scalars = Scalars.of(ring);
    for (var vector : Vectors.sample(spec(Operation.DET, n, ring), 60, 1)) {
      var adjugate = Reference.of(spec(Operation.ADJUGATE, n, ring), vector);
      BigInteger det = adjugate.get("det_o").get(0);
      assertThat(
              timesPlus(ring, vector.get("a_i"), adjugate.get("adjugate_o"), scalars.negate(det)))
          .containsOnly(ZERO);
      List<BigInteger> horner =
          IntStream.range(0, n * n).mapToObj(k -> k % (n + 1) == 0 ? ONE : ZERO).toList();
      List<BigInteger> charpoly =
          Reference.of(spec(Operation.CHARPOLY, n, ring), vector).get("charpoly_o");
      for (BigInteger coefficient : charpoly) {
        horner = timesPlus(ring, vector.get("a_i"), horner, coefficient);
      }
      assertThat(horner).containsOnly(ZERO);
      assertThat(charpoly.get(n - 1)).isEqualTo(det);
    }
  }

  @Test
  void ranksOverGf2HaveTheirKnownDistribution() {
    Spec spec = spec(Operation.RANK, 3, Ring.parse("mod:2"));
    Vectors all = Vectors.of(spec, List.of(), 1, 1);
    assertThat(all.isExhaustive()).isTrue();
    assertThat(
            all.stream()
                .collect(
                    Collectors.groupingBy(
                        vector -> Reference.of(spec, vector).get("rank_o").get(0).intValue(),
                        Collectors.counting())))
        .isEqualTo(Map.of(0, 1L, 1, 49L, 2, 294L, 3, 168L));
  }

  @Test
  void theVectorsReachEveryRankTheExtremesAndUnreducedResidues() {
    Spec rank = spec(Operation.RANK, 4, Ring.parse("mod:251"));
    Vectors vectors = Vectors.sample(rank, 200, 1);
    assertThat(
            vectors.stream()
                .map(vector -> Reference.of(rank, vector).get("rank_o").get(0).intValue()))
        .containsOnly(0, 1, 2, 3, 4);
    assertThat(vectors)
        .anyMatch(
            vector ->
                vector.get("a_i").stream().distinct().count() > 2
                    && vector.get("a_i").stream().allMatch(entry -> entry.intValue() >= 251));
    assertThat(vectors)
        .isEqualTo(Vectors.sample(rank, 300, 1).subList(0, 200))
        .isNotEqualTo(Vectors.sample(rank, 200, 2));
    Spec det = spec(Operation.DET, 4, Ring.parse("int:8"));
    assertThat(
            Vectors.sample(det, 200, 1).stream()
                .map(vector -> Reference.of(det, vector).get("det_o").get(0).bitLength()))
        .contains(32);
  }

  /** Random entries would give one of these results once in millions of draws. */
  @ParameterizedTest
  @CsvSource({"DET,det_o", "CHARPOLY,charpoly_o", "INVERSE,inverse_o", "SOLVE,x_o"})
  void wideResultsComeOutSmallNearTheModulusAndNearAPowerOfTwo(Operation operation, String port) {
    Spec spec = spec(operation, 3, Ring.parse("mod:2^61-1"));
    List<Long> results =
        Vectors.sample(spec, 4000, 1).stream()
            .filter(
                vector ->
                    vector.get("a_i").stream()
                        .allMatch(entry -> entry.bitCount() > 15 && entry.bitCount() < 45))
            .flatMap(vector -> Reference.of(spec, vector).get(port).stream())
            .map(BigInteger::longValue)
            .toList();
    assertThat(results)
        .anyMatch(result -> result > 0 && result < 1 << 20)
        .anyMatch(result -> (1L << 61) - result < 1 << 20)
        .anyMatch(result -> result > 1L << 40 && result - Long.highestOneBit(result) < 1 << 20);
  }

  private static List<BigInteger> timesPlus(
      Ring ring, List<BigInteger> a, List<BigInteger> b, BigInteger diagonal) {
    List<BigInteger> product =
        Reference.of(spec(Operation.PRODUCT, 4, ring), Map.of("a_i", a, "b_i", b)).get("product_o");
    return IntStream.range(0, 16)
        .mapToObj(k -> Scalars.of(ring).add(product.get(k), k % 5 == 0 ? diagonal : ZERO))
        .toList();
  }

  private static Spec spec(Operation operation, int n, Ring ring) {
    return Spec.of(operation, n, ring).build();
  }
}
