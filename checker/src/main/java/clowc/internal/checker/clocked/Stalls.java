package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Guards.plain;

import clowc.internal.checker.logic.Logic;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A logic whose signals also depend on how long each stall lasted. A signal is one of {@link
 * Guards}, or a list: its head if a stall took no clock, and else its tail for one clock less.
 * Stalls are numbered, and a list for a later one holds those for earlier ones.
 */
final class Stalls implements Logic {
  private static final int FIRST = 2 * UNKNOWN;

  private record Node(int stall, int head, int tail) {}

  private final Guards guards;
  private final IntBinaryOperator leafXor;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> signals = new HashMap<>();
  private final Long2IntMap ands = new Long2IntOpenHashMap();
  private final Long2IntMap xors = new Long2IntOpenHashMap();

  Stalls(Guards guards, IntBinaryOperator leafXor) {
    this.guards = guards;
    this.leafXor = leafXor;
  }

  @Override
  public int and(int a, int b) {
    return a <= TRUE || b <= TRUE ? guards.and(a, b) : gate(ands, a, b, guards::and);
  }

  @Override
  public int xor(int a, int b) {
    return gate(xors, a, b, leafXor);
  }

  /** The lists with these heads and tails. */
  int[] lists(int stall, int[] heads, int[] tails) {
    return heads == tails
        ? heads
        : IntStream.range(0, heads.length).map(i -> list(stall, heads[i], tails[i])).toArray();
  }

  /** Applies a function for every length of every stall, and keeps the results in a map. */
  int[] apply(Map<IntList, int[]> known, int[] given, UnaryOperator<int[]> function) {
    int[] result = known.get(IntList.of(given));
    if (result == null) {
      int stall = IntStream.of(given).map(this::stall).max().orElse(-1);
      Function<Boolean, int[]> part =
          isHead ->
              apply(
                  known,
                  IntStream.of(given).map(one -> part(one, stall, isHead)).toArray(),
                  function);
      result =
          stall < 0 ? function.apply(given) : lists(stall, part.apply(true), part.apply(false));
      known.put(IntList.of(given), result);
    }
    return result;
  }

  private int gate(Long2IntMap known, int a, int b, IntBinaryOperator leaves) {
    int stall = Math.max(stall(a), stall(b));
    if (stall < 0) {
      return plain(leaves.applyAsInt(a, b));
    }
    long key = (long) a << Integer.SIZE | b;
    if (!known.containsKey(key)) {
      int head = gate(known, part(a, stall, true), part(b, stall, true), leaves);
      known.put(
          key,
          list(stall, head, gate(known, part(a, stall, false), part(b, stall, false), leaves)));
    }
    return known.get(key);
  }

  /** Of a list and its complement, only one is kept. */
  private int list(int stall, int head, int tail) {
    if (head == tail) {
      return head;
    }
    int flip = (head == UNKNOWN ? tail : head) & 1;
    return flip
        ^ signals.computeIfAbsent(
            new Node(stall, plain(head ^ flip), plain(tail ^ flip)),
            node -> {
              nodes.add(node);
              return Math.addExact(FIRST, 2 * (nodes.size() - 1));
            });
  }

  private int stall(int signal) {
    return signal < FIRST ? -1 : nodes.get((signal - FIRST) / 2).stall;
  }

  private int part(int signal, int stall, boolean isHead) {
    if (stall(signal) != stall) {
      return signal;
    }
    Node node = nodes.get((signal - FIRST) / 2);
    return plain((isHead ? node.head : node.tail) ^ (signal & 1));
  }
}
