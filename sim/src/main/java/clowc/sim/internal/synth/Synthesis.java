package clowc.sim.internal.synth;

import clowc.internal.arch.Hardware;
import clowc.internal.emit.Verilog;
import clowc.internal.signature.Signature;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.text.Spelling;
import clowc.sim.ToolException;
import clowc.sim.internal.check.BenchPorts;
import clowc.sim.internal.tool.Tool;
import clowc.sim.internal.tool.Workspace;
import clowc.spec.Architecture;
import clowc.spec.Format;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The resources and the clock rate of a design.
 *
 * @param resources those of the design alone, without the wrapper that it is placed in
 * @param misfit by how much it is too large for the part, and what would help
 */
public record Synthesis(
    Resources resources, Optional<BigDecimal> fmaxMhz, Optional<String> misfit) {
  private static final Pattern FMAX = Pattern.compile("Max frequency for clock .*: ([0-9.]+) MHz");
  private static final Pattern LOGIC_CELLS =
      Pattern.compile("(?:ICESTORM_LC|TRELLIS_COMB): *(\\d+)/ *(\\d+)");

  /** Synthesizes a design, and places and routes it if nextpnr is installed. */
  public static Synthesis run(
      Hardware design, Fpga fpga, Duration timeout, Consumer<String> notices) throws IOException {
    try (Workspace space = new Workspace(timeout)) {
      return run(space, write(space, design, notices), fpga, notices);
    }
  }

  /** The same for the module that a manifest describes, in the workspace's file of its name. */
  public static Synthesis run(
      Workspace space, Manifest manifest, Fpga fpga, Consumer<String> notices) throws IOException {
    return count(space, manifest, fpga, notices).placed(space, manifest.spec(), fpga, notices);
  }

  /** Writes a design's Verilog into a workspace. */
  public static Manifest write(Workspace space, Hardware design, Consumer<String> notices)
      throws IOException {
    return DesignFolder.write(
            design, "core", Set.of(Format.VERILOG), Map.of(), space.file("."), notices)
        .manifest();
  }

  /** Runs Yosys alone, and leaves the netlist in the workspace. */
  public static Synthesis count(
      Workspace space, Manifest manifest, Fpga fpga, Consumer<String> notices) throws IOException {
    BenchPorts ports = new BenchPorts(manifest);
    Files.writeString(space.file("wrapper.v"), Verilog.TEXT.text("pins", ports.templateValues()));
    notices.accept("synthesising with Yosys");
    // Newer releases of Yosys keep notes in $scopeinfo cells, which older nextpnr refuses.
    yosys(
        space,
        Spelling.format(
            "%s; tee -q -o cells.txt stat %s; delete t:$scopeinfo; write_json netlist.json;"
                + " write_rtlil netlist.il",
            script(manifest, fpga.script()), ports.top()));
    Resources resources = Fpga.count(cells(space));
    return new Synthesis(resources, Optional.empty(), misfit(resources, fpga, manifest.spec()));
  }

  static void yosys(Workspace space, String commands) throws IOException {
    space.run(Tool.YOSYS, List.of("-q", "-p", commands));
  }

  /**
   * The commands that read a design in its wrapper and synthesize it. The design stays a module of
   * its own, so that it is counted alone and none of it is optimised away.
   */
  static String script(Manifest manifest, String command) {
    return Spelling.format(
        "read_verilog %1$s.v wrapper.v; setattr -mod -set keep_hierarchy 1 %2$s; %3$s -top"
            + " %1$s_wrapper",
        manifest.name(), new BenchPorts(manifest).top(), command);
  }

  /** These counts with the clock rate of their netlist, if it fits and nextpnr is installed. */
  public Synthesis placed(Workspace space, Spec spec, Fpga fpga, Consumer<String> notices)
      throws IOException {
    Optional<Tool> placer = usablePlacer(space, fpga, notices);
    if (misfit.isPresent() || placer.isEmpty()) {
      return this;
    }
    notices.accept("placing and routing with " + placer.get().program());
    try {
      space.run(
          placer.get(),
          Spelling.words(fpga.placerFlags() + " --json netlist.json --seed 1 --timing-allow-fail"));
    } catch (ToolException failure) {
      // A logic cell holds a LUT and a flip-flop only if the one feeds the other, so they can run
      // out first.
      MatchResult cells = last(LOGIC_CELLS, space).orElseThrow(() -> failure);
      long used = Long.parseLong(cells.group(1));
      long most = Long.parseLong(cells.group(2));
      String why =
          excess("logic cells", used, most, fpga, logicCure(spec)).orElseThrow(() -> failure);
      return new Synthesis(resources, Optional.empty(), Optional.of(why));
    }
    Optional<BigDecimal> fmax = last(FMAX, space).map(match -> new BigDecimal(match.group(1)));
    return new Synthesis(resources, fmax, Optional.empty());
  }

  private static Optional<Tool> usablePlacer(Workspace space, Fpga fpga, Consumer<String> notices)
      throws IOException {
    if (fpga.placer().isEmpty()) {
      notices.accept("Fmax is not measured for " + fpga);
      return Optional.empty();
    }
    Optional<Workspace.Unusable> unusable = space.check(fpga.placer().get());
    unusable.ifPresent(why -> notices.accept(why.so("Fmax is not measured")));
    return fpga.placer().filter(tool -> unusable.isEmpty());
  }

  private static Map<String, Long> cells(Workspace space) throws IOException {
    String report =
        Files.exists(space.file("cells.txt")) ? Files.readString(space.file("cells.txt")) : "";
    if (!report.contains("cells")) {
      throw space.failure("yosys reported no cells; check its installation");
    }
    // Older releases print the count after the type, and newer ones before it.
    return Pattern.compile("(?m)^ +(?:([A-Z]\\w+) +(\\d+)|(\\d+) +([A-Z]\\w+))$")
        .matcher(report)
        .results()
        .collect(
            Collectors.toMap(
                match -> match.group(match.group(1) != null ? 1 : 4),
                match -> Long.valueOf(match.group(match.group(1) != null ? 2 : 3)),
                Math::max));
  }

  private static Optional<MatchResult> last(Pattern pattern, Workspace space) throws IOException {
    return pattern
        .matcher(Files.readString(space.log(), StandardCharsets.ISO_8859_1))
        .results()
        .reduce((earlier, later) -> later);
  }

  /** What a design takes too much of, if anything. */
  static Optional<String> misfit(Resources used, Fpga fpga, Spec spec) {
    Resources most = fpga.capacity();
    boolean folded = spec.architecture() == Architecture.FOLDED;
    String dspCure = folded ? "fewer --lanes" : "--arch folded, or --style gates";
    return Stream.of(
            excess("LUTs", used.luts(), most.luts(), fpga, logicCure(spec)),
            excess("flip-flops", used.flipFlops(), most.flipFlops(), fpga, "fewer --stages"),
            excess("DSP blocks", used.dsps(), most.dsps(), fpga, dspCure),
            excess(
                "block RAMs", used.brams(), most.brams(), fpga, "fewer --lanes, or a smaller -n"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static String logicCure(Spec spec) {
    if (spec.architecture() == Architecture.FOLDED) {
      return "fewer --lanes";
    }
    boolean hasEngine = Signature.of(spec).folds(spec.ring());
    return (hasEngine ? "--arch folded, or " : "")
        + (spec.style() == Style.GATES ? "--style word on a part with DSP blocks" : "a smaller -n");
  }

  private static Optional<String> excess(
      String what, long used, long most, Fpga fpga, String cure) {
    return used <= most
        ? Optional.empty()
        : Optional.of(
            Spelling.format(
                "the design does not fit the %s: it takes %,d %s, which is %,d more than its %,d;"
                    + " try %s",
                fpga.part(), used, what, used - most, most, cure));
  }
}
