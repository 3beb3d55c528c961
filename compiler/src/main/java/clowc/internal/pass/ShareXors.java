package clowc.internal.pass;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.internal.share.Annealing;
import clowc.internal.share.Forms;
import clowc.spec.Basis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rewires the XORs of a network by a random walk, so that fewer of them give the same values.
 *
 * <pre>y = (a ^ b) ^ c;  z = (b ^ c) ^ d     becomes     t = b ^ c;  y = a ^ t;  z = t ^ d</pre>
 */
public final class ShareXors {
  private ShareXors() {}

  /**
   * A network of the same function, which is the given one unless it is smaller.
   *
   * @param depth a limit that the given network keeps to
   */
  public static Network apply(Network network, OptionalInt depth, Annealing annealing, long moves) {
    Network shared = annealing.xors(network, depth, moves);
    Map<List<Object>, Integer> others = new HashMap<>();
    return shared.size() < network.size() && values(shared, others).equals(values(network, others))
        ? shared
        : network;
  }

  /** The XORs of some forms over GF(2), each in its shallowest tree. */
  public static Network of(Forms forms) {
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[forms.inputs()]);
    IntList inputs = IntArrayList.toList(IntStream.range(0, forms.inputs()).map(gates::input));
    return gates.finish(forms.xors(gates, inputs));
  }

  /**
   * Each output exactly, as the set of the inputs and other gates that it is the XOR of. Bit 0
   * stands for true.
   *
   * @param others numbers the gates that are no XORs, by their kind and their operands
   */
  private static List<BigInteger> values(Network network, Map<List<Object>, Integer> others) {
    BigInteger[] values = new BigInteger[network.size()];
    IntFunction<BigInteger> value =
        signal -> values[Signal.node(signal)].xor(Signal.isInverted(signal) ? ONE : ZERO);
    for (int node = 0; node < values.length; node++) {
      if (node < network.firstGate()) {
        values[node] = node == 0 ? ZERO : ZERO.setBit(node);
        continue;
      }
      BigInteger left = value.apply(network.left(node));
      BigInteger right = value.apply(network.right(node));
      List<Object> gate = List.of(network.gate(node), left.min(right), left.max(right));
      values[node] =
          network.gate(node) == Gate.XOR
              ? left.xor(right)
              : ZERO.setBit(
                  network.firstGate() + others.computeIfAbsent(gate, any -> others.size()));
    }
    return network.outputSignals().mapToObj(value).toList();
  }
}
