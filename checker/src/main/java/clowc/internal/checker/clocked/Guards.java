package clowc.internal.checker.clocked;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A logic whose signals are leaves, or choices among leaves. A leaf is a constant, or a bit that
 * stands for itself. In a choice each has a guard, which is a decision diagram, and no two guards
 * overlap. Where none holds, the signal is unknown.
 */
final class Guards implements Logic {
  /** This and its complement may be anything, and need not be the same twice. */
  static final int UNKNOWN = 1 << 29;

  final Bdd bdd;

  /** The AND of two leaves that are no constants, as a leaf, or else unknown. */
  private final IntBinaryOperator leafAnd;

  private final Long2IntMap ands = new Long2IntOpenHashMap();

  /** Each case has its leaf in the upper half, and its guard in the lower. */
  private final List<long[]> choices = new ArrayList<>(List.<long[]>of(new long[0]));

  private final Object2IntMap<long[]> signals =
      new Object2IntOpenCustomHashMap<>(LongArrays.HASH_STRATEGY);

  Guards(Bdd bdd, IntBinaryOperator leafAnd) {
    this.bdd = bdd;
    this.leafAnd = leafAnd;
  }

  /** The same signal, with one name for the unknown and its complement. */
  static int plain(int signal) {
    return signal == (UNKNOWN ^ 1) ? UNKNOWN : signal;
  }

  static int[] filled(int width, int signal) {
    int[] bits = new int[width];
    Arrays.fill(bits, signal);
    return bits;
  }

  /** The signal that is set where a guard holds. */
  int flag(int guard) {
    return of(new Int2IntOpenHashMap(new int[] {FALSE, TRUE}, new int[] {guard ^ 1, guard}));
  }

  /** The guard of each leaf of a signal. */
  Int2IntMap cases(int signal) {
    Int2IntMap cases = new Int2IntOpenHashMap(2);
    for (long one : stored(signal)) {
      add(cases, (int) (one >> Integer.SIZE) ^ (signal & 1), (int) one);
    }
    return cases;
  }

  /** Where a signal is known to be a leaf. */
  int where(int signal, int leaf) {
    long[] cases = stored(signal);
    int wanted = leaf ^ (signal & 1);
    int at = ~Arrays.binarySearch(cases, (long) wanted << Integer.SIZE);
    return at < cases.length && cases[at] >> Integer.SIZE == wanted ? (int) cases[at] : FALSE;
  }

  /** Where a signal is known at all. */
  int known(int signal) {
    return cases(signal).values().intStream().reduce(FALSE, bdd::or);
  }

  /** Adds a case to a signal that is being made. */
  void add(Int2IntMap cases, int leaf, int guard) {
    if (plain(leaf) != UNKNOWN && guard != FALSE) {
      cases.put(leaf, bdd.or(cases.get(leaf), guard));
    }
  }

  /** Equal cases give the same signal. Of a choice and its complement, only one is kept. */
  int of(Int2IntMap cases) {
    int[] leaves = cases.keySet().intStream().filter(leaf -> cases.get(leaf) != FALSE).toArray();
    if (leaves.length == 0 || cases.get(leaves[0]) == TRUE) {
      return leaves.length == 0 ? UNKNOWN : leaves[0];
    }
    int least = IntStream.of(leaves).min().orElseThrow() & ~1;
    int flip = cases.get(least) < cases.get(least + 1) ? 1 : 0;
    long[] key = new long[leaves.length];
    Arrays.setAll(key, i -> (long) (leaves[i] ^ flip) << Integer.SIZE | cases.get(leaves[i]));
    Arrays.sort(key);
    if (!signals.containsKey(key)) {
      Unproved.unless(2 * choices.size() < UNKNOWN, Unproved.TOO_MANY_CASES);
      signals.put(key, UNKNOWN + 2 * choices.size());
      choices.add(key);
    }
    return signals.getInt(key) ^ flip;
  }

  /** The signals that hold each of some words under its guard. */
  int[] merged(List<Map.Entry<int[], Integer>> words, int width) {
    if (words.size() == 1 && words.get(0).getValue() == TRUE) {
      return words.get(0).getKey();
    }
    int[] signals = new int[width];
    for (int i = 0; i < width; i++) {
      Int2IntMap cases = new Int2IntOpenHashMap(words.size());
      for (Map.Entry<int[], Integer> word : words) {
        add(cases, word.getKey()[i], word.getValue());
      }
      signals[i] = of(cases);
    }
    return signals;
  }

  /** One of two words, in some logic. */
  static int[] choose(Logic logic, int condition, int[] ifTrue, int[] ifFalse) {
    if (condition <= TRUE || ifTrue == ifFalse) {
      return condition == TRUE ? ifTrue : ifFalse;
    }
    return IntStream.range(0, ifTrue.length)
        .map(i -> plain(logic.choose(condition, ifTrue[i], ifFalse[i])))
        .toArray();
  }

  /** One word where a guard holds, and else another. */
  int[] choose(int guard, int[] ifTrue, int[] ifFalse) {
    return choose(this, flag(guard), ifTrue, ifFalse);
  }

  /** Where some signals are known to be some leaves. */
  int where(int[] signals, int[] leaves) {
    int guard = signals.length == leaves.length ? TRUE : FALSE;
    for (int i = 0; i < signals.length && guard != FALSE; i++) {
      guard = bdd.and(guard, where(signals[i], leaves[i]));
    }
    return guard;
  }

  @Override
  public int and(int a, int b) {
    if (a <= TRUE || b <= TRUE || a == b) {
      return a == FALSE || b == TRUE ? a : b;
    }
    return ands.computeIfAbsent((long) a << Integer.SIZE | b, key -> product(a, b));
  }

  @Override
  public int xor(int a, int b) {
    return a <= TRUE || b <= TRUE ? a ^ b : or(and(a, b ^ 1), and(a ^ 1, b));
  }

  private int product(int a, int b) {
    Int2IntMap left = cases(a);
    Int2IntMap right = cases(b);
    Int2IntMap product = new Int2IntOpenHashMap();
    add(product, FALSE, bdd.or(left.remove(FALSE), right.remove(FALSE)));
    left.forEach((leaf, guard) -> add(product, leaf, bdd.and(guard, right.get(TRUE))));
    right.forEach((leaf, guard) -> add(product, leaf, bdd.and(guard, left.get(TRUE))));
    // In a multiplexer, one side is always a constant.
    int isEasy = bdd.or(product.get(FALSE), bdd.or(left.remove(TRUE), right.remove(TRUE)));
    for (int x : isEasy == TRUE ? IntList.of() : left.keySet()) {
      for (int y : right.keySet()) {
        int leaf = leafAnd.applyAsInt(x, y);
        add(product, leaf, leaf == UNKNOWN ? FALSE : bdd.and(left.get(x), right.get(y)));
      }
    }
    return of(product);
  }

  private long[] stored(int signal) {
    return signal < UNKNOWN
        ? new long[] {(long) (signal & ~1) << Integer.SIZE | TRUE}
        : choices.get((signal - UNKNOWN) / 2);
  }
}
