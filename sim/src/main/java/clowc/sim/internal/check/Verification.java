package clowc.sim.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import clowc.internal.arch.Hardware;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.emit.Language;
import clowc.internal.run.Stepper;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.store.SafeFiles;
import clowc.internal.text.Spelling;
import clowc.internal.text.Version;
import clowc.sim.Simulator;
import clowc.sim.ToolException;
import clowc.sim.Verdict;
import clowc.sim.internal.tool.Tool;
import clowc.sim.internal.tool.Workspace;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One check of a design folder. */
public final class Verification {
  private static final int BUILTIN_BATCH = 8192;

  /** What every waveform has near its start. */
  private static final String TRACE_MARK = "Written by clowc";

  private final DesignFolder folder;
  private final Manifest manifest;
  private final Settings settings;
  private final Consumer<String> notices;
  private final Vectors vectors;
  private final Tally tally;

  private Verification(
      DesignFolder folder,
      Settings settings,
      Simulator simulator,
      Vectors vectors,
      Consumer<String> notices) {
    this.folder = folder;
    this.manifest = folder.manifest();
    this.settings = settings;
    this.notices = notices;
    this.vectors = vectors;
    this.tally = new Tally(manifest.spec(), simulator, vectors);
  }

  /**
   * Checks a design.
   *
   * @param hardware the design that the manifest asks for; needed only where the built-in simulator
   *     cannot run the text
   */
  public static Verdict run(
      DesignFolder folder, Supplier<Hardware> hardware, Settings settings, Consumer<String> notices)
      throws IOException {
    try (Workspace space = new Workspace(settings.timeout())) {
      Simulator simulator = choose(folder, settings, space, notices);
      Manifest manifest = folder.manifest();
      Vectors vectors = vectors(manifest, settings, simulator);
      Verification verification = new Verification(folder, settings, simulator, vectors, notices);
      if (Hardware.protocol(manifest.spec()).isFramed() && !manifest.zeroUnlessValid()) {
        notices.accept(
            "this design is from an earlier release, and may show intermediate values while valid_o"
                + " is low; compile it again if they are secret");
      }
      verification.checkUnsimulatedFiles(verification.simulate(space, hardware));
      return verification.tally;
    }
  }

  /**
   * Runs just these vectors through a folder's text, within a workspace's time. The driver's log
   * stays there as results.txt.
   */
  public static Verdict run(
      Workspace space, DesignFolder folder, Simulator simulator, Vectors vectors)
      throws IOException {
    Verification verification =
        new Verification(folder, Settings.DEFAULT, simulator, vectors, notice -> {});
    verification.drive(space);
    return verification.tally;
  }

  /**
   * Runs a folder's text clock by clock, and never a netlist in its place.
   *
   * @throws Unreadable if that falls to the built-in simulator, which cannot read it
   */
  public static Verdict runText(DesignFolder folder, Settings settings) throws IOException {
    try (Workspace space = new Workspace(settings.timeout())) {
      Simulator simulator = choose(folder, settings, space, notice -> {});
      Vectors vectors = vectors(folder.manifest(), settings, simulator);
      Verification verification =
          new Verification(folder, settings, simulator, vectors, notice -> {});
      verification.drive(space);
      return verification.tally;
    }
  }

  /** Runs the gates of a parallel design's Verilog, without its registers and handshakes. */
  public static Verdict runGates(DesignFolder folder, Settings settings) throws IOException {
    Vectors vectors = vectors(folder.manifest(), settings, Simulator.VERILATOR);
    Verification verification =
        new Verification(folder, settings, Simulator.BUILTIN, vectors, notice -> {});
    verification.runGates();
    return verification.tally;
  }

  /** The text that a simulator runs. */
  public static Format format(Simulator simulator) {
    return simulator == Simulator.GHDL ? Format.VHDL : Format.VERILOG;
  }

  private static Vectors vectors(Manifest manifest, Settings settings, Simulator simulator) {
    int count = settings.vectors().orElse(DefaultVectors.count(manifest, simulator));
    return Vectors.of(manifest.spec(), settings.given(), count, settings.seed());
  }

