package clowc.sim.internal.synth;

import clowc.internal.arch.Hardware;
import clowc.internal.store.DesignFolder;
import clowc.internal.store.Manifest;
import clowc.internal.text.Spelling;
import clowc.sim.Simulator;
import clowc.sim.Verdict;
import clowc.sim.internal.check.BenchPorts;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.check.Verification;
import clowc.sim.internal.tool.Tool;
import clowc.sim.internal.tool.Workspace;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Simulates a synthesized netlist, with Yosys's models of the part's cells. */
public final class NetlistCheck {
  private static final Pattern MODELS = Pattern.compile("frontend: (.*cells_sim\\.v)");

  /** Cells are slow to simulate, so the vectors take about this many clocks, without stalls. */
  private static final int CLOCKS = 200;

  /**
   * This many vectors take an engine through every kind of stall, reset and misplaced last flag.
   */
  private static final int FEWEST_VECTORS = 12;

  private NetlistCheck() {}

  /** Checks the netlist that {@link Synthesis#count} left in a workspace, given its counts. */
  public static Verdict run(
      Workspace space, Manifest manifest, Fpga fpga, Resources used, Consumer<String> notices)
      throws IOException {
    String withoutBlocks = String.join(" ", fpga.withoutUnmodelledBlocks(used));
    String source = "read_rtlil netlist.il";
    if (!withoutBlocks.isEmpty()) {
      notices.accept(
          "Yosys has no simulation model of some blocks in this netlist, so the check runs on"
              + " another, made with "
              + withoutBlocks
              + "; the mapping to those blocks is not checked");
      source = Synthesis.script(manifest, fpga.script() + " " + withoutBlocks);
    }
    // The part powers up with zeros where the netlist leaves a value open. Single-bit nets spare
    // the simulator from passing a whole vector to every cell that reads a bit of it.
    Synthesis.yosys(
        space,
        Spelling.format(
            "%s; hierarchy -top %s; setundef -zero -params; splitnets; opt_clean -purge;"
                + " write_verilog -noattr cells.v; design -reset; tee -q -o models.txt"
                + " read_verilog -lib +/%s/cells_sim.v",
            source, new BenchPorts(manifest).top(), fpga));
    Matcher found = MODELS.matcher(Files.readString(space.file("models.txt")));
    if (!found.find()) {
      throw space.failure("yosys did not say where its cell models are; check its installation");
    }
    Path models = Path.of(found.group(1));
    notices.accept("simulating the netlist with Icarus");
    // The netlist and the models take the place of the design's Verilog, and are verified as it is.
    DesignFolder folder = new DesignFolder(space.file("."), manifest);
    // Without this macro, the iCE40's models give their ports defaults, which Verilog-2005 lacks.
    space.run(
        Tool.IVERILOG,
        List.of(
            "-E",
            "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
            "-I" + models.getParent(),
            "-o",
            folder.file(Format.VERILOG).toString(),
            "cells.v",
            models.toString()));
    long cycles = Hardware.protocol(manifest.spec()).cycles(manifest.latency());
    int count = (int) Math.max(FEWEST_VECTORS, CLOCKS / cycles);
    return Verification.run(
        space,
        folder,
        Simulator.ICARUS,
        Vectors.sample(manifest.spec(), count, Settings.DEFAULT.seed()));
  }
}
