package clowc.sim.internal.check;

import clowc.internal.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells now and then how far a long simulation has come, by the end of its driver's log. */
final class Progress implements AutoCloseable {
  private static final int PERIOD_SECONDS = 20;

  /** The end of the log that is searched for a clock. */
  private static final int TAIL_BYTES = 1 << 16;

  private static final Pattern CLOCK = Pattern.compile("\n([0-9a-fA-F]{1,15}) ");

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it, and it has no result.
  Progress(Path log, long clocks, Consumer<String> notices) {
    timer.scheduleWithFixedDelay(
        () ->
            lastClock(log)
                .ifPresent(
                    clock ->
                        notices.accept(
                            Spelling.format(
                                "simulated %,d of about %,d clocks",
                                clock, Math.max(clock, clocks)))),
        PERIOD_SECONDS,
        PERIOD_SECONDS,
        TimeUnit.SECONDS);
  }

  /** The clock on the last line of a log, once there is one. */
  static Optional<Long> lastClock(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - TAIL_BYTES));
      return CLOCK
          .matcher(new String(in.readNBytes(TAIL_BYTES), StandardCharsets.ISO_8859_1))
          .results()
          .reduce((earlier, later) -> later)
          .map(line -> Long.parseLong(line.group(1), 16));
    } catch (IOException notYetThere) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