  private static Simulator choose(
      DesignFolder folder, Settings settings, Workspace space, Consumer<String> notices)
      throws IOException {
    Simulator simulator = settings.simulator();
    if (simulator == Simulator.AUTO) {
      boolean isVhdl = !folder.has(Format.VERILOG) && folder.has(Format.VHDL);
      boolean hasText = isVhdl || folder.has(Format.VERILOG);
      Optional<Workspace.Unusable> unusable =
          hasText ? space.check(isVhdl ? Tool.GHDL : Tool.VERILATOR) : Optional.empty();
      unusable.ifPresent(why -> notices.accept(why.so("the built-in simulator runs instead")));
      simulator =
          !hasText || unusable.isPresent()
              ? Simulator.BUILTIN
              : isVhdl ? Simulator.GHDL : Simulator.VERILATOR;
    }
    if (simulator != Simulator.BUILTIN && !folder.has(format(simulator))) {
      throw new InvalidInputException(
          "%s has no %s for %s to run; compile with --format %s, or use --sim builtin",
          folder.path(),
          simulator == Simulator.GHDL ? "VHDL" : "Verilog",
          simulator,
          format(simulator));
    }
    if (simulator == Simulator.BUILTIN && settings.trace().isPresent()) {
      throw new InvalidInputException(
          "the built-in simulator writes no waveform; use --sim verilator, icarus or ghdl with"
              + " --trace");
    }
    return simulator;
  }

  /**
   * Returns whether the text ran. The built-in simulator runs the netlist if it cannot read that.
   */
  private boolean simulate(Workspace space, Supplier<Hardware> hardware) throws IOException {
    Spec spec = manifest.spec();
    if (folder.has(format(tally.simulator()))) {
      if ((spec.isClocked() || tally.simulator() != Simulator.BUILTIN)
          && isRead(() -> drive(space))) {
        return true;
      }
      // Earlier releases wrote a control and a wrapper that it cannot read, and lack this figure.
      if (manifest.stats().containsKey("datapath_gates")) {
        tally.fail("the text was not simulated; undo the edit, or use --sim verilator or icarus");
        return false;
      }
      if (!Hardware.protocol(spec).isFramed()
          && (spec.axis() || !spec.isClocked())
          && isRead(this::runGates)) {
        if (spec.axis()) {
          notices.accept("the AXI wrapper was not simulated, only the gates inside it");
        }
        return !spec.axis();
      }
    }
    runNetlist(hardware.get());
    return false;
  }

  private interface Run {
    void run() throws IOException;
  }

  /** Does a run, or says why the built-in simulator cannot. */
  private boolean isRead(Run run) throws IOException {
    try {
      run.run();
      return true;
    } catch (Unreadable | Unproved why) {
      notices.accept(
          "the built-in simulator cannot run "
              + folder.file(Format.VERILOG)
              + ": "
              + why.getMessage());
      return false;
    }
  }

  private void runGates() throws IOException {
    runBatches(new VerilogText(VerilogText.source(folder), manifest)::run);
  }

  private void runNetlist(Hardware hardware) throws IOException {
    if (!manifest.version().equals(Version.NUMBER)) {
      throw new ToolException(
          "clowc "
              + manifest.version()
              + " wrote this design, and the built-in simulator can only run this release's"
              + " netlist; use --sim verilator or icarus, or compile it again");
    }
    if (!String.valueOf(manifest.stats().get("gates"))
        .equals(String.valueOf(hardware.figures().gates()))) {
      notices.accept(
          "this build of clowc makes other gates for the design than the stored ones, and runs its"
              + " own");
    }
    notices.accept(
        "the stored text was not simulated, only the netlist behind it"
            + (manifest.spec().isClocked() ? ", with no stalls or resets" : ""));
    runBatches(hardware::run);
  }

  private void runBatches(UnaryOperator<List<Map<String, List<BigInteger>>>> design) {
    for (int first = 0; first < vectors.size(); first += BUILTIN_BATCH) {
      IntStream batch = IntStream.range(first, Math.min(vectors.size(), first + BUILTIN_BATCH));
      tally.check(first, design.apply(batch.parallel().mapToObj(vectors::get).toList()));
    }
  }

