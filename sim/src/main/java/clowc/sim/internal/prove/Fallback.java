package clowc.sim.internal.prove;

import clowc.internal.arch.Hardware;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.store.DesignFolder;
import clowc.internal.text.Spelling;
import clowc.sim.Proof.Method;
import clowc.sim.ToolException;
import clowc.sim.Verdict;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.prove.Findings.Finding;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tests a design's text on vectors, where a proof has left a gap or a doubt.
 *
 * @param folder the design, with a manifest that holds only what the proof has found
 * @param gap why its control is not proved, if it is not
 */
record Fallback(DesignFolder folder, Optional<String> gap) {
  /**
   * Runs the test, clock by clock for an engine's control or a wrapper. A forged text could pass
   * just the default vectors, so the default seed is replaced by a random one.
   *
   * @param given vectors to try first
   */
  Finding test(Settings settings, List<Map<String, List<BigInteger>>> given) throws IOException {
    boolean hasControl = isEngine() || spec().axis();
    long seed =
        settings.seed() == Settings.DEFAULT.seed() ? new SecureRandom().nextInt() : settings.seed();
    Settings trial =
        new Settings(
            settings.simulator(),
            settings.vectors(),
            seed,
            settings.timeout(),
            Stream.concat(given.stream(), settings.given().stream()).toList(),
            Optional.empty());
    Verdict verdict;
    try {
      verdict =
          hasControl ? Verification.runText(folder, trial) : Verification.runGates(folder, trial);
    } catch (ToolException failure) {
      return untested(String.valueOf(failure.getMessage()));
    } catch (Unreadable | Unproved refusal) {
      return untested(
          "the built-in simulator cannot run this"
              + (hasControl ? "; install Verilator, or use --sim icarus" : ""));
    }
    String claim = claim(", on " + Spelling.count(verdict.vectors()) + " vectors");
    return Finding.of(claim, Method.TESTED, Optional.empty())
        .refutedBy(verdict.failure().map(failure -> failure + "\nThe seed was " + seed + "."));
  }

  /** The same claim, undecided for a reason. */
  Finding untested(String reason) {
    return Finding.of(claim(""), Method.TESTED, Optional.of(reason));
  }

  private String claim(String extent) {
    String claim =
        spec().axis()
            ? "the AXI wrapper carries the results"
            : "the Verilog agrees with the reference";
    if (isEngine()) {
      String clocks = " in " + Spelling.count(folder.manifest().latency()) + " clocks";
      claim =
          "the engine's control"
              + (spec().axis() ? " and its wrapper give " : " gives ")
              + spec().operation()
              + (spec().axisBits().isPresent() ? "" : clocks);
    }
    return claim + extent + gap.map(why -> "; " + why).orElse("");
  }

  private boolean isEngine() {
    return Hardware.protocol(spec()).isFramed();
  }

  private Spec spec() {
    return folder.manifest().spec();
  }
}
