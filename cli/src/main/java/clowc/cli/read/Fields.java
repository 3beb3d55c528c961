package clowc.cli.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits a table into fields, by whichever separator yields the most numbers. */
final class Fields {
  /** No more rows or columns than this are kept, which leaves room for any headings and labels. */
  static final int MAX_LINES = 2 * Grid.MAX_SIZE;

  /** In the order in which they win a tie. A space stands for any run of blanks. */
  private static final String SEPARATORS = "\t;,| ";

  private static final Pattern DECLARED =
      Pattern.compile("\\A\"?sep=(.)\"?[,;]*$", Pattern.MULTILINE);
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S+");

  /**
   * A field without its quotes and blanks.
   *
   * @param isNumeric whether it is meant as an entry, even a wrong one, and so is no label
   */
  record Field(String text, Place place, boolean isNumeric) {}

  /** The rows that are not blank, without their empty last fields. */
  record Split(char separator, List<List<Field>> rows) {
    private long numbers() {
      return rows.stream()
          .flatMap(List::stream)
          .filter(
              field ->
                  field.isNumeric()
                      && !field.text.contains(" ")
                      && field.text.indexOf(',') == field.text.lastIndexOf(','))
          .count();
    }
  }

  private final Predicate<String> isEntry;

  Fields(Predicate<String> isEntry) {
    this.isEntry = isEntry;
  }

  Split split(Text text) {
    Matcher declared = DECLARED.matcher(text.content());
    String separators = declared.find() ? declared.group(1) : SEPARATORS;
    String line = text.content().strip();
    if (!line.contains("\n") && line.matches("[^;]++;.*[^;].*")) {
      // On a single line, as in 1 2; 3 4, a semicolon can only end a row.
      int first = text.place(text.content().indexOf(line)).line();
      return new Split(
          ' ',
          Arrays.stream(line.split(";", -1))
              .map(row -> words(text, first, row.replace(',', ' ')))
              .filter(row -> !row.isEmpty())
              .toList());
    }
    Optional<Split> best = Optional.empty();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      Optional<Split> table =
          separator == ' '
              ? Optional.of(byBlanks(text))
              : text.content().indexOf(separator) < 0 && separators.length() > 1
                  ? Optional.empty()
                  : bySeparator(text, separator);
      if (table.isPresent() && (best.isEmpty() || table.get().numbers() > best.get().numbers())) {
        best = table;
      }
    }
    return best.orElseGet(() -> byBlanks(text));
  }

  private Split byBlanks(Text text) {
    List<List<Field>> rows = new ArrayList<>();
    Iterator<String> lines = text.content().lines().iterator();
    for (int number = 1; lines.hasNext() && rows.size() <= MAX_LINES; number++) {
      add(rows, words(text, number, lines.next().replaceFirst("[;,]\\s*+$", "")));
    }
    return new Split(' ', rows);
  }

  private List<Field> words(Text text, int line, String content) {
    List<String> words =
        WORD.matcher(content)
            .results()
            .limit(MAX_LINES)
            .map(word -> word.group(word.group(1) == null ? 0 : 1))
            .toList();
    return fields(text, line, words);
  }

  private Optional<Split> bySeparator(Text text, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    List<List<Field>> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text.content(), format)) {
      for (CSVRecord record : parser) {
        if (rows.size() > MAX_LINES) {
          break;
        }
        List<String> cells =
            record.stream()
                .limit(MAX_LINES)
                .map(cell -> separator == ',' ? cell.replaceFirst(";$", "") : cell)
                .toList();
        add(rows, fields(text, text.place((int) record.getCharacterPosition()).line(), cells));
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException strayQuote) {
      return Optional.empty();
    }
    return Optional.of(new Split(separator, rows));
  }

  /** A spreadsheet keeps a number as text behind an apostrophe, or as ="12". */
  private List<Field> fields(Text text, int line, List<String> cells) {
    List<Field> fields = new ArrayList<>();
    for (String cell : cells) {
      String content = cell.strip().replaceFirst("^(?:'([^']*+)'?|=\"([^\"]*+)\")$", "$1$2");
      fields.add(new Field(content, text.place(line, fields.size() + 1), isEntry.test(content)));
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).text.isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** A rule under a header, as in Markdown, is as good as blank. */
  private static void add(List<List<Field>> rows, List<Field> row) {
    if (!row.stream().allMatch(field -> field.text.matches("|:?[-=+|]{3,}+:?"))) {
      rows.add(row);
    }
  }
}
