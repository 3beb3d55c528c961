package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Runs a network on many numbers at once. A signal has a bit for each of them. */
public final class Lanes implements Logic {
  private final List<BigInteger> values = new ArrayList<>(List.of(ZERO));

  /** The number at the outputs for each number at the inputs. */
  public List<BigInteger> run(Network network, List<BigInteger> numbers) {
    List<BigInteger> bits = transposed(numbers, network.inputs.size());
    int[] outputs = network.apply(this, ints(bits.size(), i -> add(bits.get(i))));
    return transposed(list(outputs.length, i -> at(outputs[i])), numbers.size());
  }

  private static List<BigInteger> transposed(List<BigInteger> rows, int width) {
    return list(width, column -> number(rows.size(), row -> rows.get(row).testBit(column)));
  }

  /** The number that has some of its low bits set. */
  public static BigInteger number(int width, IntPredicate isSet) {
    byte[] bytes = new byte[width / Byte.SIZE + 1];
    each(width, i -> bytes[bytes.length - 1 - i / 8] |= (byte) (isSet.test(i) ? 1 << i % 8 : 0));
    return new BigInteger(bytes);
  }

  @Override
  public int and(int a, int b) {
    return add(at(a).and(at(b)));
  }

  @Override
  public int xor(int a, int b) {
    return add(values.get(a / 2).xor(values.get(b / 2))) ^ ((a ^ b) & 1);
  }

  private BigInteger at(int signal) {
    return signal % 2 == 0 ? values.get(signal / 2) : values.get(signal / 2).not();
  }

  private int add(BigInteger value) {
    values.add(value);
    return 2 * (values.size() - 1);
  }
}
