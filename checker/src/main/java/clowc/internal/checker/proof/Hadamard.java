package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds on integer values that are tighter than their sums show. A value gets one only if it
 * equals, at a random point, a minor, a coefficient of a characteristic polynomial, or a result.
 */
final class Hadamard {
  /** A matrix whose minors may occur, and for each bus the rows and columns that it draws on. */
  @SuppressWarnings("ArrayRecordComponent") // It is neither changed nor compared.
  private record Base(
      BigInteger[][] matrix,
      Interval entries,
      List<BitSet> rows,
      List<BitSet> columns,
      Set<List<BitSet>> tried) {}

  private final Circuit circuit;
  private final Trial trial;
  private final List<Base> bases = new ArrayList<>();
  private final Map<BigInteger, Interval> known = new HashMap<>();

  /** The bounds on the results hold only if the identity check then confirms the results. */
  Hadamard(Circuit circuit, Trial trial) {
    this.circuit = circuit;
    this.trial = trial;
    Task task = circuit.task;
    Definition definition = new Definition(circuit, trial);
    Points points = trial.points;
    BigInteger[][] a = definition.a();
    int n = task.rows();
    Interval entries = Interval.ofBits(task.inputs().get(0).width(), task.inputs().get(0).signed());
    BiFunction<Interval, Integer, Interval> longer =
        (range, terms) -> range.times(entries, false).times(BigInteger.valueOf(terms));
    IntFunction<Interval> product =
        factors ->
            Stream.iterate(entries, range -> longer.apply(range, n))
                .skip(factors - 1L)
                .findFirst()
                .orElseThrow();
    BigInteger[][] b =
        task.operation().equals("solve") ? definition.operand(1) : new BigInteger[n][0];
    int width = task.columns();
    addBase(
        Points.matrix(n, width + b[0].length, (i, j) -> j < width ? a[i][j] : b[i][j - width]),
        entries);
    List<BigInteger> first = definition.output(0);
    switch (task.operation()) {
      case "det", "solve" -> knowAll(first, minor(entries, n));
      case "adjugate" ->
          knowAll(first, minor(entries, n - 1).hull(minor(entries, n - 1).times(ONE.negate())));
      case "product", "power", "iterated-product" ->
          knowAll(first, task.factors() == 0 ? Interval.BIT : product.apply(task.factors()));
      case "recurrence" -> {
        Interval earlier = Interval.of(ZERO);
        for (int i = 0; i < n; i++) {
          Interval unknown = entries.plus(earlier);
          knowAll(first.subList(i * first.size() / n, (i + 1) * first.size() / n), unknown);
          earlier = earlier.plus(longer.apply(unknown, 1));
        }
      }
      case "random-rank" ->
          addBase(
              points.product(points.product(definition.operand(1), a), definition.operand(2)),
              product.apply(3));
      case "rank" -> {
        BigInteger[][] turned = Points.matrix(width, n, (i, j) -> a[j][i]);
        addBase(
            width > n ? points.product(a, turned) : points.product(turned, a),
            longer.apply(entries, Math.max(n, width)));
      }
      default -> {}
    }
  }

  /** The bound on a bus, if it has one. The buses that it reads tell which minors it could be. */
  Optional<Interval> bound(int bus) {
    for (Base base : bases) {
      BitSet rows = base.rows.get(bus);
      BitSet columns = base.columns.get(bus);
      BitSet both = (BitSet) rows.clone();
      both.or(columns);
      knowMinor(base, rows, columns);
      if (rows.cardinality() == 2 && columns.cardinality() == 3) {
        // A short cross product draws on all three columns for a minor on the last two.
        BitSet last = (BitSet) columns.clone();
        last.clear(columns.nextSetBit(0));
        knowMinor(base, rows, last);
      }
      if (!known.containsKey(trial.at(bus))
          && !both.isEmpty()
          && both.length() <= Math.min(base.matrix.length, base.matrix[0].length)
          && base.tried.add(List.of(both))) {
        knowCoefficients(block(base, both, both), base.entries);
      }
    }
    return Optional.ofNullable(known.get(trial.at(bus)));
  }

