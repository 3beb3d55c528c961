package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.design.SharedFactor;
import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import clowc.internal.pipeline.FpgaDelay;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.Word;
import clowc.spec.Port;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A solver's row + factor * pivot, in two parts.
 *
 * @param factor the work on the factor, which many lanes share
 * @param lane the rest, which ends with no register
 */
record Multiplier(SharedFactor factor, Pipeline lane) {
  /** The gates that a solver may have before and after a lane, in the same clock. */
  private static final int STEERING_DEPTH = 6;

  /** The same in a chain, whose lanes read no memory. */
  private static final int CHAIN_STEERING_DEPTH = 3;

  /** The best one for so many lanes with one factor. */
  static Multiplier of(Spec spec, int lanes) {
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    Word factor = input(spec, builder, "factor");
    Word pivot = input(spec, builder, "pivot");
    Word row = input(spec, builder, "row");
    builder.output(
        port(spec, "y_o"),
        List.of(builder.sum(Label.of("sum")).plus(row).plus(factor, pivot).value()));
    SharedFactor best = SharedFactor.best(spec, builder.build(), port(spec, "factor_i"), lanes);
    return new Multiplier(best, Pipeline.openEnded(best.parts().rest(), spec, demand(spec)));
  }

  private static Pipeline.Demand demand(Spec spec) {
    return spec.style() == Style.GATES && spec.maxStageDepth().isPresent()
        ? new Pipeline.MaxDepth(
            Math.max(1, spec.maxStageDepth().getAsInt() - STEERING_DEPTH), false)
        : Pipeline.demand(spec).orElse(new Pipeline.FpgaPace());
  }

  static Word input(Spec spec, CircuitBuilder builder, String name) {
    return builder.input(port(spec, name + "_i"), i -> Label.of(name)).get(0);
  }

  static Port port(Spec spec, String name) {
    return new Port(name, name.endsWith("i"), 1, spec.ring().width(), false);
  }

  /** The clocks of a lane. */
  int stages() {
    return lane.stages();
  }

  long sharedGates() {
    return Census.of(factor.parts().shared()).gates();
  }

  long laneGates() {
    return Census.of(lane.netlist()).gates();
  }

  /** Whether two of these in a row still fit in one clock. */
  boolean fitsTwice(Spec spec) {
    int depth =
        Timing.depth(factor.parts().shared(), Timing.Delay.GATES)
            + Timing.depth(lane.netlist(), Timing.Delay.GATES);
    return stages() == 1
        && 2 * depth + CHAIN_STEERING_DEPTH
            <= spec.maxStageDepth().orElse(FpgaDelay.GATES_PER_CLOCK);
  }

  /** All the arithmetic of a solver that has a certificate. */
  List<Part> partsWith(Reciprocal reciprocal) {
    Part own =
        new Part(
            factor.job(),
            List.of(
                Map.entry("_factor", factor.parts().shared()), Map.entry("_lane", lane.netlist())));
    return Stream.concat(Stream.of(own), reciprocal.part().stream()).toList();
  }

  /** Does the shared work on a factor, and returns what lanes take of it so many clocks later. */
  Map<String, Value> prepare(Scope scope, String name, Value value, int clocks) {
    Netlist shared = factor.parts().shared();
    UnaryOperator<String> stem = port -> port.replaceFirst("_o$", "");
    UnaryOperator<String> own =
        port -> "prepared_" + name + stem.apply(port).replaceFirst("^shared|^factor", "");
    Map<String, Value> prepared = new HashMap<>();
    scope
        .use(
            "_factor",
            ModuleText.ports(shared),
            Optional.of(shared),
            Map.of("factor_i", value),
            port -> "next_" + own.apply(port))
        .forEach(
            (port, next) ->
                prepared.put(stem.apply(port) + "_i", scope.delay(own.apply(port), next, clocks)));
    return prepared;
  }

  /** Adds a lane, and returns its sum under a name. */
  Value lane(Scope scope, Map<String, Value> prepared, Value pivot, Value row, String name) {
    Map<String, Value> inputs = new HashMap<>(prepared);
    inputs.putAll(Map.of("pivot_i", pivot, "row_i", row));
    return scope.use("_lane", lane.netlist(), inputs, name);
  }
}
