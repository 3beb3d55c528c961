package clowc.cli.read;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * Rows of equal length that were read, with the place that each entry came from.
 *
 * @param ring the ring that their file names, if any
 */
public record Grid(List<List<Entry>> rows, Optional<NamedRing> ring) {
  /** The most rows or columns. */
  static final int MAX_SIZE = 512;

  /** A number and its place. */
  public record Entry(BigInteger value, Place place) {}

  /** Refuses rows of different lengths. There must be a row, and none may be empty. */
  public Grid {
    int width = rows.get(0).size();
    for (List<Entry> row : rows) {
      if (row.size() != width) {
        throw row.get(Math.min(width, row.size() - 1))
            .place
            .error(
                "this row has %d entries, but the first has %d; give every row the same number",
                row.size(), width);
      }
    }
    checkSize(Math.max(rows.size(), width), rows.get(0).get(0).place);
  }

  Grid(List<List<Entry>> rows) {
    this(rows, Optional.empty());
  }

  /** What the file is called in messages. */
  public String source() {
    return rows.get(0).get(0).place.source();
  }

  static void checkSize(long size, Place place) {
    if (size > MAX_SIZE) {
      throw place.error(
          "a matrix with at least %,d rows or columns is past the limit of %d; use a smaller one",
          size, MAX_SIZE);
    }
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
  public List<Entry> entries() {
    return rows.stream().flatMap(List::stream).toList();
  }

  /** The rows of numbers. */
  public List<List<BigInteger>> values() {
    return rows.stream().map(row -> row.stream().map(Entry::value).toList()).toList();
  }

  /** Some of the columns. */
  public Grid columns(int from, int to) {
    return new Grid(rows.stream().map(row -> row.subList(from, to)).toList(), ring);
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

  /** A single row as a column. */
  public Grid upright() {
    return new Grid(entries().stream().map(List::of).toList(), ring);
  }

  /** This grid, if its shape is as needed. */
  public Grid shaped(boolean fits, String need) {
    if (!fits) {
      throw rows.get(height() - 1)
          .get(width() - 1)
          .place
          .error(
              "the matrix ends here with %d rows and %d columns, but %s", height(), width(), need);
    }
    return this;
  }
}
