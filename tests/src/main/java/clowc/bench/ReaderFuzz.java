package clowc.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import clowc.internal.arch.Emitter;
import clowc.internal.arch.Hardware;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Clocking;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Unreadable;
import clowc.sim.internal.check.Modules;
import clowc.sim.internal.check.Simulation;
import clowc.spec.Format;
import clowc.spec.Operation;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Edits Verilog at random. Where the reader accepts a text, Icarus and Yosys must accept it too,
 * and give the outputs that the reader does.
 *
 * @param changed the accepted texts whose outputs are not those of the text before the edits
 * @param disagreements each with its reason and its text
 */
public record ReaderFuzz(int texts, int accepted, int changed, List<String> disagreements) {
  /** Each text gets 64 inputs for each of so many words. */
  private static final int WORDS = 4;

  /** It has the forms that the reader knows and that the small designs lack. */
  private static final String MIXED =
      """
      `default_nettype none
      module m (input wire [2:0] a, input wire [3:0] b, input wire c, output wire [5:0] y,
          output wire [8:0] z, output wire w);
        wire [7:0] t = 8'hb4; /* a table */
        wire [3:0] p = $signed(a) * $signed(b[2:1]) - $signed({c, a[0]});
        wire [4:0] q;
        part u (.x(b ^ {2{a[1:0]}}), .s(c), .r(q));
        assign y = c ? $signed(p) : ~$signed(a) + $signed(q);
        assign z[8:3] = (a + b) * 3'd5 & ~q | p ^ 6'b101101;
        assign z[2:0] = {t[a], t[{c, b[1:0]}], a - b ? c : 1'b1};
        assign w = ~(a[2] & c) ^ ~b[3] | t[b[3:1]];
      endmodule
      // The part.
      module part (input wire [3:0] x, input wire s, output wire [4:0] r);
        assign r = s ? x + 4'h9 : {1'b0, x} - x * x;
      endmodule
      """;

  /** The same for the forms of an engine's control, but for its registers. */
  private static final String LOOPS =
      """
      `default_nettype none
      module m (input wire [2:0] a, input wire [7:0] b, input wire c, output wire [7:0] y,
          output wire [1:0] z, output wire [3:0] w);
        localparam [2:0] LAST = 3'd5;
        wire [1:0] t [0:3];
        genvar i;
        generate
          for (i = 0; i < 4; i = i + 1) begin : g
            localparam J = i * 3 % 4;
            wire [1:0] s = b[J * 2 +: 2] + {c, a == i};
            assign t[i] = s ^ b[i / 2 +: 2];
            assign y[i * 2 +: 2] = a > LAST || !c ? s : t[i];
          end
        endgenerate
        assign z = t[a[1:0]];
        assign w = {a <= b[2:0], $signed(a) < $signed(b), ^b && a != 3'd1, a + b[2:0] >= b[7:4]};
      endmodule
      """;

  /** Makes and checks so many texts, in a folder of its own. */
  public static ReaderFuzz run(int texts, long seed, Path folder) throws IOException {
    List<String> originals =
        List.of(
            MIXED,
            LOOPS,
            verilog(new Rows.Row(Operation.DET, 2, "mod:5").spec()),
            verilog(new Rows.Row(Operation.DET, 2, "int:3").spec().style(Style.WORD)),
            verilog(new Rows.Row(Operation.PRODUCT, 1, "mod:53").spec().style(Style.WORD)),
            verilog(new Rows.Row(Operation.PRODUCT, 1, "mod:7").spec().stages(2)));
    Random random = new Random(seed);
    List<String> disagreements = new ArrayList<>();
    int accepted = 0;
    int changed = 0;
    for (int i = 0; i < texts; i++) {
      String original = originals.get(i % originals.size());
      String text = Edits.apply(original, random);
      Optional<Unit> unit = read(text);
      if (unit.isPresent()) {
        accepted++;
        List<String> outputs = outputs(unit.get());
        changed += outputs.equals(outputs(read(original).orElseThrow())) ? 0 : 1;
        disagreement(text, unit.get(), outputs, folder)
            .ifPresent(reason -> disagreements.add(reason + "\n" + text));
      }
    }
    return new ReaderFuzz(texts, accepted, changed, disagreements);
  }

