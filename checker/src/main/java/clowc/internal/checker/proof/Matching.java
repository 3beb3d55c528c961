package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.verilog.Pins;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shows that a text has the function of a certificate's gates, since their normal forms are equal.
 */
public final class Matching {
  private final Circuit circuit;

  /** For the gates of an operator and of its twin, the outputs in which they agree. */
  private final Map<List<Network>, BitSet> twins;

  Matching(Circuit circuit) {
    this.circuit = circuit;
    twins =
        circuit.buses.stream()
            .flatMap(bus -> pair(bus).stream())
            .distinct()
            .parallel()
            .collect(Collectors.toMap(pair -> pair, pair -> agreeing(circuit, pair, List.of())));
  }

  void check(Network datapath) {
    List<Network> modules = map(twins.keySet(), pair -> pair.get(1));
    int bit =
        agreeing(circuit, List.of(circuit.network(this::model), datapath), modules).nextClearBit(0);
    for (Pins port : circuit.task.outputs()) {
      require(
          bit >= port.bits(),
          "bit " + bit + " of " + port.name() + " has other gates than in the certificate");
      bit -= port.bits();
    }
  }

  /** The outputs of two networks with equal normal forms, as the gates stand or with XORs found. */
  public static BitSet agreeing(Circuit circuit, List<Network> pair, List<Network> keptWhole) {
    circuit.patience.checkTime();
    int outputs = pair.get(0).outputs().length;
    BitSet agreed = new BitSet();
    for (int attempt = 0; attempt < 2 && agreed.cardinality() < outputs; attempt++) {
      NormalForms forms = new NormalForms(keptWhole, attempt == 1);
      int[] variables = forms.variables(pair.get(0).inputs().length);
      List<int[]> both = map(pair, gates -> gates.apply(forms, variables));
      IntStream.range(0, outputs)
          .filter(i -> both.get(0)[i] == both.get(1)[i])
          .forEach(agreed::set);
    }
    return agreed;
  }

  /** Calls the cell's twin if it has one. An output in which the two differ is left unknown. */
  private int[] model(Network network, Circuit.Bus bus, int[] inputs) {
    if (bus.cell().twin().isEmpty()) {
      return Circuit.Maker.OWN.make(network, bus, inputs);
    }
    BitSet agreed = requireNonNull(twins.get(pair(bus).orElseThrow()));
    int[] outputs = network.call(bus.cell().twin().get(), inputs);
    return ints(outputs.length, i -> agreed.get(i) ? outputs[i] : network.input(1)[0]);
  }

  private static Optional<List<Network>> pair(Circuit.Bus bus) {
    return bus.cell().twin().map(twin -> List.of(bus.operator().gates(), twin));
  }
}
