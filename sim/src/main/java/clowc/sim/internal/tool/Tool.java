package clowc.sim.internal.tool;

import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An external program.
 *
 * @param source where to get it, as the end of a sentence
 */
public record Tool(String program, Optional<Oldest> oldest, String source) {
  public static final Tool VERILATOR =
      new Tool("verilator", since("4.224", "--version"), apt("verilator"));
  public static final Tool MAKE = new Tool("make", Optional.empty(), apt("make g++"));
  public static final Tool IVERILOG = new Tool("iverilog", since("10.0", "-V"), apt("iverilog"));
  public static final Tool VVP = new Tool("vvp", Optional.empty(), apt("iverilog"));
  public static final Tool GHDL = new Tool("ghdl", since("2.0", "--version"), apt("ghdl-mcode"));
  public static final Tool YOSYS = new Tool("yosys", since("0.10", "-V"), apt("yosys"));
  public static final Tool NEXTPNR_ICE40 =
      new Tool("nextpnr-ice40", since("0.1", "--version"), apt("nextpnr-ice40"));
  public static final Tool NEXTPNR_ECP5 =
      new Tool(
          "nextpnr-ecp5",
          since("0.1", "--version"),
          "from the OSS CAD Suite, since Debian 12 has no package of it");

  /**
   * The first version that has all that clowc uses.
   *
   * @param flag what makes the tool print its own version
   */
  record Oldest(String version, String flag) {
    private static final Pattern VERSION = Pattern.compile("(?<![\\w.])\\d{1,4}\\.\\d{1,4}");

    /** The version that a banner names, if that is older. A build that names none may be new. */
    Optional<String> olderIn(String banner) {
      return VERSION
          .matcher(banner)
          .results()
          .findFirst()
          .map(MatchResult::group)
          .filter(found -> Arrays.compare(numbers(found), numbers(version)) < 0);
    }

    private static int[] numbers(String version) {
      return Stream.of(version.split("\\.", -1)).mapToInt(Integer::parseInt).toArray();
    }
  }

  private static Optional<Oldest> since(String version, String flag) {
    return Optional.of(new Oldest(version, flag));
  }

  private static String apt(String packages) {
    return "on Debian 12 or Ubuntu 24.04 with: apt-get install " + packages;
  }

  /** Whether it is on the PATH. */
  public boolean isInstalled() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> new File(folder, program))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }
}
