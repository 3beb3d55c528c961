package clowc.internal.checker.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Ordered binary decision diagrams, in which equal functions are the same signal. */
public final class Bdd implements Logic {
  private static final int MAX_STEPS = 1 << 24;

  // Node 0 is false. A low branch is never a complement. Later variables are nearer the root.
  private final IntList levels = IntArrayList.of(-1);
  private final IntList lows = IntArrayList.of(FALSE);
  private final IntList highs = IntArrayList.of(FALSE);
  private final List<Long2IntMap> nodes = new ArrayList<>();
  private final Long2IntMap ands = new Long2IntOpenHashMap();
  private final Long2IntMap xors = new Long2IntOpenHashMap();

  private final boolean isPatient;

  /** Diagrams that give up after some millions of steps. */
  public Bdd() {
    this(false);
  }

  /** If they are patient, they forget their steps then, and go on. */
  public Bdd(boolean isPatient) {
    this.isPatient = isPatient;
  }

  /** A new variable. */
  public int variable() {
    nodes.add(new Long2IntOpenHashMap());
    return node(nodes.size() - 1, FALSE, TRUE);
  }

  @Override
  public int and(int a, int b) {
    if (a == FALSE || b == FALSE || a == (b ^ 1)) {
      return FALSE;
    }
    return a == TRUE || a == b ? b : b == TRUE ? a : split(ands, a, b, this::and);
  }

  @Override
  public int xor(int a, int b) {
    return a <= TRUE || b <= TRUE || a / 2 == b / 2
        ? a ^ b
        : split(xors, a & ~1, b & ~1, this::xor) ^ ((a ^ b) & 1);
  }

  private int split(Long2IntMap known, int a, int b, IntBinaryOperator gate) {
    long key = pair(Math.min(a, b), Math.max(a, b));
    int result = known.getOrDefault(key, -1);
    if (result < 0) {
      if (known.size() >= MAX_STEPS) {
        Unproved.unless(isPatient, Unproved.TOO_MANY_CASES);
        known.clear();
      }
      int level = Math.max(levels.getInt(a / 2), levels.getInt(b / 2));
      result =
          node(
              level,
              gate.applyAsInt(branch(lows, a, level), branch(lows, b, level)),
              gate.applyAsInt(branch(highs, a, level), branch(highs, b, level)));
      known.put(key, result);
    }
    return result;
  }

  private int branch(IntList branches, int signal, int level) {
    return levels.getInt(signal / 2) == level ? branches.getInt(signal / 2) ^ (signal & 1) : signal;
  }

  private int node(int level, int low, int high) {
    if (low == high || (low & 1) == 1) {
      return low == high ? low : node(level, low ^ 1, high ^ 1) ^ 1;
    }
    return nodes
        .get(level)
        .computeIfAbsent(
            pair(low, high),
            key -> {
              levels.add(level);
              lows.add(low);
              highs.add(high);
              return Math.multiplyExact(2, levels.size() - 1);
            });
  }

  private static long pair(int a, int b) {
    return ((long) a << Integer.SIZE) | b;
  }
}