  private void drive(Workspace space) throws IOException {
    BenchPorts ports = new BenchPorts(manifest);
    boolean trace = settings.trace().isPresent();
    if (trace) {
      SafeFiles.checkOurs(settings.trace().get(), TRACE_MARK);
    }
    Stimulus.write(ports, vectors, settings.seed(), space.file("stimulus.txt"));
    CompletableFuture<Void> foreseen = CompletableFuture.runAsync(tally::foresee);
    long clocks = ports.protocol().cycles(ports.drain()) * (vectors.size() + Stimulus.EXTRA_FRAMES);
    Progress progress = new Progress(space.file("results.txt"), clocks, notices);
    try (progress) {
      play(space, ports, trace);
      foreseen.join();
    } finally {
      tally.stopForeseeing();
    }
    if (!Monitor.read(ports, tally, space.file("results.txt"))) {
      throw space.failure(
          tally.simulator()
              + " returned too few results, so nothing is proven; check that the disk is not full"
              + " and that the design does not end the simulation");
    }
    if (trace) {
      SafeFiles.replace(
          settings.trace().get(),
          TRACE_MARK,
          out -> {
            out.write(("$comment " + TRACE_MARK + " $end\n").getBytes(UTF_8));
            Files.copy(space.file("trace.vcd"), out);
          });
    }
  }

  /** Has the simulator's driver turn stimulus.txt into results.txt. */
  private void play(Workspace space, BenchPorts ports, boolean trace) throws IOException {
    String name = manifest.name();
    if (tally.simulator() == Simulator.BUILTIN) {
      new Driver(Stepper.read(VerilogText.source(folder), ports.top()), ports)
          .run(space.file("stimulus.txt"), space.file("results.txt"), settings.timeout());
      return;
    }
    Format format = format(tally.simulator());
    Language language = Language.of(format).orElseThrow();
    Files.copy(folder.file(format), space.file(format.fileName("design")));
    Files.writeString(
        space.file(format.fileName("driver")), language.text("driver", ports.templateValues()));
    if (tally.simulator() == Simulator.VERILATOR) {
      long clocks = (ports.protocol().cycles(manifest.latency()) - 1) * vectors.size();
      Path program = VerilatorBuild.build(space, name + "_driver", trace, clocks, notices);
      space.run("the simulation", List.of(program.toString()));
    } else if (tally.simulator() == Simulator.GHDL) {
      String run =
          "-c --std=08 design.vhd driver.vhd -r %s_driver --ieee-asserts=disable"
              + " --stop-delta=1000000 --max-stack-alloc=0%s";
      space.run(
          Tool.GHDL, Spelling.words(Spelling.format(run, name, trace ? " --vcd=trace.vcd" : "")));
    } else {
      Files.writeString(
          space.file("clock.v"), language.text("clock", Map.of("name", name, "trace", trace)));
      space.run(
          Tool.IVERILOG,
          Spelling.words(
              "-g2005 -o simulation.vvp -s " + name + "_clock clock.v design.v driver.v"));
      space.run(Tool.VVP, List.of("-n", "simulation.vvp"));
    }
  }

  /** A file that was not run is vouched for only if it is still what the compiler printed. */
  private void checkUnsimulatedFiles(boolean ranText) throws IOException {
    for (Format format : Format.values()) {
      String hash = manifest.files().get(format.fileName(manifest.name()));
      boolean isExempt = format == Format.PROOF || (format == format(tally.simulator()) && ranText);
      if (hash != null
          && !isExempt
          && (format == Format.VERILOG || Files.exists(folder.file(format)))
          && !hash.equals(SafeFiles.sha256(folder.file(format)))) {
        tally.fail(
            folder.file(format)
                + " has changed since it was compiled, and is not what was simulated"
                + (format == Format.VERILOG
                    ? "; use --sim verilator or icarus to run it as it is"
                    : format == Format.VHDL ? "; use --sim ghdl to run it as it is" : ""));
      }
    }
  }
}
