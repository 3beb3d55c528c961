package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A way to evaluate gates, such as on constants or as decision diagrams. A signal is an even
 * number, and the next odd number is its complement. A word has its lowest bit first.
 */
public interface Logic {
  int FALSE = 0;
  int TRUE = 1;

  /** The low bits of a number. */
  static int[] constant(BigInteger number, int width) {
    return ints(width, i -> number.testBit(i) ? TRUE : FALSE);
  }

  /** The number that has some of its low bits set. */
  static BigInteger number(int width, IntPredicate isSet) {
    return fold(list(width, i -> isSet.test(i) ? ONE.shiftLeft(i) : ZERO), ZERO, BigInteger::or);
  }

  /** A word at another width, filled with its sign or with zeros. */
  static int[] extended(int[] word, int width, boolean signed) {
    return ints(width, i -> i < word.length ? word[i] : signed ? word[word.length - 1] : FALSE);
  }

  int and(int a, int b);

  int xor(int a, int b);

  default int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  default int choose(int condition, int ifTrue, int ifFalse) {
    return ifTrue == ifFalse ? ifTrue : or(and(condition, ifTrue), and(condition ^ 1, ifFalse));
  }

  default int[] choose(int condition, int[] ifTrue, int[] ifFalse) {
    IntUnaryOperator bit = i -> choose(condition, ifTrue[i], ifFalse[i]);
    return condition == TRUE ? ifTrue : condition == FALSE ? ifFalse : ints(ifTrue.length, bit);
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
    int only = to == from ? FALSE : signals[from];
    return middle == from ? only : or(any(signals, from, middle), any(signals, middle, to));
  }

  /** Whether one word is less than another of its width. */
  default int isLess(int[] a, int[] b, boolean signed) {
    int isLess = FALSE;
    for (int i = 0; i < a.length; i++) {
      isLess = choose(xor(a[i], b[i]), signed && i == a.length - 1 ? a[i] : b[i], isLess);
    }
    return isLess;
  }

  /** The low bits of a polynomial's value, given the signal of each variable, from full adders. */
  default int[] bits(Polynomial value, IntUnaryOperator signals, int width) {
    List<IntArrayList> columns = list(width, i -> new IntArrayList());
    BigInteger constant = ZERO;
    for (Map.Entry<Monomial, BigInteger> term : new TreeMap<>(value.terms()).entrySet()) {
      int bit = term.getKey().variables().map(signals).reduce(TRUE, this::and);
      BigInteger weight = term.getValue().abs();
      // A bit b with a negative weight is added as its complement, since -b = (1 - b) - 1.
      boolean isNegative = term.getValue().signum() < 0;
      constant = isNegative ? constant.subtract(weight) : constant;
      IntStream.range(weight.getLowestSetBit(), Math.min(width, weight.bitLength()))
          .filter(weight::testBit)
          .forEach(i -> columns.get(i).add(isNegative ? bit ^ 1 : bit));
    }
    int[] bits = constant(constant, width);
    for (int i = 0; i < width; i++) {
      while (!columns.get(i).isEmpty()) {
        int a = columns.get(i).popInt();
        int b = columns.get(i).isEmpty() ? FALSE : columns.get(i).popInt();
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
