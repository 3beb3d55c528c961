package clowc.internal.share;

import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.internal.math.Heuristics;
import clowc.spec.Basis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * A walk over the XORs of a network. Each input and each other gate gets a random key, and the key
 * of a XOR is that of its parents XORed. Two values may share a key by chance, so the result must
 * be confirmed.
 */
final class XorWalk extends Walk<Network> {
  private final int inputs;

  /** The gates that are no XORs, by node, with the inversions of their two operands as two bits. */
  private final Gate[] gates;

  private final int[] inversions;

  /** The signals of the outputs. */
  private final int[] outputs;

  XorWalk(Network network, OptionalInt depth) {
    super(network.size(), depth);
    inputs = network.inputs();
    gates = new Gate[lefts.length];
    inversions = new int[lefts.length];
    SplittableRandom random = new SplittableRandom(network.size());
    int[] images = new int[network.size()];
    for (int node = 0; node <= inputs; node++) {
      images[node] = Signal.of(input(node == 0 ? 0 : random.nextLong()));
    }
    for (int node = network.firstGate(); node < images.length; node++) {
      int left = Signal.image(images, network.left(node));
      int right = Signal.image(images, network.right(node));
      if (network.gate(node) == Gate.XOR) {
        long key = keys[Signal.node(left)] ^ keys[Signal.node(right)];
        int sum = find(key);
        sum = sum == NONE ? add(Signal.node(left), Signal.node(right), key, true) : sum;
        images[node] = Signal.notIf(Signal.isInverted(left ^ right), Signal.of(sum));
      } else {
        int gate = add(Signal.node(left), Signal.node(right), random.nextLong(), false);
        gates[gate] = network.gate(node);
        inversions[gate] = (left & 1) + 2 * (right & 1);
        images[node] = Signal.of(gate);
      }
    }
    outputs = network.outputSignals().map(signal -> Signal.image(images, signal)).toArray();
    keep(IntArrayList.toList(IntList.of(outputs).intStream().map(Signal::node)));
  }

  @Override
  long cost() {
    return sumCount;
  }

  @Override
  void move(SplittableRandom random, double chance) {
    long bits = random.nextLong();
    int sum = anySum(bits);
    if ((bits >> 2 & 0xffff) % Heuristics.XOR_REDERIVING == 0) {
      rederive(sum, random.nextInt(sumCount));
      return;
    }
    // Regrouping makes (c + d) + b into (b + c) + d.
    boolean takesLeft = (bits & 1) == 0 ? isSum(lefts[sum]) : !isSum(rights[sum]);
    int a = takesLeft ? lefts[sum] : rights[sum];
    if (!isSum(a)) {
      return;
    }
    int b = lefts[sum] ^ rights[sum] ^ a;
    int c = (bits & 2) == 0 ? lefts[a] : rights[a];
    int d = lefts[a] ^ rights[a] ^ c;
    int known = find(keys[b] ^ keys[c]);
    if (known != NONE) {
      reuse(sum, known, d);
    } else if ((readers[a] == 1 || random.nextDouble() < chance)
        && !isFull()
        && mayRead(sum, b, true)) {
      rewire(sum, add(b, c, keys[b] ^ keys[c], true), d);
    }
  }

  /** Looks for two other nodes that add up to a sum, trying a few sums from a start on. */
  private void rederive(int sum, int start) {
    int stop = Math.min(sumCount, start + Heuristics.XOR_SCAN);
    long key = keys[sum];
    for (int i = start; i < stop; i++) {
      if (mayHave(key ^ sumKeys[i]) && rederive(sum, sums[i], find(key ^ sumKeys[i]))) {
        return;
      }
    }
  }

  private boolean rederive(int sum, int node, int other) {
    return other != NONE && node != lefts[sum] && node != rights[sum] && reuse(sum, node, other);
  }

  private boolean reuse(int sum, int left, int right) {
    boolean fits = mayRead(sum, left, false) && mayRead(sum, right, false);
    if (fits) {
      rewire(sum, left, right);
    }
    return fits;
  }

  @Override
  Network result() {
    GateBuilder builder = new GateBuilder(Basis.XAG, new int[inputs]);
    int[] images = new int[end];
    for (int node = 0; node <= inputs; node++) {
      images[node] = Signal.of(node);
    }
    IntList order = schedule();
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.getInt(i);
      int left = images[lefts[node]];
      int right = images[rights[node]];
      images[node] =
          isSum(node)
              ? builder.xor(left, right)
              : builder.gate(
                  gates[node], left ^ (inversions[node] & 1), right ^ (inversions[node] / 2));
    }
    return builder.finish(
        IntArrayList.toList(IntList.of(outputs).intStream().map(any -> Signal.image(images, any))));
  }
}
