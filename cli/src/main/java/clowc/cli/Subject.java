package clowc.cli;

import clowc.internal.arch.Hardware;
import clowc.internal.store.DesignFolder;
import clowc.internal.text.Spelling;
import clowc.sim.internal.check.Settings;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** The design that a command checks: a folder as it is, or an operation that is compiled first. */
final class Subject {
  @Parameters(
      paramLabel = "OP|DIR",
      description =
          "A design folder to check as it is, or an operation to compile first, as for compile.")
  private String subject;

  @Mixin private DesignOptions design;
  @Mixin private FolderOptions folder;
  @CommandLine.Spec private CommandSpec self;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandSpec command;

  /** A design on disk, with the way to its netlist and how to check it. */
  record Opened(DesignFolder folder, Supplier<Hardware> hardware, Settings settings) {}

  /** Makes the settings for a spec, before any time is spent on it. */
  interface Setup {
    Settings of(Spec spec) throws IOException;
  }

  Lift lift() {
    return design.lift();
  }

  /** Opens the folder, or writes one with at least some formats. */
  Opened open(Set<Format> needed, Setup setup, Console console) throws IOException {
    if (design.hasSizeOrRing()
        || (Spelling.find(Operation.class, subject).isPresent() && !new File(subject).exists())) {
      Spec spec = design.spec(Main.choice(Operation.class, "operation", subject), console);
      String name = folder.name(spec, needed);
      Settings settings = setup.of(spec);
      Hardware hardware = DesignOptions.compile(spec, console);
      return new Opened(folder.write(hardware, name, needed, console), () -> hardware, settings);
    }
    lift().noticeIfNoOtherMatrix(console);
    self.options().stream()
        .filter(option -> !option.longestName().equals("--lift"))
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
    return new Opened(
        opened,
        () -> Hardware.compile(opened.manifest().spec()),
        setup.of(opened.manifest().spec()));
  }
}
