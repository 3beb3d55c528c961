package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.verilog.Expression.INTEGER;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Reads expressions over the nets of a scope. */
record ExpressionReader(Scope scope, Lexer lexer, Network network) {
  static final int MAX_WIDTH = 1 << 24;

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      map(
          List.of("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "+ -", "* / %"),
          level -> List.of(level.split(" ")));

  /** The bits that an expression gives a target of a width. */
  int[] assigned(int width) {
    Expression value = expression();
    return slice(value.bits(network, Math.max(width, value.width()), value.isSigned()), 0, width);
  }

  /** The bits that an expression gives a port. Yosys fails on some signed ones. */
  int[] connected() {
    Expression value = expression();
    lexer.require(!value.isSigned(), "tools differ on a signed value at a port");
    return value.alone(network);
  }

  /** The bits of a memory's address, in its brackets. */
  IntList address() {
    lexer.expect("[");
    return IntList.of(index(expression()));
  }

  /** Whether an expression in parentheses is not zero. */
  int condition() {
    return isSet(enclosed());
  }

  /** Reads an integer. */
  int integer() {
    return integer(expression());
  }

  /** Reads a name with any selection of its bits that is constant. */
  Net.Slice target() {
    Net net = scope.net();
    return net.isVector && lexer.accept("[") ? part(net, integer()) : whole(net);
  }

  private int integer(Expression value) {
    lexer.require(value.operator() == INTEGER, "this is no integer constant");
    return value.number();
  }

  /** Ends an index. Some tools work out the operators in one at a greater width than its own. */
  private int[] index(Expression index) {
    boolean isPlain =
        index.parts().isEmpty() && !index.isSigned() && index.width() < Integer.SIZE - 1;
    lexer.require(isPlain, "tools differ on this index; give it a wire");
    lexer.expect("]");
    return index.alone(network);
  }

  private int isSet(Expression value) {
    return network.any(value.alone(network), 0, value.width());
  }

  private Expression expression() {
    Expression first = binary(0);
    if (!lexer.accept("?")) {
      return first;
    }
    int condition = isSet(first);
    Expression ifTrue = sized(expression());
    lexer.expect(":");
    return Expression.of('?', condition, List.of(ifTrue, sized(expression())));
  }

  private Expression sized(Expression value) {
    lexer.require(value.operator() != INTEGER, "tools differ on a number without a width here");
    return value;
  }

  private Expression binary(int loosest) {
    Expression left = primary();
    for (int level = LEVELS.size() - 1; level >= loosest; level--) {
      while (LEVELS.get(level).contains(lexer.peek())) {
        left = combine(lexer.next(), left, binary(level + 1));
      }
    }
    return left;
  }

  private Expression combine(String operator, Expression left, Expression right) {
    if (left.operator() == INTEGER && right.operator() == INTEGER && "+-*/%".contains(operator)) {
      return fold(operator, left.number(), right.number());
    }
    lexer.require(!"/%".contains(operator), "'" + operator + "' is not understood here");
    return switch (operator) {
      case "||" -> Expression.of(false, network.or(isSet(left), isSet(right)));
      case "&&" -> Expression.of(false, network.and(isSet(left), isSet(right)));
      case "==", "!=", "<", ">=", ">", "<=" -> Expression.of(false, compare(operator, left, right));
      default -> Expression.of(operator.charAt(0), FALSE, List.of(sized(left), sized(right)));
    };
  }

  private Expression fold(String operator, long a, long b) {
    long result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          default -> b == 0 ? -1 : operator.equals("/") ? a / b : a % b;
        };
    lexer.require(
        result >= 0 && result <= Integer.MAX_VALUE, "an integer is negative or too large");
    return Expression.integer((int) result);
  }

  private int compare(String operator, Expression left, Expression right) {
    int width = Math.max(left.width(), right.width());
    boolean signed = left.isSigned() && right.isSigned();
    int[] a = left.bits(network, width, signed);
    int[] b = right.bits(network, width, signed);
    return switch (operator) {
          case "<", ">=" -> network.isLess(a, b, signed);
          case ">", "<=" -> network.isLess(b, a, signed);
          default -> network.any(ints(width, i -> network.xor(a[i], b[i])), 0, width);
        }
        ^ (operator.matches("[<>=]=") ? 1 : 0);
  }

