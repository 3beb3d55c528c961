package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Unproved.require;

import java.util.function.IntUnaryOperator;

/** The signals of a network in some logic, each worked out only when it is asked for. */
public final class Cone {
  private static final int UNSET = -1;
  private static final int BUSY = -2;

  private final Network network;
  private final Logic logic;
  private final IntUnaryOperator source;
  private final int[] values;

  /** The source gives the value of each node that is no gate, and has not been set. */
  public Cone(Network network, Logic logic, IntUnaryOperator source) {
    this.network = network;
    this.logic = logic;
    this.source = source;
    values = filled(network.size(), UNSET);
    values[0] = FALSE;
  }

  /** Sets the nodes from a first one on. */
  public void set(int first, int... given) {
    require(first > 0, "a constant is no variable");
    System.arraycopy(given, 0, values, first, given.length);
  }

  public int at(int signal) {
    int node = signal / 2;
    require(values[node] != BUSY, "some gates form a loop");
    if (values[node] == UNSET) {
      values[node] = BUSY;
      values[node] = network.isGate(node) ? gate(node) : source.applyAsInt(node);
    }
    return values[node] ^ (signal & 1);
  }

  private int gate(int node) {
    int left = at(network.left(node));
    boolean isCut = left == FALSE && network.kind(node) == Network.Kind.AND;
    return isCut ? FALSE : network.gate(logic, node, left, at(network.right(node)));
  }
}
