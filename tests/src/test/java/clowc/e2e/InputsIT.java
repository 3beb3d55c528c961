package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.cli.read.Context;
import clowc.cli.read.MatrixReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files as other programs write them, and the rings that they name. */
class InputsIT extends UserTest {
  private static final String SAVE_ARRAYS =
      """
      import numpy as np
      a = np.array([[1, -2], [30, 4]])
      for kind in ["i1", "<i2", ">i2", "<i4", ">i8", "<f2", ">f4", "<f8", "<c8", ">c16"]:
          np.save("rows_" + kind, a.astype(kind))
          np.save("columns_" + kind, np.asfortranarray(a.astype(kind)))
      np.lib.format.write_array(open("rows_v3.npy", "wb"), a, version=(3, 0))
      np.save("unsigned", np.array([[2**64 - 1]], dtype="u8"))
      np.save("flags", np.array([[True, True], [False, True]]))
      np.save("vector", np.array([3, 5], dtype="u1"))
      np.save("half", a / 4)
      np.save("objects", a.astype(object))
      np.save("cube", np.zeros((2, 2, 2)))
      np.savez("zipped", a)
      """;

  @Test
  void whatNumPySavesReadsBack() throws IOException {
    tool("/usr/bin/python3", "-c", SAVE_ARRAYS);
    assertThat(files(""))
        .filteredOn(file -> file.matches("(rows|columns)_.*"))
        .hasSize(21)
        .allSatisfy(file -> assertThat(read(folder.resolve(file))).isEqualTo("[[1, -2], [30, 4]]"));
    assertThat(read(folder.resolve("unsigned.npy"))).isEqualTo("[[18446744073709551615]]");
    assertThat(ok("eval solve @/flags.npy @/vector.npy --ring mod:7")).startsWith("x = [5, 5]");
    assertRefused(clowc("eval det @/half.npy"), "line 1, column 1", "no whole number");
    assertRefused(clowc("eval det @/objects.npy"), "dtype=int64");
    assertRefused(clowc("eval det @/cube.npy"), "more than two dimensions");
    assertRefused(clowc("eval det @/zipped.npz"), "as CSV");
    byte[] whole = Files.readAllBytes(folder.resolve("flags.npy"));
    for (int length = 6; length < whole.length; length += 3) {
      Files.write(folder.resolve("cut.npy"), Arrays.copyOf(whole, length));
      assertRefused(clowc("eval det @/cut.npy"), "save it again");
    }
  }

  @Test
  void theRingOfAFileIsUsedUnlessAnotherIsGiven() {
    String matrix = "matrix(GF(3), [[1, 2], [2, 1]])";
    assertThat(clowc("eval rank", matrix))
        .matches(
            result ->
                result.out().equals("rank = 1\n") && result.err().contains("using mod:3, which"));
    assertThat(clowc("eval rank --ring mod:3", matrix).err()).doesNotContain("names");
    for (String other : List.of("mod:5", "int")) {
      assertThat(clowc("eval rank --ring " + other, matrix))
          .matches(
              result ->
                  result.out().equals("rank = 2\n")
                      && result.err().contains("names mod:3, but the ring in use is " + other));
    }
    assertRefused(clowc("eval det", "matrix(GF(9), [[1]])"), "GF(9)", "give --ring");
    assertThat(clowc("eval product", matrix, "Mod([1,0;0,1],5)"))
        .matches(result -> result.code() == 2 && result.err().contains("choose one with --ring"));
    assertThat(clowc("eval det", "GF([[2, 0], [0, 128]], order=2^8)"))
        .matches(
            result ->
                result.out().equals("det = 29\n") && result.err().contains("usual polynomial"));
    assertThat(clowc("eval det --ring gf2:0x11b", "GF([[2, 0], [0, 128]], order=2^8)"))
        .matches(result -> result.out().equals("det = 27\n") && !result.err().contains("names"));
  }

  @Test
  void theRingThatARefusalSuggestsIsTaken() {
    assertRefused(clowc("eval det [-1,9;1,1] --ring uint:4"), "such as int:5");
    assertThat(ok("eval det [-1,9;1,1] --ring int:5")).isEqualTo("det = -10\n");
  }

  private static String read(Path file) throws IOException {
    return MatrixReader.read(file.toString(), Context.SQUARE, notice -> {}).values().toString();
  }
}
