package clowc.internal.arch;

import static java.nio.charset.StandardCharsets.UTF_8;

import clowc.internal.axis.CHeader;
import clowc.internal.axis.Packets;
import clowc.internal.axis.Wrapper;
import clowc.internal.emit.Aiger;
import clowc.internal.emit.Blif;
import clowc.internal.emit.Bristol;
import clowc.internal.emit.Dot;
import clowc.internal.emit.Identifiers;
import clowc.internal.emit.Language;
import clowc.internal.emit.Verilog;
import clowc.internal.emit.Vhdl;
import clowc.internal.pipeline.DelayLines;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Type;
import clowc.internal.text.Json;
import clowc.internal.text.Version;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Prints a design in a format. */
public final class Emitter {
  /** The most gates in a format that lists every one. */
  private static final long MAX_FLAT_GATES = 250_000_000;

  private Emitter() {}

  /** Refuses a format that cannot describe any design of a spec, or cannot take its name. */
  public static void check(Spec spec, String name, Format format) {
    if (format == Format.VHDL) {
      Identifiers.checkForVhdl(name);
    }
    if (format == Format.C && spec.axisBits().isEmpty()) {
      throw new InvalidInputException(
          "the C header packs frames for the wrapper of --axis-bits; add that, as in --axis-bits"
              + " 64");
    }
    if (isFlat(format) && spec.isClocked()) {
      throw new InvalidInputException(
          "%s holds combinational designs only; use --format verilog, or leave out the pipeline and"
              + " --arch folded",
          format);
    }
  }

  /** Refuses a format that cannot describe a design. */
  public static void check(Hardware design, String name, Format format) {
    check(design.spec(), name, format);
    if (format == Format.DOT && design.wholeCircuit().isEmpty()) {
      throw new InvalidInputException(
          "a folded design has no word circuit to draw; use --format verilog, or --arch parallel");
    }
    if (isFlat(format) && design.figures().gates() > MAX_FLAT_GATES) {
      throw new InvalidInputException(
          "%s lists every gate, and %,d are past the limit of %,d; use --format verilog",
          format, design.figures().gates(), MAX_FLAT_GATES);
    }
  }

  /** What a user should know of a file that differs from the Verilog in more than its syntax. */
  public static Optional<String> caveat(Spec spec, Format format) {
    if (isFlat(format) && spec.style() == Style.WORD) {
      return Optional.of(
          format
              + " has no words, so it holds a gate netlist of the same function; --style gates"
              + " gives a better one");
    }
    if (spec.maxFanout().isPresent() && (format == Format.AIGER || format == Format.BRISTOL)) {
      return Optional.of(
          format
              + " has no buffers, so --max-fanout does not hold in it; use verilog or blif for"
              + " that");
    }
    return Optional.empty();
  }

  private static boolean isFlat(Format format) {
    return format == Format.BLIF || format == Format.AIGER || format == Format.BRISTOL;
  }

  /** The registry of formats. */
  public static void write(Hardware design, String name, Format format, OutputStream bytes)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
    try {
      switch (format) {
        case VERILOG -> write(design, name, Verilog.TEXT, out);
        case VHDL -> write(design, name, Vhdl.TEXT, out);
        case C ->
            CHeader.write(new Packets(design.spec(), Hardware.protocol(design.spec())), name, out);
        case PROOF -> design.writeCertificate(name, out);
        case BLIF -> Blif.write(design.wholeNetlist().orElseThrow(), name, out);
        case AIGER -> Aiger.write(design.wholeNetlist().orElseThrow(), name, bytes);
        case BRISTOL -> Bristol.write(design.wholeNetlist().orElseThrow(), out);
        case DOT -> Dot.write(design.wholeCircuit().orElseThrow(), name, out);
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    out.flush();
  }

  private static void write(Hardware design, String name, Language language, Writer out)
      throws IOException {
    Spec spec = design.spec();
    String command =
        "clowc compile "
            + spec
            + " --name "
            + name
            + (language == Vhdl.TEXT ? " --format vhdl" : "");
    Map<String, Object> values =
        Json.object("name", name)
            .with("spec", spec)
            .with("version", Version.NUMBER)
            .with("figures", design.figures().toMap())
            .with("datasheet", design.datasheet())
            .with("delayLines", design.wholeNetlist().filter(DelayLines::occurIn).isPresent())
            .with("ports", design.ports().stream().filter(port -> Type.of(port).isWord()).toList())
            .with("top", Wrapper.top(spec, name))
            .with(
                "command",
                spec.n() > 16 ? List.of(command.split("(?<=;) ", -1)) : List.of(command));
    List<Supplier<ModuleText>> modules = new ArrayList<>(design.modules(name));
    Wrapper.of(spec, Hardware.protocol(spec))
        .ifPresent(wrapper -> modules.add(0, () -> wrapper.module(name, design.latency())));
    language.write("header", values, out);
    language.write(modules, out);
    language.write("footer", Map.of(), out);
  }
}
