package clowc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** What Yosys and ABC make of a behavioural module, in two-input gates. */
record BaselineCost(long gates, int depth, double seconds) {
  /** ABC's quick script, which often leaves the shallower circuit. */
  static final String QUICK = "abc -fast -g gates";

  /** A script that rewrites the logic first, which often leaves the smaller one. */
  private static final String THOROUGH = "abc -g gates -script +strash;dc2;map";

  /** The exit code of a program that SIGXCPU has ended. */
  private static final int OUT_OF_TIME = 152;

  /**
   * The fewest gates and the least depth, each from whichever script gives it within some processor
   * time.
   */
  static Optional<BaselineCost> best(String verilog, Duration patience, Path folder)
      throws IOException {
    Optional<BaselineCost> quick = of(verilog, QUICK, patience, folder);
    Optional<BaselineCost> thorough =
        quick.isEmpty() ? quick : of(verilog, THOROUGH, patience, folder);
    return Stream.of(quick, thorough)
        .flatMap(Optional::stream)
        .reduce(
            (a, b) ->
                new BaselineCost(
                    Math.min(a.gates, b.gates), Math.min(a.depth, b.depth), a.seconds + b.seconds));
  }

  static Optional<BaselineCost> of(String verilog, String abc, Duration patience, Path folder)
      throws IOException {
    Files.writeString(folder.resolve("baseline.v"), verilog);
    String script =
        "read_verilog baseline.v; synth -flatten -noabc; "
            + abc
            + "; opt_clean; write_blif baseline.blif; tee -q -o path.txt ltp -noff";
    String limited = "ulimit -S -t " + patience.toSeconds() + "; exec yosys -q -p \"$0\"";
    Shell.Result run = Shell.run(folder, "sh", "-c", limited, script);
    if (run.code() == OUT_OF_TIME || run.err().contains("return code " + OUT_OF_TIME)) {
      return Optional.empty();
    }
    double seconds = run.orFail().seconds();
    long gates =
        BlifModel.parse(Files.readString(folder.resolve("baseline.blif"))).tables().stream()
            .filter(table -> table.operands().size() >= 2)
            .count();
    String depth =
        Files.readString(folder.resolve("path.txt")).replaceFirst("(?s).*length=(\\d+).*", "$1");
    return Optional.of(new BaselineCost(gates, Integer.parseInt(depth), seconds));
  }
}
