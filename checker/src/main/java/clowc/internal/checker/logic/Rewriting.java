package clowc.internal.checker.logic;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Shows that a polynomial vanishes, by putting in what its variables stand for, one by one. */
public final class Rewriting {
  /** In a sound step the polynomial stays near its first size, so a wrong one is given up early. */
  private static final int GROWTH = 16;

  private long room;

  private final BigInteger modulus;
  private final Map<Monomial, BigInteger> terms = new HashMap<>();

  /** For each variable, the monomials that contain it, some of which may have cancelled since. */
  private final Int2ObjectMap<List<Monomial>> holders = new Int2ObjectOpenHashMap<>();

  /**
   * Starts with the zero polynomial. A modulus of zero means none, and each gate that will be
   * opened lets the polynomial grow by one term.
   */
  public Rewriting(BigInteger modulus, int gates) {
    this.room = (long) GROWTH * GROWTH + gates;
    this.modulus = modulus;
  }

  /** Adds a polynomial. */
  public void add(Polynomial value) {
    room += (long) GROWTH * value.terms().size();
    value.terms().forEach(this::add);
  }

  /**
   * Replaces a gate by its value, which with operands a and b is ab, a + b - ab or a + b - 2ab.
   *
   * @param alsoAlone whether it is replaced where it stands alone too, or only in products
   */
  public void open(Network network, int gate, boolean alsoAlone) {
    if (holders.containsKey(gate)) {
      BigInteger alone = alsoAlone ? null : terms.remove(Monomial.of(gate));
      Polynomial a = Polynomial.signal(network.left(gate));
      Polynomial b = Polynomial.signal(network.right(gate));
      Network.Kind kind = network.kind(gate);
      replace(
          gate,
          kind == Network.Kind.AND
              ? a.times(b)
              : Polynomial.sum(
                  Stream.of(
                      a, b, a.times(b).times((kind == Network.Kind.OR ? ONE : TWO).negate()))));
      if (alone != null) {
        add(Monomial.of(gate), alone);
      }
    }
  }

  /** Replaces a variable by a polynomial that is congruent to it. */
  public void replace(int variable, Polynomial value) {
    List<Monomial> holding = holders.remove(variable);
    for (Monomial monomial : holding == null ? List.<Monomial>of() : holding) {
      BigInteger coefficient = terms.remove(monomial);
      if (coefficient != null) {
        Monomial rest = monomial.without(variable);
        value
            .terms()
            .forEach((part, factor) -> add(rest.times(part), coefficient.multiply(factor)));
      }
    }
  }

  public int degree() {
    return terms.keySet().stream().mapToInt(Monomial::degree).max().orElse(0);
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  private void add(Monomial monomial, BigInteger coefficient) {
    BigInteger before = terms.get(monomial);
    BigInteger sum = before == null ? coefficient : before.add(coefficient);
    sum =
        modulus.signum() == 0 || sum.bitLength() + 1 < modulus.bitLength() ? sum : sum.mod(modulus);
    if (sum.signum() == 0) {
      terms.remove(monomial);
      return;
    }
    terms.put(monomial, sum);
    for (int i = 0; before == null && i < monomial.degree(); i++) {
      holders.computeIfAbsent(monomial.get(i), variable -> new ArrayList<>()).add(monomial);
    }
    Unproved.unless(terms.size() < room, "a polynomial grows too long");
  }
}
