package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Logic.constant;
import static clowc.internal.checker.logic.Logic.extended;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.proof.Certificate.Reciprocal;
import clowc.internal.checker.verilog.Unit;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * The binary GCD of x and an odd modulus m, in decision diagrams. It starts with a = x and b = m.
 * If a is odd, a round makes the lesser of the two b, and takes it from the other. Then it halves
 * a. Each round takes a bit off them until a is zero, so b is the GCD once only two bits can be
 * left.
 */
public final class Euclid {
  private final Bdd bdd = new Bdd(false);
  private final Domain domain;
  private final BigInteger modulus;
  private final int width;

  /** Variables for a, b and x, and above those for the cofactors u and v. */
  private final List<int[]> values;

  private final List<int[]> cofactors;

  public Euclid(Domain domain) {
    this.domain = domain;
    BigInteger whole = domain.isGalois() ? domain.polynomial() : domain.characteristic();
    modulus = whole.shiftRight(Math.max(0, whole.getLowestSetBit()));
    width = whole.bitLength();
    values = variables(3, width);
    cofactors = variables(2, 2 * width + Long.SIZE);
  }

  /**
   * Checks the cells of an unrolled GCD. Its cofactors take the same steps, and v is doubled in
   * place of halving u. So after i rounds, 2^i b = vx mod m, and neither is beyond ±2^i. The result
   * must be v where x is a unit, and else zero. Under an even modulus it also reads the inverse
   * under the power of two, and may be that in place of v.
   */
  void checkUnrolled(Circuit circuit, int to, Reciprocal claim) {
    int rounds = claim.cuts().size() - 2;
    expect(!domain.isGalois() && rounds >= width + modulus.bitLength() - 2);
    List<Integer> cut = List.of(claim.from());
    List<int[]> given = List.of(slice(values.get(2), 0, circuit.width(claim.from())));
    for (int i = 0; i <= rounds; i++) {
      circuit.patience.checkTime();
      List<Integer> state = claim.cuts().get(i);
      int bits = circuit.width(state.get(2));
      expect(map(state, circuit::width).equals(List.of(width, width, bits, bits)));
      expect(bits >= i + 2 && bits <= cofactors.get(0).length);
      expect(circuit.network(cut, state), given, i == 0 ? start(given, bits) : step(given, bits));
      cut = state;
      given = concat(values.subList(0, 2), map(cofactors, word -> slice(word, 0, bits)));
    }
    int twos = domain.characteristic().getLowestSetBit();
    List<Integer> read = last(claim.cuts());
    if (twos > 0) {
      new Lifting().check(circuit, claim.from(), read.get(2), twos);
    }
    int[] even = slice(cofactors.get(0), 0, twos);
    int isUnit = bdd.and(bdd.any(given.get(1), 1, width) ^ 1, twos > 0 ? even[0] : TRUE);
    boolean isOdd = claim.rounds() > 0;
    expect(claim.modulus().equals(isOdd ? modulus : ONE.shiftLeft(twos)));
    expect(claim.rounds() == (isOdd ? rounds : 0));
    expect(read.subList(0, 2).equals(List.of(cut.get(1), cut.get(3))));
    List<int[]> result = List.of(only(isUnit, isOdd ? given.get(3) : even));
    expect(circuit.network(read, List.of(to)), List.of(given.get(1), given.get(3), even), result);
  }

  private List<int[]> start(List<int[]> x, int bits) {
    int[] a = slice(x.get(0), 0, width);
    return List.of(a, constant(modulus, width), constant(ONE, bits), new int[bits]);
  }

  private List<int[]> step(List<int[]> state, int bits) {
    int[] a = state.get(0);
    int[] b = state.get(1);
    int[] u = extended(state.get(2), bits, true);
    int[] v = extended(state.get(3), bits, true);
    int swaps = bdd.and(a[0], bdd.isLess(a, b, false));
    int[] halved = slice(rest(a[0], swaps, a, b), 1, width);
    int[] doubled = ints(bits, i -> i == 0 ? FALSE : bdd.choose(swaps, u[i - 1], v[i - 1]));
    return List.of(halved, bdd.choose(swaps, a, b), rest(a[0], swaps, u, v), doubled);
  }

