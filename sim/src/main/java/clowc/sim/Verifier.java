package clowc.sim;

import clowc.internal.arch.Hardware;
import clowc.internal.store.DesignFolder;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.prove.Proving;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Simulates the files of a design folder against the reference. Each option returns a new verifier.
 */
public final class Verifier {
  private final Settings settings;

  /** A verifier with every option at its default. */
  public Verifier() {
    this(Settings.DEFAULT);
  }

  private Verifier(Settings settings) {
    this.settings = settings;
  }

  /** Chooses the simulator. */
  public Verifier simulator(Simulator simulator) {
    return with(simulator, settings.vectors(), settings.seed(), settings.timeout());
  }

  /** Sets the number of vectors and their seed, for a design too wide to check exhaustively. */
  public Verifier vectors(int count, long seed) {
    return with(settings.simulator(), OptionalInt.of(count), seed, settings.timeout());
  }

  /** Bounds the time that external programs take together, and that of a proof. */
  public Verifier timeout(Duration timeout) {
    return with(settings.simulator(), settings.vectors(), settings.seed(), timeout);
  }

  private static Verifier with(
      Simulator simulator, OptionalInt vectors, long seed, Duration timeout) {
    return new Verifier(
        new Settings(simulator, vectors, seed, timeout, List.of(), Optional.empty()));
  }

  /**
   * Checks a design as it is on disk.
   *
   * @param folder a folder that holds one design, or the manifest of one
   * @throws ToolException if the simulator is missing or fails
   */
  public Verdict verify(Path folder) throws IOException {
    DesignFolder design = DesignFolder.open(folder);
    return Verification.run(
        design, () -> Hardware.compile(design.manifest().spec()), settings, notice -> {});
  }

  /**
   * Proves a design as it is on disk, with its certificate if it has one, and else with a new one.
   *
   * @param folder a folder that holds one design, or the manifest of one
   * @throws clowc.spec.InvalidInputException if the Verilog is missing or is not understood
   */
  public Proof prove(Path folder) throws IOException {
    DesignFolder design = DesignFolder.open(folder);
    return Proving.run(
        design, () -> Hardware.compile(design.manifest().spec()), settings, false, notice -> {});
  }
}
