package clowc.sim.internal.vector;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.signature.Ports;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.reference.Scalars;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Makes the matrices that find faults: those with no carries, with the longest, and with a low
 * rank.
 */
final class Matrices {
  /** An index whose matrix is uniformly random. */
  static final int RANDOM = 0;

  private static final int FIXED = 6;
  private static final int KINDS = 14;

  private static final int LINEAR_TILE = 8;

  private static final int ATTEMPTS_PER_BIT = 4;

  private final Ring ring;
  private final Scalars scalars;
  private final int n;

  /** A uniform matrix has nearly full rank, and so says little about a circuit for the rank. */
  private final boolean ranks;

  private final SplittableRandom random;
  private final BigInteger least;
  private final BigInteger most;

  Matrices(Spec spec, SplittableRandom random) {
    this.ring = spec.ring();
    // A product is linear, so small tiles will do, and those of low rank are slow to make.
    boolean isLinear = spec.operation() == Operation.MATVEC || spec.matrix().isPresent();
    this.n =
        Math.min(Math.max(spec.n(), spec.columns()), isLinear ? LINEAR_TILE : Integer.MAX_VALUE);
    this.ranks = spec.operation() == Operation.RANK;
    this.random = random;
    this.least = Ports.entries(ring).min();
    this.most = Ports.entries(ring).max();
    this.scalars = Scalars.of(ring);
  }

  /** A matrix of the kind that the index selects, row by row, cut from square tiles. */
  List<BigInteger> make(int index, int rows, int columns) {
    Map<List<Integer>, BiFunction<Integer, Integer, BigInteger>> squares = new HashMap<>();
    BiFunction<Integer, Integer, BigInteger> entry =
        (i, j) ->
            squares
                .computeIfAbsent(List.of(i / n, j / n), tile -> square(index))
                .apply(i % n, j % n);
    return Reference.elements(Reference.table(rows, columns, entry));
  }

  private BiFunction<Integer, Integer, BigInteger> square(int index) {
    List<Integer> order = permutation();
    BigInteger one = ONE.min(most);
    return switch (index < FIXED ? -index : (index - FIXED) % KINDS) {
      case -1 -> (i, j) -> most;
      case -2 -> (i, j) -> i.equals(j) ? one : ZERO;
      case -3 -> (i, j) -> ZERO;
      case -4 -> (i, j) -> least.signum() < 0 ? least : largestElement();
      case -5 -> (i, j) -> i.equals(j) ? least.signum() < 0 ? least : most : ZERO;
      case 1 -> hadamard(order);
      case 2, 9 -> lowRank();
      case 3 -> (i, j) -> order.get(i).equals(j) ? index < FIXED + KINDS ? one : any() : ZERO;
      case 4 -> (i, j) -> order.get(i) < order.get(j) ? any() : ZERO;
      case 5, 11 -> (i, j) -> random.nextBoolean() ? least : most;
      case 6 -> (i, j) -> unreduced();
      case 7 -> (i, j) -> nearExtreme();
      case 8 -> biased(random.nextBoolean());

      default -> ranks && index != RANDOM ? block(order) : (i, j) -> any();
    };
  }

  /**
   * Sylvester's signs give the largest determinants; over 0 and 1 their first row and column go.
   */
  private BiFunction<Integer, Integer, BigInteger> hadamard(List<Integer> order) {
    int skip = least.signum() < 0 ? 0 : 1;
    int flips = skip == 0 ? random.nextInt() : 0;
    return (i, j) ->
        (Integer.bitCount((order.get(i) + skip) & (j + skip)) + (flips >>> j)) % 2 == 0
            ? least
            : most;
  }

  /** Each column is a combination of a few. Over the integers, those have small entries. */
  private BiFunction<Integer, Integer, BigInteger> lowRank() {
    int rank = n - 1 - (random.nextBoolean() ? 0 : random.nextInt(n));
    int reach = 1 + random.nextInt(3);
    BigInteger[][] basis =
        Reference.table(
            n,
            rank,
            (i, k) ->
                scalars.isExact()
                    ? BigInteger.valueOf(random.nextInt(least.signum() * reach, reach + 1))
                    : any());
    List<List<BigInteger>> columns =
        Stream.generate(() -> combination(basis, rank)).limit(n).toList();
    return random.nextBoolean() ? (i, j) -> columns.get(j).get(i) : (i, j) -> columns.get(i).get(j);
  }

  /** Tries ever smaller weights until every entry is in range. */
  private List<BigInteger> combination(BigInteger[][] basis, int rank) {
    for (int attempt = 0; ; attempt++) {
      BigInteger divisor = ONE.shiftLeft(attempt / ATTEMPTS_PER_BIT);
      List<BigInteger> weights = Stream.generate(() -> any().divide(divisor)).limit(rank).toList();
      List<BigInteger> column =
          Stream.of(basis).map(row -> scalars.dot(rank, k -> row[k], weights::get)).toList();
      if (column.stream()
          .allMatch(entry -> entry.compareTo(least) >= 0 && entry.compareTo(most) <= 0)) {
        return column;
      }
    }
  }

  /** Zeros but for a square of some rows and columns, so that one minor alone shows the rank. */
  private BiFunction<Integer, Integer, BigInteger> block(List<Integer> rows) {
    // The middle sizes have the most minors.
    int size = 1 + random.ints(n - 1, 0, 2).sum();
    List<Integer> columns = permutation();
    return (i, j) -> rows.get(i) < size && columns.get(j) < size ? any() : ZERO;
  }

  private List<Integer> permutation() {
    return random.ints(0, n).distinct().limit(n).boxed().toList();
  }

  /** Words of mostly ones or mostly zeros, in which carries run far. */
  private BiFunction<Integer, Integer, BigInteger> biased(boolean ones) {
    return (i, j) ->
        least.add(ones ? bits().or(bits()).or(bits()) : bits().and(bits()).and(bits()));
  }

  private BigInteger unreduced() {
    BigInteger spare = most.subtract(largestElement());
    return spare.signum() == 0 ? any() : most.subtract(bits().mod(spare));
  }

  private BigInteger nearExtreme() {
    List<BigInteger> anchors =
        List.of(least, most, ZERO, largestElement(), ONE.shiftLeft(random.nextInt(ring.width())));
    return anchors
        .get(random.nextInt(anchors.size()))
        .add(BigInteger.valueOf(random.nextInt(3) - 1L))
        .max(least)
        .min(most);
  }

  private BigInteger largestElement() {
    return scalars.element(most).equals(most) ? most : scalars.negate(ONE);
  }

  private BigInteger any() {
    return least.add(bits());
  }

  private BigInteger bits() {
    return bits(random, ring.width());
  }

  /** A uniformly random number of {@code count} bits. */
  static BigInteger bits(SplittableRandom random, int count) {
    byte[] bytes = new byte[count / Byte.SIZE + 1];
    random.nextBytes(bytes);
    BigInteger bits = new BigInteger(1, bytes).shiftRight(Byte.SIZE * bytes.length - count);
    // Small numbers then share their objects, which matters in a large matrix.
    return count < Long.SIZE ? BigInteger.valueOf(bits.longValue()) : bits;
  }
}
