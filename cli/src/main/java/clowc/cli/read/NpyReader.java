package clowc.cli.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import clowc.spec.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * NumPy's binary format, with booleans, integers, or floats that are whole. A vector is a column.
 */
final class NpyReader {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final Pattern TYPE =
      Pattern.compile("'descr': *'([<>|])(b1|[iu][1248]|f[248]|c8|c16)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\((?:(\\d{1,9})L?, *(?:(\\d{1,9})L?)?)?\\)");
  private static final Pattern BY_COLUMNS = Pattern.compile("'fortran_order': *True");

  private final String source;
  private final ByteBuffer bytes;

  private NpyReader(String source, byte[] bytes) {
    this.source = source;
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean recognizes(byte[] bytes) {
    return Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length));
  }

  static Grid read(String source, byte[] bytes) {
    return new NpyReader(source, bytes).read();
  }

  private Grid read() {
    String header = header();
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find()) {
      throw refusal("holds no plain numbers; save it with dtype=int64, or print its tolist()");
    }
    if (!shape.find()) {
      throw refusal("has more than two dimensions; save one matrix");
    }
    int height = shape.group(1) == null ? 1 : Integer.parseInt(shape.group(1));
    int width = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    Grid.checkSize(Math.max(height, width), new Place(source, 1, 1));
    char kind = type.group(2).charAt(0);
    int size = Integer.parseInt(type.group(2).substring(1));
    if (height * width == 0 || bytes.remaining() != height * width * size) {
      throw refusal(
          height * width == 0
              ? "is empty; save a matrix with entries"
              : "is not as long as its header says; save it again");
    }
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    boolean byColumns = BY_COLUMNS.matcher(header).find();
    List<List<Grid.Entry>> rows = new ArrayList<>();
    for (int i = 0; i < height; i++) {
      rows.add(new ArrayList<>());
      for (int j = 0; j < width; j++) {
        Place place = new Place(source, i + 1, j + 1);
        int at = bytes.position() + size * (byColumns ? j * height + i : i * width + j);
        rows.get(i).add(new Grid.Entry(number(kind, size, at, place), place));
      }
    }
    return new Grid(rows);
  }

  /** Version 1 gives the header's length in two bytes, and later ones in four. */
  private String header() {
    int start = MAGIC.length + 2;
    int lengthBytes = bytes.limit() > start && bytes.get(MAGIC.length) == 1 ? 2 : 4;
    long length = bytes.limit() < start + lengthBytes ? Long.MAX_VALUE : bits(start, lengthBytes);
    if (length > bytes.limit() - start - lengthBytes) {
      throw refusal("ends inside its header; save it again");
    }
    bytes.position(start + lengthBytes + (int) length);
    return new String(bytes.array(), start + lengthBytes, (int) length, UTF_8);
  }

  private BigInteger number(char kind, int size, int at, Place place) {
    int spare = Long.SIZE - Byte.SIZE * size;
    return switch (kind) {
      case 'i' -> BigInteger.valueOf(bits(at, size) << spare >> spare);
      case 'f' -> whole(real(at, size), place);
      case 'c' ->
          whole(real(at + size / 2, size / 2) == 0 ? real(at, size / 2) : Double.NaN, place);
      default -> new BigInteger(Long.toUnsignedString(bits(at, size)));
    };
  }

  private long bits(int at, int size) {
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(bytes.get(at));
      case 2 -> Short.toUnsignedLong(bytes.getShort(at));
      case 4 -> Integer.toUnsignedLong(bytes.getInt(at));
      default -> bytes.getLong(at);
    };
  }

  private double real(int at, int size) {
    if (size > 2) {
      return size == 4 ? bytes.getFloat(at) : bytes.getDouble(at);
    }
    // Half precision has a sign, five bits of exponent and ten of fraction.
    long half = bits(at, 2);
    int exponent = (int) (half >> 10) & 31;
    double magnitude =
        Math.scalb(
            (double) ((half & 1023) + (exponent == 0 ? 0 : 1024)), Math.max(1, exponent) - 25);
    return exponent == 31 ? Double.NaN : half >> 15 == 0 ? magnitude : -magnitude;
  }

  private static BigInteger whole(double value, Place place) {
    if (!Double.isFinite(value) || value != Math.rint(value)) {
      throw place.error(
          "this entry is no whole number; scale the matrix to clear its denominators");
    }
    return new BigDecimal(value).toBigInteger();
  }

  private InvalidInputException refusal(String why) {
    return new InvalidInputException("the array in %s %s", source, why);
  }
}
