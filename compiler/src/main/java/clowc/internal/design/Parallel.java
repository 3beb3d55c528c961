package clowc.internal.design;

import clowc.internal.gate.BitSimulator;
import clowc.internal.gate.Netlist;
import clowc.internal.pass.BoundFanout;
import clowc.internal.pass.Flatten;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A design with a multiplier for every product.
 *
 * @param cells the netlist as it was lowered, with a cell for each step of the word circuit
 * @param netlist the netlist that is emitted, which may be flattened, pipelined and buffered
 */
public record Parallel(
    Spec spec,
    Algorithm algorithm,
    WordCircuit circuit,
    Netlist cells,
    Netlist netlist,
    long latency,
    Figures figures)
    implements Hardware {
  /** Compiles a spec. */
  static Parallel of(Spec spec) {
    Search.Candidate best = Search.best(spec);
    WordCircuit circuit = best.option().circuit();
    Netlist netlist = best.netlist();
    int stages = 0;
    Optional<Pipeline.Demand> demand = Pipeline.demand(spec);
    if (demand.isPresent()) {
      Pipeline pipeline = Pipeline.of(netlist, spec, demand.get());
      netlist = pipeline.netlist();
      stages = pipeline.stages();
    }
    if (spec.maxFanout().isPresent()) {
      netlist =
          BoundFanout.apply(
              stages > 0 ? netlist : Flatten.apply(netlist, spec.basis()),
              spec.basis(),
              spec.maxFanout().getAsInt());
    }
    Figures figures =
        Figures.of(
            spec,
            best.option().algorithm(),
            best.tuning(),
            List.of(netlist),
            circuit.multiplications(),
            circuit.levels(),
            stages);
    return new Parallel(
        spec, best.option().algorithm(), circuit, best.cells(), netlist, stages, figures);
  }

  @Override
  public List<Port> dataPorts() {
    return Stream.concat(netlist.inputs().keySet().stream(), netlist.outputs().keySet().stream())
        .toList();
  }

  @Override
  public List<String> caveats() {
    return spec.maxFanout().isPresent() && spec.isClocked()
        ? List.of(
            "--max-fanout bounds the data; the clock and the pipeline's enable reach every register"
                + " unbuffered")
        : List.of();
  }

  @Override
  public List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors) {
    return BitSimulator.run(netlist, vectors);
  }
}