  private Expression primary() {
    if (lexer.accept("^")) {
      return Expression.of(
          false, IntStream.of(operand().alone(network)).reduce(FALSE, network::xor));
    }
    if (lexer.accept("!")) {
      return Expression.of(false, isSet(operand()) ^ 1);
    }
    return lexer.accept("~") ? Expression.of('~', FALSE, List.of(sized(operand()))) : operand();
  }

  private Expression operand() {
    if (lexer.atName()) {
      Net net = scope.net();
      if (net.isVector && lexer.accept("[")) {
        return Expression.of(false, selected(net));
      }
      return net.integer != null ? net.integer : Expression.of(false, scope.read(whole(net)));
    }
    if (lexer.atNumber()) {
      return Expression.integer(lexer.number());
    }
    if (lexer.accept("$signed")) {
      return Expression.of(true, sized(enclosed()).alone(network));
    }
    return lexer.peek().equals("(")
        ? enclosed()
        : Expression.of(false, lexer.accept("{") ? concatenation() : literal());
  }

  private Expression enclosed() {
    lexer.expect("(");
    Expression inner = expression();
    lexer.expect(")");
    return inner;
  }

  private Net.Slice whole(Net net) {
    lexer.require(net.stride == 0, net.name + " is an array");
    return net.whole();
  }

  /** Ends a selection, after its first number. An array gives one element. */
  private Net.Slice part(Net net, int first) {
    boolean isRange = net.stride == 0 && lexer.accept(":");
    int lowest = isRange ? lexer.number() : first;
    int count =
        !isRange && net.stride == 0 && lexer.accept("+:") ? lexer.number() : first - lowest + 1;
    int stride = Math.max(1, net.stride);
    lexer.require(
        count > 0 && lowest <= net.bits.length / stride - count, net.name + " has no such bits");
    lexer.expect("]");
    return new Net.Slice(net, lowest * stride, count * stride);
  }

  /** What follows an opening bracket. What lies past the end is an input that nothing drives. */
  private int[] selected(Net net) {
    Expression index = expression();
    if (index.operator() == INTEGER) {
      return scope.read(part(net, index.number()));
    }
    int width = Math.max(1, net.stride);
    int[] address = index(index);
    long past = ((long) width << address.length) - net.bits.length;
    lexer.require(
        past <= (scope.isControl() ? MAX_WIDTH : 0), "this index can lie outside " + net.name);
    int[] table = join(List.of(scope.read(net.whole()), network.input((int) Math.max(0, past))));
    for (int bit = 0; bit < address.length; bit++) {
      for (int i = 0; i < width << (address.length - bit - 1); i++) {
        int low = i + i / width * width;
        table[i] = network.choose(address[bit], table[low + width], table[low]);
      }
    }
    return slice(table, 0, width);
  }

  /** What follows an opening brace: parts with the most significant first, or copies of those. */
  private int[] concatenation() {
    Deque<int[]> parts = new ArrayDeque<>();
    if (lexer.atNumber()) {
      int copies = lexer.number();
      lexer.expect("{");
      lexer.expect(!lexer.atNumber());
      parts.addAll(Collections.nCopies(copies, concatenation()));
    } else {
      do {
        parts.push(sized(expression()).alone(network));
      } while (lexer.accept(","));
    }
    long width = parts.stream().mapToLong(part -> part.length).sum();
    lexer.require(width > 0 && width <= MAX_WIDTH, "a concatenation has " + width + " bits");
    lexer.expect("}");
    return join(parts);
  }

  private int[] literal() {
    Matcher literal = Lexer.LITERAL.matcher(lexer.peek());
    lexer.expect(literal.matches());
    int base = literal.group(2).equals("h") ? 16 : literal.group(2).equals("b") ? 2 : 10;
    BigInteger value = new BigInteger(literal.group(3), base);
    int width = Integer.parseInt(literal.group(1));
    lexer.expect(value.bitLength() <= width);
    lexer.next();
    return Logic.constant(value, width);
  }
}
