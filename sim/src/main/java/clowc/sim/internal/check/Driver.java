package clowc.sim.internal.check;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.verilog.Unit;
import clowc.internal.run.Stepper;
import clowc.sim.ToolException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The built-in simulator's driver. It does just what verilog/driver.vm does. */
final class Driver {
  /** The clocks between two looks at the time. */
  private static final int TIME_CHECKS = 256;

  private final Stepper design;
  private final BenchPorts ports;
  private final int[] in;
  private final int[] out;
  private final Map<String, Integer> flags = new HashMap<>();

  /**
   * Connects to a design's outermost module.
   *
   * @throws Unproved if that has other ports than its manifest says, or cannot be run
   */
  Driver(Unit top, BenchPorts ports) {
    this.design = new Stepper(top);
    this.ports = ports;
    this.in = design.port(ports.word(true));
    this.out = design.port(ports.word(false));
    ports.flags().forEach((name, port) -> flags.put(name, design.port(List.of(port))[0]));
  }

  /**
   * Plays the steps of a stimulus into the design, and logs each clock on which anything happens.
   */
  void run(Path stimulus, Path results, Duration timeout) throws IOException {
    try (BufferedReader steps = Files.newBufferedReader(stimulus);
        Writer log = Files.newBufferedWriter(results)) {
      log.write(run(steps, log, timeout) ? "end\n" : "stuck\n");
    }
  }

  private boolean run(BufferedReader steps, Writer log, Duration timeout) throws IOException {
    Instant deadline = Instant.now().plus(timeout);
    int[] signals =
        Stream.of("rst_ni", "valid_i", "ready_o", "valid_o", "ready_i")
            .mapToInt(name -> requireNonNull(flags.get(name)))
            .toArray();
    boolean isFramed = ports.protocol().isFramed();
    boolean isMasked = ports.manifest().zeroUnlessValid();
    long patience = ports.patience();
    Stimulus.Step step = new Stimulus.Step(Stimulus.RESET, 0, Stimulus.ALWAYS_READY, ZERO);
    boolean running = true;
    boolean offered = false;
    boolean taken = true;
    long waitLeft = 0;
    long waited = 0;
    int noise = 1;
    design.set(in, ZERO);
    for (long clock = 0; ; clock++) {
      design.set(signals[0], running);
      design.set(signals[1], offered);
      design.set(signals[4], taken);
      design.settle();
      boolean ready = design.isSet(signals[2]);
      boolean valid = design.isSet(signals[3]);
      if (clock > 0
          && (!running || valid || (isFramed ? ready : offered) || (isMasked && isAnySet(out)))) {
        log(log, clock, signals);
      }
      waited = offered && !ready ? waited + 1 : 0;
      if (!running || (offered && ready)) {
        step = Stimulus.Step.parse(steps.readLine());
        waitLeft = step.pause();
      }
      if ((step.kind() == Stimulus.STOP && waitLeft == 0) || waited > patience) {
        return step.kind() == Stimulus.STOP;
      }
      if (clock % TIME_CHECKS == 0 && Instant.now().isAfter(deadline)) {
        throw new ToolException(
            "the built-in simulator did not finish within the timeout of "
                + timeout.toSeconds()
                + " s; raise --timeout, or use fewer --vectors or --sim verilator");
      }
      design.clock();
      noise ^= noise << 13;
      noise ^= noise >>> 17;
      noise ^= noise << 5;
      running = !(step.kind() == Stimulus.RESET && waitLeft == 0);
      offered = step.kind() == Stimulus.OFFER && waitLeft == 0;
      design.set(in, waitLeft == 0 ? step.word() : step.word().not());
      taken =
          step.sink() == Stimulus.ALWAYS_READY
              || (step.sink() == Stimulus.RANDOMLY_READY && (noise >> 7 & 1) != 0)
              || (step.sink() == Stimulus.READY_AFTER_VALID && valid && !taken);
      waitLeft = Math.max(0, waitLeft - 1);
    }
  }

  private boolean isAnySet(int[] signals) {
    for (int signal : signals) {
      if (design.isSet(signal)) {
        return true;
      }
    }
    return false;
  }

  private void log(Writer log, long clock, int[] signals) throws IOException {
    StringBuilder line = new StringBuilder(Long.toHexString(clock)).append(' ');
    IntStream.concat(IntStream.of(signals), IntStream.of(in[in.length - 1]))
        .forEach(signal -> line.append(design.isSet(signal) ? 1 : 0));
    log.write(line.append(' ').append(design.get(out).toString(16)).append('\n').toString());
  }
}
