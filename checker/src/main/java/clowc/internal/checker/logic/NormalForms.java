package clowc.internal.checker.logic;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives the same signal to gates that differ only in how their ANDs and XORs are grouped, ordered
 * or shared. An AND is the set of its factors. A XOR is the sum of a random 192-bit tag for each of
 * its terms, so among 2^32 signals two different ones meet with a chance below 2^-128.
 */
public final class NormalForms implements Logic {
  private record Tag(long a, long b, long c) {}

  private record Use(Network callee, IntList inputs) {}

  private final SecureRandom random = new SecureRandom();
  private final ByteBuffer noise = ByteBuffer.allocate(3 * Long.BYTES * 256).limit(0);
  private final List<Tag> tags = new ArrayList<>(List.of(new Tag(0, 0, 0)));
  private final Map<Tag, Integer> byTag = new HashMap<>(Map.of(tags.get(0), FALSE));
  private final Map<IntList, Integer> byFactors = new HashMap<>();
  private final Int2ObjectMap<IntList> factors = new Int2ObjectOpenHashMap<>();
  private final Map<Use, int[]> uses = new HashMap<>();
  private final Map<Network, int[]> whole = new HashMap<>();

  /** The AND of each pair of signals so far, and back. One AND may have come from several pairs. */
  private final Map<IntList, Integer> byOperands = new HashMap<>();

  private final Map<Integer, List<IntList>> operands = new HashMap<>();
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
    return IntStream.range(0, count).map(i -> variable()).toArray();
  }

  @Override
  public int xor(int a, int b) {
    Tag x = tags.get(a / 2);
    Tag y = tags.get(b / 2);
    return signal(new Tag(x.a ^ y.a, x.b ^ y.b, x.c ^ y.c)) ^ ((a ^ b) & 1);
  }

  @Override
  public int and(int a, int b) {
    if (a <= TRUE || b <= TRUE || a / 2 == b / 2) {
      return a == TRUE || a == b ? b : b == TRUE ? a : FALSE;
    }
    if (!findsXors) {
      return product(a, b);
    }
    for (IntList pair : operands.getOrDefault(a ^ 1, List.of())) {
      IntList complements = IntList.of(pair.getInt(0) ^ 1, pair.getInt(1) ^ 1);
      if (Integer.valueOf(b ^ 1).equals(byOperands.get(complements))) {
        return xor(pair.getInt(0), pair.getInt(1));
      }
    }
    IntList pair = IntList.of(Math.min(a, b), Math.max(a, b));
    int product = product(a, b);
    if (byOperands.put(pair, product) == null) {
      operands.computeIfAbsent(product, any -> new ArrayList<>()).add(pair);
    }
    return product;
  }

  private int product(int a, int b) {
    IntSortedSet both = new IntAVLTreeSet(factors.getOrDefault(a, IntList.of(a)));
    both.addAll(factors.getOrDefault(b, IntList.of(b)));
    for (int factor : both) {
      if (both.contains(factor ^ 1)) {
        return FALSE;
      }
    }
    return byFactors.computeIfAbsent(
        new IntArrayList(both),
        set -> {
          int product = variable();
          factors.put(product, set);
          return product;
        });
  }

  @Override
  public int[] call(Network callee, int[] inputs) {
    int[] read = whole.get(callee);
    return read == null
        ? callee.apply(this, inputs)
        : uses.computeIfAbsent(
            new Use(callee, IntArrayList.toList(IntStream.of(read).map(i -> inputs[i]))),
            use -> variables(callee.outputs().length));
  }

  private int variable() {
    if (!noise.hasRemaining()) {
      random.nextBytes(noise.clear().array());
    }
    return signal(new Tag(noise.getLong(), noise.getLong(), noise.getLong()));
  }

  private int signal(Tag tag) {
    return byTag.computeIfAbsent(
        tag,
        fresh -> {
          tags.add(fresh);
          return Math.multiplyExact(2, tags.size() - 1);
        });
  }
}
