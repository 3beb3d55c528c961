package clowc.internal.checker.logic;

import static java.math.BigInteger.ONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private final List<Kind> kinds = new ArrayList<>(List.of(Kind.GIVEN));
  private final IntList lefts = IntArrayList.of(0);
  private final IntList rights = IntArrayList.of(0);
  private final IntList inputs = new IntArrayList();
  private final IntList outputs = new IntArrayList();
  private final List<Network> callees = new ArrayList<>();
  private final List<int[]> arguments = new ArrayList<>();
  private final List<Fact> sums = new ArrayList<>();
  private double nodesInCalls;

  /** Adds inputs. */
  public int[] input(int width) {
    int[] signals = IntStream.range(0, width).map(i -> add(Kind.GIVEN, FALSE, FALSE)).toArray();
    inputs.addAll(IntList.of(signals));
    return signals;
  }

  /** Adds outputs. */
  public void output(int... signals) {
    Unproved.unless(IntStream.of(signals).allMatch(this::has), "an output has no gate");
    outputs.addAll(IntList.of(signals));
  }

  /** Adds a gate or a register just as it is given. */
  public int add(Kind kind, int left, int right) {
    Unproved.unless(has(left) && has(right), "a gate comes before its operands");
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
    Unproved.unless(given.length == callee.inputs.size(), "an operator has other operands");
    add(Kind.CALL, FALSE, FALSE);
    callees.add(callee);
    nodesInCalls += callee.flatSize();
    arguments.add(given);
    return IntStream.range(0, callee.outputs.size())
        .map(i -> add(Kind.GIVEN, FALSE, FALSE))
        .toArray();
  }

  /** Adds gates for the low bits of a polynomial over the nodes, and a fact to {@link #sums}. */
  public int[] sum(Polynomial value, int width) {
    int[] bits = bits(value, node -> 2 * node, width);
    sums.add(Fact.zero(Polynomial.word(bits, false).minus(value), ONE.shiftLeft(width)));
    return bits;
  }

  /** The signal of every node in some logic. */
  public int[] evaluate(Logic logic, int[] given) {
    int[] values = new int[size()];
    IntStream.range(0, inputs.size()).forEach(i -> values[inputs.getInt(i) / 2] = given[i]);
    int calls = 0;
    for (int node = 1; node < values.length; node++) {
      int left = at(values, left(node));
      int right = at(values, right(node));
      switch (kind(node)) {
        case GIVEN -> {}
        case AND, OR, XOR -> values[node] = gate(logic, node, left, right);
        case DELAY -> values[node] = logic.delay(left, right);
        case CALL -> {
          int[] results = logic.call(callee(calls), at(values, arguments(calls++)));
          System.arraycopy(results, 0, values, node + 1, results.length);
        }
      }
    }
    return values;
  }

  /** The value of a gate in some logic, given those of its operands. */
  public int gate(Logic logic, int node, int left, int right) {
    return kind(node) == Kind.AND
        ? logic.and(left, right)
        : kind(node) == Kind.OR ? logic.or(left, right) : logic.xor(left, right);
  }

  /** The outputs in some logic. */
  public int[] apply(Logic logic, int[] given) {
    return at(evaluate(logic, given), outputs());
  }

  /** The value of a signal, given the value of each node. */
  public static int at(int[] values, int signal) {
    return values[signal / 2] ^ (signal & 1);
  }

  /** The values of some signals, given the value of each node. */
  public static int[] at(int[] values, int[] signals) {
    return IntStream.of(signals).map(signal -> at(values, signal)).toArray();
  }

  /** The positions of the inputs that anything reads. */
  public int[] readInputs() {
    BitSet read = new BitSet();
    Stream.concat(Stream.of(lefts, rights, outputs), arguments.stream().map(IntList::of))
        .forEach(signals -> signals.forEach(signal -> read.set(signal / 2)));
    return IntStream.range(0, inputs.size()).filter(i -> read.get(inputs.getInt(i) / 2)).toArray();
  }

  /** Whether a node is an AND, an OR or a XOR. */
  public boolean isGate(int node) {
    return has(2 * node)
        && (kind(node) == Kind.AND || kind(node) == Kind.OR || kind(node) == Kind.XOR);
  }

  /** The nodes that are registers. */
  public IntStream registers() {
    return IntStream.range(0, size()).filter(node -> kind(node) == Kind.DELAY);
  }

  /** For each sum in order, the fact that its bits are congruent to its polynomial. */
  public List<Fact> sums() {
    return sums;
  }

  public int size() {
    return kinds.size();
  }

  /** About how many nodes there are once every call is expanded. No verdict rests on this. */
  public long flatSize() {
    return (long) (size() + nodesInCalls);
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

  public int[] inputs() {
    return inputs.toIntArray();
  }

  public int[] outputs() {
    return outputs.toIntArray();
  }

  /** What is told of a call. Its results are the nodes from a first one on. */
  public interface CallVisitor {
    void visit(Network callee, int[] arguments, int firstResult);
  }

  public void forEachCall(CallVisitor visitor) {
    int[] calls = IntStream.range(0, size()).filter(node -> kind(node) == Kind.CALL).toArray();
    IntStream.range(0, calls.length)
        .forEach(i -> visitor.visit(callee(i), arguments(i), calls[i] + 1));
  }

  Network callee(int call) {
    return callees.get(call);
  }

  int[] arguments(int call) {
    return arguments.get(call);
  }

  private boolean has(int signal) {
    return signal >= 0 && signal / 2 < size();
  }
}
