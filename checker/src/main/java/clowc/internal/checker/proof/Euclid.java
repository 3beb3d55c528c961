package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Unit;
import java.math.BigInteger;
import java.util.Arrays;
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

  /** Variables for a, b, x, and the cofactors u and v. */
  private final List<int[]> variables;

  public Euclid(Domain domain) {
    this.domain = domain;
    BigInteger whole = domain.isGalois() ? domain.polynomial() : domain.characteristic();
    modulus = whole.shiftRight(Math.max(0, whole.getLowestSetBit()));
    width = whole.bitLength();
    variables = concat(variables(3, width), variables(2, 2 * width + Long.SIZE));
  }

  /**
   * Checks the cells of an unrolled GCD. Its cofactors take the same steps, and v is doubled in
   * place of halving u. So after i rounds, 2^i b = vx mod m, and neither is beyond ±2^i. The result
   * must be v where x is a unit, and else zero. Under an even modulus it also reads the inverse
   * under the power of two, and may be that in place of v.
   */
  void checkUnrolled(Circuit circuit, Certificate.Reciprocal claim) {
    int rounds = claim.cuts().size() - 2;
    List<Integer> cut = List.of(claim.from());
    List<int[]> given = List.of(slice(variables.get(2), 0, circuit.width(claim.from())));
    for (int round = 0; round <= rounds; round++) {
      circuit.patience.checkTime();
      List<Integer> state = claim.cuts().get(round);
      int bits = circuit.width(state.get(2));
      expect(map(state, circuit::width).equals(List.of(width, width, bits, bits)));
      expect(bits >= round + 2 && bits <= variables.get(3).length);
      expect(
          circuit.network(cut, state),
          given,
          round == 0 ? start(given.get(0), bits) : step(given, bits));
      cut = state;
      given =
          List.of(
              variables.get(0),
              variables.get(1),
              slice(variables.get(3), 0, bits),
              slice(variables.get(4), 0, bits));
    }
    int twos = domain.characteristic().getLowestSetBit();
    List<Integer> last = claim.cuts().get(rounds + 1);
    if (twos > 0) {
      new Lifting().check(circuit, claim.from(), last.get(2), twos);
    }
    int[] even = slice(variables.get(3), 0, twos);
    int isUnit = bdd.and(bdd.any(given.get(1), 1, width) ^ 1, twos > 0 ? even[0] : TRUE);
    boolean isOdd = claim.rounds() == rounds && claim.modulus().equals(modulus);
    expect(
        isOdd || (claim.rounds() == 0 && twos > 0 && claim.modulus().equals(ONE.shiftLeft(twos))));
    expect(
        !domain.isGalois()
            && rounds >= width + modulus.bitLength() - 2
            && last.subList(0, 2).equals(List.of(cut.get(1), cut.get(3))));
    expect(
        circuit.network(last, List.of(claim.to())),
        List.of(given.get(1), given.get(3), even),
        List.of(only(isUnit, isOdd ? given.get(3) : even)));
  }

  private List<int[]> start(int[] x, int bits) {
    return List.of(
        slice(x, 0, width),
        Logic.constant(modulus, width),
        Logic.constant(ONE, bits),
        new int[bits]);
  }

  private List<int[]> step(List<int[]> state, int bits) {
    int[] a = state.get(0);
    int[] b = state.get(1);
    int[] u = Logic.extended(state.get(2), bits, true);
    int[] v = Logic.extended(state.get(3), bits, true);
    int swaps = bdd.and(a[0], bdd.isLess(a, b, false));
    int[] doubled = slice(join(List.of(new int[1], bdd.choose(swaps, u, v))), 0, bits);
    return List.of(
        slice(rest(a[0], swaps, a, b), 1, width),
        bdd.choose(swaps, a, b),
        rest(a[0], swaps, u, v),
        doubled);
  }

  /**
   * Checks one round of a solver's GCD, for elements of k bits. The state is v, u, a, b without its
   * lowest bit, and whether a was odd and was swapped. The cofactors follow a round late, mod m, so
   * that a = -ux and b = -vx. After 2k rounds, v is -1 / x, or 0 for 0.
   */
  public void checkRound(Unit round, int k) {
    int[] x = slice(variables.get(2), 0, k);
    int[] restart = {bdd.variable()};
    int[] high = ints(k, i -> i + 1 < width ? variables.get(1)[i + 1] : bdd.variable());
    List<int[]> words = map(List.of(4, 3, 0), i -> slice(variables.get(i), 0, k));
    int[] given = join(concat(words, List.of(high, ints(2, i -> bdd.variable()))));
    int[] minusTwo = Logic.constant(domain.isGalois() ? TWO : modulus.subtract(TWO), k);
    int[] start =
        join(List.of(new int[k], minusTwo, x, Logic.constant(modulus.shiftRight(1), k + 2)));
    int[] state = bdd.choose(restart[0], start, given);
    List<int[]> fields = list(3, i -> slice(slice(state, i * k, k), 0, k + 2));
    int[] a = slice(fields.get(2), 0, k + 1);
    int[] b = ints(k + 1, i -> i == 0 ? TRUE : state[3 * k + i - 1]);
    int swaps = bdd.and(a[0], bdd.isLess(a, b, false));
    int[] excess = rest(state[4 * k], state[4 * k + 1], fields.get(1), fields.get(0));
    int[] twice =
        only(
            domain.isGalois() ? FALSE : excess[k + 1], Logic.constant(modulus.shiftLeft(1), k + 2));
    int[] even = sum(excess, bdd.choose(excess[0], Logic.constant(modulus, k + 2), twice), FALSE);
    List<String> ports = concat(round.inputs().keySet(), round.outputs().keySet());
    expect(
        domain.isField()
            && k > 1
            && ports.equals(List.of("clk_i", "x_i", "restart_i", "state_i", "y_o")));
    expect(
        round.network(),
        List.of(new int[] {bdd.variable()}, x, restart, given),
        List.of(
            slice(bdd.choose(state[4 * k + 1], fields.get(1), fields.get(0)), 0, k),
            slice(even, 1, k),
            slice(rest(a[0], swaps, a, b), 1, k),
            slice(bdd.choose(swaps, a, b), 1, k),
            new int[] {a[0], swaps}));
  }

  /** What becomes of the first of a pair. */
  private int[] rest(int isOdd, int swaps, int[] first, int[] second) {
    return bdd.choose(
        swaps, sum(second, first, TRUE), bdd.choose(isOdd, sum(first, second, TRUE), first));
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
    int[] all = ints(count * bits, i -> bdd.variable());
    return list(count, word -> ints(bits, i -> all[i * count + word]));
  }

  private void expect(Network gates, List<int[]> inputs, List<int[]> outputs) {
    expect(join(inputs).length == gates.inputs().length);
    expect(Arrays.equals(gates.apply(bdd, join(inputs)), join(outputs)));
  }

  private static void expect(boolean holds) {
    require(holds, "a reciprocal is no binary GCD that the checker knows");
  }
}
