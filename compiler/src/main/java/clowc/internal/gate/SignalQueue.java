package clowc.internal.gate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.stream.IntStream;

/** Signals in the order in which they settle; among equals, in the order in which they came. */
public final class SignalQueue {
  private static final int TAKEN = -1;

  private final GateBuilder gates;
  private final IntArrayList signals = new IntArrayList();
  private final LongHeapPriorityQueue order = new LongHeapPriorityQueue();

  /** An empty queue for the signals of a builder. */
  public SignalQueue(GateBuilder gates) {
    this.gates = gates;
  }

  /** Adds a signal. */
  public void add(int signal) {
    order.enqueue(((long) gates.time(signal) << Integer.SIZE) | signals.size());
    signals.add(signal);
  }

  /** Removes and returns the earliest signal. */
  public int take() {
    return signals.set((int) order.dequeueLong(), TAKEN);
  }

  /** The signals that are left, in no order. */
  public IntStream stream() {
    return signals.intStream().filter(signal -> signal != TAKEN);
  }

  /** When the signal settles that has this many before it; very late if there is none. */
  public int time(int rank) {
    if (rank >= size()) {
      return -GateBuilder.CONSTANT_TIME;
    }
    if (rank == 0) {
      return (int) (order.firstLong() >> Integer.SIZE);
    }
    long first = order.dequeueLong();
    int time = time(rank - 1);
    order.enqueue(first);
    return time;
  }

  /** The number of signals. */
  public int size() {
    return order.size();
  }
}
