package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.ints;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives the same signal to gates that differ only in how their ANDs and XORs are grouped, ordered
 * or shared. An AND is the set of its factors. A XOR is the sum of a random 192-bit tag for each of
 * its terms, so among 2^32 signals two different ones meet with a chance below 2^-128.
 */
public final class NormalForms implements Logic {
  private record Tag(long a, long b, long c) {}

  private final SecureRandom random = new SecureRandom();
  private final ByteBuffer noise = ByteBuffer.allocate(3 * Long.BYTES * 256).limit(0);
  private final Numbering<Tag> tags = new Numbering<>(new Tag(0, 0, 0));
  private final Map<IntList, Integer> byFactors = new HashMap<>();
  private final Int2ObjectMap<IntList> factors = new Int2ObjectOpenHashMap<>();
  private final Map<Network, int[]> whole = new HashMap<>();
  private final Map<List<Object>, int[]> calls = new HashMap<>();

  /** The pairs of signals that each AND has come from. */
  private final Map<Integer, Set<IntList>> operands = new HashMap<>();

  private final boolean findsXors;

  /**
   * Starts with no variables.
   *
   * @param keptWhole the networks whose calls are not expanded: equal inputs give equal outputs
   * @param findsXors whether to read ¬(a ∧ b) ∧ ¬(¬a ∧ ¬b) as a ⊕ b; that AND can then no longer be
   *     regrouped
   */
  public NormalForms(Collection<Network> keptWhole, boolean findsXors) {
    keptWhole.forEach(network -> whole.put(network, network.readInputs()));
    this.findsXors = findsXors;
  }

  /** New variables. */
  public int[] variables(int count) {
    return ints(count, i -> tags.signal(new Tag(noise(), noise(), noise())));
  }

  @Override
  public int xor(int a, int b) {
    Tag x = tags.get(a);
    Tag y = tags.get(b);
    return tags.signal(new Tag(x.a ^ y.a, x.b ^ y.b, x.c ^ y.c)) ^ ((a ^ b) & 1);
  }

  @Override
  public int and(int a, int b) {
    if (a <= TRUE || b <= TRUE || a / 2 == b / 2) {
      return a == TRUE || a == b ? b : b == TRUE ? a : FALSE;
    }
    for (IntList pair : operands.getOrDefault(a ^ 1, Set.of())) {
      IntList complements = IntList.of(pair.getInt(0) ^ 1, pair.getInt(1) ^ 1);
      if (operands.getOrDefault(b ^ 1, Set.of()).contains(complements)) {
        return xor(pair.getInt(0), pair.getInt(1));
      }
    }
    IntSortedSet both = new IntAVLTreeSet(factors(a));
    both.addAll(factors(b));
    int product = byFactors.computeIfAbsent(new IntArrayList(both), set -> product(set, both));
    if (findsXors) {
      IntList pair = IntList.of(Math.min(a, b), Math.max(a, b));
      operands.computeIfAbsent(product, any -> new LinkedHashSet<>()).add(pair);
    }
    return product;
  }

  private IntList factors(int signal) {
    return factors.getOrDefault(signal, IntList.of(signal));
  }

  /** It is false if one factor is the complement of some others. */
  private int product(IntList set, IntSet both) {
    if (set.intStream().anyMatch(factor -> both.containsAll(factors(factor ^ 1)))) {
      return FALSE;
    }
    int product = variables(1)[0];
    factors.put(product, set);
    return product;
  }

  @Override
  public int[] call(Network callee, int[] inputs) {
    int[] read = whole.get(callee);
    if (read == null) {
      return callee.apply(this, inputs);
    }
    List<Object> call = List.of(callee, IntList.of(ints(read.length, i -> inputs[read[i]])));
    return calls.computeIfAbsent(call, any -> variables(callee.outputs.size()));
  }

  private long noise() {
    if (!noise.hasRemaining()) {
      random.nextBytes(noise.clear().array());
    }
    return noise.getLong();
  }
}
