package clowc.sim.internal.prove;

import clowc.internal.arch.Hardware;
import clowc.internal.axis.Wrapper;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.text.Version;
import clowc.sim.Proof;
import clowc.sim.Proof.Method;
import clowc.sim.Simulator;
import clowc.sim.internal.check.Modules;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.prove.CircuitProof.Check;
import clowc.sim.internal.prove.Findings.Finding;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Reset;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One proof of a design folder. The manifest's name finds the files, and its spec says what to
 * check. Anyone could have written its figures and hashes, so they decide nothing.
 */
public final class Proving {
  private final DesignFolder folder;
  private final String name;
  private final Spec spec;
  private final boolean isEngine;
  private final Source text;

  /** What the names of the parts start with. An earlier release added to it behind a gearbox. */
  private final String prefix;

  private final List<Task> tasks;
  private final List<CircuitProof> circuits = new ArrayList<>();

  /** Whether the text was shown to keep ready_o low during a reset. */
  private boolean readyLowInReset;

  private Proving(DesignFolder folder) throws IOException {
    this.folder = folder;
    this.name = folder.manifest().name();
    this.spec = folder.manifest().spec();
    this.isEngine = Hardware.protocol(spec).isFramed();
    this.text = VerilogText.source(folder);
    this.prefix = isEngine && text.modules().contains(name + "_engine") ? name + "_engine" : name;
    this.tasks = isEngine ? Tasks.ofEngine(prefix, spec, text) : List.of(Tasks.of(name, spec));
    Modules.check(
        text,
        Wrapper.top(spec, name),
        tasks.stream().flatMap(task -> task.modules().stream()).toList());
  }

  /**
   * Proves a design.
   *
   * @param hardware the design that the manifest asks for, of which a missing certificate is made
   * @param isStrict whether to try to prove large control too, since a test would not do
   */
  public static Proof run(
      DesignFolder folder,
      Supplier<Hardware> hardware,
      Settings settings,
      boolean isStrict,
      Consumer<String> notices)
      throws IOException {
    Patience patience = new Patience(Instant.now().plus(settings.timeout()), isStrict);
    if (!Files.exists(folder.file(Format.VERILOG))) {
      throw new InvalidInputException(
          "%s has no Verilog to prove; compile with --format verilog,proof", folder.path());
    }
    if (settings.simulator() == Simulator.GHDL) {
      throw new InvalidInputException(
          "only the Verilog is proved, and ghdl cannot run that; use another --sim, and verify the"
              + " VHDL apart");
    }
    Proving proving;
    try {
      proving = new Proving(folder);
    } catch (Unreadable refusal) {
      throw new InvalidInputException(
          "%s, %s; prove reads only the kind of Verilog that clowc writes, so undo the edit, or use"
              + " verify",
          folder.file(Format.VERILOG), String.valueOf(refusal.getMessage()));
    }
    List<String> certificate = proving.certificate(hardware, notices);
    proving.tasks.forEach(
        task -> proving.circuits.add(new CircuitProof(task, proving.text, certificate, patience)));
    return proving.report(hardware, settings, patience);
  }

  private List<String> certificate(Supplier<Hardware> hardware, Consumer<String> notices)
      throws IOException {
    Path file = folder.file(Format.PROOF);
    if (Files.exists(file)) {
      return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    }
    notices.accept(
        "there is no "
            + file
            + ", so a certificate is made from the manifest; it fits only if this release gives the"
            + " same gates");
    StringWriter lines = new StringWriter();
    hardware.get().writeCertificate(prefix, lines);
    return lines.toString().lines().toList();
  }

  private Proof report(Supplier<Hardware> hardware, Settings settings, Patience patience)
      throws IOException {
    Instant deadline = patience.deadline();
    boolean mayBreak = doubt(Check.OPERATORS).isPresent() || doubt(Check.MATCHING).isPresent();
    Optional<FaultSearch> search =
        mayBreak && Instant.now().isBefore(deadline)
            ? Optional.of(new FaultSearch(name, spec, text, tasks.get(0), circuits))
            : Optional.empty();
    List<Proof.Claim> claims = new ArrayList<>(tasks.isEmpty() ? List.of() : arithmetic(search));
    ControlProof control = new ControlProof(name, spec, text, patience);
    if (isEngine) {
      control.proveEngine(tasks, latency());
    }
    if (spec.axis()) {
      control.proveWrapper(isEngine ? 0 : (int) latency(), !isEngine && !readyLowInReset);
    }
    claims.addAll(control.claims);
    boolean hasTime = Instant.now().isBefore(deadline);
    if (control.gap.isPresent()
        || (hasTime && claims.stream().anyMatch(claim -> claim.status() != Proof.Status.HOLDS))) {
      List<Map<String, List<BigInteger>>> given =
          search.flatMap(FaultSearch::input).stream().toList();
      Fallback fallback = new Fallback(asFound(hardware), control.gap);
      Finding test =
          hasTime
              ? fallback.test(settings, given)
              : fallback.untested("out of time; raise --timeout");
      if (control.gap.isPresent() || test.status() == Proof.Status.REFUTED) {
        claims.add(test);
      }
    }
    List<String> theorems = Assumptions.ofCircuits(spec, circuits);
    theorems.addAll(control.assumptions);
    return new Findings(claims, theorems);
  }

