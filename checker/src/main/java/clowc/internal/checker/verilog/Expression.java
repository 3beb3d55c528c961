package clowc.internal.checker.verilog;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Polynomial;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * An expression, whose operators work at a width that its surroundings decide. Where all operands
 * are signed they are extended by their signs, and else by zeros.
 */
sealed interface Expression {
  /** The width that it has by itself. */
  int width();

  boolean isSigned();

  /** Its bits at a width no less than its own. */
  int[] bits(Network network, int width, boolean signed);

  /** A polynomial that is congruent to those bits. */
  default Polynomial value(Network network, int width, boolean signed) {
    return Polynomial.word(bits(network, width, signed), false);
  }

  /** Its bits at its own width and sign, as in a concatenation. */
  default int[] alone(Network network) {
    return bits(network, width(), isSigned());
  }

  /** Bits that are known already. */
  @SuppressWarnings("ArrayRecordComponent") // It is neither changed nor compared.
  record Operand(int[] signals, boolean isSigned) implements Expression {

    @Override
    public int width() {
      return signals.length;
    }

    @Override
    public int[] bits(Network network, int width, boolean signed) {
      int[] bits = Arrays.copyOf(signals, width);
      Arrays.fill(bits, signals.length, width, signed ? signals[signals.length - 1] : Logic.FALSE);
      return bits;
    }

    @Override
    public Polynomial value(Network network, int width, boolean signed) {
      return Polynomial.word(signals, signed);
    }
  }

  /** An integer that is not negative, such as a plain number or the index of a loop. */
  record Whole(int number) implements Expression {
    @Override
    public int width() {
      return Integer.SIZE;
    }

    @Override
    public boolean isSigned() {
      return true;
    }

    @Override
    public int[] bits(Network network, int width, boolean signed) {
      return IntStream.range(0, width).map(i -> i < Integer.SIZE ? number >> i & 1 : 0).toArray();
    }

    /** The result of an operator, if that is such an integer too. */
    Optional<Expression> apply(String operator, Whole other) {
      long b = other.number;
      long result =
          switch (operator) {
            case "+" -> number + b;
            case "-" -> number - b;
            case "*" -> number * b;
            default -> b == 0 ? -1 : operator.equals("/") ? number / b : number % b;
          };
      return result < 0 || result > Integer.MAX_VALUE
          ? Optional.empty()
          : Optional.of(new Whole((int) result));
    }
  }

  /** The operator ~. */
  record Complement(Expression operand) implements Expression {
    @Override
    public int width() {
      return operand.width();
    }

    @Override
    public boolean isSigned() {
      return operand.isSigned();
    }

    @Override
    public int[] bits(Network network, int width, boolean signed) {
      int[] bits = operand.bits(network, width, signed);
      Arrays.setAll(bits, i -> bits[i] ^ 1);
      return bits;
    }
  }

  /**
   * An operator between two operands.
   *
   * @param condition for ?:, the signal that picks the left one
   */
  record Binary(
      char operator, int condition, Expression left, Expression right, int width, boolean isSigned)
      implements Expression {
    Binary(char operator, int condition, Expression left, Expression right) {
      this(
          operator,
          condition,
          left,
          right,
          Math.max(left.width(), right.width()),
          left.isSigned() && right.isSigned());
    }

    @Override
    public int[] bits(Network network, int width, boolean signed) {
      if ("+-*".indexOf(operator) >= 0) {
        return network.sum(value(network, width, signed), width);
      }
      int[] a = left.bits(network, width, signed);
      int[] b = right.bits(network, width, signed);
      Arrays.setAll(
          a,
          i ->
              switch (operator) {
                case '&' -> network.and(a[i], b[i]);
                case '|' -> network.or(a[i], b[i]);
                case '^' -> network.xor(a[i], b[i]);
                default -> network.choose(condition, a[i], b[i]);
              });
      return a;
    }

    @Override
    public Polynomial value(Network network, int width, boolean signed) {
      Function<Expression, Polynomial> factor =
          part ->
              part instanceof Operand
                  ? part.value(network, width, signed)
                  : Polynomial.word(part.bits(network, width, signed), false);
      return switch (operator) {
        case '+' -> left.value(network, width, signed).plus(right.value(network, width, signed));
        case '-' -> left.value(network, width, signed).minus(right.value(network, width, signed));
        case '*' -> factor.apply(left).times(factor.apply(right));
        default -> Expression.super.value(network, width, signed);
      };
    }
  }
}
