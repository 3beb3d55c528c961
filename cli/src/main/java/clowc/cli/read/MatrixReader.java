package clowc.cli.read;

import static java.math.BigInteger.TWO;

import clowc.internal.text.Spelling;
import clowc.spec.InvalidInputException;
import clowc.spec.Ring;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds a matrix's text, tells its form from its content, and reads it. */
public final class MatrixReader {
  private static final int MAX_BYTES = 16 << 20;

  /** What a matrix on the command line starts with or holds, and a file's name hardly does. */
  private static final Pattern INLINE =
      Pattern.compile(
          "(?s).*[\\[{(]\\s*[-+\\u2212\\d\\[{\"].*[\\]})].*|[-+\\u2212\\d][-+\\u2212\\p{XDigit}xX.\\s,;]*|.*\\\\begin\\{.*|\\[.*]|[\\w^+"
              + " ,]+(?:[;\\n"
              + "][\\w^+ ,]*)++");

  /** How a zip archive starts, such as a workbook, and how the older Office files do. */
  private static final Pattern WORKBOOK = Pattern.compile("504b0304|d0cf11e0");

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
      return read(Text.of("the inline matrix", argument), context, notices);
    }
    if (file.isDirectory()) {
      throw new InvalidInputException(
          "%s is a folder; give a file with a matrix", Spelling.quote(argument));
    }
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return read(argument, in, context, notices);
    }
  }

  /** Reads the bytes of a source. */
  public static Grid read(String source, InputStream in, Context context, Consumer<String> notices)
      throws IOException {
    byte[] bytes = bytes(source, in);
    if (NpyReader.recognizes(bytes)) {
      return NpyReader.read(source, bytes);
    }
    if (WORKBOOK.matcher(HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length))).matches()) {
      throw new InvalidInputException(
          "%s is a workbook or an archive; save the matrix alone, as CSV", source);
    }
    return read(
        Text.decode(source, bytes), context, notice -> notices.accept(source + ": " + notice));
  }

  /** All that a source holds, if that is within the limit. */
  static byte[] bytes(String source, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new InvalidInputException(
          "%s is past the limit of %d MB; give a smaller matrix", source, MAX_BYTES >> 20);
    }
    return bytes;
  }

  /** The registry of the forms of text. */
  private static Grid read(Text text, Context context, Consumer<String> notices) {
    if (MarketReader.recognizes(text)) {
      return MarketReader.read(text);
    }
    Text bare =
        JsonObjectReader.recognizes(text) ? text : Wrapping.withoutLatex(text).withoutComments();
    if (JsonObjectReader.recognizes(bare)) {
      return new Notation(context.ring(), false).read(JsonObjectReader.read(bare), notices);
    }
    if (AlistReader.recognizes(bare)) {
      return AlistReader.read(bare);
    }
    RingMarks marks = new RingMarks(bare);
    Optional<Ring> ring = context.ring().or(() -> marks.ring().flatMap(NamedRing::ring));
    Wrapping wrapping =
        new Wrapping(
            marks.text(),
            ring.filter(own -> own.characteristic().equals(TWO)).isPresent(),
            notices);
    Notation notation = new Notation(ring, wrapping.hasBarePowers());
    Text plain = wrapping.text();
    Grid grid =
        BracketReader.recognizes(plain)
            ? notation.read(
                BracketReader.read(plain, wrapping.size(), marks.ring().isPresent(), notices),
                notices)
            : TableReader.read(plain, notation, context.square(), notices);
    return new Grid(grid.rows(), marks.ring());
  }
}