  /**
   * Checks one round of a solver's GCD, for elements of k bits. The state is v, u, a, b without its
   * lowest bit, and whether a was odd and was swapped. The cofactors follow a round late, mod m, so
   * that a = -ux and b = -vx. After 2k rounds, v is -1 / x, or 0 for 0.
   */
  public void checkRound(Unit round, int k) {
    String ports = round.inputs().names() + " " + round.outputs().names();
    expect(domain.isField() && k > 1 && ports.equals("[clk_i, x_i, restart_i, state_i] [y_o]"));
    int[] x = slice(values.get(2), 0, k);
    int[] high = ints(k, i -> i + 1 < width ? values.get(1)[i + 1] : bdd.variable());
    List<int[]> words = List.of(cofactors.get(1), cofactors.get(0), values.get(0), high);
    int[] given = join(concat(map(words, word -> slice(word, 0, k)), List.of(bdd.variables(2))));
    int[] minusTwo = constant(domain.isGalois() ? TWO : modulus.subtract(TWO), k);
    int[] start = join(List.of(new int[k], minusTwo, x, constant(modulus.shiftRight(1), k + 2)));
    List<int[]> inputs = List.of(bdd.variables(1), x, bdd.variables(1), given);
    Collection<int[]> pins = round.inputs().words().values();
    expect(map(pins, port -> port.length).equals(map(inputs, port -> port.length)));
    List<int[]> state = split(bdd.choose(inputs.get(2)[0], start, given), List.of(k, k, k, k, 2));
    int[] v = slice(state.get(0), 0, k + 2);
    int[] u = slice(state.get(1), 0, k + 2);
    int[] a = slice(state.get(2), 0, k + 1);
    int[] b = join(List.of(new int[] {TRUE}, state.get(3)));
    int swaps = bdd.and(a[0], bdd.isLess(a, b, false));
    int[] excess = rest(state.get(4)[0], state.get(4)[1], u, v);
    int[] twice =
        only(domain.isGalois() ? FALSE : excess[k + 1], constant(modulus.shiftLeft(1), k + 2));
    int[] even = sum(excess, bdd.choose(excess[0], constant(modulus, k + 2), twice), FALSE);
    List<int[]> halves = List.of(even, rest(a[0], swaps, a, b), bdd.choose(swaps, a, b));
    int[] kept = slice(bdd.choose(state.get(4)[1], u, v), 0, k);
    int[] halved = join(map(halves, word -> slice(word, 1, k)));
    expect(round.network(), inputs, List.of(kept, halved, new int[] {a[0], swaps}));
  }

  /** What becomes of the first of a pair. */
  private int[] rest(int isOdd, int swaps, int[] a, int[] b) {
    return bdd.choose(swaps, sum(b, a, TRUE), bdd.choose(isOdd, sum(a, b, TRUE), a));
  }

  /** A sum, or a difference, of numbers or of polynomials. */
  private int[] sum(int[] a, int[] b, int subtracts) {
    int[] sum = new int[a.length];
    int carry = FALSE;
    for (int i = 0; i < a.length; i++) {
      int differ = bdd.xor(a[i], b[i]);
      sum[i] = bdd.xor(differ, carry);
      carry = domain.isGalois() ? FALSE : bdd.choose(differ ^ subtracts, carry, b[i]);
    }
    return sum;
  }

  private int[] only(int condition, int[] word) {
    return bdd.choose(condition, word, new int[word.length]);
  }

  /** Some words whose bits of like weight are neighbours, which keeps an adder's diagrams small. */
  private List<int[]> variables(int count, int bits) {
    int[] all = bdd.variables(count * bits);
    return list(count, word -> ints(bits, i -> all[i * count + word]));
  }

  private void expect(Network gates, List<int[]> inputs, List<int[]> outputs) {
    expect(join(inputs).length == gates.inputs.size());
    expect(Arrays.equals(gates.apply(bdd, join(inputs)), join(outputs)));
  }

  private static void expect(boolean holds) {
    require(holds, "a reciprocal is no binary GCD that the checker knows");
  }
}