  private static String verilog(Spec.Builder spec) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Emitter.write(Hardware.compile(spec.build()), "m", Format.VERILOG, bytes);
    return bytes.toString(ISO_8859_1);
  }

  private static Optional<Unit> read(String text) {
    try {
      Source source = new Source(text);
      Modules.check(source, "m", List.of("m"));
      new Clocking(source.unit("m")).checkPipeline(source.unit("m").state().flags.size(), true);
      return Optional.of(source.unit("m"));
    } catch (Unreadable | Unproved refused) {
      return Optional.empty();
    }
  }

  private static long[][] inputs(Unit unit) {
    Random random = new Random(1);
    return unit.network()
        .inputs
        .intStream()
        .mapToObj(bit -> random.longs(WORDS).toArray())
        .toArray(long[][]::new);
  }

  /** For each input, the bits of the data outputs as the reader has them. */
  private static List<String> outputs(Unit unit) {
    long[][] all = Simulation.run(unit.network(), inputs(unit), WORDS);
    List<long[]> data = new ArrayList<>();
    int offset = 0;
    for (Map.Entry<String, int[]> port : unit.outputs().words().entrySet()) {
      int width = port.getValue().length;
      if (!Unit.isControl(port.getKey())) {
        data.addAll(Arrays.asList(all).subList(offset, offset + width));
      }
      offset += width;
    }
    return lines(data);
  }

  /** One line for each input, with the last bit first, as Verilog has it. */
  private static List<String> lines(List<long[]> bits) {
    return IntStream.range(0, WORDS * Long.SIZE)
        .mapToObj(
            lane ->
                IntStream.range(0, bits.size())
                    .mapToObj(i -> bits.get(bits.size() - 1 - i)[lane / Long.SIZE] >> lane & 1)
                    .map(String::valueOf)
                    .collect(joining()))
        .toList();
  }

  /** Yosys writes what it has read with one operator to a line, and Icarus runs both texts. */
  private static Optional<String> disagreement(
      String text, Unit unit, List<String> outputs, Path folder) throws IOException {
    Files.writeString(folder.resolve("m.v"), text, ISO_8859_1);
    Files.write(folder.resolve("inputs.txt"), lines(Arrays.asList(inputs(unit))));
    Files.writeString(folder.resolve("bench.v"), bench(unit, outputs.get(0).length()));
    String script =
        "read_verilog m.v; hierarchy -check -top m; proc; flatten; rename m by_yosys;"
            + " hierarchy -top by_yosys; write_verilog -noattr by_yosys.v";
    String printed = "";
    for (String[] command :
        List.of(
            new String[] {"yosys", "-q", "-p", script},
            "iverilog -g2005 -s bench -o bench bench.v by_yosys.v m.v".split(" ", -1),
            new String[] {"vvp", "-n", "bench"})) {
      Shell.Result result = Shell.run(folder, command);
      if (result.code() != 0) {
        return Optional.of(command[0] + " refuses it: " + result.err());
      }
      printed = result.out();
    }
    List<String> found = printed.lines().toList();
    return IntStream.range(0, outputs.size())
        .filter(i -> !found.get(i).equals(outputs.get(i) + " " + outputs.get(i)))
        .mapToObj(i -> "the reader gives " + outputs.get(i) + "; Icarus and Yosys " + found.get(i))
        .findFirst();
  }

  /** After a reset, each input is held with no stall until it has gone through every stage. */
  private static String bench(Unit unit, int outputBits) {
    return """
    module bench;
      reg [%1$d:0] all [0:%2$d];
      reg [%1$d:0] in;
      reg clock = 0, running = 1;
      wire [%3$d:0] icarus, yosys;
      integer i;
      m one (%4$s);
      by_yosys other (%5$s);
      initial begin
        $readmemb("inputs.txt", all);
        #1 running = 0;
        #1 running = 1;
        for (i = 0; i <= %2$d; i = i + 1) begin
          in = all[i];
          repeat (%6$d) #1 clock = !clock;
          #1 $display("%%b %%b", icarus, yosys);
        end
      end
    endmodule
    """
        .formatted(
            unit.network().inputs.size() - 1,
            WORDS * Long.SIZE - 1,
            outputBits - 1,
            connections(unit, "icarus"),
            connections(unit, "yosys"),
            2 * unit.state().flags.size());
  }

  private static String connections(Unit unit, String outputs) {
    Stream.Builder<String> nets = Stream.builder();
    int offset = 0;
    for (Map.Entry<String, int[]> port : unit.inputs().words().entrySet()) {
      String control = port.getKey().equals("clk_i") ? "clock" : "running";
      String data = "in[" + offset + " +: " + port.getValue().length + "]";
      nets.add("." + port.getKey() + "(" + (Unit.isControl(port.getKey()) ? control : data) + ")");
      offset += port.getValue().length;
    }
    offset = 0;
    for (Map.Entry<String, int[]> port : unit.outputs().words().entrySet()) {
      if (!Unit.isControl(port.getKey())) {
        nets.add(
            "."
                + port.getKey()
                + "("
                + outputs
                + "["
                + offset
                + " +: "
                + port.getValue().length
                + "])");
        offset += port.getValue().length;
      }
    }
    return nets.build().collect(joining(", "));
  }
}
