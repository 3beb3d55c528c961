package clowc.cli;

import static java.util.stream.Collectors.joining;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.sim.Simulator;
import clowc.sim.ToolException;
import clowc.sim.Verdict;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a design against the reference. */
@Command(
    name = "verify",
    description = "Simulate a design against the software reference.",
    footer = {
      "",
      "Examples:",
      "  clowc verify charpoly -n 4 --ring mod:251 --algo berkowitz",
      "  clowc verify rtl-out/charpoly_n4_mod251 --vectors 100000 --seed 7",
      "  clowc verify det -n 3 --ring int:8 --stages 4 --trace det.vcd"
    })
final class VerifyCommand implements Callable<Integer> {
  private static final String AGREES = "agrees with the reference";

  @Mixin private Subject subject;

  @Option(
      names = "--sim",
      paramLabel = "SIM",
      description =
          "verilator, icarus, ghdl, builtin, or auto (the default): Verilator if it is installed.")
  private Simulator simulator = Simulator.AUTO;

  @Option(
      names = "--vectors",
      paramLabel = "K",
      description =
          "How many inputs to generate (default 2000 for most designs). Up to 16 input bits, all"
              + " are tried.")
  private Optional<Integer> vectors = Optional.empty();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the vectors and the stalls (default 1).")
  private Optional<Long> givenSeed = Optional.empty();

  @Option(
      names = "--matrices",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Your own matrices, to try before the generated ones.")
  private List<String> matrices = new ArrayList<>();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      arity = "0..1",
      fallbackValue = "",
      description = "Write a VCD waveform (default DIR/NAME.vcd).")
  private Optional<String> trace = Optional.empty();

  @Option(names = "--prove", description = "Prove the design too, as prove does.")
  private boolean prove;

  @Option(names = "--strict", description = ProofReport.STRICT + " Needs --prove.")
  private boolean strict;

  @Mixin private Junit junit;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private Timeout timeout;
  @Mixin private Budget budget;
  @Mixin private Console console;

  @Override
  public Integer call() throws IOException {
    if (strict && !prove) {
      throw new InvalidInputException("--strict applies to a proof; add --prove, or leave it out");
    }
    if (prove && simulator == Simulator.GHDL) {
      throw new InvalidInputException(
          "only the Verilog is proved, and ghdl cannot run that; leave out --prove, and prove it"
              + " apart");
    }
    junit.check();
    Set<Format> needed = EnumSet.of(Verification.format(simulator));
    needed.addAll(prove ? Set.of(Format.VERILOG, Format.PROOF) : Set.of());
    return verify(subject.open(needed, this::settings, console));
  }

  /** A user's matrix is A, or each of its factors; any other port gets generated values. */
  private Settings settings(Spec spec) throws IOException {
    List<Map<String, List<BigInteger>>> given = new ArrayList<>();
    if (!matrices.isEmpty() && spec.matrix().isPresent()) {
      throw new InvalidInputException(
          "--matrices gives values of A, and this design's A is a constant; leave it out");
    }
    for (String file : matrices) {
      Grid grid =
          console
              .read(
                  file,
                  new Context(
                      Optional.of(spec.ring()), spec.n() == spec.columns(), subject.lift().size()))
              .sized(spec.n(), spec.columns());
      Elements.checkRing(List.of(grid), spec.ring(), console);
      Elements.checkLayout(grid, spec);
      List<BigInteger> a = Elements.of(grid, spec.ring());
      Map<String, List<BigInteger>> vector =
          new LinkedHashMap<>(Vectors.sample(spec, 1, seed() + given.size()).get(0));
      vector.put(
          "a_i",
          Collections.nCopies(Ports.inputs(spec).get(0).count() / a.size(), a).stream()
              .flatMap(List::stream)
              .toList());
      given.add(vector);
    }
    return new Settings(
        simulator,
        vectors.map(OptionalInt::of).orElse(OptionalInt.empty()),
        seed(),
        timeout.duration(),
        given,
        Optional.empty());
  }

