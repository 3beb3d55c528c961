package clowc.internal.design;

import clowc.internal.gate.Census;
import clowc.internal.gate.Cost;
import clowc.internal.gate.Extent;
import clowc.internal.gate.Timing;
import clowc.internal.lower.Tuning;
import clowc.internal.text.Json;
import clowc.spec.Algorithm;
import clowc.spec.Basis;
import clowc.spec.Spec;
import clowc.spec.Stats;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The exact figures of a design.
 *
 * @param extras the figures that only some designs have, by their JSON key
 */
public record Figures(
    Algorithm algorithm,
    long gates,
    int depth,
    long inverters,
    long andGates,
    int andDepth,
    int maxFanout,
    long registers,
    long multiplications,
    Map<String, Object> extras)
    implements Stats {
  /** The figures of a design of some extent. */
  public static Figures of(
      Spec spec,
      Algorithm algorithm,
      Tuning tuning,
      Extent extent,
      long multiplications,
      int levels) {
    Census census = extent.census();
    ToIntFunction<Timing.Delay> depth = extent.depth();
    Map<String, Object> extras = Json.object("levels", levels).with("tuning", tuning.toString());
    if (spec.basis() == Basis.AON) {
      extras.put("depth_with_inverters", depth.applyAsInt(Timing.Delay.WITH_INVERTERS));
    }
    if (spec.maxFanout().isPresent()) {
      extras.put("buffers", census.buffers());
      extras.put("depth_with_buffers", depth.applyAsInt(Timing.Delay.WITH_BUFFERS));
    }
    return new Figures(
        algorithm,
        census.gates(),
        depth.applyAsInt(Timing.Delay.GATES),
        census.inverters(),
        census.andGates(),
        depth.applyAsInt(Timing.Delay.AND_GATES),
        extent.fanout(),
        census.registers(),
        multiplications,
        extras);
  }

  /** The cost of a design with these figures and a latency. */
  public Cost cost(long latency) {
    return new Cost((double) gates, (double) andGates, andDepth, depth, (double) latency);
  }

  @Override
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("algorithm", algorithm == Algorithm.AUTO ? "direct" : algorithm.toString());
    map.put("gates", gates);
    map.put("depth", depth);
    map.put("inverters", inverters);
    map.put("and_gates", andGates);
    map.put("and_depth", andDepth);
    map.put("max_fanout", maxFanout);
    map.put("registers", registers);
    map.put("multiplications", multiplications);
    map.putAll(extras);
    return map;
  }
}
