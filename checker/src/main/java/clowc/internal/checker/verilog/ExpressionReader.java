package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads expressions over the wires that have been driven so far. */
final class ExpressionReader {
  /** How tightly each binary operator binds. */
  private static final Map<String, Integer> LEVELS = new HashMap<>();

  static {
    List<String> levels = List.of("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "+ -", "* / %");
    levels.forEach(
        level ->
            Stream.of(level.split(" ", -1))
                .forEach(operator -> LEVELS.put(operator, levels.indexOf(level))));
  }

  static final int MAX_WIDTH = 1 << 24;

  private final Lexer lexer;
  private final Network network;
  private final Wires wires;

  ExpressionReader(Lexer lexer, Network network, Wires wires) {
    this.lexer = lexer;
    this.network = network;
    this.wires = wires;
  }

  /** The bits that an expression gives a target of a width. */
  int[] assigned(int width) {
    Expression value = expression();
    return Arrays.copyOf(
        value.bits(network, Math.max(width, value.width()), value.isSigned()), width);
  }

  /** The bits that an expression gives a port. Yosys fails on some signed ones. */
  int[] connected() {
    Expression value = expression();
    if (value.isSigned()) {
      throw lexer.refusal("tools differ on a signed value at a port");
    }
    return value.alone(network);
  }

  /** The bits of a memory's address. */
  int[] address() {
    return index(expression());
  }

  /** Some tools work out the operators in an index at a greater width than its own. */
  private int[] index(Expression index) {
    if (!(index instanceof Expression.Operand)
        || index.isSigned()
        || index.width() >= Integer.SIZE - 1) {
      throw lexer.refusal("tools differ on this index; give it a wire");
    }
    return index.alone(network);
  }

  /** Whether an expression is not zero. */
  int condition() {
    return isSet(expression());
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
    return new Expression.Binary('?', condition, ifTrue, expression());
  }

  private Expression binary(int loosest) {
    Expression left = primary();
    while (LEVELS.getOrDefault(lexer.peek(), -1) >= loosest) {
      String operator = lexer.next();
      left = combine(operator, left, binary(requireNonNull(LEVELS.get(operator)) + 1));
    }
    return left;
  }

  private Expression combine(String operator, Expression left, Expression right) {
    if (left instanceof Expression.Whole a
        && right instanceof Expression.Whole b
        && "+-*/%".contains(operator)) {
      return a.apply(operator, b)
          .orElseThrow(() -> lexer.refusal("an integer is negative or too large"));
    }
    return switch (operator) {
      case "||" -> flag(network.or(isSet(left), isSet(right)));
      case "&&" -> flag(network.and(isSet(left), isSet(right)));
      case "==", "!=", "<", ">=", ">", "<=" -> {
        wires.markControl(() -> lexer.refusal("'" + operator + "' is not understood here"));
        yield flag(compare(operator, left, right));
      }
      case "/", "%" -> throw lexer.refusal("'" + operator + "' is not understood here");
      default -> new Expression.Binary(operator.charAt(0), Logic.FALSE, left, right);
    };
  }

  private int compare(String operator, Expression left, Expression right) {
    int width = Math.max(left.width(), right.width());
    boolean signed = left.isSigned() && right.isSigned();
    int[] a = left.bits(network, width, signed);
    int[] b = right.bits(network, width, signed);
    int differs = Logic.FALSE;
    int less = Logic.FALSE;
    for (int i = 0; i < width; i++) {
      int here = network.xor(a[i], b[i]);
      differs = network.or(differs, here);
      less = network.choose(here, signed && i == width - 1 ? a[i] : b[i], less);
    }
    return network.or(
        network.or(
            operator.contains("<") ? less : Logic.FALSE,
            operator.contains(">") ? network.and(differs, less ^ 1) : Logic.FALSE),
        operator.equals("!=") ? differs : operator.contains("=") ? differs ^ 1 : Logic.FALSE);
  }

  private static Expression flag(int signal) {
    return new Expression.Operand(new int[] {signal}, false);
  }

  private Expression primary() {
    if (lexer.peek().equals("^")) {
      wires.markControl(lexer::unexpected);
      lexer.next();
      return flag(IntStream.of(operand().alone(network)).reduce(Logic.FALSE, network::xor));
    }
    return lexer.accept("!")
        ? flag(isSet(operand()) ^ 1)
        : lexer.accept("~") ? new Expression.Complement(operand()) : operand();
  }

  private Expression operand() {
    if (lexer.atName()) {
      String name = lexer.next();
      return wires.acceptSelection(name)
          ? new Expression.Operand(selected(name), false)
          : wires
              .number(name)
              .<Expression>map(Expression.Whole::new)
              .orElseGet(() -> new Expression.Operand(wires.read(wires.whole(name)), false));
    }
    if (lexer.atNumber()) {
      wires.markControl(lexer::unexpected);
      return new Expression.Whole(lexer.number());
    }
    if (lexer.accept("{")) {
      return new Expression.Operand(concatenation(), false);
    }
    boolean isCast = lexer.accept("$signed");
    if (!isCast && !lexer.peek().equals("(")) {
      return new Expression.Operand(literal(), false);
    }
    lexer.expect("(");
    Expression inner = expression();
    lexer.expect(")");
    return isCast ? new Expression.Operand(inner.alone(network), true) : inner;
  }

  /** Reads a name with any selection of its bits that is constant. */
  Wires.Slice target() {
    String name = lexer.name();
    return !wires.acceptSelection(name)
        ? wires.whole(name)
        : lexer.atNumber() ? range(name) : part(name, whole());
  }

  /** Reads an integer. */
  Expression.Whole whole() {
    if (expression() instanceof Expression.Whole whole) {
      return whole;
    }
    throw lexer.refusal("this is no integer constant");
  }

  private Wires.Slice range(String name) {
    int highest = lexer.number();
    int lowest = lexer.accept(":") ? lexer.number() : highest;
    return wires.part(name, lowest, highest - lowest + 1);
  }

  private Wires.Slice part(String name, Expression.Whole lowest) {
    return wires.part(name, lowest.number(), lexer.accept("+:") ? lexer.number() : 1);
  }

  /** What follows an opening bracket. */
  private int[] selected(String name) {
    if (lexer.atNumber()) {
      return wires.read(range(name));
    }
    Expression index = expression();
    if (index instanceof Expression.Whole lowest) {
      return wires.read(part(name, lowest));
    }
    int width = wires.stride(name);
    int[] table = wires.read(wires.whole(name));
    Supplier<Unreadable> outside = () -> lexer.refusal("this index can lie outside " + name);
    int[] address = index(index);
    if ((long) width << index.width() > MAX_WIDTH) {
      throw outside.get();
    }
    if (table.length < width << index.width()) {
      wires.markControl(outside);
      // What lies past the end is unknown, as an input is that nothing drives.
      int[] past = network.input((width << index.width()) - table.length);
      table = IntStream.concat(IntStream.of(table), IntStream.of(past)).toArray();
    }
    lexer.expect("]");

    for (int bit = 0; bit < address.length; bit++) {
      for (int i = 0; i < width << (address.length - bit - 1); i++) {
        int low = i + i / width * width;
        table[i] = network.choose(address[bit], table[low + width], table[low]);
      }
    }
    return Arrays.copyOf(table, width);
  }

  /** What follows an opening brace: parts with the most significant first, or copies of those. */
  private int[] concatenation() {
    List<int[]> parts = new ArrayList<>();
    if (lexer.atNumber()) {
      int copies = lexer.number();
      lexer.expect("{");
      if (lexer.atNumber()) {
        throw lexer.unexpected();
      }
      parts.addAll(Collections.nCopies(copies, concatenation()));
    } else {
      do {
        parts.add(expression().alone(network));
      } while (lexer.accept(","));
    }
    long width = parts.stream().mapToLong(part -> part.length).sum();
    if (width == 0 || width > MAX_WIDTH) {
      throw lexer.refusal("a concatenation has " + width + " bits");
    }
    lexer.expect("}");
    Collections.reverse(parts);
    return parts.stream().flatMapToInt(IntStream::of).toArray();
  }

  private int[] literal() {
    Matcher literal = Lexer.LITERAL.matcher(lexer.peek());
    if (!literal.matches()) {
      throw lexer.unexpected();
    }
    BigInteger value =
        literal.group(2) != null
            ? new BigInteger(literal.group(2), 16)
            : literal.group(3) != null
                ? new BigInteger(literal.group(3), 2)
                : new BigInteger(literal.group(4));
    int width = Integer.parseInt(literal.group(1));
    if (value.bitLength() > width) {
      throw lexer.unexpected();
    }
    lexer.next();
    return Logic.constant(value, width);
  }
}
