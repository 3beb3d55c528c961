package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Collections.nCopies;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.proof.Certificate.Reciprocal;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a wide reciprocal in GF(2^k). Each step shows that a bus holds a power of the operand x,
 * and the last must be x^(2^k - 2). All of them are zero where x is.
 */
public record Powers(Circuit circuit, Domain field) {
  /** Three quarters to this power is below 2^-130. */
  private static final int TRIALS = 320;

  /**
   * That a bus holds a^(2^squarings) b, for two earlier buses; or if the squarings are negative,
   * the reciprocal of a.
   *
   * @param basis what each of its bits adds to the element that it stands for
   */
  public record Step(int bus, List<BigInteger> basis, int a, int squarings, int b) {}

  private record Power(List<BigInteger> basis, BigInteger exponent) {}

  void check(int to, Reciprocal claim, ReciprocalCheck small) {
    BigInteger order = field.elements().max();
    List<BigInteger> plain = list(field.degree(), ONE::shiftLeft);
    Map<Integer, Power> known = new HashMap<>(Map.of(claim.from(), new Power(plain, ONE)));
    for (Step step : claim.powers()) {
      circuit.patience.checkTime();
      Power a = requireNonNull(known.get(step.a));
      Power b = requireNonNull(known.get(step.b));
      List<BigInteger> basis = step.basis;
      expect(all(basis, field::has));
      BigInteger exponent = a.exponent.negate();
      if (step.squarings < 0) {
        expect(circuit.width(step.a) <= ReciprocalCheck.MAX_BITS);
        small.tryAll(step.a, step.bus, (x, y) -> field.isReciprocal(in(a.basis, x), in(basis, y)));
      } else {
        checkProduct(step, a.basis, b.basis);
        exponent = a.exponent.shiftLeft(step.squarings).add(b.exponent);
      }
      known.put(step.bus, new Power(basis, exponent.mod(order)));
    }
    expect(circuit.width(to) == plain.size());
    expect(new Power(plain, order.subtract(ONE)).equals(known.get(to)));
  }

  /**
   * The gates have degree two in the bits that they read, and so has the formula, since squaring is
   * linear. Two such functions that differ do so on at least a quarter of all inputs.
   */
  private void checkProduct(Step step, List<BigInteger> left, List<BigInteger> right) {
    Network gates =
        circuit.network(Stream.of(step.a, step.b).distinct().toList(), List.of(step.bus));
    int bits = gates.inputs.size();
    expect(hasDegree(gates, 2));
    List<BigInteger> inputs = list(TRIALS, i -> new BigInteger(bits, Domain.RANDOM));
    List<BigInteger> results = new Lanes().run(gates, inputs);
    for (int i = 0; i < TRIALS; i++) {
      BigInteger a = in(left, inputs.get(i).mod(ONE.shiftLeft(circuit.width(step.a))));
      BigInteger b = in(right, inputs.get(i).shiftRight(bits - circuit.width(step.b)));
      BigInteger squared = fold(nCopies(step.squarings, a), a, (x, any) -> field.times(x, x));
      expect(in(step.basis, results.get(i)).equals(field.times(squared, b)));
    }
  }

  /** The element that the bits of x stand for in a basis. */
  public static BigInteger in(List<BigInteger> basis, BigInteger x) {
    return fold(list(basis.size(), i -> x.testBit(i) ? basis.get(i) : ZERO), ZERO, BigInteger::xor);
  }

  /** Whether each output is shown to have at most a degree mod 2, which must be one or two. */
  public static boolean hasDegree(Network gates, int most) {
    Degrees logic = new Degrees(new NormalForms(List.of(), true), new Int2IntOpenHashMap());
    int[] inputs = ints(gates.inputs.size(), i -> logic.note(logic.forms.variables(1)[0], 1));
    return IntStream.of(gates.apply(logic, inputs)).allMatch(y -> logic.bounds.get(y / 2) <= most);
  }

  private static void expect(boolean holds) {
    require(holds, "the checker does not recognise how this reciprocal is built");
  }

  /** Keeps a bound on the degree of each normal form. All past two count as three. */
  private record Degrees(NormalForms forms, Int2IntMap bounds) implements Logic {
    /** It also bounds a ⊕ b, since three ANDs may make that signal, with too high a bound. */
    @Override
    public int and(int a, int b) {
      xor(a, b);
      return note(forms.and(a, b), Math.min(3, bounds.get(a / 2) + bounds.get(b / 2)));
    }

    @Override
    public int xor(int a, int b) {
      return note(forms.xor(a, b), Math.max(bounds.get(a / 2), bounds.get(b / 2)));
    }

    int note(int signal, int bound) {
      bounds.mergeInt(signal / 2, bound, Math::min);
      return signal;
    }
  }
}
