package clowc.internal.emit;

import clowc.internal.design.Folded;
import clowc.internal.design.Hardware;
import clowc.internal.design.Parallel;
import clowc.internal.gate.Netlist;
import clowc.internal.text.Json;
import clowc.internal.text.Templates;
import clowc.internal.text.Version;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Verilog file of a design: a datasheet, the top module, and the modules below it. */
final class Verilog {
  private Verilog() {}

  static void write(Hardware design, String name, Writer out) throws IOException {
    Spec spec = design.spec();
    String command = "clowc compile " + spec + " --name " + name;
    Templates.render(
        "verilog/header",
        Map.of(
            "name",
            name,
            "spec",
            spec,
            "version",
            Version.NUMBER,
            "figures",
            design.figures().toMap(),
            "latency",
            design.latency(),
            "ports",
            design.dataPorts(),
            "folded",
            design instanceof Folded,
            "command",
            spec.n() > 16 ? command.replace("; ", ";\n//   ") : command),
        out);
    if (design instanceof Parallel parallel) {
      NetlistText.write(parallel.netlist(), name, design.ports(), design.latency(), out);
    } else {
      writeFolded((Folded) design, name, out);
    }
    Templates.render("verilog/footer", Map.of(), out);
  }

  private static void writeFolded(Folded design, String name, Writer out) throws IOException {
    int n = design.spec().n();
    int chunks = design.chunks();
    Port result = design.dataPorts().get(1);

    Templates.render(
        "verilog/folded",
        Json.object(
            "module",
            name,
            "ports",
            Syntax.ports(design.ports()),
            "result",
            result.name(),
            "n",
            n,
            "lanes",
            design.lanes(),
            "chunks",
            chunks,
            "rowBits",
            Folded.counterBits(n),
            "laneBits",
            Folded.counterBits(design.lanes()),
            "chunkBits",
            Folded.counterBits(chunks),
            "entryBits",
            design.dataPorts().get(0).width(),
            "wordBits",
            result.width(),
            "stages",
            design.dot().stages(),
            "det",
            design.spec().operation() == Operation.DET),
        out);
    writePart(
        design.dot().netlist(), name + "_dot", List.of(new Port("clk_i", true, 1, 1, false)), out);
    if (design.add().isPresent()) {
      writePart(design.add().get(), name + "_add", List.of(), out);
    }
    writePart(design.subtract(), name + "_subtract", List.of(), out);
  }

  private static void writePart(Netlist netlist, String name, List<Port> clock, Writer out)
      throws IOException {
    NetlistText.write(
        netlist,
        name,
        Stream.of(clock, netlist.inputs().keySet(), netlist.outputs().keySet())
            .<Port>flatMap(Collection::stream)
            .toList(),
        0,
        out);
  }
}
