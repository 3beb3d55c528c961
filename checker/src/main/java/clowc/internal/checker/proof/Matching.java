package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a text has the function of a certificate's gates, since their normal forms are equal.
 */
public record Matching(Circuit circuit) {
  /** Where a cell has a twin, the two are compared once, and the circuit then calls the twin. */
  void check(Network text) {
    List<Bus> twinned = filter(circuit.buses, bus -> bus.cell().twin().isPresent());
    Map<List<Network>, BitSet> agreed = new ConcurrentHashMap<>();
    Set<List<Network>> pairs = Set.copyOf(map(twinned, Matching::pair));
    pairs.parallelStream().forEach(pair -> agreed.put(pair, agreeing(pair, List.of())));
    Network own = new Network();
    circuit.whole(own, (bus, inputs) -> call(own, bus, inputs, agreed.get(pair(bus))));
    int bit = agreeing(List.of(own, text), map(pairs, pair -> pair.get(1))).nextClearBit(0);
    String place = "bit " + bit + " of the outputs";
    require(bit == text.outputs.size(), place + " has other gates than in the certificate");
  }

  /** The outputs of two networks with equal normal forms, as the gates stand or with XORs found. */
  public BitSet agreeing(List<Network> pair, List<Network> keptWhole) {
    circuit.patience.checkTime();
    int count = pair.get(0).outputs.size();
    BitSet agreed = new BitSet();
    for (int attempt = 0; attempt < 2 && agreed.cardinality() < count; attempt++) {
      NormalForms forms = new NormalForms(keptWhole, attempt == 1);
      int[] variables = forms.variables(pair.get(0).inputs.size());
      List<int[]> both = map(pair, gates -> gates.apply(forms, variables));
      each(count, i -> agreed.set(i, agreed.get(i) || both.get(0)[i] == both.get(1)[i]));
    }
    return agreed;
  }

  /** An output in which a twin differs is left unknown. */
  private static int[] call(Network own, Bus bus, int[] inputs, @Nullable BitSet agreed) {
    int[] y = own.call(pair(bus).get(1), inputs);
    return ints(y.length, i -> agreed == null || agreed.get(i) ? y[i] : own.input(1)[0]);
  }

  /** The gates of a bus's operator, and those of its twin or else the same again. */
  public static List<Network> pair(Bus bus) {
    return List.of(bus.operator().gates(), bus.cell().twin().orElse(bus.operator().gates()));
  }
}
