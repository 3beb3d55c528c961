package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.internal.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as users stored them, one for each format version. They are never written again. */
class StoredIT extends UserTest {
  private static final Path STORED = Shell.ROOT.resolve("tests/src/test/resources/stored");

  static List<String> designs() {
    return List.of(
        "design-1/pipeline.json",
        "design-1/engine.json",
        "design-2/system.json",
        "design-2/solver.json",
        "design-2/points.json",
        "design-3/quick.json",
        "design-4/constant.json",
        "design-5/synchronous.json");
  }

  @ParameterizedTest
  @MethodSource("designs")
  void aStoredDesignVerifies(String manifest) {
    assertThat(ok("verify --sim icarus --vectors 20", STORED.resolve(manifest).toString()))
        .contains("PASS");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"design-1/pipeline.json", "design-2/system.json", "design-5/synchronous.json"})
  void theBuiltInSimulatorRunsAStoredText(String manifest) {
    assertThat(clowc("verify --sim builtin", STORED.resolve(manifest).toString()).orFail().err())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"design-1/engine.json", "design-2/solver.json", "design-2/masked.json"})
  void withNoSimulatorAnEarlierEngineIsCheckedByItsSpecAndItsHash(String manifest) {
    Shell.Result result =
        clowc("verify --sim builtin --vectors 20", STORED.resolve(manifest).toString()).orFail();
    assertThat(result.out()).contains("PASS");
    assertThat(result.err()).contains("the stored text was not simulated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"proof-1/gates.json", "proof-1/words.json"})
  void aStoredCertificateProvesItsDesign(String manifest) {
    assertThat(clowc("prove", STORED.resolve(manifest).toString()).orFail().err()).isEmpty();
  }

  /** They have no certificates, and a new one need not fit, but the reader must take them. */
  @ParameterizedTest
  @MethodSource("designs")
  void aStoredTextIsReadForAProof(String manifest) {
    Shell.Result result = clowc("prove --sim builtin", STORED.resolve(manifest).toString());
    assertThat(result.code()).as(result.err()).isIn(0, 5);
    assertThat(result.out()).containsPattern("proved +(every path has|no path has|in each part)");
  }

  @Test
  void aStoredSweepOpensWhole() throws IOException {
    ok("sweep -o @ --merge", STORED.resolve("sweep-1").toString());
    assertThat(Json.read(read("sweep.json")).get("points"))
        .isEqualTo(Json.read(Files.readString(STORED.resolve("sweep-1/sweep.json"))).get("points"));
  }
}
