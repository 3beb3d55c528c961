package clowc.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.cli.Main;
import clowc.internal.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/**
 * A user in an empty folder. In a command line, @ stands for that folder, and spaces split words.
 */
abstract class UserTest {
  static final Path JAR = Shell.ROOT.resolve("cli/target/clowc.jar");
  static final String LAUNCHER = Shell.ROOT.resolve("cli/src/dist/bin/clowc").toString();

  @TempDir Path folder;

  /** Runs a command in this JVM, with some last words that are not split. */
  Shell.Result clowc(String line, String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.concat(words(line), Stream.of(more)).toArray(String[]::new));
    return new Shell.Result(code, out.toString(), err.toString(), 0);
  }

  String ok(String line, String... more) {
    return clowc(line, more).orFail().out();
  }

  Json.Value json(String line, String... more) {
    return Json.read(ok(line.replaceFirst(" ", " --json "), more));
  }

  /** Runs a command as a process of its own, in the folder. */
  Shell.Result process(Map<String, String> environment, String line) {
    Map<String, String> all = new HashMap<>(environment());
    all.putAll(environment);
    return Shell.run(folder, all, Stream.concat(Stream.of(LAUNCHER), words(line)).toList());
  }

  /**
   * Starts a command, and stops it as Ctrl-C or a CI runner would once something holds. Returns
   * what it printed.
   */
  String interrupt(Map<String, String> environment, String line, Callable<Boolean> when)
      throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER), words(line)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(environment());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      while (!when.call()) {
        assertThat(process.waitFor(5, TimeUnit.MILLISECONDS))
            .as("ended before the interrupt")
            .isFalse();
      }
    } finally {
      process.toHandle().destroy();
    }
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isNotZero();
    return printed;
  }

  /** All that a program prints, which must succeed. */
  String tool(String... command) {
    Shell.Result result = Shell.run(folder, command).orFail();
    return result.out() + result.err();
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  Path write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    return Files.writeString(folder.resolve(file), text);
  }

  /** Replaces the first occurrence of a text, which must be there. */
  void edit(String file, String from, String to) throws IOException {
    assertThat(read(file).contains(from)).as("%s holds %s", file, from).isTrue();
    write(file, read(file).replaceFirst(Pattern.quote(from), Matcher.quoteReplacement(to)));
  }

  List<String> files(String subfolder) {
    return Stream.ofNullable(folder.resolve(subfolder).toFile().list())
        .flatMap(Stream::of)
        .sorted()
        .toList();
  }

  /** For the design m in the folder. */
  void assertRegistersAndMemoryAreThoseThatYosysReads() throws IOException {
    String report =
        tool(
            "yosys",
            "-p",
            "read_verilog m.v; hierarchy -top m; proc -noopt; flatten; opt_clean; stat -width");
    Json.Value stats = Json.read(read("m.json")).get("stats");
    assertThat(
            Pattern.compile("dffe?_(\\d+) +(\\d+)")
                .matcher(report)
                .results()
                .mapToInt(
                    cells -> Integer.parseInt(cells.group(1)) * Integer.parseInt(cells.group(2)))
                .sum())
        .isEqualTo(stats.get("registers").integer());
    assertThat(report)
        .containsPattern(
            "memory bits: +" + stats.find("memory_bits").map(Json.Value::integer).orElse(0) + "\n");
  }

  /** Checks for exit code 2 and a single line. */
  static void assertRefused(Shell.Result result, String... phrases) {
    assertThat(result.code()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).startsWith("clowc: ").hasLineCount(1).contains(phrases);
    assertThat(result.out()).isEmpty();
  }

  private static Map<String, String> environment() {
    return Map.of("CLOWC_JAR", JAR.toString(), "JAVA_HOME", System.getProperty("java.home"));
  }

  private Stream<String> words(String line) {
    return Stream.of(line.split(" +"))
        .filter(word -> !word.isEmpty())
        .map(word -> word.replace("@", folder.toString()));
  }

  /** Both Icarus and the built-in simulator must find a fault in the folder's design. */
  void assertFailsWith(String options, String... phrases) {
    for (String simulator : List.of("icarus", "builtin")) {
      Shell.Result result = clowc("verify @ --sim " + simulator + " " + options);
      assertThat(result.code()).as(simulator).isEqualTo(1);
      assertThat(result.out()).as(simulator).contains("FAIL").contains(phrases);
    }
  }
}
