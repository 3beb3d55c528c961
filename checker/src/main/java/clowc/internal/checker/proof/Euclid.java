package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Unit;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The binary GCD of x and an odd modulus m, in decision diagrams. It starts with a = x and b = m.
 * If a is odd, a round makes the lesser of the two b, and takes it from the other. Then it halves
 * a. Each round takes a bit off them until a is zero, so b is the GCD once only two bits can be
 * left.
 */
public final class Euclid {
  /** The words that an unrolled round passes on: a, b, u and v. */
  static final int STATE = 4;

  private final Bdd bdd = new Bdd();
  private final Domain domain;
  private final BigInteger modulus;

  /** Variables for a, b and x, and above those for the cofactors u and v. */
  private final int[][] values;

  private final int[][] cofactors;
  private final Set<Operator> checked = new HashSet<>();

  public Euclid(Domain domain) {
    this.domain = domain;
    BigInteger whole = domain.isGalois() ? domain.polynomial() : domain.characteristic();
    modulus = whole.shiftRight(Math.max(0, whole.getLowestSetBit()));
    values = variables(3, whole.bitLength());
    cofactors = variables(2, 2 * whole.bitLength() + Long.SIZE);
  }

  /**
   * Checks the cells of an unrolled GCD. Its cofactors take the same steps, and v is doubled in
   * place of halving u. So after i rounds, 2^i b = vx mod m, and neither is beyond ±2^i.
   *
   * @param to must be v where x is a unit, and else zero. Under an even modulus, the next bus must
   *     be the same for the inverse under its power of two
   */
  void checkUnrolled(Circuit circuit, int from, int to, int rounds) {
    int width = values[0].length;
    int twos = domain.characteristic().getLowestSetBit();
    Certificate.Cell last = circuit.buses.get(to).cell().orElseThrow();
    int state = last.operands().get(0) - 1;
    int[] v = Arrays.copyOf(cofactors[1], circuit.buses.get(state + 3).word().width());
    int[] even = Arrays.copyOf(cofactors[0], twos);
    int isUnit = bdd.and(bdd.any(values[1], 1, width) ^ 1, twos > 0 ? even[0] : TRUE);
    expect(
        circuit.buses.get(to).word().width() == v.length
            && last.operands().subList(0, 2).equals(List.of(state + 1, state + 3)));
    expect(
        last.operator().network(),
        List.of(values[1], v, even),
        List.of(only(isUnit, v), only(isUnit, even)));
    if (twos > 0) {
      expect(last.operator().contract().results().size() == 2);
      new Lifting().check(circuit, from, last.operands().get(2), twos);
    }
    for (int round = rounds; round >= 0; round--) {
      Certificate.Cell cell = circuit.buses.get(state).cell().orElseThrow();
      List<Integer> widths =
          cell.operator().contract().results().stream().map(Contract.Word::width).toList();
      int bits = widths.get(2);
      expect(
          circuit.buses.get(state).first() == state
              && widths.equals(List.of(width, width, bits, bits))
              && bits >= round + 2
              && bits <= cofactors[0].length);
      state = cell.operands().get(0);
      if (round == 0) {
        int[] x = Arrays.copyOf(values[2], circuit.buses.get(from).word().width());
        expect(cell.operands().equals(List.of(from)));
        expect(
            cell.operator().network(),
            List.of(x),
            List.of(
                Arrays.copyOf(x, width),
                Logic.constant(modulus, width),
                Logic.constant(ONE, bits),
                new int[bits]));
      } else {
        expect(cell.operands().equals(IntStream.range(state, state + STATE).boxed().toList()));
        if (checked.add(cell.operator())) {
          checkStep(cell.operator().network(), circuit.buses.get(state + 2).word().width(), bits);
        }
      }
    }
    expect(rounds >= width + modulus.bitLength() - 2);
  }

  private void checkStep(Network gates, int narrow, int wide) {
    int[] a = values[0];
    int[] b = values[1];
    IntFunction<int[]> extended =
        i -> IntStream.range(0, wide).map(bit -> cofactors[i][Math.min(bit, narrow - 1)]).toArray();
    int[] u = extended.apply(0);
    int[] v = extended.apply(1);
    int swaps = swaps(a, b);
    int[] kept = choose(swaps, u, v);
    expect(
        gates,
        List.of(a, b, Arrays.copyOf(cofactors[0], narrow), Arrays.copyOf(cofactors[1], narrow)),
        List.of(
            Arrays.copyOfRange(rest(a[0], swaps, a, b), 1, a.length + 1),
            choose(swaps, a, b),
            rest(a[0], swaps, u, v),
            IntStream.range(0, wide).map(i -> i == 0 ? FALSE : kept[i - 1]).toArray()));
  }

