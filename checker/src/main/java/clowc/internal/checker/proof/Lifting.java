package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Unproved.require;
import static clowc.internal.checker.proof.Contract.Kind.SUM;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.proof.Contract.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks an inverse mod a power of two against Newton's iteration. A sum is taken by its contract,
 * and gets new variables as its bits. All other gates must have the same normal form.
 */
final class Lifting {
  /** Every odd number is its own inverse mod 8. */
  private static final int FREE_BITS = 3;

  /** The low bits of a multiple of a product, plus a word. A square has one factor. */
  private record Sum(int width, BigInteger coefficient, Set<IntList> factors, IntList addend) {}

  private final NormalForms forms = new NormalForms(List.of(), false);
  private final Map<Sum, int[]> sums = new HashMap<>();

  /** Checks that a bus is the inverse of another mod 2^width, or zero if that is even. */
  void check(Circuit circuit, int from, int to, int width) {
    int[] x = forms.variables(circuit.width(from));
    Map<Integer, int[]> signals = new HashMap<>(Map.of(from, x));
    for (Bus bus : circuit.between(List.of(from), List.of(to))) {
      expect(bus.contract().results().size() == 1);
      signals.put(bus.index(), result(bus, map(bus.cell().operands(), signals::get)));
    }
    int[] y = inverse(x, width);
    expect(Arrays.equals(signals.get(to), ints(width, i -> i == 0 ? x[0] : forms.and(x[0], y[i]))));
  }

  /** If xy = 1 + 2^i e, then y - 2^i ye is right in 2i bits. Adding 2^i u to y adds xu to e. */
  private int[] inverse(int[] x, int width) {
    Deque<Integer> widths = new ArrayDeque<>(List.of(width));
    while (widths.element() > FREE_BITS) {
      widths.push((widths.element() + 1) / 2);
    }
    int[] y = slice(x, 0, widths.pop());
    int[] added = y;
    int[] e = {};
    for (int next : widths) {
      int[] product = sum(width - y.length + added.length, ONE, List.of(x, added), e);
      e = slice(product, added.length, width - y.length);
      added = sum(next - y.length, ONE.negate(), List.of(y, e), new int[0]);
      y = join(List.of(y, added));
    }
    return y;
  }

  /** A sum must hold for any bits, as plain numbers. */
  private int[] result(Bus bus, List<int[]> operands) {
    Contract contract = bus.contract();
    if (contract.kind() != SUM) {
      return bus.operator().gates().apply(forms, join(operands));
    }
    List<Term> products = filter(contract.terms(), term -> term.factors().size() == 2);
    List<Term> rest = filter(contract.terms(), term -> term.factors().size() != 2);
    expect(products.size() == 1 && rest.size() <= 1 && contract.premises().isEmpty());
    expect(all(rest, term -> term.coefficient().equals(ONE) && term.factors().size() == 1));
    expect(contract.parameter().equals(ONE.shiftLeft(bus.width())));
    expect(all(concat(contract.operands(), contract.results()), word -> word.isBinary(false)));
    int[] addend = join(flat(map(rest, term -> term.of(operands))));
    return sum(bus.width(), products.get(0).coefficient(), products.get(0).of(operands), addend);
  }

  private int[] sum(int width, BigInteger times, List<int[]> factors, int[] addend) {
    Sum sum = new Sum(width, times, Set.copyOf(map(factors, IntList::of)), IntList.of(addend));
    return sums.computeIfAbsent(sum, any -> forms.variables(width));
  }

  private static void expect(boolean holds) {
    require(holds, "a reciprocal is not Newton's iteration as the checker knows it");
  }
}
