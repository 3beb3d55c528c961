package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Polynomial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Bounds on the integers of buses that are linear in the inputs. Their coefficients show where
 * terms cancel, which the ranges of their operands do not.
 */
final class LinearBounds {
  private final Circuit circuit;

  /** For each linear bus, its value. Variable i + 1 stands for input bus i. */
  private final Map<Integer, Polynomial> forms = new HashMap<>();

  LinearBounds(Circuit circuit) {
    this.circuit = circuit;
    IntStream.range(0, circuit.inputs).forEach(bus -> forms.put(bus, Polynomial.of(ONE, bus + 1)));
    IntStream.range(circuit.inputs, circuit.buses.size())
        .forEach(bus -> add(bus, circuit.buses.get(bus)));
  }

  private void add(int index, Circuit.Bus bus) {
    List<Contract.Term> terms = bus.contract().terms();
    Function<Contract.Term, Polynomial> form =
        term -> forms.get(bus.operands().get(term.factors().get(0)));
    if (bus.contract().kind() == Contract.Kind.SUM
        && !bus.divides()
        && all(terms, term -> term.factors().size() == 1 && form.apply(term) != null)) {
      forms.put(
          index,
          Polynomial.sum(terms.stream().map(term -> form.apply(term).times(term.coefficient()))));
    }
  }

  /** The bound on a bus, if it has one. */
  Optional<Interval> bound(int bus) {
    return Optional.ofNullable(forms.get(bus))
        .map(form -> form.interval(input -> circuit.buses.get(input - 1).word().range()));
  }
}
