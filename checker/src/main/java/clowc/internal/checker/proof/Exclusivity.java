package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.proof.Contract.Kind.FIRST;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.proof.Contract.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Shows that at most one of some flags is set. It relies on the contracts of the cells that compute
 * the flags, so the operands of those cells must have been checked first.
 *
 * @param implied it and {@code known} keep what has been worked out so far
 */
record Exclusivity(Circuit circuit, Map<Integer, Set<Integer>> implied, Set<List<Integer>> known) {
  /** The terms of 1 - x. */
  private static final List<Term> NOT =
      List.of(new Term(ONE, List.of()), new Term(ONE.negate(), List.of(0)));

  /** Whether the buses are flags, and any two of them need opposite values of some flag. */
  boolean holds(List<Bus> buses) {
    IntPredicate isApart = i -> all(buses.subList(0, i), other -> clash(other, buses.get(i)));
    List<Integer> key = map(buses, Bus::index);
    return known.contains(key) || (areFlags(buses) && all(buses.size(), isApart) && known.add(key));
  }

  private boolean clash(Bus a, Bus b) {
    return implied(a).stream().anyMatch(need -> implied(b).contains(~need));
  }

  /** What a set flag implies: each bus that must be set, and ~bus for each that must be clear. */
  private Set<Integer> implied(Bus bus) {
    Set<Integer> needs = implied.computeIfAbsent(bus.index(), any -> new HashSet<>());
    List<Bus> operands = bus.operands();
    Contract contract = bus.contract();
    if (needs.add(bus.index()) && circuit.claim(bus) == null && areFlags(operands)) {
      if (contract.kind() == FIRST && bus.result() < operands.size()) {
        needs.addAll(implied(operands.get(bus.result())));
        operands.subList(0, bus.result()).forEach(before -> needs.add(~before.index()));
      } else if (contract.isExactSum() && contract.terms().equals(NOT)) {
        needs.add(~operands.get(0).index());
      } else if (contract.isExactSum() && contract.terms().size() == 1) {
        contract.terms().get(0).of(operands).forEach(factor -> needs.addAll(implied(factor)));
      }
    }
    return needs;
  }

  private static boolean areFlags(List<Bus> buses) {
    return all(buses, bus -> bus.word().isFlag());
  }
}
