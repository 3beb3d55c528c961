package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static java.math.BigInteger.ONE;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;

/**
 * Shows that at most one of some flags is set. It relies on the contracts of the cells that compute
 * the flags, so the operands of those cells must have been checked first.
 */
final class Exclusivity {
  /** The terms of 1 - x. */
  private static final List<Contract.Term> NOT =
      List.of(new Contract.Term(ONE, List.of()), new Contract.Term(ONE.negate(), List.of(0)));

  private final Circuit circuit;
  private final Map<Integer, Set<Integer>> implied = new HashMap<>();
  private final Map<List<Integer>, Boolean> exclusive = new HashMap<>();

  Exclusivity(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether the buses are flags, and any two of them need opposite values of some flag. */
  boolean areExclusive(List<Integer> buses) {
    BiPredicate<Integer, Integer> clash =
        (a, b) -> !all(implied(a), need -> !implied(b).contains(~need));
    IntPredicate isApart =
        i -> isFlag(buses.get(i)) && all(i, j -> clash.test(buses.get(j), buses.get(i)));
    return exclusive.computeIfAbsent(buses, any -> all(buses.size(), isApart));
  }

  /** What a set flag implies: each bus that must be set, and ~bus for each that must be clear. */
  private Set<Integer> implied(int flag) {
    Set<Integer> needs = implied.computeIfAbsent(flag, any -> new HashSet<>());
    Circuit.Bus bus = circuit.buses.get(flag);
    List<Integer> operands = bus.operands();
    Contract contract = bus.contract();
    if (needs.add(flag) && !circuit.reciprocals.containsKey(flag) && all(operands, this::isFlag)) {
      if (contract.kind() == Contract.Kind.FIRST && bus.result() < operands.size()) {
        needs.addAll(implied(operands.get(bus.result())));
        operands.subList(0, bus.result()).forEach(before -> needs.add(~before));
      } else if (contract.isExactSum() && contract.terms().equals(NOT)) {
        needs.add(~operands.get(0));
      } else if (contract.isExactSum() && contract.terms().size() == 1) {
        contract.terms().get(0).factors().forEach(i -> needs.addAll(implied(operands.get(i))));
      }
    }
    return needs;
  }

  private boolean isFlag(int bus) {
    return circuit.buses.get(bus).word().isFlag();
  }
}
