package clowc.internal.checker.logic;

import static java.math.BigInteger.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A way to evaluate gates, such as on constants or as decision diagrams. A signal is an even
 * number, and the next odd number is its complement.
 */
public interface Logic {
  int FALSE = 0;
  int TRUE = 1;

  /** The low bits of a number. */
  static int[] constant(BigInteger number, int width) {
    return IntStream.range(0, width).map(i -> number.testBit(i) ? TRUE : FALSE).toArray();
  }

  int and(int a, int b);

  int xor(int a, int b);

  default int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  default int choose(int condition, int ifTrue, int ifFalse) {
    return ifTrue == ifFalse ? ifTrue : or(and(condition, ifTrue), and(condition ^ 1, ifFalse));
  }

  /** The outputs of another network. */
  default int[] call(Network callee, int[] inputs) {
    return callee.apply(this, inputs);
  }

  /** A register. A logic that ignores time passes the value straight through. */
  default int delay(int value, int enable) {
    return value;
  }

  /** Whether any of some signals is set. */
  default int any(int[] signals, int from, int to) {
    int middle = (from + to) >>> 1;
    return to == from
        ? FALSE
        : to == from + 1 ? signals[from] : or(any(signals, from, middle), any(signals, middle, to));
  }

  /** The low bits of a polynomial's value, given the signal of each variable, from full adders. */
  default int[] bits(Polynomial value, IntUnaryOperator signals, int width) {
    List<IntArrayList> columns = Stream.generate(IntArrayList::new).limit(width + 1L).toList();
    BigInteger constant = ZERO;
    for (Map.Entry<Monomial, BigInteger> term : new TreeMap<>(value.terms()).entrySet()) {
      int bit = term.getKey().variables().map(signals).reduce(TRUE, this::and);
      BigInteger weight = term.getValue().abs();
      // A bit b with a negative weight is added as its complement, since -b = (1 - b) - 1.
      boolean isNegative = term.getValue().signum() < 0;
      constant = isNegative ? constant.subtract(weight) : constant;
      for (int i = weight.getLowestSetBit(); i < Math.min(width, weight.bitLength()); i++) {
        if (weight.testBit(i)) {
          columns.get(i).add(isNegative ? bit ^ 1 : bit);
        }
      }
    }
    int[] bits = new int[width];
    for (int i = 0; i < width; i++) {
      IntArrayList column = columns.get(i);
      bits[i] = constant.testBit(i) ? TRUE : FALSE;
      while (!column.isEmpty()) {
        int a = column.popInt();
        int b = column.isEmpty() ? FALSE : column.popInt();
        int differ = xor(a, b);
        if (i + 1 < width) {
          columns.get(i + 1).add(xor(and(a, b), and(differ, bits[i])));
        }
        bits[i] = xor(bits[i], differ);
      }
    }
    return bits;
  }
}
