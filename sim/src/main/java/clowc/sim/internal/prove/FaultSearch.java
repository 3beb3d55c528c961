package clowc.sim.internal.prove;

import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Packing;
import clowc.sim.internal.check.Modules;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks for the fault behind a proof that failed: in an operator, and in the whole design. */
final class FaultSearch {
  /** The most operators, and the most gates in a whole design, that are searched. */
  private static final int MAX_SUSPECTS = 4;

  private static final long MAX_GATES = 500_000;

  /** The design is run on this many inputs to collect operands that reach a suspect. */
  private static final int TRACED_VECTORS = 30;

  private final Spec spec;
  private final Task task;
  private final List<CircuitProof> circuits;
  private final Optional<Network> datapath;

  /** The bits of an input on which the text differs from the certificate's gates. */
  private final Optional<int[]> difference;

  FaultSearch(String name, Spec spec, Source text, Task task, List<CircuitProof> circuits) {
    this.spec = spec;
    this.task = task;
    this.circuits = circuits;
    boolean isWholeAndSmall =
        task.modules().contains(name) && Modules.flatSize(text.unit(name).network()) <= MAX_GATES;
    this.datapath = isWholeAndSmall ? datapath(text, task) : Optional.empty();
    this.difference =
        datapath.flatMap(
            gates -> circuits.get(0).model().flatMap(model -> Miter.difference(model, gates)));
  }

  /** An input that is likely to give a wrong result. */
  Optional<Map<String, List<BigInteger>>> input() {
    return difference.map(bits -> Packing.unpack(Ports.inputs(spec), Refuter.number(bits)));
  }

  /** An operator with operands on which it breaks its contract, in words. */
  Optional<String> breach() {
    List<Port> ports = Ports.inputs(spec);
    int bits = ports.stream().mapToInt(Port::bits).sum();
    Stream<int[]> samples =
        datapath.stream()
            .flatMap(any -> Vectors.sample(spec, TRACED_VECTORS, 1).stream())
            .map(vector -> Packing.pack(ports, vector))
            .map(word -> Refuter.signals(bits, word::testBit));
    List<int[]> inputs = Stream.concat(difference.stream(), samples).toList();
    return circuits.stream()
        .flatMap(CircuitProof::suspects)
        .limit(MAX_SUSPECTS)
        .flatMap(suspect -> Refuter.refute(suspect, task.domain(), datapath, inputs).stream())
        .findFirst();
  }

  private static Optional<Network> datapath(Source text, Task task) {
    try {
      return Optional.of(
          Unit.datapath(map(task.modules(), text::unit), task.inputs(), task.outputs()));
    } catch (Unproved otherPorts) {
      return Optional.empty();
    }
  }
}
