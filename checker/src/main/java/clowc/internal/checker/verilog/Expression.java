package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.last;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Polynomial;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An expression, whose operators work at a width that its surroundings decide. Where all operands
 * are signed they are extended by their signs, and else by zeros.
 *
 * @param signals the bits of an operand or an integer; for ?:, the one that picks the first part
 * @param width the width that it has by itself
 */
record Expression(
    char operator, List<Expression> parts, IntList signals, int width, boolean isSigned) {
  /** These stand in place of an operator. An integer is a plain number or the index of a loop. */
  static final char OPERAND = ' ';

  static final char INTEGER = '#';

  static Expression of(boolean isSigned, int... signals) {
    return new Expression(OPERAND, List.of(), IntList.of(signals), signals.length, isSigned);
  }

  static Expression integer(int number) {
    IntList bits = IntList.of(ints(Integer.SIZE, i -> number >> i & 1));
    return new Expression(INTEGER, List.of(), bits, Integer.SIZE, true);
  }

  static Expression of(char operator, int condition, List<Expression> parts) {
    int width = Math.max(parts.get(0).width, last(parts).width);
    boolean isSigned = parts.get(0).isSigned && last(parts).isSigned;
    return new Expression(operator, parts, IntList.of(condition), width, isSigned);
  }

  /** Whether it holds no integer. Only ?: may hold one. */
  boolean isSized() {
    return operator != INTEGER && (operator != '?' || all(parts, Expression::isSized));
  }

  /** The value of an integer. */
  int number() {
    return IntStream.range(0, width).map(i -> signals.getInt(i) << i).sum();
  }

  /** Its bits at its own width and sign, as in a concatenation. */
  int[] alone(Network network) {
    return bits(network, width, isSigned);
  }

  /** Its bits at a width no less than its own. */
  int[] bits(Network network, int wide, boolean signed) {
    if (parts.isEmpty()) {
      return Logic.extended(signals.toIntArray(), wide, signed);
    }
    if ("+-*".indexOf(operator) >= 0) {
      return network.sum(value(network, wide, signed), wide);
    }
    int[] a = parts.get(0).bits(network, wide, signed);
    int[] b = parts.size() == 1 ? a : parts.get(1).bits(network, wide, signed);
    return switch (operator) {
      case '~' -> ints(wide, i -> a[i] ^ 1);
      case '&' -> ints(wide, i -> network.and(a[i], b[i]));
      case '|' -> ints(wide, i -> network.or(a[i], b[i]));
      case '^' -> ints(wide, i -> network.xor(a[i], b[i]));
      default -> network.choose(signals.getInt(0), a, b);
    };
  }

  /** A polynomial that is congruent to those bits. */
  private Polynomial value(Network network, int wide, boolean signed) {
    IntFunction<Polynomial> term = i -> parts.get(i).value(network, wide, signed);
    IntFunction<Polynomial> factor = i -> parts.get(i).word(network, wide, signed);
    return switch (operator) {
      case '+' -> term.apply(0).plus(term.apply(1));
      case '-' -> term.apply(0).minus(term.apply(1));
      case '*' -> factor.apply(0).times(factor.apply(1));
      default -> word(network, wide, signed);
    };
  }

  private Polynomial word(Network network, int wide, boolean signed) {
    int[] bits = bits(network, parts.isEmpty() ? width : wide, signed);
    return Polynomial.word(bits, signed && parts.isEmpty());
  }
}
