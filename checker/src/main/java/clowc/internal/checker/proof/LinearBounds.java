package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.proof.Contract.Kind.SUM;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.proof.Contract.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Bounds on the integers of buses that are linear in the inputs. Their coefficients show where
 * terms cancel, which the ranges of their operands do not.
 */
final class LinearBounds {
  private final List<Bus> inputs;

  /** For each linear bus, its value. Variable i + 1 stands for input i. */
  private final Map<Integer, Polynomial> forms = new HashMap<>();

  LinearBounds(Circuit circuit) {
    inputs = circuit.inputs;
    each(inputs.size(), i -> forms.put(i, Polynomial.of(ONE, i + 1)));
    for (Bus bus : filter(circuit.buses, any -> any.contract().kind() == SUM && !any.divides())) {
      List<Term> terms = bus.contract().terms();
      List<Polynomial> x = map(bus.cell().operands(), forms::get);
      if (all(terms, term -> term.factors().size() == 1 && term.of(x).get(0) != null)) {
        forms.put(bus.index(), bus.contract().sum(x));
      }
    }
  }

  /** The bound on a bus, if it has one. */
  Optional<Interval> bound(Bus bus) {
    IntFunction<Interval> ranges = variable -> inputs.get(variable - 1).word().range();
    return Optional.ofNullable(forms.get(bus.index())).map(form -> form.interval(ranges));
  }
}