  /**
   * Checks one round of a solver's GCD, for elements of a width. The state is v, u, a, b without
   * its lowest bit, and whether a was odd and was swapped. The cofactors follow a round late, mod
   * m, so that a = -ux and b = -vx. After twice as many rounds as the width, v is -1 / x, or 0 for
   * 0.
   */
  public void checkRound(Unit round, int width) {
    int[] x = Arrays.copyOf(values[2], width);
    int[] flags = IntStream.generate(bdd::variable).limit(3).toArray();
    int[] givenB = Arrays.copyOf(values[1], width + 1);
    givenB[width] = width < modulus.bitLength() ? givenB[width] : bdd.variable();
    givenB[0] = TRUE;
    int[] given =
        join(
            List.of(
                Arrays.copyOf(cofactors[1], width),
                Arrays.copyOf(cofactors[0], width),
                Arrays.copyOf(values[0], width),
                Arrays.copyOfRange(givenB, 1, width + 1),
                Arrays.copyOf(flags, 2)));
    BigInteger minusTwo = domain.isGalois() ? TWO : modulus.subtract(TWO);
    int[] start =
        join(
            List.of(
                new int[width],
                Logic.constant(minusTwo, width),
                x,
                Logic.constant(modulus.shiftRight(1), width + 2)));
    int[] state = choose(flags[2], start, given);
    BiFunction<Integer, Integer, int[]> field =
        (i, bits) -> Arrays.copyOf(Arrays.copyOfRange(state, i * width, (i + 1) * width), bits);
    int[] v = field.apply(0, width + 2);
    int[] u = field.apply(1, width + 2);
    int[] a = field.apply(2, width + 1);
    int[] b = join(List.of(new int[] {TRUE}, field.apply(3, width)));
    int swaps = swaps(a, b);
    int hasSwapped = state[4 * width + 1];
    int[] excess = rest(state[4 * width], hasSwapped, u, v);
    int[] twice =
        only(
            domain.isGalois() ? FALSE : excess[width + 1],
            Logic.constant(modulus.shiftLeft(1), width + 2));
    int[] even = sum(excess, choose(excess[0], Logic.constant(modulus, width + 2), twice), FALSE);
    expect(
        domain.isField()
            && width > 1
            && List.copyOf(round.outputs().keySet()).equals(List.of("y_o")));
    expect(
        List.copyOf(round.inputs().keySet())
            .equals(List.of("clk_i", "x_i", "restart_i", "state_i")));
    expect(
        round.network(),
        List.of(new int[] {bdd.variable()}, x, new int[] {flags[2]}, given),
        List.of(
            Arrays.copyOf(choose(hasSwapped, u, v), width),
            Arrays.copyOfRange(even, 1, width + 1),
            Arrays.copyOfRange(rest(a[0], swaps, a, b), 1, width + 1),
            Arrays.copyOfRange(choose(swaps, a, b), 1, width + 1),
            new int[] {a[0], swaps}));
  }

  private int swaps(int[] a, int[] b) {
    int isBelow = FALSE;
    for (int i = 0; i < a.length; i++) {
      isBelow = bdd.choose(bdd.xor(a[i], b[i]), b[i], isBelow);
    }
    return bdd.and(a[0], isBelow);
  }

  /** What becomes of the first of a pair. */
  private int[] rest(int isOdd, int swaps, int[] first, int[] second) {
    return choose(swaps, sum(second, first, TRUE), choose(isOdd, sum(first, second, TRUE), first));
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

  private int[] choose(int condition, int[] a, int[] b) {
    return IntStream.range(0, a.length).map(i -> bdd.choose(condition, a[i], b[i])).toArray();
  }

  private int[] only(int condition, int[] word) {
    return choose(condition, word, new int[word.length]);
  }

  /** Some words whose bits of like weight are neighbours, which keeps an adder's diagrams small. */
  private int[][] variables(int count, int width) {
    int[][] words = new int[count][width];
    IntStream.range(0, count * width).forEach(i -> words[i % count][i / count] = bdd.variable());
    return words;
  }

  private void expect(Network gates, List<int[]> inputs, List<int[]> outputs) {
    int[] given = join(inputs);
    expect(
        given.length == gates.inputs().length
            && Arrays.equals(gates.apply(bdd, given), join(outputs)));
  }

  private static void expect(boolean holds) {
    Unproved.unless(holds, "a reciprocal is no binary GCD that the checker knows");
  }

  private static int[] join(List<int[]> words) {
    return words.stream().flatMapToInt(IntStream::of).toArray();
  }
}
