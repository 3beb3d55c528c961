package clowc.sim.internal.check;

import clowc.internal.checker.logic.Network;
import java.math.BigInteger;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a network on many inputs at once, one in each bit of some longs. Registers pass values on.
 */
public final class Simulation {
  private final int words;
  private final long[] values;

  /** The buffer for calls, which each callee uses in turn. */
  private @Nullable Simulation inner;

  private Simulation(int words, int nodes) {
    this.words = words;
    this.values = new long[Math.multiplyExact(words, nodes)];
  }

  /** Runs a network. Each input and each output is an array of {@code words} longs. */
  public static long[][] run(Network network, long[][] inputs, int words) {
    Simulation simulation = new Simulation(words, network.size());
    int[] signals = network.inputs.toIntArray();
    for (int i = 0; i < signals.length; i++) {
      System.arraycopy(inputs[i], 0, simulation.values, signals[i] / 2 * words, words);
    }
    simulation.evaluate(network);
    int[] results = network.outputs.toIntArray();
    long[][] outputs = new long[results.length][words];
    for (int i = 0; i < results.length; i++) {
      simulation.copy(results[i], outputs[i], 0);
    }
    return outputs;
  }

  /** The outputs of one run as a number, with the first output as its lowest bit. */
  public static BigInteger number(long[][] outputs, int lane) {
    byte[] bytes = new byte[outputs.length / Byte.SIZE + 1];
    for (int bit = 0; bit < outputs.length; bit++) {
      long value = outputs[bit][lane / Long.SIZE] >> (lane % Long.SIZE) & 1;
      bytes[bytes.length - 1 - bit / Byte.SIZE] |= (byte) (value << (bit % Byte.SIZE));
    }
    return new BigInteger(bytes);
  }

  private void evaluate(Network network) {
    Iterator<Network.Call> calls = network.calls.iterator();
    for (int node = 1; node < network.size(); node++) {
      int left = network.left(node);
      int right = network.right(node);
      int a = left / 2 * words;
      int b = right / 2 * words;
      int to = node * words;
      switch (network.kind(node)) {
        case GIVEN -> {}
        case AND, OR -> {
          // An OR is an AND with all three ends inverted.
          int dual = network.kind(node) == Network.Kind.OR ? 1 : 0;
          for (int i = 0; i < words; i++) {
            values[to + i] =
                ((values[a + i] ^ -((left ^ dual) & 1L)) & (values[b + i] ^ -((right ^ dual) & 1L)))
                    ^ -(long) dual;
          }
        }
        case XOR -> {
          for (int i = 0; i < words; i++) {
            values[to + i] = values[a + i] ^ values[b + i] ^ -((left ^ right) & 1L);
          }
        }
        case DELAY -> copy(left, values, to);
        case CALL -> call(calls.next());
      }
    }
  }

  private void call(Network.Call call) {
    Network callee = call.callee();
    Simulation used =
        inner != null && inner.values.length / words >= callee.size()
            ? inner
            : new Simulation(words, callee.size());
    inner = used;
    int[] inputs = callee.inputs.toIntArray();
    for (int i = 0; i < inputs.length; i++) {
      copy(call.arguments().getInt(i), used.values, inputs[i] / 2 * words);
    }
    used.evaluate(callee);
    int node = call.first();
    for (int output : callee.outputs.toIntArray()) {
      used.copy(output, values, node++ * words);
    }
  }

  private void copy(int signal, long[] target, int to) {
    for (int i = 0; i < words; i++) {
      target[to + i] = values[signal / 2 * words + i] ^ -(signal & 1L);
    }
  }
}
