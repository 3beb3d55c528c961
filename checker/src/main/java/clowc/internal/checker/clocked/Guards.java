package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Diagrams.pair;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Numbering;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * A logic whose signals are leaves, or choices among leaves. A leaf is a constant, or a bit that
 * stands for itself.
 */
final class Guards implements Logic {
  /** This and its complement may be anything, and need not be the same twice. */
  static final int UNKNOWN = 1 << 29;

  final Bdd bdd;

  /** The AND of two leaves that are no constants, as a leaf, or else unknown. */
  private final IntBinaryOperator leafAnd;

  private final Long2IntMap ands = new Long2IntOpenHashMap();

  /** The cases of each choice, as sorted pairs of a leaf and a guard. The unknown has none. */
  private final Numbering<LongArrayList> choices = new Numbering<>(new LongArrayList());

  Guards(Bdd bdd, IntBinaryOperator leafAnd) {
    this.bdd = bdd;
    this.leafAnd = leafAnd;
  }

  /** The same signal, with one name for the unknown and its complement. */
  static int plain(int signal) {
    return signal == (UNKNOWN ^ 1) ? UNKNOWN : signal;
  }

  /** The signal that is set where a guard holds. */
  int flag(int guard) {
    return of(Choice.of(bdd, guard, TRUE, FALSE));
  }

  Choice<Integer> leaves(int signal) {
    Choice<Integer> leaves = new Choice<>(bdd);
    pairs(signal).forEach(one -> leaves.add((int) (one >> Integer.SIZE) ^ (signal & 1), (int) one));
    return leaves;
  }

  /** Where some signals are known to be some leaves. */
  int where(int[] signals, int... leaves) {
    int guard = signals.length == leaves.length ? TRUE : FALSE;
    for (int i = 0; i < signals.length && guard != FALSE; i++) {
      LongArrayList pairs = pairs(signals[i]);
      int leaf = leaves[i] ^ (signals[i] & 1);
      int at = ~Arrays.binarySearch(pairs.elements(), 0, pairs.size(), pair(leaf, FALSE));
      boolean has = at < pairs.size() && pairs.getLong(at) >> Integer.SIZE == leaf;
      guard = has ? bdd.and(guard, (int) pairs.getLong(at)) : FALSE;
    }
    return guard;
  }

  /** The signals of a choice among words of leaves. */
  int[] merged(Choice<int[]> words, int width) {
    return ints(width, i -> of(words.map(word -> word[i])));
  }

  /** Equal choices give the same signal. Of a choice and its complement, only one is kept. */
  private int of(Choice<Integer> choice) {
    int least = choice.cases().keySet().stream().min(Integer::compare).orElse(UNKNOWN);
    if (least == UNKNOWN || choice.where(least) == TRUE) {
      return least;
    }
    int flip = choice.where(least & ~1) < choice.where(least | 1) ? 1 : 0;
    LongArrayList pairs = new LongArrayList(choice.cases().size());
    choice.cases().forEach((leaf, guard) -> pairs.add(pair(leaf ^ flip, guard)));
    pairs.unstableSort(null);
    int signal = choices.signal(pairs);
    require(signal < UNKNOWN, Unproved.TOO_MANY_CASES);
    return UNKNOWN + signal + flip;
  }

  @Override
  public int and(int a, int b) {
    if (a <= TRUE || b <= TRUE || a == b) {
      return a == FALSE || b == TRUE ? a : b;
    }
    return ands.computeIfAbsent(pair(a, b), key -> product(leaves(a), leaves(b)));
  }

  @Override
  public int xor(int a, int b) {
    return a <= TRUE || b <= TRUE ? a ^ b : or(and(a, b ^ 1), and(a ^ 1, b));
  }

  /** In a multiplexer, one side is always a constant. */
  private int product(Choice<Integer> a, Choice<Integer> b) {
    var product = new Choice<Integer>(bdd).add(FALSE, bdd.or(a.take(FALSE), b.take(FALSE)));
    product.addAll(a, b.where(TRUE)).addAll(b, a.where(TRUE));
    if (bdd.or(product.where(FALSE), bdd.or(a.take(TRUE), b.take(TRUE))) != TRUE) {
      product.addAll(a.then(x -> b.then(y -> leaves(leafAnd.applyAsInt(x, y)))), TRUE);
    }
    return of(product);
  }

  private LongArrayList pairs(int signal) {
    return signal < UNKNOWN
        ? LongArrayList.of(pair(signal & ~1, TRUE))
        : choices.get(signal - UNKNOWN);
  }
}
