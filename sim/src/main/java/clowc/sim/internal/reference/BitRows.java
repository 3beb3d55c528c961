package clowc.sim.internal.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Matrices mod 2 with a row in a set of bits, so that the largest take seconds. */
final class BitRows {
  private BitRows() {}

  static boolean suit(Scalars ring) {
    return ring.equals(new Scalars.Modular(TWO));
  }

  /** As {@link Elimination#reduced}. */
  static Elimination.Reduced reduce(BigInteger[][] matrix, int columns) {
    List<BitSet> rows = new ArrayList<>(pack(matrix));
    List<Integer> pivots = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      int rank = pivots.size();
      for (int i = rank; i < rows.size() && pivots.size() == rank; i++) {
        if (rows.get(i).get(column)) {
          Collections.swap(rows, i, rank);
          pivots.add(column);
        }
      }
      for (int i = 0; i < rows.size() && pivots.size() > rank; i++) {
        if (i != rank && rows.get(i).get(column)) {
          rows.get(i).xor(rows.get(rank));
        }
      }
    }
    return new Elimination.Reduced(
        List.of(unpack(rows, matrix[0].length)), pivots, pivots.size() == columns ? ONE : ZERO);
  }

  static BigInteger[][] multiply(BigInteger[][] a, BigInteger[][] b) {
    List<BitSet> terms = pack(b);
    List<BitSet> sums = new ArrayList<>();
    for (BitSet row : pack(a)) {
      BitSet sum = new BitSet();
      row.stream().forEach(k -> sum.xor(terms.get(k)));
      sums.add(sum);
    }
    return unpack(sums, b[0].length);
  }

  private static List<BitSet> pack(BigInteger[][] matrix) {
    List<BitSet> rows = new ArrayList<>();
    for (BigInteger[] entries : matrix) {
      BitSet row = new BitSet(entries.length);
      IntStream.range(0, entries.length).filter(j -> entries[j].testBit(0)).forEach(row::set);
      rows.add(row);
    }
    return rows;
  }

  private static BigInteger[][] unpack(List<BitSet> rows, int columns) {
    return Reference.table(rows.size(), columns, (i, j) -> rows.get(i).get(j) ? ONE : ZERO);
  }
}
