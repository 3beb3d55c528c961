package clowc.internal.rtl;

import static java.util.Objects.requireNonNull;

import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.internal.word.Label;
import clowc.spec.Basis;
import clowc.spec.Port;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The gates of the operators that control uses. */
public final class Gates {
  private static final Set<Op> COMPARISONS = EnumSet.range(Op.EQUAL, Op.AT_LEAST);

  private final GateBuilder gates;

  Gates(GateBuilder gates) {
    this.gates = gates;
  }

  /** A netlist of one cell, whose output y_o is a value over the names of some ports. */
  public static Netlist netlist(
      Basis basis, String kind, String formula, List<Port> ports, Value value) {
    GateBuilder builder =
        new GateBuilder(basis, new int[ports.stream().mapToInt(Port::bits).sum()]);
    Map<Port, List<Bus>> inputs = new LinkedHashMap<>();
    Map<Value, int[]> signals = new HashMap<>();
    int bit = 0;
    for (Port port : ports) {
      inputs.put(port, List.of(bus(inputs.size(), port)));
      signals.put(
          Name.of(port), IntStream.range(bit, bit + port.bits()).map(builder::input).toArray());
      bit += port.bits();
    }
    Port output = new Port("y_o", false, 1, value.width(), false);
    List<Bus> results = List.of(bus(ports.size(), output));
    Network network =
        builder.finish(
            IntList.of(new Gates(builder).of(value, name -> requireNonNull(signals.get(name)))));
    Cell cell =
        Cell.of(
            kind,
            formula,
            inputs.values().stream().flatMap(List::stream).toList(),
            results,
            network);
    return new Netlist(inputs, List.of(cell), Map.of(output, results), ports.size() + 1);
  }

  private static Bus bus(int id, Port port) {
    return new Bus(
        id,
        Label.of(port.name().replaceFirst("_.$", "")),
        BusType.of(Encoding.BINARY, port.bits(), false));
  }

  /** The value of an operation on constants. */
  static Constant evaluate(Operation operation) {
    int[] bits = new Gates(new GateBuilder(Basis.XAG, new int[0])).of(operation, net -> new int[0]);
    return new Constant(operation.type(), number(bits), "");
  }

  /** The signals of a value, given those of its nets. */
  int[] of(Value value, Function<Value, int[]> nets) {
    if (value instanceof Operation operation) {
      return apply(operation, operation.operands().stream().map(any -> of(any, nets)).toList());
    }
    return value instanceof Constant constant
        ? each(value.width(), i -> Signal.of(constant.number().testBit(i)))
        : nets.apply(value);
  }

  private int[] apply(Operation operation, List<int[]> operands) {
    int width = operation.width();
    // A word may be compared with an integer, which is wider.
    int least =
        COMPARISONS.contains(operation.op())
            ? Math.max(operands.get(0).length, operands.get(1).length)
            : 0;
    int[] a = padded(operands.get(0), least);
    int[] z = padded(operands.get(operands.size() - 1), least);
    IntFunction<IntStream> column = i -> operands.stream().mapToInt(bits -> bits[i]);
    return switch (operation.op()) {
      case NOT, INVERT -> each(width, i -> Signal.not(a[i]));
      case ALL, AND -> each(width, i -> gates.tree(Gate.AND, column.apply(i)));
      case ANY, OR -> each(width, i -> gates.tree(Gate.OR, column.apply(i)));
      case XOR -> each(width, i -> gates.tree(Gate.XOR, column.apply(i)));
      case PARITY -> new int[] {gates.tree(Gate.XOR, IntStream.of(a))};
      case ADD, SUBTRACT -> sum(a, z, operation.op() == Op.SUBTRACT);
      case EQUAL -> new int[] {Signal.not(differs(a, z))};
      case UNEQUAL -> new int[] {differs(a, z)};
      case LESS -> new int[] {Signal.not(carry(a, z, true, a.length))};
      case AT_LEAST -> new int[] {carry(a, z, true, a.length)};
      case CHOOSE -> choose(a[0], operands.get(1), z);
      case JOIN -> operands.stream().flatMapToInt(IntStream::of).toArray();
      case EXTEND -> Arrays.copyOf(a, width);
      case SIGN_EXTEND -> each(width, i -> a[Math.min(i, a.length - 1)]);
      case SLICE -> each(width, i -> a[number(z).intValue() + i]);
      case ELEMENT, ENTRY -> element(a, width, z, 0);
      case MULTIPLY, SIGNED_MULTIPLY -> whole(number(a).multiply(number(z)));
      case DIVIDE -> whole(number(a).divide(number(z)));
      case REMAINDER -> whole(number(a).mod(number(z)));
    };
  }

  private int[] sum(int[] a, int[] b, boolean subtracts) {
    return each(
        a.length,
        i -> gates.xor(gates.xor(a[i], Signal.notIf(subtracts, b[i])), carry(a, b, subtracts, i)));
  }

  /** The carry into a bit, as a tree whose halves the other bits share. */
  private int carry(int[] a, int[] b, boolean subtracts, int bit) {
    int[] other = each(b.length, i -> Signal.notIf(subtracts, b[i]));
    return bit == 0 ? Signal.of(subtracts) : carry(a, other, 0, bit, Signal.of(subtracts));
  }

  private int carry(int[] a, int[] b, int from, int to, int in) {
    if (to - from == 1) {
      return in == Signal.TRUE ? gates.or(a[from], b[from]) : gates.and(a[from], b[from]);
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    int passes = gates.tree(Gate.AND, IntStream.range(middle, to).map(i -> gates.or(a[i], b[i])));
    return gates.or(
        carry(a, b, middle, to, Signal.FALSE), gates.and(passes, carry(a, b, from, middle, in)));
  }

  private int differs(int[] a, int[] b) {
    return gates.tree(Gate.OR, IntStream.range(0, a.length).map(i -> gates.xor(a[i], b[i])));
  }

  private static int[] padded(int[] bits, int least) {
    return bits.length < least ? Arrays.copyOf(bits, least) : bits;
  }

  private int[] choose(int flag, int[] yes, int[] no) {
    return each(yes.length, i -> gates.choose(flag, yes[i], no[i]));
  }

  /** A tree of multiplexers over the elements from the first on. */
  private int[] element(int[] all, int width, int[] index, long first) {
    if (index.length == 0) {
      return Arrays.copyOfRange(all, (int) first * width, (int) (first + 1) * width);
    }
    int top = index[index.length - 1];
    int[] rest = Arrays.copyOf(index, index.length - 1);
    long middle = first + (1L << rest.length);
    boolean isLow = top == Signal.FALSE || middle * width >= all.length;
    return isLow || top == Signal.TRUE
        ? element(all, width, rest, isLow ? first : middle)
        : choose(top, element(all, width, rest, middle), element(all, width, rest, first));
  }

  private int[] whole(BigInteger number) {
    return each(Type.INTEGER.width(), i -> Signal.of(number.testBit(i)));
  }

  private static BigInteger number(int[] bits) {
    BigInteger number = BigInteger.ZERO;
    for (int i = 0; i < bits.length; i++) {
      number = bits[i] == Signal.TRUE ? number.setBit(i) : number;
    }
    return number;
  }

  private static int[] each(int width, IntUnaryOperator bit) {
    return IntStream.range(0, width).map(bit).toArray();
  }
}
