package clowc.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.internal.arch.Hardware;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.store.SafeFiles;
import clowc.internal.text.Json;
import clowc.internal.text.Markup;
import clowc.internal.text.Spelling;
import clowc.internal.text.Templates;
import clowc.sim.Simulator;
import clowc.sim.ToolException;
import clowc.sim.Verdict;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
  private static final String JUNIT_MARK = "<testsuite name=\"clowc\"";

  @Parameters(
      paramLabel = "OP|DIR",
      description =
          "A design folder to check as it is, or an operation to compile first, as for compile.")
  private String subject;

  @Mixin private DesignOptions design;
  @Mixin private FolderOptions folder;

  @Option(
      names = "--sim",
      paramLabel = "SIM",
      description =
          "verilator, icarus, builtin, or auto (the default): Verilator if it is installed.")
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
  private long seed = Settings.DEFAULT.seed();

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

  @Option(names = "--junit", paramLabel = "FILE", description = "Write a JUnit XML report.")
  private Optional<Path> junit = Optional.empty();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private Timeout timeout;
  @Mixin private Budget budget;
  @Mixin private Console console;
  @CommandLine.Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    if (junit.isPresent()) {
      SafeFiles.checkOurs(junit.get(), JUNIT_MARK);
    }
    if (design.hasSizeOrRing()
        || (Spelling.find(Operation.class, subject).isPresent() && !new File(subject).exists())) {
      Spec spec = design.spec(Main.choice(Operation.class, "operation", subject), console);
      String name = folder.name(spec);
      Settings settings = settings(spec);
      Hardware hardware = DesignOptions.compile(spec, console);
      return verify(folder.write(hardware, name, true, console), () -> hardware, settings);
    }
    Stream.of("design", "folder")
        .flatMap(mixin -> requireNonNull(command.mixins().get(mixin)).options().stream())
        .filter(option -> command.commandLine().getParseResult().hasMatchedOption(option))
        .findFirst()
        .ifPresent(
            option -> {
              throw new InvalidInputException(
                  "a folder is checked as it is, so %s has no effect; leave it out, or give an"
                      + " operation with -n and --ring",
                  option.longestName());
            });
    DesignFolder opened = DesignFolder.open(Path.of(subject));
    return verify(
        opened,
        () -> Hardware.compile(opened.manifest().spec()),
        settings(opened.manifest().spec()));
  }

  /** A user's matrix is A, or each of its factors; any other port gets generated values. */
  private Settings settings(Spec spec) throws IOException {
    List<Map<String, List<BigInteger>>> given = new ArrayList<>();
    for (String file : matrices) {
      Grid grid =
          console
              .read(file, new Context(Optional.of(spec.ring()), spec.n() == spec.columns()))
              .sized(spec.n(), spec.columns());
      Elements.checkRing(grid, spec.ring(), console);
      Elements.checkPattern(grid, spec.ring(), spec.pattern());
      List<BigInteger> a = Elements.of(grid, spec.ring());
      Map<String, List<BigInteger>> vector =
          new LinkedHashMap<>(Vectors.sample(spec, 1, seed + given.size()).get(0));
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
        seed,
        timeout.duration(),
        given,
        Optional.empty());
  }

  private int verify(DesignFolder checked, Supplier<Hardware> hardware, Settings settings)
      throws IOException {
    Manifest manifest = checked.manifest();
    Optional<Path> waveform =
        trace.map(
            file ->
                file.isEmpty() ? checked.path().resolve(manifest.name() + ".vcd") : Path.of(file));
    console.doing("simulating " + manifest.name());
    Verdict verdict;
    try {
      verdict = Verification.run(checked, hardware, settings.tracing(waveform), console::notice);
    } catch (ToolException failure) {
      writeJunit(
          manifest,
          List.of(
              testCase(
                  "agrees with the reference",
                  "error",
                  Optional.ofNullable(failure.getMessage()))));
      throw failure;
    }
    waveform.ifPresent(file -> console.notice("wrote " + file));
    String repeat = repeat(checked, verdict);
    Optional<String> failure = verdict.failure().map(text -> text + "\nTo repeat it: " + repeat);
    if (json) {
      console.print(
          Json.write(
              Json.object("name", manifest.name())
                  .with("passed", verdict.passed())
                  .with("simulator", verdict.simulator())
                  .with("vectors", verdict.vectors())
                  .with("agreed", verdict.agreed())
                  .with("exhaustive", verdict.exhaustive())
                  .with("seed", seed)
                  .with("failure", failure)
                  .with("stats", manifest.stats())));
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
    }
    Optional<String> excess = budget.check(manifest.stats(), console);
    writeJunit(
        manifest,
        Stream.of(
                testCase("agrees with the reference", "failure", failure),
                testCase("is within budget", "failure", excess))
            .limit(budget.isSet() ? 2 : 1)
            .toList());
    return failure.isPresent()
        ? Failures.DISAGREES
        : excess.isPresent() ? Failures.OVER_BUDGET : Failures.DONE;
  }

  private String repeat(DesignFolder checked, Verdict verdict) throws IOException {
    Path target =
        DesignFolder.manifests(checked.path()).size() > 1
            ? checked.path().resolve(checked.manifest().name() + ".json")
            : checked.path();
    return Spelling.format(
            "clowc verify %s --sim %s --seed %d --vectors %d",
            Spelling.shellWord(target.toString()),
            verdict.simulator(),
            seed,
            verdict.vectors() - matrices.size())
        + (matrices.isEmpty() ? "" : " --matrices")
        + matrices.stream().map(file -> " " + Spelling.shellWord(file)).collect(joining());
  }

  private static Map<String, Object> testCase(String name, String kind, Optional<String> fault) {
    return Json.object("name", name)
        .with("kind", fault.isPresent() ? kind : "")
        .with("text", Markup.escape(fault.orElse("")))
        .with("message", Markup.escape(fault.orElse("").lines().findFirst().orElse("")));
  }

  private void writeJunit(Manifest manifest, List<Map<String, Object>> cases) throws IOException {
    if (junit.isPresent()) {
      ToLongFunction<String> count =
          kind -> cases.stream().filter(test -> kind.equals(test.get("kind"))).count();
      SafeFiles.replace(
          junit.get(),
          JUNIT_MARK,
          SafeFiles.Content.of(
              Templates.text(
                  "report/junit",
                  Json.object("design", manifest.name())
                      .with("cases", cases)
                      .with("failures", count.applyAsLong("failure"))
                      .with("errors", count.applyAsLong("error")))));
    }
  }
}