  /** The claims about a parallel design, or about the parts of an engine. */
  private List<Proof.Claim> arithmetic(Optional<FaultSearch> search) {
    List<Proof.Claim> claims = new ArrayList<>();
    int operators = circuits.stream().mapToInt(CircuitProof::operators).sum();
    String contracts =
        (operators == 0 ? "each operator" : "each of the " + operators + " distinct operators")
            + " meets its contract";
    claims.add(finding(Check.OPERATORS, contracts).refutedBy(search.flatMap(FaultSearch::breach)));
    if (applies(Check.RECIPROCALS)) {
      claims.add(finding(Check.RECIPROCALS, "each reciprocal is right for every element"));
    }
    claims.add(
        finding(
            Check.MATCHING,
            (isEngine
                    ? "each arithmetic part"
                    : spec.axis() ? "the design inside the wrapper" : "the Verilog")
                + " has the function of those operators, wired as in the certificate"));
    claims.add(
        finding(
            Check.WIRING,
            "the wiring is a word circuit: every contract admits its operands, and the outputs are "
                + (isExact() ? "exact" : "reduced")));
    claims.add(clocking());
    claims.add(
        finding(
            Check.IDENTITY,
            isEngine
                ? "each arithmetic part of the engine computes its formula"
                : "the word circuit computes " + spec.operation()));
    return claims;
  }

  private Proof.Claim clocking() {
    Optional<String> doubt = Optional.empty();
    try {
      if (isEngine) {
        tasks.forEach(
            task ->
                task.modules()
                    .forEach(module -> new Clocking(text.unit(module)).checkFreeRunning()));
      } else {
        readyLowInReset =
            new Clocking(text.unit(name)).checkPipeline(latency(), spec.reset() == Reset.ASYNC);
      }
    } catch (Unproved why) {
      doubt = Optional.ofNullable(why.getMessage());
    }
    return Finding.of(
        isEngine
            ? "in each part, all paths have the same number of registers"
            : spec.isClocked()
                ? "every path has "
                    + latency()
                    + (latency() == 1 ? " register" : " registers")
                    + ", and the handshake moves them together"
                    + (readyLowInReset || doubt.isPresent() ? "" : ", but is ready during a reset")
                : "no path has a register",
        Method.PROVED,
        doubt);
  }

  /**
   * The latency to check. If the spec only bounds the depth of a stage, the number of stages is
   * read from the text. No spec gives an engine's latency, so that comes from the manifest, and the
   * proof or the test fails if it is wrong.
   */
  private long latency() {
    if (isEngine) {
      return folder.manifest().latency();
    }
    return spec.isClocked()
        ? spec.stages().orElse(Math.max(1, text.unit(name).state().flags.size()))
        : 0;
  }

  /** The folder with a new manifest, which lists only the Verilog and has no hash for it. */
  private DesignFolder asFound(Supplier<Hardware> hardware) {
    return new DesignFolder(
        folder.path(),
        new Manifest(
            name,
            Version.NUMBER,
            spec,
            latency(),
            readyLowInReset,
            false,
            Map.of(
                "gates",
                isEngine
                    ? hardware.get().figures().gates()
                    : Modules.flatSize(text.unit(name).network())),
            Hardware.protocol(spec).ports(),
            Map.of(Format.VERILOG.fileName(name), "")));
  }

  private boolean isExact() {
    return spec.ring().isIntegers() && !isEngine;
  }

  private Finding finding(Check check, String claim) {
    Method method =
        switch (check) {
          case OPERATORS -> Method.PROVED;
          case RECIPROCALS ->
              circuits.stream().anyMatch(CircuitProof::samplesReciprocals)
                  ? Method.PROBABILISTIC
                  : Method.PROVED;
          case MATCHING, IDENTITY -> Method.PROBABILISTIC;
          case WIRING -> isExact() ? Method.PROBABILISTIC : Method.PROVED;
        };
    return Finding.of(claim, method, doubt(check));
  }

  private boolean applies(Check check) {
    return circuits.stream().anyMatch(circuit -> circuit.doubts().containsKey(check));
  }

  private Optional<String> doubt(Check check) {
    return circuits.stream()
        .flatMap(circuit -> circuit.doubts().getOrDefault(check, Optional.empty()).stream())
        .findFirst();
  }
}
