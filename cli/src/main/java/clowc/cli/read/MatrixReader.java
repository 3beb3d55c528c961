package clowc.cli.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import clowc.internal.text.Spelling;
import clowc.spec.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds a matrix's text, tells its form from its content, and reads it. */
public final class MatrixReader {
  /** The largest matrix mod 2 at four bytes an entry. */
  static final int MAX_BYTES = 64 << 20;

  /** What a matrix on the command line starts with or holds, and a file's name hardly does. */
  private static final Pattern INLINE =
      Pattern.compile(
          "(?s).*[\\[{(]\\s*[-+\\u2212\\d\\[{\"].*[\\]})].*|[-+\\u2212\\d][-+\\u2212\\p{XDigit}xX.\\s,;]*|.*\\\\begin\\{.*|\\[.*]|[\\w^+"
              + " ,]+(?:[;\\n"
              + "][\\w^+ ,]*)++");

  /** How a zip file starts, and how the older Office files do. */
  private static final String ZIP = "504b0304";

  private static final String WORKBOOK = "d0cf11e0";

  private MatrixReader() {}

  /**
   * Reads a file, standard input for "-", or the argument itself if it is a matrix and no file.
   *
   * @param notices told of whatever is left out as no part of the matrix
   */
  public static Grid read(String argument, Context context, Consumer<String> notices)
      throws IOException {
    if (argument.equals("-")) {
      return read("standard input", System.in, context, notices);
    }
    File file = new File(argument);
    if (!file.exists() && INLINE.matcher(argument).matches()) {
      return read(
          "the inline matrix",
          new ByteArrayInputStream(argument.getBytes(UTF_8)),
          context,
          notices);
    }
    if (file.isDirectory()) {
      throw new InvalidInputException(
          "%s is a folder; give a file with a matrix", Spelling.quote(argument));
    }
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return read(argument, in, context, notices);
    }
  }

  /** Reads the bytes of a source. Each notice is given once, and none if the source is refused. */
  public static Grid read(String source, InputStream in, Context context, Consumer<String> listener)
      throws IOException {
    byte[] bytes = bytes(source, in, MAX_BYTES);
    Set<String> notices = new LinkedHashSet<>();
    Grid grid =
        switch (Text.start(bytes, 4)) {
          case WORKBOOK -> throw NpzReader.refusal(source);
          case ZIP -> lifted(NpzReader.read(source, bytes), context, notices::add);
          default ->
              NpyReader.recognizes(bytes)
                  ? lifted(new NpyReader(source, bytes).grid(), context, notices::add)
                  : read(Text.decode(source, bytes), context, notices::add);
        };
    notices.forEach(notice -> listener.accept(source + ": " + notice));
    return grid;
  }

  /** All the bytes of a stream, if there is room for them. */
  static byte[] bytes(String source, InputStream in, int room) throws IOException {
    byte[] bytes = in.readNBytes(room + 1);
    if (bytes.length > room) {
      throw new InvalidInputException(
          "%s is past the limit of %d MB; give a smaller matrix", source, MAX_BYTES >> 20);
    }
    return bytes;
  }

  private static Grid read(Text text, Context context, Consumer<String> notices) {
    Unwrapping found = new Unwrapping(text, context.ring());
    Dialects.takeOff(found);
    Grid grid =
        Shifts.in(found.text(), context.lift(), notices)
            .orElseGet(() -> lifted(entries(found, context, notices), context, notices));
    return grid.over(RingHints.weigh(found.unread(), found.named().or(grid::ring), found.ring()));
  }

  /** Hands the text to the first reader that recognizes it. A new format gets its line here. */
  private static Grid entries(Unwrapping found, Context context, Consumer<String> notices) {
    EntryReader entries =
        context.lift().isPresent() ? Shifts.ENTRIES : new EntryReader(found.ring(), found.coding());
    Text plain = found.text();
    if (CoordinateReader.isMarket(plain)) {
      return CoordinateReader.readMarket(plain, token -> entries.number(token, notices));
    }
    if (JsonObjectReader.recognizes(plain)) {
      return entries.read(JsonObjectReader.read(plain), notices);
    }
    if (AlistReader.recognizes(plain)) {
      return AlistReader.read(plain);
    }
    if (CoordinateReader.isSms(plain)) {
      return CoordinateReader.readSms(plain);
    }
    return BracketReader.recognizes(plain)
        ? entries.read(BracketReader.read(plain, found.size(), notices), notices)
        : TableReader.read(plain, entries, context.square(), notices);
  }

  private static Grid lifted(Grid grid, Context context, Consumer<String> notices) {
    return context.lift().map(size -> Shifts.lift(grid, size, notices)).orElse(grid);
  }
}
