package clowc.internal.share;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * A circuit that a random walk rewires. Each node but an input has two parents, and is dropped as
 * soon as nothing reads it. A move gives a sum other parents, and never another value.
 *
 * <p>Every node has a deadline that is later than those of its parents. That rules out cycles, and
 * any path beyond a limit on depth.
 *
 * @param <R> the form in which the circuit comes and goes
 */
abstract class Walk<R> {
  static final int NONE = -1;

  /** With no limit on depth, deadlines are this far apart, so that a new node seldom moves any. */
  private static final int SPACING = 64;

  final int[] lefts;
  final int[] rights;
  final int[] readers;

  /** The nodes that a move may rewire are the first {@link #sumCount} of these. */
  final int[] sums;

  /** Their keys in the same order, for a quick scan. */
  final long[] sumKeys;

  int sumCount;

  /** Every node is below this. */
  int end;

  private final int[] places;
  private final IntArrayList free = new IntArrayList();
  private final IntList roots = new IntArrayList();

  // A hash table of the nodes, in chains.
  final long[] keys;
  private final int[] chains;
  private final int[] nexts;

  /** How many keys end in each 16 bits. Most searches fail, and this tells so at once. */
  private final byte[] endings = new byte[1 << Character.SIZE];

  private final OptionalInt depth;
  private final int[] deadlines;

  /** An empty circuit, with room for a number of nodes and for what a walk may add. */
  Walk(int nodes, OptionalInt depth) {
    int capacity = nodes + nodes / 2 + SPACING;
    this.depth = depth;
    lefts = new int[capacity];
    rights = new int[capacity];
    readers = new int[capacity];
    sums = new int[capacity];
    sumKeys = new long[capacity];
    places = new int[capacity];
    keys = new long[capacity];
    nexts = new int[capacity];
    deadlines = new int[capacity];
    chains = new int[8 * Integer.highestOneBit(capacity)];
    Arrays.fill(chains, NONE);
  }

  /** Tries one move. It may add a node with a chance. */
  abstract void move(SplittableRandom random, double chance);

  /** What the walk makes small. */
  abstract long cost();

  /** The circuit as it stands. */
  abstract R result();

  /** Is told of each node that is dropped. */
  void dropped(int node) {}

  /** A sum, by the top half of a random number. */
  final int anySum(long bits) {
    return sums[(int) (((bits >>> Integer.SIZE) * sumCount) >>> Integer.SIZE)];
  }

  final boolean isSum(int node) {
    return places[node] != NONE;
  }

  final boolean isFull() {
    return end == lefts.length && free.isEmpty();
  }

  /** A node with a key, whose low bits must look random, or {@link #NONE}. */
  final int find(long key) {
    int node = chains[(int) key & (chains.length - 1)];
    while (node != NONE && keys[node] != key) {
      node = nexts[node];
    }
    return node;
  }

  /**
   * A quick test before a search: whether some key ends in the same 16 bits. Their count wraps at
   * 256, which only loses a move.
   */
  final boolean mayHave(long key) {
    return endings[(char) key] != 0;
  }

  /** Adds an input, which always stays. */
  final int input(long key) {
    int node = add(NONE, NONE, key, false);
    readers[node]++;
    return node;
  }

  /** Adds a node that nothing reads yet. */
  final int add(int left, int right, long key, boolean isSum) {
    int node = free.isEmpty() ? end++ : free.popInt();
    lefts[node] = left;
    rights[node] = right;
    if (left != NONE) {
      readers[left]++;
      readers[right]++;
    }
    keys[node] = key;
    endings[(char) key]++;
    nexts[node] = chains[(int) key & (chains.length - 1)];
    chains[(int) key & (chains.length - 1)] = node;
    places[node] = isSum ? sumCount : NONE;
    if (isSum) {
      sumKeys[sumCount] = key;
      sums[sumCount++] = node;
    }
    return node;
  }

  /** Names the nodes that must stay, drops the others that nothing reads, and starts the walk. */
  final void keep(IntList outputs) {
    roots.addAll(outputs);
    outputs.forEach(node -> readers[node]++);
    for (int node = end - 1; node >= 0; node--) {
      if (readers[node] == 0 && !free.contains(node)) {
        drop(node);
      }
    }
    schedule();
  }

  /** Whether a sum may get a parent, or through a new node a grandparent. */
  final boolean mayRead(int sum, int node, boolean isGrandparent) {
    return hurry(node, deadlines[sum] - (isGrandparent ? 2 : 1), sum);
  }

  /**
   * Moves a deadline up, and those before it, unless that takes the moving sum or too much time.
   */
  private boolean hurry(int node, int deadline, int moving) {
    if (lefts[node] == NONE) {
      return deadline >= 0 || depth.isEmpty();
    }
    if (deadlines[node] > deadline) {
      if (node == moving
          || !hurry(lefts[node], deadline - 1, moving)
          || !hurry(rights[node], deadline - 1, moving)) {
        return false;
      }
      deadlines[node] = deadline;
    }
    return true;
  }

  /** Gives a sum the parents that {@link #mayRead} has allowed. */
  final void rewire(int sum, int left, int right) {
    if (readers[left]++ == 0) {
      deadlines[left] = deadlines[sum] - 1;
    }
    readers[right]++;
    release(lefts[sum]);
    release(rights[sum]);
    lefts[sum] = left;
    rights[sum] = right;
  }

  private void release(int node) {
    if (--readers[node] == 0) {
      drop(node);
    }
  }

  private void drop(int node) {
    int chain = (int) keys[node] & (chains.length - 1);
    endings[(char) keys[node]]--;
    if (chains[chain] == node) {
      chains[chain] = nexts[node];
    } else {
      int before = chains[chain];
      while (nexts[before] != node) {
        before = nexts[before];
      }
      nexts[before] = nexts[node];
    }
    if (isSum(node)) {
      int last = sums[--sumCount];
      sums[places[node]] = last;
      sumKeys[places[node]] = keys[last];
      places[last] = places[node];
    }
    free.push(node);
    dropped(node);
    release(lefts[node]);
    release(rights[node]);
  }

  /** Makes every deadline as late as it can be, and lists the nodes with parents, readers first. */
  final IntList schedule() {
    int[] unseen = readers.clone();
    Arrays.fill(deadlines, depth.orElse(0));
    IntList order = new IntArrayList(end);
    roots.forEach(root -> see(root, depth.orElse(0), unseen, order));
    for (int i = 0; i < order.size(); i++) {
      int node = order.getInt(i);
      int deadline = deadlines[node] - (depth.isEmpty() ? SPACING : 1);
      see(lefts[node], deadline, unseen, order);
      see(rights[node], deadline, unseen, order);
    }
    return order;
  }

  private void see(int node, int deadline, int[] unseen, IntList order) {
    deadlines[node] = Math.min(deadlines[node], deadline);
    if (--unseen[node] == 0) {
      order.add(node);
    }
  }
}
