package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows that at most one of some flags is set. It relies on the contracts of the cells that compute
 * the flags, so the operands of those cells must have been checked first.
 */
final class Exclusivity {
  /** The terms of 1 - x. */
  private static final List<Contract.Term> NOT =
      List.of(new Contract.Term(ONE, List.of()), new Contract.Term(ONE.negate(), List.of(0)));

  private final Circuit circuit;
  private final Map<Integer, IntSet> implied = new HashMap<>();
  private final Set<List<Integer>> exclusive = new HashSet<>();

  Exclusivity(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether the buses are flags, and any two of them need opposite values of some flag. */
  boolean areExclusive(List<Integer> buses) {
    if (buses.isEmpty() || exclusive.contains(buses)) {
      return true;
    }
    List<Integer> earlier = buses.subList(0, buses.size() - 1);
    int last = buses.get(earlier.size());
    return isFlag(last)
        && areExclusive(earlier)
        && earlier.stream()
            .allMatch(
                other -> implied(other).intStream().anyMatch(need -> implied(last).contains(~need)))
        && exclusive.add(buses);
  }

  /** What a set flag implies: each bus that must be set, and ~bus for each that must be clear. */
  private IntSet implied(int bus) {
    IntSet known = implied.get(bus);
    if (known != null) {
      return known;
    }
    IntSet needs = new IntOpenHashSet(List.of(bus));
    Certificate.Cell cell = circuit.buses.get(bus).cell().orElse(null);
    if (cell != null
        && !circuit.reciprocals.containsKey(bus)
        && cell.operands().stream().allMatch(this::isFlag)) {
      Contract contract = cell.operator().contract();
      List<Integer> operands = cell.operands();
      int result = bus - circuit.buses.get(bus).first();
      if (contract.kind() == Contract.Kind.FIRST && result < operands.size()) {
        needs.addAll(implied(operands.get(result)));
        operands.subList(0, result).forEach(before -> needs.add(~before));
      } else if (contract.isExactSum() && contract.terms().equals(NOT)) {
        needs.add(~operands.get(0));
      } else if (contract.isExactSum() && contract.terms().size() == 1) {
        contract.terms().get(0).factors().forEach(i -> needs.addAll(implied(operands.get(i))));
      }
    }
    implied.put(bus, needs);
    return needs;
  }

  private boolean isFlag(int bus) {
    Contract.Word word = circuit.buses.get(bus).word();
    return word.width() == 1 && word.isBinary(false);
  }
}
