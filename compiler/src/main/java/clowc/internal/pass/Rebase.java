package clowc.internal.pass;

import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.spec.Basis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * Takes a network from ANDs and ORs to ANDs and XORs, and back.
 *
 * <pre>y = (a | b) &amp; ~(a &amp; b)     becomes     y = a ^ b</pre>
 */
final class Rebase {
  private Rebase() {}

  /** A network of ANDs and ORs, with one gate for each XOR that it spells out. */
  static Network withXors(Network network) {
    Network ands = in(Basis.XAG, network);
    GateBuilder gates = new GateBuilder(Basis.XAG, new int[ands.inputs()]);
    int[] images = IntStream.range(0, ands.size()).map(Signal::of).toArray();
    for (int node = ands.firstGate(); node < images.length; node++) {
      boolean isXor = areComplementaryNands(ands, ands.left(node), ands.right(node));
      int reader = isXor ? Signal.node(ands.left(node)) : node;
      images[node] =
          gates.gate(
              isXor ? Gate.XOR : ands.gate(node),
              Signal.image(images, ands.left(reader)),
              Signal.image(images, ands.right(reader)));
    }
    return gates.finish(
        IntArrayList.toList(ands.outputSignals().map(any -> Signal.image(images, any))));
  }

  /** The same gates, each spelled as a basis allows. */
  static Network in(Basis basis, Network network) {
    GateBuilder gates = new GateBuilder(basis, new int[network.inputs()]);
    int[] inputs = IntStream.range(0, network.inputs()).map(gates::input).toArray();
    return gates.finish(IntArrayList.wrap(Flatten.inline(gates, network, inputs, gates::gate)));
  }

  /** Whether two signals are ~(a &amp; b) and ~(~a &amp; ~b). */
  private static boolean areComplementaryNands(Network ands, int first, int second) {
    int one = Signal.node(first);
    int other = Signal.node(second);
    return Signal.isInverted(first & second)
        && Math.min(one, other) >= ands.firstGate()
        && ands.gate(one) == Gate.AND
        && ands.gate(other) == Gate.AND
        && ands.left(one) == Signal.not(ands.left(other))
        && ands.right(one) == Signal.not(ands.right(other));
  }
}