  private void knowMinor(Base base, BitSet rows, BitSet columns) {
    if (!rows.isEmpty()
        && rows.cardinality() == columns.cardinality()
        && base.tried.add(List.of(rows, columns))) {
      know(
          trial.points.determinant(block(base, rows, columns)),
          minor(base.entries, rows.cardinality()));
    }
  }

  /**
   * Notes bounds on the coefficients of a block's characteristic polynomial. The coefficients are
   * the digits of det(xI - block) in base x, for an x that is far larger than any of them.
   */
  private void knowCoefficients(BigInteger[][] block, Interval entries) {
    int order = block.length;
    int widest =
        Stream.of(block).flatMap(Stream::of).mapToInt(BigInteger::bitLength).max().orElse(0);
    int bits = order * (widest + order) + 2;
    BigInteger rest = trial.points.charpoly(block, ONE.shiftLeft(bits));
    BigInteger minors = ONE;
    for (int k = order; k >= 1; k--) {
      BigInteger higher = rest.add(ONE.shiftLeft(bits - 1)).shiftRight(bits);
      know(
          rest.subtract(higher.shiftLeft(bits)),
          minor(entries, k).times(k % 2 == 0 ? minors : minors.negate()));
      minors = minors.multiply(BigInteger.valueOf(k)).divide(BigInteger.valueOf(order - k + 1L));
      rest = higher;
    }
  }

  /**
   * Hadamard's bound on a minor. A determinant is linear in each entry, so it is largest where each
   * entry is at an end of its range. With entries of ±1, a determinant of order k is at most
   * k^(k/2) and is a multiple of 2^(k-1). With entries of 0 and 1, it equals a ±1 determinant of
   * order k + 1, divided by 2^k. If a signed range is not symmetric, the bound is never reached.
   */
  private static Interval minor(Interval entries, int order) {
    if (order < 2) {
      return order == 0 ? Interval.of(ONE) : entries;
    }
    boolean hasSigns = entries.min().signum() < 0;
    int k = hasSigns ? order : order + 1;
    BigInteger multiples = BigInteger.valueOf(k).pow(k).sqrt().shiftRight(k - 1);
    BigInteger most =
        multiples.shiftLeft(hasSigns ? k - 1 : 0).multiply(entries.magnitude().pow(order));
    most = hasSigns && !entries.min().negate().equals(entries.max()) ? most.subtract(ONE) : most;
    return new Interval(most.negate(), most);
  }

  private void knowAll(List<BigInteger> values, Interval range) {
    values.forEach(value -> know(value, range));
  }

  private void know(BigInteger value, Interval range) {
    known.merge(value, range, Interval::meet);
    known.merge(value.negate(), range.times(ONE.negate()), Interval::meet);
  }

  private void addBase(BigInteger[][] matrix, Interval entries) {
    int width = matrix[0].length;
    Map<BigInteger, Integer> places = new HashMap<>();
    IntStream.range(0, matrix.length * width)
        .forEach(at -> places.putIfAbsent(matrix[at / width][at % width].abs(), at));
    places.remove(ZERO);
    Base base = new Base(matrix, entries, new ArrayList<>(), new ArrayList<>(), new HashSet<>());
    for (int bus = 0; bus < circuit.buses.size(); bus++) {
      BitSet rows = new BitSet();
      BitSet columns = new BitSet();
      Integer place = places.get(trial.at(bus).abs());
      if (place != null) {
        rows.set(place / width);
        columns.set(place % width);
        know(matrix[place / width][place % width], entries);
      } else {
        for (int operand :
            circuit.buses.get(bus).cell().map(Certificate.Cell::operands).orElse(List.of())) {
          rows.or(base.rows.get(operand));
          columns.or(base.columns.get(operand));
        }
      }
      base.rows.add(rows);
      base.columns.add(columns);
    }
    bases.add(base);
    // A repeated entry does not reveal its position, so all leading and trailing blocks are tried.
    int n = Math.min(matrix.length, width);
    for (int order = 1; order <= n && circuit.task.isStructured(); order++) {
      for (int first : List.of(0, n - order)) {
        knowCoefficients(
            Points.matrix(order, order, (i, j) -> matrix[first + i][first + j]), entries);
      }
    }
  }

  private static BigInteger[][] block(Base base, BitSet rows, BitSet columns) {
    return rows.stream()
        .mapToObj(i -> columns.stream().mapToObj(j -> base.matrix[i][j]).toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }
}
