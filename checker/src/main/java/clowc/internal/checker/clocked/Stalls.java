package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Guards.plain;
import static clowc.internal.checker.logic.Sequences.ints;

import clowc.internal.checker.logic.Diagrams;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A logic whose signals also depend on how long each stall lasted. A signal is one of {@link
 * Guards}, or a list: its low branch if a stall took no clock, and else its high one for one clock
 * less. The level of a list is the number of its stall.
 */
final class Stalls extends Diagrams {
  private final Guards guards;
  private final IntBinaryOperator leafXor;

  Stalls(Guards guards, IntBinaryOperator leafXor) {
    super(2 * UNKNOWN, true);
    this.guards = guards;
    this.leafXor = leafXor;
  }

  @Override
  public int and(int a, int b) {
    boolean isLeaf = a <= TRUE || b <= TRUE || level(Math.max(a, b)) < 0;
    return isLeaf ? guards.and(a, b) : split(ands, a, b, this::and);
  }

  @Override
  public int xor(int a, int b) {
    return level(Math.max(a, b)) < 0 ? leafXor.applyAsInt(a, b) : split(xors, a, b, this::xor);
  }

  @Override
  protected int node(int stall, int head, int tail) {
    int flip = (plain(head) == UNKNOWN ? tail : head) & 1;
    return plain(super.node(stall, plain(head ^ flip), plain(tail ^ flip)) ^ flip);
  }

  /** The lists with these heads and tails. */
  int[] lists(int stall, int[] heads, int[] tails) {
    return heads == tails ? heads : ints(heads.length, i -> node(stall, heads[i], tails[i]));
  }

  /** Applies a function for every length of every stall, and keeps the results in a map. */
  int[] apply(Map<IntList, int[]> known, int[] given, UnaryOperator<int[]> function) {
    int[] result = known.get(IntList.of(given));
    if (result == null) {
      int stall = IntStream.of(given).map(this::level).max().orElse(-1);
      IntFunction<int[]> side =
          i -> apply(known, ints(given.length, j -> plain(branch(given[j], stall, i))), function);
      result = stall < 0 ? function.apply(given) : lists(stall, side.apply(0), side.apply(1));
      known.put(IntList.of(given), result);
    }
    return result;
  }
}
