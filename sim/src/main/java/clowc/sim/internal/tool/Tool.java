package clowc.sim.internal.tool;

import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An external program.
 *
 * @param versionFlag what makes it print its version
 * @param oldest the first version with every flag and feature that clowc uses
 * @param source where to get it, as the end of a sentence
 */
public record Tool(String program, String versionFlag, String oldest, String source) {
  public static final Tool VERILATOR = packaged("verilator", "--version", "4.224", "verilator");
  public static final Tool MAKE = packaged("make", "--version", "3.81", "make g++");
  public static final Tool IVERILOG = packaged("iverilog", "-V", "10.0", "iverilog");
  public static final Tool VVP = packaged("vvp", "-V", "10.0", "iverilog");
  public static final Tool YOSYS = packaged("yosys", "-V", "0.10", "yosys");
  public static final Tool NEXTPNR_ICE40 =
      packaged("nextpnr-ice40", "--version", "0.1", "nextpnr-ice40");
  public static final Tool NEXTPNR_ECP5 =
      new Tool(
          "nextpnr-ecp5",
          "--version",
          "0.1",
          "from the OSS CAD Suite, since Debian 12 has no package of it");

  private static final Pattern VERSION = Pattern.compile("(?<![\\w.])(\\d{1,4})\\.(\\d{1,4})");

  private static Tool packaged(String program, String versionFlag, String oldest, String packages) {
    return new Tool(
        program,
        versionFlag,
        oldest,
        "on Debian 12 or Ubuntu 24.04 with: apt-get install " + packages);
  }

  /** Whether it is on the PATH. */
  public boolean isInstalled() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> new File(folder, program))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  /** The version that a banner names, if that is too old. A build that names none may be new. */
  Optional<String> outdatedVersion(String banner) {
    Matcher found = VERSION.matcher(banner);
    return found.find() && Arrays.compare(numbers(found.group()), numbers(oldest)) < 0
        ? Optional.of(found.group())
        : Optional.empty();
  }

  private static int[] numbers(String version) {
    return Stream.of(version.split("\\.", -1)).mapToInt(Integer::parseInt).toArray();
  }
}
