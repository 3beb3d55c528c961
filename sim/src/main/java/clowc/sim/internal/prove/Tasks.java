package clowc.sim.internal.prove;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.certify.CertificateText;
import clowc.internal.checker.clocked.EngineCheck;
import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import clowc.internal.signature.Layout;
import clowc.internal.signature.Ports;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.reference.Reference;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the modules of a design must compute, from its spec alone. */
public final class Tasks {
  private Tasks() {}

  /** The task of a parallel design. */
  public static Task of(String name, Spec spec) {
    List<List<BigInteger>> applied = spec.matrix().map(a -> applied(spec, a)).orElse(List.of());
    return new Task(
        List.of(name),
        CertificateText.domain(spec.ring()),
        VerilogText.pins(Ports.inputs(spec)),
        VerilogText.pins(Ports.outputs(spec)),
        (spec.matrix().isPresent() ? Operation.MATVEC : spec.operation()).toString(),
        spec.n(),
        spec.columns(),
        spec.factors().orElse(2),
        spec.matrix().isPresent() ? constants(applied.get(0)) : entries(spec),
        applied.stream().skip(1).flatMap(List::stream).toList());
  }

  private static List<Task.Entry> entries(Spec spec) {
    return Layout.of(spec).sources().stream()
        .map(
            source ->
                source instanceof Layout.Read read
                    ? new Task.Entry(read.index(), ZERO)
                    : new Task.Entry(-1, ((Layout.Fixed) source).value()))
        .toList();
  }

  private static List<Task.Entry> constants(List<BigInteger> values) {
    return values.stream().map(value -> new Task.Entry(-1, value)).toList();
  }

  /**
   * The matrix by which a constant A multiplies b, and any further results. For solve, those are
   * what the reference gives for b = I.
   */
  private static List<List<BigInteger>> applied(Spec spec, List<List<BigInteger>> a) {
    if (spec.operation() == Operation.MATVEC) {
      return List.of(a.stream().flatMap(List::stream).toList());
    }
    List<BigInteger> identity =
        Reference.elements(Reference.table(spec.n(), spec.n(), (i, j) -> i.equals(j) ? ONE : ZERO));
    Map<String, List<BigInteger>> results =
        Reference.of(spec.toBuilder().rhs(spec.n()).build(), Map.of("b_i", identity));
    return Ports.outputs(spec).stream()
        .map(port -> requireNonNull(results.get(port.name())))
        .toList();
  }

  /** How an engine works, by the names of its modules. A wrong guess can only fail a proof. */
  static EngineCheck.Method method(String engine, Source text) {
    if (text.modules().contains(engine + "_dot")) {
      return EngineCheck.Method.DIVISION_FREE;
    }
    return text.modules().contains(engine + "_triangle")
        ? EngineCheck.Method.TRIANGLE
        : EngineCheck.Method.GAUSS_JORDAN;
  }

  /** The tasks of an engine's parts. Over the integers they work mod 2^w, for a w-bit result. */
  static List<Task> ofEngine(String engine, Spec spec, Source text) {
    Port entry = Ports.inputs(spec).get(0);
    boolean eliminates = method(engine, text) != EngineCheck.Method.DIVISION_FREE;
    Port word = eliminates ? entry : Ports.outputs(spec).get(0);
    Domain domain =
        spec.ring().isIntegers()
            ? new Domain(ONE.shiftLeft(word.width()), ZERO)
            : CertificateText.domain(spec.ring());
    Function<String, Pins> one = name -> new Pins(name, 1, word.width(), word.signed());
    BiFunction<List<String>, List<Pins>, Task> task =
        (parts, inputs) ->
            new Task(
                parts.stream().map(part -> engine + "_" + part).toList(),
                domain,
                inputs,
                List.of(one.apply("y_o")),
                parts.get(parts.size() - 1),
                1,
                1,
                1,
                List.of(new Task.Entry(0, ZERO)),
                List.of());
    if (eliminates && !text.modules().contains(engine + "_lane")) {
      return List.of();
    }
    if (eliminates) {
      Task lane =
          task.apply(
              List.of("factor", "lane"),
              Stream.of("factor_i", "pivot_i", "row_i").map(one).toList());
      return text.modules().contains(engine + "_reciprocal")
          ? List.of(lane, task.apply(List.of("reciprocal"), List.of(one.apply("x_i"))))
          : List.of(lane);
    }
    int lanes = Math.max(1, text.unit(engine + "_dot").inputs().get("a_i").length / entry.width());
    Pins a = new Pins("a_i", lanes, entry.width(), entry.signed());
    Pins b = new Pins("b_i", lanes, word.width(), word.signed());
    Task dot = task.apply(List.of("dot"), List.of(a, b));
    List<Pins> pair = List.of(one.apply("a_i"), one.apply("b_i"));
    Task subtract = task.apply(List.of("subtract"), pair);
    return text.modules().contains(engine + "_add")
        ? List.of(dot, task.apply(List.of("add"), pair), subtract)
        : List.of(dot, subtract);
  }
}
