package clowc.bench;

import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;

import clowc.internal.algo.Operations;
import clowc.internal.algo.Variant;
import clowc.internal.math.Range;
import clowc.internal.text.Spelling;
import clowc.internal.word.Node;
import clowc.internal.word.Sum;
import clowc.internal.word.Trade;
import clowc.internal.word.WordCircuit;
import clowc.sim.internal.reference.Scalars;
import clowc.spec.Algorithm;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Constant-time elimination in behavioural Verilog, unrolled: a wire for each step, with {@code *},
 * {@code +} and one {@code %} for a sum mod p, a function for a product in GF(2^k), and a case
 * statement for a reciprocal.
 */
public final class EliminationBaseline {
  private static final String FIELD_FUNCTIONS =
      """
        function [2*W-1:0] times(input [W-1:0] a, input [W-1:0] b);
          integer t;
          begin
            times = 0;
            for (t = 0; t < W; t = t + 1) times = times ^ ({{W{1'b0}}, a & {W{b[t]}}} << t);
          end
        endfunction
        function [W-1:0] remainder(input [2*W-1:0] p);
          integer t;
          begin
            for (t = 2*W - 2; t >= W; t = t - 1) p = p ^ (({2*W{p[t]}} & %d) << (t - W));
            remainder = p[W-1:0];
          end
        endfunction
      """;

  private final Ring ring;
  private final StringBuilder text = new StringBuilder();

  private EliminationBaseline(Ring ring) {
    this.ring = ring;
  }

  /** The module {@code baseline}, with the ports of a spec. */
  public static String verilog(Spec spec) {
    Spec gauss = spec.toBuilder().algorithm(Algorithm.GAUSS).build();
    // Mod 2 there is no reduction to defer, so the second variant, which is eager, is the better.
    Variant variant = Variant.of(gauss).get(spec.ring().width() == 1 ? 1 : 0);
    return new EliminationBaseline(spec.ring())
        .module(Operations.circuit(gauss, variant, Trade.NONE));
  }

  private String module(WordCircuit circuit) {
    Scalars field = Scalars.of(ring);
    text.append(
            Stream.concat(circuit.inputs().stream(), circuit.outputs().keySet().stream())
                .map(
                    port ->
                        (port.input() ? "input " : "output ")
                            + Syntax.range(port.bits())
                            + port.name())
                .collect(
                    joining(
                        ", ", "module baseline(", ");\n  localparam W = " + ring.width() + ";\n")))
        .append(Spelling.format(FIELD_FUNCTIONS, ring.parameter()))
        .append(
            IntStream.range(0, 1 << ring.width())
                .mapToObj(
                    a ->
                        a
                            + ": invert = "
                            + field.invert(field.element(BigInteger.valueOf(a))).orElse(ZERO)
                            + ";")
                .collect(
                    joining(
                        " ",
                        "  function [W-1:0] invert(input [W-1:0] a); case (a) ",
                        " endcase endfunction\n")));
    for (int step = 0; step < circuit.steps().size(); step++) {
      Node node = circuit.node(step);
      int width = node.is(Node.Kind.COUNT) ? Byte.SIZE : isFlag(node) ? 1 : ring.width();
      String value = value(step, node);
      text.append("  wire ")
          .append(Syntax.range(width))
          .append(name(step))
          .append(" = ")
          .append(value)
          .append(";\n");
    }
    circuit
        .outputs()
        .forEach(
            (port, steps) ->
                IntStream.range(0, steps.size())
                    .forEach(
                        i ->
                            text.append(
                                "  assign "
                                    + Syntax.slice(port.name(), i * port.width(), port.width())
                                    + " = "
                                    + name(steps.get(i))
                                    + ";\n")));
    return text + "endmodule\n";
  }

  private static boolean isFlag(Node node) {
    return node instanceof Node.FirstSet
        || Stream.of(Node.Kind.ANY_NON_ZERO, Node.Kind.NOT, Node.Kind.ALL).anyMatch(node::is);
  }

  private String value(int step, Node node) {
    List<String> operands = node.operands().stream().map(EliminationBaseline::name).toList();
    if (node instanceof Node.Input input) {
      return Syntax.slice(input.port().name(), input.element() * ring.width(), ring.width());
    }
    if (node instanceof Node.SumOfProducts sum) {
      return ring.characteristic().equals(TWO) ? carryless(sum.sum()) : reduced(step, sum.sum());
    }
    if (node instanceof Node.FirstSet first) {
      String earlier = String.join(" | ", operands.subList(0, first.index()));
      return first.index() == operands.size()
          ? earlier
          : operands.get(first.index()) + " & !(" + earlier + ")";
    }
    int half = operands.size() / 2;
    return switch (((Node.Call) node).kind()) {
      case RECIPROCAL -> "invert(" + operands.get(0) + ")";
      case ANY_NON_ZERO ->
          operands.stream()
              .map(word -> word + " != 0 && " + word + " != " + ring.parameter())
              .collect(joining(" || "));
      case NOT -> "!" + operands.get(0);
      case ALL -> String.join(" & ", operands);
      case COUNT -> String.join(" + ", operands);
      case SELECT ->
          IntStream.range(0, half)
              .mapToObj(i -> "({W{" + operands.get(i) + "}} & " + operands.get(half + i) + ")")
              .collect(joining(" | "));
      case LAST_SET -> throw new IllegalArgumentException("elimination has no such step");
    };
  }

  private String carryless(Sum<Integer> sum) {
    String terms =
        sum.terms().stream()
            .map(
                term ->
                    !term.isProduct()
                        ? name(term.left())
                        : Spelling.format(
                            ring.width() == 1 ? "(%s & %s)" : "times(%s, %s)",
                            name(term.left()),
                            name(term.second())))
            .collect(joining(" ^ "));
    return (ring.width() == 1 ? "(" : "remainder(")
        + terms
        + (terms.isEmpty() ? "" : " ^ ")
        + sum.constant()
        + ")";
  }

  private String reduced(int step, Sum<Integer> sum) {
    Range range = sum.range(operand -> Range.ofBits(ring.width(), false));
    BigInteger lift = range.min().mod(ring.parameter()).subtract(range.min());
    int width = range.max().add(lift).max(ring.parameter()).bitLength();
    text.append(
        "  wire "
            + Syntax.range(width)
            + "sum"
            + step
            + " = "
            + sum.text(EliminationBaseline::name)
            + " + "
            + Syntax.literal(width, lift)
            + ";\n");
    return "sum" + step + " % " + Syntax.literal(width, ring.parameter());
  }

  private static String name(int step) {
    return "w" + step;
  }
}
