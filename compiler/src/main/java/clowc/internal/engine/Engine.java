package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.design.Candidate;
import clowc.internal.gate.Cost;
import clowc.internal.math.Heuristics;
import clowc.internal.rtl.Circuit;
import clowc.internal.stream.Channel;
import clowc.spec.Algorithm;
import clowc.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The part of a folded design that computes. It keeps to the design's protocol, at its own widths.
 */
public interface Engine {
  /**
   * The registry of engines. An offer builds some arithmetic, and gives the engines that use it.
   *
   * @param fewest the fewest multipliers to offer
   */
  static List<Candidate<Supplier<Stream<Candidate<Engine>>>>> offers(
      Spec spec, int fewest, int most) {
    return Stream.of(
            HornerEngine.offers(spec, fewest, most),
            TileEngine.offers(spec, fewest, most),
            ChainEngine.offers(spec, most))
        .flatMap(offers -> offers)
        .toList();
  }

  /** An engine with the fewest gates that it can have. */
  static Candidate<Engine> candidate(Engine engine, double gates) {
    return new Candidate<>(
        engine, Cost.of(gates, 0).clocked(1, engine.latency()), 1, Heuristics.ENGINE_WORK + gates);
  }

  /**
   * Adds its modules to a circuit, and returns the stream of results. The entries and the last flag
   * of that stream are zero unless it is valid.
   */
  Channel build(Circuit circuit, Channel in);

  /** The arithmetic that has a certificate. */
  List<Part> parts();

  Algorithm algorithm();

  int multipliers();

  /** The entries in one of its input transfers. */
  int takes();

  /** The clocks from the first transfer in to the last one out, without stalls. */
  long latency();

  /** The most lanes that are worth having, and about the latency that they would give. */
  default Map.Entry<Integer, Long> quickest() {
    return Map.entry(multipliers(), latency());
  }

  /** The figures that only it has, by their JSON key. */
  default Map<String, Object> extras() {
    return Map.of();
  }
}
