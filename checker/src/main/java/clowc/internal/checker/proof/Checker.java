package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.proof.Certificate.Operator;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The checks of one circuit. If none throws, the text computes the task's operation, as far as its
 * registers are left aside.
 */
public record Checker(Circuit circuit) {
  /** The chance that a false identity passes is below 2 to the minus this. */
  private static final int CERTAINTY = 110;

  /**
   * The bits of the first trial's fields. With more, a few slow trials would replace many quick
   * ones.
   */
  private static final int FIRST_BITS = 32;

  /** A trial that gains fewer bits of certainty than this is not worth repeating. */
  private static final int MIN_GAIN = 10;

  /** Each operator meets its contract. */
  public void checkOperators() {
    List<Operator> operators = circuit.certificate.operators();
    operators.parallelStream().forEach(operator -> new Rules(operator, circuit.domain).check());
  }

  /** Each reciprocal is right. */
  public void checkReciprocals() {
    ReciprocalCheck each = new ReciprocalCheck(circuit, circuit.domain, new HashSet<>());
    circuit.certificate.reciprocals().forEach(each::check);
  }

  /** The text has the function of the cells. */
  public void checkMatching(Source text) {
    Task task = circuit.task;
    List<Unit> units = map(task.modules(), text::unit);
    new Matching(circuit).check(Unit.datapath(units, task.inputs(), task.outputs()));
  }

  /** The cells make a word circuit. */
  public void checkWiring() {
    Function<Bus, Optional<Interval>> bounds = bus -> Optional.empty();
    if (circuit.domain.isIntegers() && circuit.task.operation().equals("matvec")) {
      bounds = new LinearBounds(circuit)::bound;
    } else if (circuit.domain.isIntegers()) {
      bounds = new Hadamard(new Trial(circuit, new Points(ZERO, FIRST_BITS)))::bound;
    }
    new Wiring(circuit, bounds).check();
  }

  /**
   * The word circuit computes the operation, by elimination or by a formula without pivots. Trials
   * repeat until the chance of error is small enough, by the Schwartz-Zippel lemma. The degree of
   * elimination grows with each column, so a field's first trial may call for more bits.
   */
  public void checkIdentity(boolean eliminates) {
    Points points = new Points(circuit.domain.characteristic(), FIRST_BITS);
    for (int certainty = 0; certainty < CERTAINTY; ) {
      Trial trial = new Trial(circuit, points);
      Definition plain = new Definition(trial, trial.symbols, trial.a);
      boolean holds = eliminates ? Elimination.holds(trial) : plain.holds();
      int lost = trial.symbols.lostBits();
      if (points.bits - lost < MIN_GAIN && circuit.domain.isField()) {
        points = new Points(circuit.domain.characteristic(), lost + CERTAINTY);
      } else {
        require(holds, "the word circuit gives another result at a random point");
        require(points.bits > lost, "the degree is too high; prove it mod each factor");
        certainty += points.bits - lost;
      }
    }
  }
}
