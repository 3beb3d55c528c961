package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A folded design shows nothing but results. Every test that verifies one checks that, and these
 * show that the check would notice.
 */
class OnlyResultsIT extends UserTest {
  private static final Path STORED = Shell.ROOT.resolve("tests/src/test/resources/stored/design-2");
  private static final String LEAK = "an output is not zero while valid_o is low";
  private static final String SOLVE = "solve -n 3 --ring mod:5";
  private static final String GEARED = "echelon -n 3 --columns 5 --ring mod:7 --entries 2";
  private static final String HORNER = "charpoly -n 3 --ring mod:7";

  /** Each edit takes one mask away, and leaves the results right. */
  static Stream<Arguments> leaks() {
    return Stream.of(
        Arguments.of(SOLVE, "verilator", " && (has_fetched_q || has_result_q))", ")"),
        Arguments.of(SOLVE, "builtin", " && (has_fetched_q || has_result_q))", ")"),
        // These two show only when a reset finds a result waiting.
        Arguments.of(
            SOLVE,
            "verilator",
            "if (!rst_ni) result_q <= 3'd0",
            "if (!rst_ni) result_q <= result_q"),
        Arguments.of(SOLVE + " --reset sync", "builtin", "rst_ni ? result : 3'd0", "result"),
        Arguments.of(SOLVE + " --axis", "icarus", "valid_o && solved", "solved"),
        Arguments.of(
            "rank -n 3 --ring mod:5", "icarus", "has_result_q ? number_q : 2'd0", "number_q"),
        Arguments.of(
            "det -n 3 --ring mod:5 --algo gauss",
            "builtin",
            "has_result_q ? number_q : 3'd0",
            "number_q"),
        Arguments.of("echelon -n 3 --ring mod:5", "icarus", "valid_o ? pivots : 3'd0", "pivots"),
        Arguments.of(GEARED, "icarus", "transfer_valid_o ? (is_given", "1'b1 ? (is_given"),
        Arguments.of(GEARED, "builtin", "valid_o ? rank : 2'd0", "rank"),
        Arguments.of(HORNER, "icarus", "has_result_i ? stored_q : 3'd0", "stored_q"));
  }

  @ParameterizedTest
  @MethodSource("leaks")
  void aMissingMaskIsCaught(String design, String simulator, String from, String to)
      throws IOException {
    ok("compile " + design + " --arch folded --name m -o @");
    edit("m.v", from, to);
    Shell.Result result = clowc("verify @ --vectors 12 --sim " + simulator);
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).contains("FAIL", "12 of 12", LEAK);
  }

  @Test
  void aStoredDesignIsHeldToItsOwnPromise() throws IOException {
    String verify = "verify --sim icarus --vectors 12";
    assertThat(clowc(verify, STORED.resolve("masked.json").toString()).orFail().err()).isEmpty();
    assertThat(clowc(verify, STORED.resolve("solver.json").toString()).orFail().err())
        .contains("may show intermediate values", "compile it again");

    write("solver.v", Files.readString(STORED.resolve("solver.v")));
    write("solver.json", Files.readString(STORED.resolve("solver.json")));
    edit("solver.json", "\"latency\"", "\"zero_unless_valid\": true, \"latency\"");
    assertThat(clowc(verify + " @").out()).contains("FAIL", LEAK);
  }
}
