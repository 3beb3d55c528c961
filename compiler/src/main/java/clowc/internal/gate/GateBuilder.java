package clowc.internal.gate;

import static clowc.internal.gate.Signal.FALSE;
import static clowc.internal.gate.Signal.TRUE;
import static clowc.internal.gate.Signal.not;

import clowc.spec.Basis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Makes a network, simplifying and sharing gates as they come, and knows when each one settles. */
public final class GateBuilder {
  /** When a constant settles: before every signal. */
  public static final int CONSTANT_TIME = -1_000_000;

  private final Basis basis;
  private final GateTable table;
  private IntConsumer listener = node -> {};

  /** Starts a network whose inputs arrive at the given times. */
  public GateBuilder(Basis basis, int[] arrivals) {
    this(basis, arrivals, Timing.Delay.GATES);
  }

  /** The same, where only the gates that have a delay count in time and in cost. */
  public GateBuilder(Basis basis, int[] arrivals, Timing.Delay delay) {
    this.basis = basis;
    this.table = new GateTable(arrivals, delay);
  }

  /** Names to a listener each gate whose function goes into a result, be it new or shared. */
  public void listen(IntConsumer given) {
    listener = given;
  }

  /** Whether an exclusive or is one gate. */
  public boolean hasXor() {
    return basis == Basis.XAG;
  }

  /** Whether an exclusive or costs nothing. */
  public boolean hasFreeXor() {
    return table.delay().of(Gate.XOR) == 0;
  }

  /** The nodes so far. */
  public int size() {
    return table.size();
  }

  /** The signal of an input, counted from 0. */
  public int input(int index) {
    return Signal.of(index + 1);
  }

  /** The depth at which a signal settles. */
  public int time(int signal) {
    return table.time(Signal.node(signal));
  }

  /** The depth at which the last bit of a word settles. */
  public int time(Bits bits) {
    return bits.signals().intStream().map(this::time).max().orElse(CONSTANT_TIME);
  }

  /** The conjunction. */
  public int and(int a, int b) {
    if (a == FALSE || b == FALSE || a == not(b)) {
      return FALSE;
    }
    if (a == TRUE || b == TRUE || a == b) {
      return a == TRUE ? b : a;
    }
    boolean asOr = !hasXor() && Signal.isInverted(a) && Signal.isInverted(b);
    return asOr ? not(find(Gate.OR, not(a), not(b))) : find(Gate.AND, a, b);
  }

  /** The disjunction. */
  public int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  /** The exclusive or. */
  public int xor(int a, int b) {
    int older = Signal.node(Math.min(a, b));
    int newer = Signal.node(Math.max(a, b));
    int sign = (a ^ b) & 1;
    if (older == 0 || older == newer) {
      return Signal.of(older == 0 ? newer : 0) ^ sign;
    }
    if (!hasXor()) {
      return and(or(a, b), not(and(a, b)));
    }
    if (table.is(Gate.XOR, newer)
        && (table.left(newer) == Signal.of(older) || table.right(newer) == Signal.of(older))) {
      listener.accept(newer);
      return table.left(newer) ^ table.right(newer) ^ Signal.of(older) ^ sign;
    }
    return find(Gate.XOR, Signal.of(older), Signal.of(newer)) ^ sign;
  }

  /** The disjunction of signals that are never both true, by the basis's most useful gate. */
  public int either(int a, int b) {
    return hasXor() ? xor(a, b) : or(a, b);
  }

  /** One of two signals, two gates after the condition. */
  public int choose(int condition, int ifTrue, int ifFalse) {
    return hasFreeXor() || (hasXor() && time(condition) > Math.max(time(ifTrue), time(ifFalse)))
        ? xor(ifFalse, and(condition, xor(ifTrue, ifFalse)))
        : either(and(condition, ifTrue), and(not(condition), ifFalse));
  }

  /** A gate of a kind, simplified and shared. */
  public int gate(Gate gate, int a, int b) {
    return switch (gate) {
      case AND -> and(a, b);
      case XOR -> xor(a, b);
      case OR -> or(a, b);
      case COPY -> a;
    };
  }

  /** A gate exactly as given, for passes that must keep a network's structure. */
  public int verbatim(Gate gate, int a, int b) {
    return table.append(gate, a, b);
  }

  /** The shallowest tree of one kind of gate over some signals: the two earliest join first. */
  public int tree(Gate gate, IntList signals) {
    SignalQueue queue = new SignalQueue(this);
    signals.forEach(queue::add);
    while (queue.size() > 1) {
      queue.add(gate(gate, queue.take(), queue.take()));
    }
    return queue.size() == 0 ? Signal.of(gate == Gate.AND) : queue.take();
  }

  /** The same for a stream, all of whose signals are made before any gate of the tree. */
  public int tree(Gate gate, IntStream signals) {
    return tree(gate, IntArrayList.toList(signals));
  }

  /** Names the gate behind a signal, unless it has a name or the signal is its complement. */
  public void name(int signal, String name) {
    if (!Signal.isInverted(signal)) {
      table.name(Signal.node(signal), name);
    }
  }

  /** Gives a signal the name of a node of another network, if that has one. */
  public void nameLike(int signal, Network network, int node) {
    String name = network.name(node);
    if (name != null) {
      name(signal, name);
    }
  }

  /** The number of gates that a word depends on, but for free ones. */
  public int cost(Bits bits) {
    BitSet cone = table.cone(bits.signals());
    return hasFreeXor()
        ? (int) cone.stream().filter(node -> !table.is(Gate.XOR, node)).count()
        : cone.cardinality();
  }

  /** The network of the gates that the outputs depend on. */
  public Network finish(IntList outputs) {
    return table.extract(outputs);
  }

  /** Tells a visitor of each gate that some signals depend on, in order, as it is numbered here. */
  public void visit(IntList signals, Visitor visitor) {
    table.cone(signals).stream()
        .forEach(node -> visitor.gate(node, table.gate(node), table.left(node), table.right(node)));
  }

  /** What is told of gates. */
  public interface Visitor {
    void gate(int node, Gate gate, int left, int right);
  }

  private int find(Gate gate, int a, int b) {
    int signal = table.find(gate, a, b);
    listener.accept(Signal.node(signal));
    return signal;
  }
}
