package clowc.bench;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;

import clowc.internal.algo.DivisionFree;
import clowc.internal.algo.Matrix;
import clowc.internal.algo.Variant;
import clowc.internal.math.Range;
import clowc.internal.signature.Ports;
import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.Term;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a user would write without clowc: a good algorithm in behavioural Verilog, with a wire of
 * {@code *} and {@code +} for each sum of products and one {@code %} after it.
 */
public final class Baseline implements Algebra<Baseline.Value> {
  /** A wire or a constant, which has no name, times a small factor. */
  public record Value(int factor, String name, Range range) {}

  private final Ring ring;
  private final int widest;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, Value> wires = new HashMap<>();

  private Baseline(Ring ring, int widest) {
    this.ring = ring;
    this.widest = widest;
  }

  /**
   * The module {@code baseline}, with the ports of a spec: det by minors, charpoly by Samuelson.
   */
  public static String verilog(Spec spec) {
    Port in = Ports.inputs(spec).get(0);
    Port out = Ports.outputs(spec).get(0);
    // Widths come from magnitudes alone, up to Hadamard's bound, which is a bit more than the port.
    Baseline baseline = new Baseline(spec.ring(), out.width() + 1);
    int n = spec.n();
    Range entries =
        spec.ring().isIntegers()
            ? Range.around(Ports.entries(spec.ring()).magnitude())
            : new Range(ZERO, spec.ring().parameter().subtract(ONE));
    Matrix<Value> a =
        Matrix.of(
            baseline,
            n,
            n,
            entries,
            (i, j) ->
                baseline.wire(
                    Syntax.slice("a_i", (i * n + j) * in.width(), in.width()),
                    entries,
                    in.width()));
    // Halves take fewer remainders and wide products; mod a power of two neither costs more.
    DivisionFree minors =
        ((DivisionFree)
            Variant.of(Spec.of(Operation.DET, 1, spec.ring()).algorithm(Algorithm.MINORS).build())
                .get(spec.ring().characteristic().bitCount() == 1 ? 0 : 1));
    List<Value> results =
        spec.operation() == Operation.DET
            ? List.of(minors.det(a))
            : ((DivisionFree)
                    Variant.of(
                            Spec.of(Operation.DET, 1, spec.ring())
                                .algorithm(Algorithm.SAMUELSON)
                                .build())
                        .get(0))
                .charpoly(a)
                .coefficients()
                .subList(1, n + 1);
    for (int i = 0; i < results.size(); i++) {
      baseline
          .body
          .append("  assign ")
          .append(Syntax.slice(out.name(), i * out.width(), out.width()))
          .append(" = ")
          .append(results.get(i).name)
          .append(";\n");
    }
    return "module baseline(input "
        + Syntax.range(in.bits())
        + "a_i, output "
        + Syntax.range(out.bits())
        + out.name()
        + ");\n"
        + baseline.body
        + "endmodule\n";
  }

  @Override
  public Value constant(BigInteger value) {
    return new Value(value.intValueExact(), "", Range.of(ONE));
  }

  @Override
  public Value sum(Label label, List<Term<Value>> terms) {
    List<Value> products =
        terms.stream()
            .map(
                term ->
                    new Value(
                        term.coefficient().intValueExact()
                            * term.left().factor
                            * term.second().factor,
                        Stream.of(term.left().name, term.second().name)
                            .filter(name -> !name.isEmpty())
                            .sorted()
                            .collect(joining("*")),
                        term.left().range.times(term.second().range)))
            .toList();
    if (products.isEmpty() || (products.size() == 1 && !products.get(0).name.contains("*"))) {
      return products.isEmpty() ? zero() : products.get(0);
    }
    String text =
        products.stream()
            .sorted(
                Comparator.comparing((Value product) -> product.name.contains("*"))
                    .thenComparing(Value::name))
            .map(product -> (product.factor < 0 ? " - " : " + ") + product.name)
            .collect(joining())
            .replaceFirst("^ \\+", "")
            .strip();
    Range range =
        products.stream()
            .map(product -> product.range.times(BigInteger.valueOf(product.factor)))
            .reduce(Range::plus)
            .orElseThrow();
    if (ring.isIntegers()) {
      return wire(text, range, Math.min(widest, range.signedWidth()));
    }
    BigInteger m = ring.parameter();
    Range residues = new Range(ZERO, m.subtract(ONE));
    if (m.bitCount() == 1) {
      return wire(text, residues, ring.width());
    }
    BigInteger lift = range.min().mod(m).subtract(range.min());
    int width = range.max().add(lift).bitLength();
    Value sum =
        wire(text + (lift.signum() == 0 ? "" : " + " + Syntax.literal(width, lift)), range, width);
    return wire(sum.name + " % " + Syntax.literal(width, m), residues, ring.width());
  }

  private Value wire(String value, Range range, int width) {
    return wires.computeIfAbsent(
        value,
        first -> {
          String name = String.format(Locale.ROOT, "w%04d", wires.size());
          body.append("  wire ")
              .append(ring.isIntegers() ? "signed " : "")
              .append(Syntax.range(width))
              .append(name)
              .append(" = ")
              .append(value)
              .append(";\n");
          return new Value(1, name, range);
        });
  }

  @Override
  public Value divide(Label label, Value value, BigInteger divisor) {
    throw new UnsupportedOperationException("the baseline's algorithms do not divide");
  }

  @Override
  public boolean isZero(Value value) {
    return value.factor == 0;
  }
}
