package clowc.cli.read;

import static java.util.stream.Collectors.joining;

import clowc.cli.read.Fields.Field;
import clowc.spec.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tables with blanks, commas, semicolons, tabs or bars between their entries. Titles, a header and
 * row labels are left out where they cannot be entries, and the user is told.
 */
final class TableReader {
  private final List<String> notices = new ArrayList<>();
  private final boolean square;
  private final char separator;
  private List<List<Field>> rows;

  private TableReader(Text text, boolean square, Predicate<String> isEntry) {
    Fields.Split table = new Fields(isEntry).split(text);
    if (table.rows().isEmpty()) {
      throw text.empty();
    }
    this.square = square;
    this.separator = table.separator();
    this.rows = table.rows();
  }

  /**
   * A word such as a or EF may be a label, or in some rings an element. It is a label only if that
   * reading alone works, or alone gives a square.
   */
  static Grid read(Text text, Notation notation, boolean square, Consumer<String> notices) {
    Predicate<String> plain = Numerals::looksNumeric;
    TableReader labelled = new TableReader(text, square, plain);
    if (labelled.rows.stream()
        .flatMap(List::stream)
        .allMatch(field -> field.isNumeric() || !notation.mayBeElement(field.text()))) {
      return labelled.read(notation, notices);
    }
    Predicate<String> inRing = plain.or(notation::mayBeElement);
    boolean hasLabels =
        labelled.merit(notation) > new TableReader(text, square, inRing).merit(notation);
    return new TableReader(text, square, hasLabels ? plain : inRing).read(notation, notices);
  }

  /** Two for a square, one for another matrix, and zero for none. */
  private int merit(Notation notation) {
    try {
      Grid grid = read(notation, notice -> {});
      return grid.height() == grid.width() ? 2 : 1;
    } catch (InvalidInputException refused) {
      return 0;
    }
  }

  private Grid read(Notation notation, Consumer<String> listener) {
    Grid grid = notation.read(entries(), notices::add);
    notices.forEach(listener);
    return grid;
  }

  private List<List<Token>> entries() {
    if (rows.size() > Fields.MAX_LINES) {
      Grid.checkSize(rows.size(), rows.get(rows.size() - 1).get(0).place());
    }
    int first = 0;
    while (first < rows.size() - 1 && isHeading(rows.get(first))) {
      skipped(rows.get(first++));
    }
    List<Field> header = first == 0 ? List.of() : rows.get(first - 1);
    rows = rows.subList(first, rows.size());
    int margin =
        rows.stream()
            .mapToInt(row -> (int) row.stream().takeWhile(field -> field.text().isEmpty()).count())
            .min()
            .orElseThrow();
    dropColumns(margin);
    header = header.subList(Math.min(margin, header.size()), header.size());
    int sizeLines = sizeLines();
    rows.subList(0, sizeLines)
        .forEach(row -> notices.add("line " + row.get(0).place().line() + " is taken as a size"));
    rows = rows.subList(sizeLines, rows.size());
    if (sizeLines == 0 && isNumberedHeader()) {
      header = rows.get(0);
      skipped(header);
      rows = rows.subList(1, rows.size());
    }
    if (hasLabels(header)) {
      notices.add("the first column is taken as row labels");
      dropColumns(1);
    }
    checkPoints();
    return rows.stream()
        .map(row -> row.stream().map(field -> new Token(field.text(), field.place())).toList())
        .toList();
  }

  /** The lines that give the size, and before that, in some files, the count of one matrix. */
  private int sizeLines() {
    return isSize(0)
        ? 1
        : rows.get(0).size() == 1 && rows.get(0).get(0).text().equals("1") && isSize(1) ? 2 : 0;
  }

