package clowc.internal.emit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import clowc.internal.gate.Gate;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Signal;
import clowc.internal.text.Spelling;
import clowc.spec.Port;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Binary AIGER. It has only AND gates, so each XOR becomes three. Nets are its literals. */
public final class Aiger extends FlatWalk {
  private final OutputStream out;
  private int variables;

  private Aiger(int inputs, OutputStream out) {
    this.variables = inputs;
    this.out = out;
  }

  /** Writes a combinational netlist. */
  public static void write(Netlist netlist, String name, OutputStream bytes) throws IOException {
    // The counts and the outputs come before the gates, so a first walk finds them.
    int inputs = netlist.inputBits();
    Aiger dry = new Aiger(inputs, OutputStream.nullOutputStream());
    int[] outputs = dry.walk(netlist);
    OutputStream out = new BufferedOutputStream(bytes);
    String header =
        Spelling.format(
                "aig %d %d 0 %d %d\n",
                dry.variables, inputs, outputs.length, dry.variables - inputs)
            + Arrays.stream(outputs).mapToObj(literal -> literal + "\n").collect(joining());
    out.write(header.getBytes(UTF_8));
    new Aiger(inputs, out).walk(netlist);
    String symbols =
        symbols("i", netlist.inputs().keySet()) + symbols("o", netlist.outputs().keySet());
    out.write((symbols + "c\n" + name + "\n").getBytes(UTF_8));
    out.flush();
  }

  private static String symbols(String kind, Set<Port> ports) {
    List<String> names = bitNames(ports);
    return IntStream.range(0, names.size())
        .mapToObj(i -> kind + i + " " + names.get(i) + "\n")
        .collect(joining());
  }

  @Override
  int input(int index) {
    return Signal.of(index + 1);
  }

  @Override
  int constant(boolean value) {
    return Signal.of(value);
  }

  @Override
  int invert(int net) {
    return Signal.not(net);
  }

  @Override
  int gate(Gate gate, int left, int right) throws IOException {
    return switch (gate) {
      case AND -> and(left, right);
      case OR -> invert(and(invert(left), invert(right)));
      case XOR -> and(invert(and(left, right)), gate(Gate.OR, left, right));
      case COPY -> left;
    };
  }

  private int and(int a, int b) throws IOException {
    int literal = Signal.of(++variables);
    delta(literal - Math.max(a, b));
    delta(Math.abs(a - b));
    return literal;
  }

  /** Seven bits to a byte, lowest first; a set top bit says that more follow. */
  private void delta(int value) throws IOException {
    int rest = value;
    for (; rest > 0x7f; rest >>>= 7) {
      out.write((rest & 0x7f) | 0x80);
    }
    out.write(rest);
  }
}
