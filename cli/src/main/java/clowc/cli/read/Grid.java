package clowc.cli.read;

import clowc.internal.math.Ceilings;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Rows of equal length that were read, with the place that each entry came from. */
public final class Grid {
  /** The rows of the longest b. With MAX_COLUMNS, it sets all limits of the readers. */
  static final int MAX_ROWS = Ceilings.MAX_CONSTANT_COLUMNS;

  /** The columns of the largest design, and one more, since b may be a last column of A. */
  static final int MAX_COLUMNS = Ceilings.MAX_SOLVED_COLUMNS + 1;

  private final List<Row<BigInteger>> rows;
  private final Optional<NamedRing> ring;

  /** Whether the file lists only some entries, and the others are taken as zeros. */
  private final boolean hasGaps;

  /** Refuses rows of different lengths. There must be a row, and none may be empty. */
  Grid(List<Row<BigInteger>> rows, boolean hasGaps) {
    this(rows, Optional.empty(), hasGaps);
    for (Row<BigInteger> row : rows) {
      if (row.size() != width()) {
        throw row.place(Math.min(width(), row.size() - 1))
            .error(
                "this row has %d entries, but the first has %d; give every row the same number",
                row.size(), width());
      }
    }
    checkSize(height(), width(), place(0, 0));
  }

  private Grid(List<Row<BigInteger>> rows, Optional<NamedRing> ring, boolean hasGaps) {
    this.rows = rows;
    this.hasGaps = hasGaps;
    this.ring = ring;
  }

  static void checkSize(long height, long width, Place place) {
    if (height > MAX_ROWS || width > MAX_COLUMNS) {
      boolean isTall = height > MAX_ROWS;
      throw place.error(
          "a matrix with at least %,d %s is past the limit of %,d; use a smaller one",
          isTall ? height : width,
          isTall ? "rows" : "columns",
          isTall ? MAX_ROWS : Ceilings.MAX_SOLVED_COLUMNS);
    }
  }

  /** The ring that the file names, or seems to. */
  public Optional<NamedRing> ring() {
    return ring;
  }

  Grid over(Optional<NamedRing> named) {
    return new Grid(rows, named, hasGaps);
  }

  boolean hasGaps() {
    return hasGaps;
  }

  /** What the file is called in messages. */
  public String source() {
    return place(0, 0).source();
  }

  /** Where the entry in a row and a column, both counted from 0, came from. */
  public Place place(int row, int column) {
    return rows.get(row).place(column);
  }

  /** The number of rows. */
  public int height() {
    return rows.size();
  }

  /** The number of columns. */
  public int width() {
    return rows.get(0).size();
  }

  /** The entries, row by row. */
  public List<BigInteger> entries() {
    return rows.stream().flatMap(row -> row.items().stream()).toList();
  }

  /** The rows of numbers. */
  public List<List<BigInteger>> values() {
    return rows.stream().map(Row::items).toList();
  }

  /** Some of the columns. */
  public Grid columns(int from, int to) {
    return new Grid(rows.stream().map(row -> row.slice(from, to)).toList(), ring, hasGaps);
  }

  /** This grid, if it is square. */
  public Grid square() {
    return shaped(
        height() == width(),
        "a square one is needed; if a row or a column holds labels, remove it");
  }

  /** This grid, if it has so many rows and columns. */
  public Grid sized(int height, int width) {
    return shaped(
        height() == height && width() == width, "one of " + height + " by " + width + " is needed");
  }

  /** Whether the first column counts up from 0 or from 1, as row labels would. */
  public boolean countsUp() {
    return TableReader.counts(rows.stream().map(row -> row.get(0).toString()).toList());
  }

  /** A single row as a column. */
  public Grid upright() {
    return new Grid(rows.get(0).split(1), ring, hasGaps);
  }

  /** This grid, if its shape is as needed. */
  public Grid shaped(boolean fits, String need) {
    if (!fits) {
      throw place(height() - 1, width() - 1)
          .error(
              "the matrix ends here with %d rows and %d columns, but %s", height(), width(), need);
    }
    return this;
  }
}
