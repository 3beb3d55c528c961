package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Gates, registers and uses of other networks, each after its operands. Node 0 is false. */
public final class Network implements Logic {
  /** What a node is. A call is followed by a result for each output of its callee. */
  public enum Kind {
    GIVEN,
    AND,
    OR,
    XOR,
    DELAY,
    CALL
  }

  /** A use of another network, whose results are the nodes from a first one on. */
  public record Call(Network callee, IntList arguments, int first) {}

  public final IntList inputs = new IntArrayList();
  public final IntList outputs = new IntArrayList();
  public final List<Call> calls = new ArrayList<>();

  /** For each sum in order, the fact that its bits are congruent to its polynomial. */
  public final List<Fact> sums = new ArrayList<>();

  private final List<Kind> kinds = new ArrayList<>(List.of(Kind.GIVEN));
  private final IntList lefts = IntArrayList.of(0);
  private final IntList rights = IntArrayList.of(0);

  /** Adds inputs. */
  public int[] input(int width) {
    int[] signals = ints(width, i -> add(Kind.GIVEN, FALSE, FALSE));
    inputs.addAll(IntList.of(signals));
    return signals;
  }

  /** Adds a gate or a register just as it is given. */
  public int add(Kind kind, int left, int right) {
    boolean isAfter = Math.min(left, right) >= 0 && Math.max(left, right) / 2 < size();
    require(isAfter, "a gate comes before its operands");
    kinds.add(kind);
    lefts.add(left);
    rights.add(right);
    return Math.multiplyExact(2, size() - 1);
  }

  @Override
  public int and(int a, int b) {
    return a == FALSE || b == FALSE ? FALSE : a == TRUE ? b : b == TRUE ? a : add(Kind.AND, a, b);
  }

  @Override
  public int xor(int a, int b) {
    return a <= TRUE || b <= TRUE ? a ^ b : add(Kind.XOR, a, b);
  }

  @Override
  public int delay(int value, int enable) {
    return add(Kind.DELAY, value, enable);
  }

  @Override
  public int[] call(Network callee, int[] given) {
    require(given.length == callee.inputs.size(), "an operator has other operands");
    calls.add(new Call(callee, IntList.of(given), add(Kind.CALL, FALSE, FALSE) / 2 + 1));
    return ints(callee.outputs.size(), i -> add(Kind.GIVEN, FALSE, FALSE));
  }

  /** Adds gates for the low bits of a polynomial over the nodes, and a fact to {@link #sums}. */
  public int[] sum(Polynomial value, int width) {
    int[] bits = bits(value, node -> 2 * node, width);
    sums.add(Fact.zero(Polynomial.word(bits, false).minus(value), ONE.shiftLeft(width)));
    return bits;
  }

  /** The outputs in some logic. */
  public int[] apply(Logic logic, int[] given) {
    int[] values = new int[size()];
    each(inputs.size(), i -> values[inputs.getInt(i) / 2] = given[i]);
    Iterator<Call> next = calls.iterator();
    for (int node = 1; node < values.length; node++) {
      if (kind(node) == Kind.CALL) {
        Call call = next.next();
        int[] results = logic.call(call.callee, at(values, call.arguments));
        System.arraycopy(results, 0, values, call.first, results.length);
      } else if (kind(node) != Kind.GIVEN) {
        values[node] = gate(logic, node, at(values, left(node)), at(values, right(node)));
      }
    }
    return at(values, outputs);
  }

  /** The value of a gate or a register in some logic, given those of its operands. */
  public int gate(Logic logic, int node, int left, int right) {
    return switch (kind(node)) {
      case AND -> logic.and(left, right);
      case OR -> logic.or(left, right);
      case XOR -> logic.xor(left, right);
      default -> logic.delay(left, right);
    };
  }

  private static int at(int[] values, int signal) {
    return values[signal / 2] ^ (signal & 1);
  }

  private static int[] at(int[] values, IntList signals) {
    return ints(signals.size(), i -> at(values, signals.getInt(i)));
  }

  /** The positions of the inputs that anything reads. */
  public int[] readInputs() {
    BitSet read = new BitSet();
    List<IntList> readers = concat(List.of(lefts, rights, outputs), map(calls, Call::arguments));
    readers.forEach(signals -> signals.forEach(signal -> read.set(signal / 2)));
    return IntStream.range(0, inputs.size()).filter(i -> read.get(inputs.getInt(i) / 2)).toArray();
  }

  /** Whether a node is an AND, an OR or a XOR. */
  public boolean isGate(int node) {
    return kind(node) == Kind.AND || kind(node) == Kind.OR || kind(node) == Kind.XOR;
  }

  /** The nodes that are registers. */
  public IntStream registers() {
    return IntStream.range(0, size()).filter(node -> kind(node) == Kind.DELAY);
  }

  public int size() {
    return kinds.size();
  }

  public Kind kind(int node) {
    return kinds.get(node);
  }

  /** The first operand of a gate, or the value that a register takes. */
  public int left(int node) {
    return lefts.getInt(node);
  }

  /** The second operand of a gate, or the enable of a register. */
  public int right(int node) {
    return rights.getInt(node);
  }
}
