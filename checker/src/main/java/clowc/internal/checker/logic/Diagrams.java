package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Unproved.require;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Ordered decision diagrams, which share equal parts. A low branch is never a complement, and
 * higher levels are nearer the root.
 */
public abstract class Diagrams implements Logic {
  private static final int MAX_STEPS = 1 << 24;

  /** The gates that have been worked out so far. */
  protected final Long2IntMap ands = new Long2IntOpenHashMap();

  protected final Long2IntMap xors = new Long2IntOpenHashMap();

  /** For each level, its nodes by their branches. */
  final List<Long2IntMap> levels = new ArrayList<>();

  /** The level, the low branch and the high branch of each node. */
  private final IntList nodes = new IntArrayList();

  private final int first;
  private final boolean isPatient;

  /**
   * Starts with no nodes.
   *
   * @param first the signals below this are the leaves
   * @param isPatient whether to forget the steps after some millions, and else to give up
   */
  protected Diagrams(int first, boolean isPatient) {
    this.first = first;
    this.isPatient = isPatient;
  }

  /** Works out a gate on each branch of the highest level. */
  protected final int split(Long2IntMap known, int a, int b, IntBinaryOperator gate) {
    int result = known.getOrDefault(pair(a, b), -1);
    if (result < 0) {
      if (known.size() >= MAX_STEPS) {
        require(isPatient, Unproved.TOO_MANY_CASES);
        known.clear();
      }
      int level = Math.max(level(a), level(b));
      int low = gate.applyAsInt(branch(a, level, 0), branch(b, level, 0));
      result = node(level, low, gate.applyAsInt(branch(a, level, 1), branch(b, level, 1)));
      known.put(pair(a, b), result);
    }
    return result;
  }

  /** That of a leaf is negative. */
  protected final int level(int signal) {
    return signal < first ? -1 : nodes.getInt((signal - first) / 2 * 3);
  }

  /** Side 0 is the low one. */
  protected final int branch(int signal, int level, int side) {
    boolean isAt = level(signal) == level;
    return isAt ? nodes.getInt((signal - first) / 2 * 3 + 1 + side) ^ (signal & 1) : signal;
  }

  protected int node(int level, int low, int high) {
    if (low == high || (low & 1) == 1) {
      return low == high ? low : node(level, low ^ 1, high ^ 1) ^ 1;
    }
    while (levels.size() <= level) {
      levels.add(new Long2IntOpenHashMap());
    }
    int fresh = Math.addExact(first, nodes.size() / 3 * 2);
    int node = levels.get(level).computeIfAbsent(pair(low, high), key -> fresh);
    if (node == fresh) {
      nodes.addElements(nodes.size(), new int[] {level, low, high});
    }
    return node;
  }

  /** Two signals as one key. */
  public static long pair(int a, int b) {
    return (long) a << Integer.SIZE | b;
  }
}
