package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs a network on many numbers at once. A signal has a bit for each of them. */
public final class Lanes implements Logic {
  private final List<BitSet> values = new ArrayList<>();
  private int count;

  /** The number at the outputs for each number at the inputs. */
  public List<BigInteger> run(Network network, List<BigInteger> numbers) {
    count = numbers.size();
    int width = network.inputs.size();
    values.addAll(list(width + 1, any -> new BitSet()));
    each(width, bit -> each(count, i -> values.get(bit + 1).set(i, numbers.get(i).testBit(bit))));
    int[] outputs = network.apply(this, ints(width, bit -> 2 * (bit + 1)));
    List<BitSet> bits = list(outputs.length, bit -> copy(outputs[bit]));
    return list(count, i -> Logic.number(bits.size(), bit -> bits.get(bit).get(i)));
  }

  @Override
  public int and(int a, int b) {
    return gate(a, b, BitSet::and);
  }

  @Override
  public int xor(int a, int b) {
    return gate(a, b, BitSet::xor);
  }

  private int gate(int a, int b, BiConsumer<BitSet, BitSet> change) {
    values.add(copy(a));
    change.accept(last(values), b % 2 == 0 ? values.get(b / 2) : copy(b));
    return 2 * (values.size() - 1);
  }

  private BitSet copy(int signal) {
    BitSet bits = (BitSet) values.get(signal / 2).clone();
    bits.flip(0, signal % 2 * count);
    return bits;
  }
}
