package clowc.cli;

import clowc.sim.internal.check.Settings;
import clowc.spec.InvalidInputException;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The bound on the time of external programs, and of a proof. */
final class Timeout {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop the external tools or a proof after this long (default 3600).")
  private int seconds = (int) Settings.DEFAULT.timeout().toSeconds();

  Duration duration() {
    if (seconds < 1) {
      throw new InvalidInputException("--timeout %d leaves no time; use 1 second or more", seconds);
    }
    return Duration.ofSeconds(seconds);
  }
}
