package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Runs a network on many numbers at once. A signal has a bit for each of them. */
public final class Lanes implements Logic {
  private final List<long[]> values = new ArrayList<>();

  private Lanes() {}

  /** The number at the outputs for each number at the inputs. */
  public static List<BigInteger> run(Network network, List<BigInteger> numbers) {
    Lanes lanes = new Lanes();
    int width = network.inputs().length;
    lanes.values.addAll(list(width + 1, bit -> new long[numbers.size() / Long.SIZE + 1]));
    for (int lane = 0; lane < numbers.size(); lane++) {
      for (int bit = 0; bit < width; bit++) {
        long value = numbers.get(lane).testBit(bit) ? 1L : 0L;
        lanes.values.get(bit + 1)[lane / Long.SIZE] |= value << (lane % Long.SIZE);
      }
    }
    int[] outputs = network.apply(lanes, ints(width, bit -> 2 * (bit + 1)));
    return list(numbers.size(), lane -> lanes.number(outputs, lane));
  }

  private BigInteger number(int[] signals, int lane) {
    BigInteger number = ZERO;
    for (int bit = signals.length - 1; bit >= 0; bit--) {
      long word = word(signals[bit], lane / Long.SIZE);
      number = (word >> (lane % Long.SIZE) & 1) == 1 ? number.setBit(bit) : number;
    }
    return number;
  }

  @Override
  public int and(int a, int b) {
    return add(i -> word(a, i) & word(b, i));
  }

  @Override
  public int xor(int a, int b) {
    return add(i -> word(a, i) ^ word(b, i));
  }

  private long word(int signal, int index) {
    return values.get(signal / 2)[index] ^ -(signal & 1L);
  }

  private int add(IntToLongFunction word) {
    values.add(new long[values.get(0).length]);
    Arrays.setAll(values.get(values.size() - 1), word);
    return 2 * (values.size() - 1);
  }
}
