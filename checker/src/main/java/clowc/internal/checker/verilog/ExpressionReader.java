package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.verilog.Expression.INTEGER;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Net.Slice;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;

/** Reads expressions over the nets of a scope. */
record ExpressionReader(Scope scope, Lexer lexer, Network network) {

  /** The binary operators, from the loosest to the tightest. */
  private static final List<Set<String>> LEVELS =
      map(List.of("||,&&,|,^,&,== !=,< > <= >=,+ -,* / %".split(",")), Vocabulary::words);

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
    Expression value = expression();
    lexer.require(value.operator() == INTEGER, "this is no integer constant");
    return value.number();
  }

  /** Reads a name with any selection of its bits that is constant. */
  Slice target() {
    Net net = scope.net();
    return selects(net) ? part(net, integer()) : whole(net);
  }

  /**
   * Ends an index, which must fit an int. Some tools work out the operators in one at a greater
   * width than its own.
   */
  private int[] index(Expression index) {
    boolean isPlain = index.parts().isEmpty() && !index.isSigned() && index.width() < 31;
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
    Expression ifTrue = expression();
    lexer.expect(":");
    return Expression.of('?', condition, List.of(ifTrue, expression()));
  }

  /** The standard leaves the width of a plain number open. */
  private Expression sized(Expression value) {
    lexer.require(value.isSized(), "tools differ on a number without a width here");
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
      return computed(operator, left.number(), right.number());
    }
    lexer.require(!"/%".contains(operator), "'" + operator + "' is not understood here");
    return switch (operator) {
      case "||" -> Expression.of(false, network.or(isSet(left), isSet(right)));
      case "&&" -> Expression.of(false, network.and(isSet(left), isSet(right)));
      case "==", "!=", "<", ">=", ">", "<=" -> Expression.of(false, compare(operator, left, right));
      default -> Expression.of(operator.charAt(0), FALSE, List.of(sized(left), sized(right)));
    };
  }

  private Expression computed(String operator, long a, long b) {
    long result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          default -> b == 0 ? -1 : operator.equals("/") ? a / b : a % b;
        };
    lexer.require(result >= 0 && result == (int) result, "an integer is negative or too large");
    return Expression.integer((int) result);
  }

  private int compare(String operator, Expression left, Expression right) {
    int width = Math.max(left.width(), right.width());
    boolean signed = left.isSigned() && right.isSigned();
    int[] a = left.bits(network, width, signed);
    int[] b = right.bits(network, width, signed);
    int holds =
        switch (operator) {
          case "<", ">=" -> network.isLess(a, b, signed);
          case ">", "<=" -> network.isLess(b, a, signed);
          default -> network.any(ints(width, i -> network.xor(a[i], b[i])), 0, width);
        };
    return operator.matches("[<>=]=") ? holds ^ 1 : holds;
  }

  private Expression primary() {
    return switch (Set.of("^", "!", "~").contains(lexer.peek()) ? lexer.next() : "") {
      case "^" ->
          Expression.of(false, fold(IntList.of(operand().alone(network)), FALSE, network::xor));
      case "!" -> Expression.of(false, isSet(operand()) ^ 1);
      case "~" -> Expression.of('~', FALSE, List.of(sized(operand())));
      default -> operand();
    };
  }

  private Expression operand() {
    if (lexer.atName()) {
      Net net = scope.net();
      boolean selects = selects(net);
      Expression value = Expression.of(false, selects ? selected(net) : scope.read(whole(net)));
      return selects || net.integer == null ? value : net.integer;
    }
    if (lexer.accept("$signed")) {
      return Expression.of(true, sized(enclosed()).alone(network));
    }
    if (lexer.atNumber() || lexer.peek().equals("(")) {
      return lexer.atNumber() ? Expression.integer(lexer.number()) : enclosed();
    }
    return Expression.of(false, lexer.accept("{") ? concatenation() : literal());
  }

  private Expression enclosed() {
    lexer.expect("(");
    Expression inner = expression();
    lexer.expect(")");
    return inner;
  }

  private boolean selects(Net net) {
    return (net.isVector || net.stride > 0) && lexer.accept("[");
  }

  private Slice whole(Net net) {
    lexer.require(net.stride == 0, net.name + " is an array");
    return net.whole();
  }

  /** Ends a selection, after its first number. An array gives one element. */
  private Slice part(Net net, int first) {
    String mark = net.stride == 0 && lexer.peek().endsWith(":") ? lexer.next() : "";
    int lowest = mark.equals(":") ? lexer.number() : first;
    int count = mark.equals("+:") ? lexer.number() : first - lowest + 1;
    int stride = Math.max(1, net.stride);
    boolean fits = count > 0 && lowest <= net.bits.length / stride - count;
    lexer.expect("]").require(fits, net.name + " has no such bits");
    return new Slice(net, lowest * stride, count * stride);
  }

  /** What follows an opening bracket. What lies past the end is an input that nothing drives. */
  private int[] selected(Net net) {
    Expression index = expression();
    if (index.operator() == INTEGER) {
      return scope.read(part(net, index.number()));
    }
    int width = Math.max(1, net.stride);
    int[] address = index(index);
    long past = Math.max(0, ((long) width << address.length) - net.bits.length);
    long limit = scope.state.isControl ? Net.MAX_BITS : 0;
    lexer.require(past <= limit, "this index can lie outside " + net.name);
    int[] table = join(List.of(scope.read(net.whole()), network.input((int) past)));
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
      lexer.expect("{").expect(!lexer.atNumber());
      parts.addAll(Collections.nCopies(copies, concatenation()));
    } else {
      do {
        parts.push(sized(expression()).alone(network));
      } while (lexer.accept(","));
    }
    long width = parts.stream().mapToLong(part -> part.length).sum();
    lexer.require(width > 0 && width <= Net.MAX_BITS, "a concatenation has " + width + " bits");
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
