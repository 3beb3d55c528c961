package clowc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Yosys and ABC make of a behavioural module, in two-input gates. */
record BaselineCost(long gates, int depth, double seconds) {
  /** ABC's quick script, which often leaves the shallower circuit. */
  static final String QUICK = "abc -fast -g gates";

  /** A script that rewrites the logic first, which often leaves the smaller one. */
  private static final String THOROUGH = "abc -g gates -script +strash;dc2;map";

  /** The fewest gates and the least depth, each from whichever script gives it. */
  static BaselineCost best(String verilog, Path folder) throws IOException {
    BaselineCost quick = of(verilog, QUICK, folder);
    BaselineCost thorough = of(verilog, THOROUGH, folder);
    return new BaselineCost(
        Math.min(quick.gates, thorough.gates),
        Math.min(quick.depth, thorough.depth),
        quick.seconds + thorough.seconds);
  }

  static BaselineCost of(String verilog, String abc, Path folder) throws IOException {
    Files.writeString(folder.resolve("baseline.v"), verilog);
    String script =
        "read_verilog baseline.v; synth -flatten -noabc; "
            + abc
            + "; opt_clean; write_blif baseline.blif; tee -q -o path.txt ltp -noff";
    double seconds = Shell.run(folder, "yosys", "-q", "-p", script).orFail().seconds();
    long gates =
        BlifModel.parse(Files.readString(folder.resolve("baseline.blif"))).tables().stream()
            .filter(table -> table.operands().size() >= 2)
            .count();
    String depth =
        Files.readString(folder.resolve("path.txt")).replaceFirst("(?s).*length=(\\d+).*", "$1");
    return new BaselineCost(gates, Integer.parseInt(depth), seconds);
  }
}
