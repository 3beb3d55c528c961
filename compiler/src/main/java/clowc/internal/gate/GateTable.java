package clowc.internal.gate;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The growing arrays of a network, with a hash table that finds a gate made before. */
final class GateTable {
  private static final int FIRST_CAPACITY = 256;

  private final int inputs;
  private final Timing.Delay delay;
  private final Map<Integer, String> names = new HashMap<>();
  private byte[] kinds;
  private int[] lefts;
  private int[] rights;
  private int[] times;
  private int[] slots = new int[2 * FIRST_CAPACITY];
  private int hashed;
  private int size;

  GateTable(int[] arrivals, Timing.Delay delay) {
    this.delay = delay;
    inputs = arrivals.length;
    size = inputs + 1;
    kinds = new byte[size + FIRST_CAPACITY];
    lefts = new int[kinds.length];
    rights = new int[kinds.length];
    times = new int[kinds.length];
    times[0] = GateBuilder.CONSTANT_TIME;
    System.arraycopy(arrivals, 0, times, 1, inputs);
  }

  Timing.Delay delay() {
    return delay;
  }

  int time(int node) {
    return times[node];
  }

  Gate gate(int node) {
    return Network.GATES[kinds[node]];
  }

  boolean is(Gate gate, int node) {
    return node > inputs && kinds[node] == code(gate);
  }

  int left(int node) {
    return lefts[node];
  }

  int right(int node) {
    return rights[node];
  }

  void name(int node, String name) {
    names.putIfAbsent(node, name);
  }

  /** The signal of a gate, shared with an equal one. */
  int find(Gate gate, int a, int b) {
    int left = Math.min(a, b);
    int right = Math.max(a, b);
    int slot = probe(code(gate), left, right);
    if (slots[slot] != 0) {
      return Signal.of(slots[slot]);
    }
    slots[slot] = size;
    int signal = append(gate, left, right);
    if (2 * ++hashed > slots.length) {
      int[] old = slots;
      slots = new int[4 * old.length];
      for (int node : old) {
        if (node != 0) {
          slots[probe(kinds[node], lefts[node], rights[node])] = node;
        }
      }
    }
    return signal;
  }

  /** The signal of a new gate, shared with no other. */
  int append(Gate gate, int left, int right) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      lefts = Arrays.copyOf(lefts, 2 * size);
      rights = Arrays.copyOf(rights, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    kinds[size] = code(gate);
    lefts[size] = left;
    rights[size] = right;
    times[size] = Math.max(times[Signal.node(left)], times[Signal.node(right)]) + delay.of(gate);
    return Signal.of(size++);
  }

  /** The gates that some signals depend on. */
  BitSet cone(IntList signals) {
    BitSet live = new BitSet(size);
    signals.forEach(signal -> live.set(Signal.node(signal)));
    for (int node = live.length() - 1; node > inputs; node = live.previousSetBit(node - 1)) {
      live.set(Signal.node(lefts[node]));
      live.set(Signal.node(rights[node]));
    }
    live.clear(0, inputs + 1);
    return live;
  }

  Network extract(IntList outputs) {
    BitSet live = cone(outputs);
    int count = inputs + 1 + live.cardinality();
    byte[] newKinds = new byte[count];
    int[] newLefts = new int[count];
    int[] newRights = new int[count];
    int[] images = new int[size];
    int next = 0;
    for (int node = 0; node < size; node++) {
      if (node <= inputs || live.get(node)) {
        newKinds[next] = kinds[node];
        newLefts[next] = Signal.image(images, lefts[node]);
        newRights[next] = Signal.image(images, rights[node]);
        images[node] = Signal.of(next++);
      }
    }
    Map<Integer, String> newNames = new HashMap<>();
    names.forEach(
        (node, name) -> {
          if (live.get(node)) {
            newNames.put(Signal.node(images[node]), name);
          }
        });
    return new Network(
        inputs,
        newKinds,
        newLefts,
        newRights,
        outputs.intStream().map(signal -> Signal.image(images, signal)).toArray(),
        newNames);
  }

  private int probe(byte kind, int left, int right) {
    int hash = (left * 0x9E3779B1 + right) * 0x85EBCA6B + kind;
    int slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    for (int node = slots[slot]; node != 0; node = slots[slot]) {
      if (lefts[node] == left && rights[node] == right && kinds[node] == kind) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves memory.
  private static byte code(Gate gate) {
    return (byte) gate.ordinal();
  }

  int size() {
    return size;
  }
}
