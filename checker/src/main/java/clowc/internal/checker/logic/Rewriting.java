package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A polynomial over the nodes of a network. Each change keeps its value under a modulus. */
public final class Rewriting {
  private final Network network;
  private final BigInteger modulus;
  private final Predicate<Fact> isKnown;
  private final Map<Monomial, BigInteger> terms = new HashMap<>();

  /** For each variable, the monomials that contain it, some of which may have cancelled since. */
  private final Int2ObjectMap<List<Monomial>> holders = new Int2ObjectOpenHashMap<>();

  /** Starts with the value and the modulus of a goal. */
  public Rewriting(Network network, Fact goal, Predicate<Fact> isKnown) {
    this.network = network;
    this.modulus = goal.modulus();
    this.isKnown = isKnown;
    goal.value().terms().forEach(this::add);
  }

  /** How many terms are left. */
  public int size() {
    return terms.size();
  }

  /** Takes away a multiple of a known identity. */
  public void subtract(Fact identity, Polynomial factor) {
    vanishing(identity, factor.map(BigInteger::negate)).terms().forEach(this::add);
  }

  /** Replaces a variable by itself less a known identity, which may leave only other variables. */
  public void solve(int variable, Fact identity) {
    replace(variable, Polynomial.of(ONE, variable).minus(vanishing(identity, Polynomial.of(ONE))));
  }

  private Polynomial vanishing(Fact identity, Polynomial factor) {
    boolean vanishes = Fact.zero(factor.times(identity.modulus()), modulus).isPlain();
    require(vanishes && !identity.isBound() && isKnown.test(identity), "an identity does not hold");
    return identity.value().times(factor);
  }

  /**
   * Replaces a gate by its value, which with operands a and b is ab, a + b - ab or a + b - 2ab.
   *
   * @param alsoAlone whether it is replaced where it stands alone too, or only in products
   */
  public void open(int gate, boolean alsoAlone) {
    if (holders.containsKey(gate) && network.isGate(gate)) {
      BigInteger alone = alsoAlone ? null : terms.remove(new Monomial(gate));
      Polynomial a = Polynomial.signal(network.left(gate));
      Polynomial b = Polynomial.signal(network.right(gate));
      Network.Kind kind = network.kind(gate);
      Polynomial both = a.times(b).times(kind == Network.Kind.XOR ? TWO : ONE);
      replace(gate, kind == Network.Kind.AND ? both : a.plus(b).minus(both));
      add(new Monomial(gate), requireNonNullElse(alone, ZERO));
    }
  }

  private void replace(int variable, Polynomial value) {
    for (Monomial monomial : requireNonNullElse(holders.remove(variable), List.<Monomial>of())) {
      if (terms.containsKey(monomial)) {
        value.addTimes(monomial.without(variable), terms.remove(monomial), this::add);
      }
    }
  }

  private void add(Monomial monomial, BigInteger coefficient) {
    BigInteger sum = terms.getOrDefault(monomial, ZERO).add(coefficient);
    boolean isSmall = modulus.signum() == 0 || sum.bitLength() + 1 < modulus.bitLength();
    sum = isSmall ? sum : sum.mod(modulus);
    if (sum.signum() == 0) {
      terms.remove(monomial);
    } else if (terms.put(monomial, sum) == null) {
      for (int variable : monomial.variables) {
        holders.computeIfAbsent(variable, any -> new ArrayList<>()).add(monomial);
      }
    }
  }
}
