package clowc.sim.internal.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Gaussian elimination and Hessenberg form, which need a field. A matrix over any other ring is
 * taken as one of integers, and worked on mod a prime so large that no result wraps round.
 */
final class Elimination {
  private static final int[] MERSENNE_EXPONENTS = {
    61, 127, 521, 1279, 2203, 4423, 9689, 19937, 44497, 86243, 216091, 756839
  };

  private final Scalars ring;
  private final Scalars field;
  private final BigInteger[][] matrix;
  private final int n;
  private final int width;

  Elimination(Scalars ring, boolean isField, BigInteger[][] matrix) {
    this.ring = ring;
    this.field = isField ? ring : new Scalars.Modular(primeAbove(matrix));
    this.matrix = matrix;
    this.n = matrix.length;
    this.width = matrix[0].length;
  }

  /** The product of one plus each row's absolute sum bounds every minor and every coefficient. */
  private static BigInteger primeAbove(BigInteger[][] matrix) {
    int bits = 2 + Arrays.stream(matrix).mapToInt(Elimination::bitsOfSum).sum();
    int exponent = IntStream.of(MERSENNE_EXPONENTS).filter(e -> e > bits).findFirst().orElseThrow();
    return ONE.shiftLeft(exponent).subtract(ONE);
  }

  private static int bitsOfSum(BigInteger[] row) {
    return Arrays.stream(row).map(BigInteger::abs).reduce(ONE, BigInteger::add).bitLength();
  }

  BigInteger det() {
    return back(reduced(n).det);
  }

  int rank() {
    return reduced(width).pivots.size();
  }

  /**
   * A reduced row echelon form.
   *
   * @param pivots the column in which each row that is not zero starts
   * @param det the determinant, if the columns that were reduced are a square
   */
  record Reduced(List<BigInteger[]> rows, List<Integer> pivots, BigInteger det) {}

  /** The matrix over the field, with its first columns in reduced echelon form. */
  Reduced reduced(int columns) {
    return BitRows.suit(field) && ring.equals(field)
        ? BitRows.reduce(matrix, columns)
        : reduce(copy(n, width, (i, j) -> matrix[i][j]), columns);
  }

  /** The inverse times the determinant, or where that is zero, each cofactor on its own. */
  BigInteger[][] adjugate() {
    BigInteger[][] both = copy(n, 2 * n, (i, j) -> j < n ? matrix[i][j] : j - n == i ? ONE : ZERO);
    BigInteger det = reduce(both, n).det;
    return Reference.table(
        n,
        n,
        (i, j) -> back(det.signum() != 0 ? field.multiply(det, both[i][n + j]) : cofactor(j, i)));
  }

  private BigInteger cofactor(int row, int column) {
    BigInteger[][] rest =
        copy(n - 1, n - 1, (i, j) -> matrix[i < row ? i : i + 1][j < column ? j : j + 1]);
    BigInteger minor = reduce(rest, n - 1).det;
    return (row + column) % 2 == 0 ? minor : field.negate(minor);
  }

  /** The coefficients c1 to cn, from the recurrence on the leading blocks of a Hessenberg form. */
  List<BigInteger> charpoly() {
    BigInteger[][] h = hessenberg();
    BigInteger[][] leading = Reference.table(n + 1, n + 1, (i, j) -> i == 0 && j == 0 ? ONE : ZERO);
    for (int size = 1; size <= n; size++) {
      System.arraycopy(leading[size - 1], 0, leading[size], 1, size);
      BigInteger below = ONE;
      for (int row = size - 1; row >= 0; row--) {
        subtractRow(leading[size], field.multiply(below, h[row][size - 1]), leading[row]);
        below = row == 0 ? below : field.multiply(below, h[row][row - 1]);
      }
    }
    return IntStream.rangeClosed(1, n).mapToObj(k -> back(leading[n][n - k])).toList();
  }

  private BigInteger[][] hessenberg() {
    BigInteger[][] h = copy(n, n, (i, j) -> matrix[i][j]);
    for (int next = 1; next < n - 1; next++) {
      int pivot = pivot(h, next, next - 1);
      if (pivot < 0) {
        continue;
      }
      Collections.swap(Arrays.asList(h), pivot, next);
      for (BigInteger[] row : h) {
        Collections.swap(Arrays.asList(row), pivot, next);
      }
      BigInteger inverse = field.invert(h[next][next - 1]).orElseThrow();
      for (int i = next + 1; i < n; i++) {
        BigInteger factor = field.multiply(h[i][next - 1], inverse);
        subtractRow(h[i], factor, h[next]);
        for (BigInteger[] row : h) {
          row[next] = field.add(row[next], field.multiply(factor, row[i]));
        }
      }
    }
    return h;
  }

  /** Brings the first columns of some rows to reduced echelon form, in place. */
  private Reduced reduce(BigInteger[][] rows, int columns) {
    List<Integer> pivots = new ArrayList<>();
    BigInteger det = ONE;
    for (int column = 0; column < columns; column++) {
      int rank = pivots.size();
      int pivot = pivot(rows, rank, column);
      if (pivot < 0) {
        det = ZERO;
        continue;
      }
      Collections.swap(Arrays.asList(rows), pivot, rank);
      BigInteger[] row = rows[rank];
      det = field.multiply(pivot == rank ? det : field.negate(det), row[column]);
      BigInteger inverse = field.invert(row[column]).orElseThrow();
      Arrays.setAll(row, j -> field.multiply(row[j], inverse));
      for (int i = 0; i < rows.length; i++) {
        subtractRow(rows[i], i == rank ? ZERO : rows[i][column], row);
      }
      pivots.add(column);
    }
    return new Reduced(List.of(rows), pivots, det);
  }

  private static int pivot(BigInteger[][] rows, int from, int column) {
    return IntStream.range(from, rows.length)
        .filter(i -> rows[i][column].signum() != 0)
        .findFirst()
        .orElse(-1);
  }

  private void subtractRow(BigInteger[] row, BigInteger factor, BigInteger[] other) {
    if (factor.signum() != 0) {
      Arrays.setAll(row, j -> field.add(row[j], field.negate(field.multiply(factor, other[j]))));
    }
  }

  private BigInteger[][] copy(
      int height, int width, BiFunction<Integer, Integer, BigInteger> entry) {
    return Reference.table(height, width, entry.andThen(field::element));
  }

  /** From the field to the ring, by way of the integer of least magnitude. */
  private BigInteger back(BigInteger value) {
    BigInteger negative = field.negate(value);
    return field.equals(ring)
        ? value
        : ring.element(negative.compareTo(value) < 0 ? negative.negate() : value);
  }
}