  /**
   * Whether a line has the height and the width of the rows below it, or their order. One that is
   * as long as they are could be a row, unless the matrix has to be square.
   */
  private boolean isSize(int line) {
    int height = rows.size() - line - 1;
    if (height < 2) {
      return false;
    }
    List<Field> last = rows.get(rows.size() - 1);
    boolean isBits = last.size() == 1 && last.get(0).text().matches("[01]{2,}");
    int width = isBits ? last.get(0).text().length() : last.size();
    List<String> numbers = rows.get(line).stream().map(Field::text).toList();
    return (numbers.equals(List.of("" + height, "" + width))
            || (height == width && numbers.equals(List.of("" + height))))
        && (isBits || line > 0 || numbers.size() != width || (square && height == width));
  }

  /** A row without numbers, or one that starts with a word and is not shaped like the last row. */
  private boolean isHeading(List<Field> row) {
    List<Field> filled = row.stream().filter(field -> !field.text().isEmpty()).toList();
    String line = filled.stream().map(Field::text).collect(joining(" "));
    if (line.matches("\\S+ \\*|Columns? \\d.*")) {
      throw filled
          .get(0)
          .place()
          .error("MATLAB has scaled or split this display; paste the output of mat2str instead");
    }
    List<Field> last = rows.get(rows.size() - 1);
    boolean isShapedLikeData =
        row.size() == last.size() && row.stream().skip(1).anyMatch(Field::isNumeric);
    boolean mayBeLabelled =
        !last.get(0).isNumeric() && filled.stream().skip(1).allMatch(Field::isNumeric);
    boolean startsWithWord =
        Character.isLetter(line.codePointAt(0)) && !isShapedLikeData && !mayBeLabelled;
    return startsWithWord
        || (filled.stream().noneMatch(Field::isNumeric)
            && line.codePoints().anyMatch(Character::isLetter));
  }

  /** Column numbers over row labels, as data frames have them. */
  private boolean isNumberedHeader() {
    int n = rows.size() - 1;
    if (n == 0) {
      return false;
    }
    List<Field> top = rows.get(0);
    int width = rows.get(n).size();
    List<Field> numbers = top.get(0).isNumeric() ? top : top.subList(1, top.size());
    boolean isCorner =
        top.get(0).text().isEmpty()
            || (top.get(0).isNumeric()
                ? counts(column(1)) || !rows.get(n).get(0).isNumeric()
                : !square || width == n + 1);
    return isCorner && numbers.size() == width - 1 && counts(numbers);
  }

  private boolean hasLabels(List<Field> header) {
    if (rows.stream().anyMatch(row -> row.size() < 2)) {
      return false;
    }
    int width = rows.get(0).size();
    boolean hasCorner =
        !header.isEmpty()
            && (!square || width == rows.size() + 1)
            && (header.size() == width - 1
                || (header.size() == width
                    && header.get(0).text().matches("(?i)|id|index|row|no\\.?|#")));
    return column(0).stream()
            .allMatch(
                field ->
                    !field.isNumeric() && field.text().codePoints().anyMatch(Character::isLetter))
        || (hasCorner && (counts(column(0)) || header.get(0).text().isEmpty()));
  }

  /** Where commas are not the separator they may be decimal, and 1.000 may then be a thousand. */
  private void checkPoints() {
    List<Field> fields = rows.stream().flatMap(List::stream).toList();
    if ((separator == ';' || separator == '\t')
        && fields.stream().anyMatch(field -> !field.text().contains("."))) {
      fields.stream()
          .filter(field -> Numerals.mayBeGrouped(field.text()))
          .findFirst()
          .ifPresent(
              field -> {
                throw Numerals.ambiguous(field.text(), field.place());
              });
    }
  }

  private List<Field> column(int firstRow) {
    return rows.stream().skip(firstRow).map(row -> row.get(0)).toList();
  }

  /** Whether some fields count up from 0 or from 1. */
  private static boolean counts(List<Field> fields) {
    return IntStream.of(0, 1)
        .anyMatch(
            start ->
                IntStream.range(0, fields.size())
                    .allMatch(i -> fields.get(i).text().equals(String.valueOf(start + i))));
  }

  private void dropColumns(int count) {
    rows = rows.stream().map(row -> row.subList(count, row.size())).toList();
  }

  private void skipped(List<Field> row) {
    notices.add("line " + row.get(0).place().line() + " is taken as a title or a header");
  }
}
