package clowc.cli;

import clowc.internal.arch.Emitter;
import clowc.internal.arch.Hardware;
import clowc.internal.emit.Identifiers;
import clowc.internal.emit.Language;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.store.SafeFiles;
import clowc.sim.internal.check.TestBench;
import clowc.spec.Format;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say what goes into a design folder, and where that is. */
final class FolderOptions {
  @Option(
      names = "--format",
      paramLabel = "LIST",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES} (default verilog).")
  private List<Format> formats = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The top module, and the prefix of every other (default like det_n3_int8).")
  private Optional<String> name = Optional.empty();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The design folder (default rtl-out/NAME).")
  private Optional<Path> folder = Optional.empty();

  @Option(
      names = "--testbench",
      description = "Add a self-checking test bench, in the language of the design.")
  private boolean testbench;

  @Option(names = "--fusesoc", description = "Add a FuseSoC core file.")
  private boolean fusesoc;

  /** The design's name. It and the formats are checked before any time is spent on the design. */
  String name(Spec spec, Set<Format> needed) {
    String chosen = name.orElse(Identifiers.defaultName(spec));
    Identifiers.check(chosen);
    Stream.concat(formats.stream(), needed.stream())
        .forEach(format -> Emitter.check(spec, chosen, format));
    return chosen;
  }

  DesignFolder write(Hardware design, String designName, Set<Format> needed, Console console)
      throws IOException {
    Set<Format> chosen = EnumSet.noneOf(Format.class);
    chosen.addAll(formats);
    chosen.addAll(needed);
    if (chosen.isEmpty()
        || chosen.equals(Set.of(Format.C))
        || chosen.contains(Format.PROOF)
        || ((testbench || fusesoc) && !chosen.contains(Format.VHDL))) {
      chosen.add(Format.VERILOG);
    }
    console.doing("writing " + designName);
    chosen.forEach(format -> Emitter.caveat(design.spec(), format).ifPresent(console::notice));
    Manifest manifest = Manifest.of(design, designName, Map.of());
    Map<String, SafeFiles.Content> extras = new HashMap<>();
    if (testbench) {
      chosen.stream()
          .flatMap(format -> Language.of(format).stream())
          .forEach(
              language ->
                  extras.put(
                      TestBench.fileName(designName, language),
                      SafeFiles.Content.of(TestBench.bench(manifest, language))));
    }
    if (fusesoc) {
      extras.put(
          designName + ".core", SafeFiles.Content.of(TestBench.core(manifest, chosen, testbench)));
    }
    return DesignFolder.write(
        design,
        designName,
        chosen,
        extras,
        folder.orElse(Path.of("rtl-out", designName)),
        console::notice);
  }

  /** One line with a design's name and main figures. */
  static String summary(Manifest manifest) {
    Map<String, Object> stats = manifest.stats();
    String gates = stats.get("gates") + " gates, depth " + stats.get("depth");
    return manifest.name()
        + " ("
        + stats.get("algorithm")
        + "): "
        + (manifest.spec().style() == Style.WORD
            ? (stats.containsKey("adders")
                    ? stats.get("adders") + " additions"
                    : stats.get("multiplications")
                        + (String.valueOf(stats.get("multiplications")).equals("1")
                            ? " multiplication"
                            : " multiplications"))
                + " of words (an equivalent netlist has "
                + gates
                + ")"
            : gates)
        + (manifest.spec().isClocked()
            ? ", latency " + manifest.latency() + (manifest.latency() == 1 ? " clock" : " clocks")
            : "");
  }
}
