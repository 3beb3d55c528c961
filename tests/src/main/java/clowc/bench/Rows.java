package clowc.bench;

import clowc.internal.text.Spelling;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Structure;
import java.util.List;
import java.util.stream.Stream;

/** The designs of the performance table. */
public final class Rows {
  /** An operation on matrices of a size over a ring. */
  public record Row(Operation operation, int n, String ring) {
    /** Its spec, with every option at its default. */
    public Spec.Builder spec() {
      return Spec.of(operation, n, Ring.parse(ring));
    }

    @Override
    public String toString() {
      return operation + " | " + n + " | " + ring;
    }
  }

  /** The designs that are measured beside the baseline. */
  static final List<Row> COMPARED =
      parse(
          "det 3 int:8, det 4 int:8, charpoly 4 int:8, det 4 mod:256, det 5 mod:256, det 4 mod:251,"
              + " charpoly 4 mod:127, charpoly 4 mod:251, charpoly 4 mod:3329, charpoly 8 mod:2");

  /** Other rings and sizes, which show that the gains are general. */
  static final List<Row> OTHERS =
      parse(
          "charpoly 8 mod:3, charpoly 6 mod:5, charpoly 6 mod:7, det 3 mod:26, det 4 mod:257, det 5"
              + " mod:7681, det 3 mod:2^31-1, det 3 mod:2^64-2^32+1, det 3 uint:4, det 3 int:32,"
              + " charpoly 8 mod:65536, charpoly 4 gf2:0x11b, inverse 4 gf2:0x11b, inverse 3"
              + " mod:26, solve 4 mod:251");

  /** The sizes of signature schemes and decoders, which are measured beside elimination. */
  static final List<Row> ELIMINATED =
      parse(
          "det 8 mod:2, det 32 mod:2, rank 8 mod:2, rank 32 mod:2, inverse 16 mod:2, solve 16"
              + " gf2:0x13, solve 16 gf2:0x11b, inverse 8 gf2:0x11b, det 8 mod:251, det 16 mod:251,"
              + " solve 12 mod:127, rank 6 mod:31, inverse 1 gf2:0x11b");

  /** The designs whose ANDs are counted. */
  static final List<Row> MULTIPLIED =
      parse(
          "product 1 gf2:0x13, inverse 1 gf2:0x13, product 1 gf2:0x11b, inverse 1 gf2:0x11b, det 3"
              + " gf2:0x11b, det 4 gf2:0x11b, adjugate 4 gf2:0x11b, product 3 gf2:0x11b, solve 16"
              + " gf2:0x11b, product 8 mod:2, product 1 mod:2^32, det 3 int:8, det 4 int:32, det 4"
              + " mod:256, det 8 mod:251");

  /** The designs that are measured under each structure. */
  static final List<Row> STRUCTURED =
      parse("adjugate 4 int:12, inverse 4 mod:251, charpoly 8 mod:256");

  static final List<Structure> STRUCTURES =
      List.of(Structure.SYMMETRIC, Structure.TOEPLITZ, Structure.HANKEL, Structure.CIRCULANT);

  private Rows() {}

  private static List<Row> parse(String rows) {
    return Stream.of(rows.split(", ", -1))
        .map(row -> row.split(" ", -1))
        .map(
            words ->
                new Row(
                    Spelling.find(Operation.class, words[0]).orElseThrow(),
                    Integer.parseInt(words[1]),
                    words[2]))
        .toList();
  }
}
