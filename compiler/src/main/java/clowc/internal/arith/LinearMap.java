package clowc.internal.arith;

import static java.math.BigInteger.ZERO;

import clowc.internal.gate.Bits;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A matrix over GF(2) in XOR gates, with the sums that several outputs have in common made once.
 */
public final class LinearMap {
  /** Paar's method takes time that grows with about the fifth power of the inputs. */
  private static final int MAX_PAIRED_INPUTS = 24;

  private LinearMap() {}

  /** The sum of the images of the inputs that are one. */
  public static Bits apply(GateBuilder gates, Bits inputs, List<BigInteger> images, int width) {
    IntList signals = new IntArrayList(inputs.signals());
    List<BigInteger> readers = new ArrayList<>(images);
    boolean pairs = images.size() <= MAX_PAIRED_INPUTS;
    if (pairs) {
      sharePairs(gates, signals, readers);
    }
    // In a large matrix, the few sums that a short run of inputs has come again and again.
    int run = pairs ? 1 : BigInteger.valueOf(width).bitLength() - 2;
    return Bits.of(
        width,
        bit -> {
          IntList runs = new IntArrayList(new int[(signals.size() + run - 1) / run]);
          for (int i = 0; i < signals.size(); i++) {
            if (readers.get(i).testBit(bit)) {
              runs.set(i / run, gates.xor(runs.getInt(i / run), signals.getInt(i)));
            }
          }
          return gates.tree(Gate.XOR, runs);
        });
  }

  /** Paar's method: the two signals that most outputs both read are added first, over and over. */
  private static void sharePairs(GateBuilder gates, IntList signals, List<BigInteger> readers) {
    while (true) {
      int left = 0;
      int right = 0;
      BigInteger common = ZERO;
      for (int i = 0; i < readers.size(); i++) {
        for (int j = 0; j < i; j++) {
          BigInteger both = readers.get(i).and(readers.get(j));
          if (both.bitCount() > common.bitCount()) {
            left = i;
            right = j;
            common = both;
          }
        }
      }
      if (common.bitCount() < 2) {
        return;
      }
      readers.set(left, readers.get(left).andNot(common));
      readers.set(right, readers.get(right).andNot(common));
      readers.add(common);
      signals.add(gates.xor(signals.getInt(left), signals.getInt(right)));
    }
  }
}