  private int verify(Subject.Opened design) throws IOException {
    DesignFolder checked = design.folder();
    Manifest manifest = checked.manifest();
    Optional<Path> waveform =
        trace.map(
            file ->
                file.isEmpty() ? checked.path().resolve(manifest.name() + ".vcd") : Path.of(file));
    console.doing("simulating " + manifest.name());
    Verdict verdict;
    try {
      verdict =
          Verification.run(
              checked, design.hardware(), design.settings().tracing(waveform), console::notice);
    } catch (ToolException failure) {
      junit.addError(AGREES, Optional.ofNullable(failure.getMessage()));
      junit.write(manifest);
      throw failure;
    }
    waveform.ifPresent(file -> console.notice("wrote " + file));
    if (vectors.isPresent() && verdict.exhaustive()) {
      console.idle("--vectors", "the inputs are so few that all are tried");
    }
    if (givenSeed.isPresent() && !usesSeed(manifest.spec(), verdict)) {
      console.idle("--seed", "all inputs are tried, and no stalls are simulated");
    }
    String repeat = repeat(checked, verdict);
    Optional<String> failure = verdict.failure().map(text -> text + "\nTo repeat it: " + repeat);
    Optional<ProofReport> proof =
        prove ? Optional.of(ProofReport.of(design, strict, console)) : Optional.empty();
    if (json) {
      Json.Members members =
          Json.object("name", manifest.name())
              .with("passed", verdict.passed())
              .with("simulator", verdict.simulator())
              .with("vectors", verdict.vectors())
              .with("agreed", verdict.agreed())
              .with("exhaustive", verdict.exhaustive())
              .with("seed", seed())
              .with("failure", failure)
              .with("stats", manifest.stats());
      proof.ifPresent(report -> members.putAll(report.json()));
      console.print(Json.write(members));
    } else {
      console.line("%s, in %s", FolderOptions.summary(manifest), checked.path());
      console.line(
          "%s: %s: %d of %d vectors agreed with the reference%s",
          verdict.passed() ? "PASS" : "FAIL",
          verdict.simulator(),
          verdict.agreed(),
          verdict.vectors(),
          verdict.exhaustive() ? " (exhaustive)" : "");
      failure.ifPresent(text -> console.line("%s", text));
      proof.ifPresent(report -> report.print(console));
    }
    Optional<String> excess = budget.check(manifest.stats(), console);
    junit.add(AGREES, failure);
    if (budget.isSet()) {
      junit.add("is within budget", excess);
    }
    proof.ifPresent(report -> report.addTo(junit));
    junit.write(manifest);
    int code =
        failure.isPresent()
            ? Failures.DISAGREES
            : proof.map(report -> report.exitCode(strict)).orElse(Failures.DONE);
    return code == Failures.DONE && excess.isPresent() ? Failures.OVER_BUDGET : code;
  }

  private long seed() {
    return givenSeed.orElse(Settings.DEFAULT.seed());
  }

  /** The seed draws a sample, a clocked design's stalls, and the other operands of a user's A. */
  private boolean usesSeed(Spec spec, Verdict verdict) {
    return !verdict.exhaustive()
        || spec.isClocked()
        || (!matrices.isEmpty() && Ports.inputs(spec).size() > 1);
  }

  private String repeat(DesignFolder checked, Verdict verdict) throws IOException {
    Path target =
        DesignFolder.manifests(checked.path()).size() > 1
            ? checked.path().resolve(checked.manifest().name() + ".json")
            : checked.path();
    return Spelling.format(
            "clowc verify %s --sim %s", Spelling.shellWord(target.toString()), verdict.simulator())
        + (usesSeed(checked.manifest().spec(), verdict) ? " --seed " + seed() : "")
        + (verdict.exhaustive() ? "" : " --vectors " + (verdict.vectors() - matrices.size()))
        + (matrices.isEmpty() ? "" : " --matrices")
        + matrices.stream().map(file -> " " + Spelling.shellWord(file)).collect(joining());
  }
}
