package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    int[] x = forms.variables(circuit.buses.get(from).word().width());
    Map<Integer, int[]> signals = new HashMap<>(Map.of(from, x));
    for (int bus : circuit.between(List.of(from), to)) {
      Certificate.Cell cell = circuit.buses.get(bus).cell().orElseThrow();
      expect(cell.operator().contract().results().size() == 1);
      signals.put(
          bus, result(cell.operator(), cell.operands().stream().map(signals::get).toList()));
    }
    int[] inverse = inverse(x, width);
    int[] y =
        IntStream.range(0, width).map(i -> i == 0 ? x[0] : forms.and(x[0], inverse[i])).toArray();
    expect(Arrays.equals(signals.get(to), y));
  }

  /** If xy = 1 + 2^i e, then y - 2^i ye is right in 2i bits. Adding 2^i u to y adds xu to e. */
  private int[] inverse(int[] x, int width) {
    Deque<Integer> widths = new ArrayDeque<>(List.of(width));
    while (widths.element() > FREE_BITS) {
      widths.push((widths.element() + 1) / 2);
    }
    int[] y = Arrays.copyOf(x, widths.pop());
    int[] added = y;
    int[] e = {};
    for (int next : widths) {
      int[] product = sum(width - y.length + added.length, ONE, x, added, e);
      e = Arrays.copyOfRange(product, added.length, product.length);
      added = sum(next - y.length, ONE.negate(), y, e, new int[0]);
      y = IntStream.concat(IntStream.of(y), IntStream.of(added)).toArray();
    }
    return y;
  }

  /** A sum must hold for any bits, as plain numbers. */
  private int[] result(Operator operator, List<int[]> operands) {
    Contract contract = operator.contract();
    if (contract.kind() != Contract.Kind.SUM) {
      return operator
          .network()
          .apply(forms, operands.stream().flatMapToInt(IntStream::of).toArray());
    }
    int width = contract.results().get(0).width();
    List<Contract.Term> terms =
        contract.terms().stream()
            .sorted(Comparator.comparing(term -> -term.factors().size()))
            .toList();
    List<int[]> factors = terms.get(0).factors().stream().map(operands::get).toList();
    boolean adds =
        terms.size() == 2
            && terms.get(1).coefficient().equals(ONE)
            && terms.get(1).factors().size() == 1;
    expect(
        (adds || terms.size() == 1)
            && factors.size() == 2
            && contract.premises().isEmpty()
            && contract.parameter().equals(ONE.shiftLeft(width))
            && Stream.concat(contract.operands().stream(), contract.results().stream())
                .allMatch(word -> word.isBinary(false)));
    int[] addend = adds ? operands.get(terms.get(1).factors().get(0)) : new int[0];
    return sum(width, terms.get(0).coefficient(), factors.get(0), factors.get(1), addend);
  }

  private int[] sum(int width, BigInteger coefficient, int[] a, int[] b, int[] addend) {
    Set<IntList> factors = new HashSet<>(List.of(IntList.of(a), IntList.of(b)));
    return sums.computeIfAbsent(
        new Sum(width, coefficient, factors, IntList.of(addend)), any -> forms.variables(width));
  }

  private static void expect(boolean holds) {
    Unproved.unless(holds, "a reciprocal is not Newton's iteration as the checker knows it");
  }
}
