package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Pins;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Checks that cells which meet their contracts make a word circuit. Each bus stands for an integer,
 * whose residue is the bus's value in the ring. This class works out the range of that integer, and
 * whether the bits of the bus equal it or are only congruent to it.
 */
final class Wiring {
  /**
   * What is known of a bus.
   *
   * @param range the range of the integer that the bus stands for
   * @param modulus the bits are congruent to the integer mod this, or equal to it if this is zero
   * @param doubt why nothing is known of the bus, which matters only if an output needs the bus
   */
  private record State(
      Interval range, BigInteger modulus, Optional<String> doubt, boolean mayBeFraction) {
    static State exactly(Interval range) {
      return new State(range, ZERO, Optional.empty(), false);
    }

    boolean isExactIn(Interval allowed) {
      return modulus.signum() == 0 && allowed.contains(range);
    }
  }

  private final Circuit circuit;
  private final Domain domain;
  private final Exclusivity exclusivity;
  private final IntFunction<Optional<Interval>> bounds;
  private final List<State> states = new ArrayList<>();
  private final Set<Fact> ensured = new HashSet<>();

  /** The variable before the first bit of each bus, in the facts that are ensured. */
  private final IntList offsets = IntArrayList.of(0);

  /** The bounds are those that theorems give on the integer of a bus, where there are any. */
  Wiring(Circuit circuit, IntFunction<Optional<Interval>> bounds) {
    this.circuit = circuit;
    this.domain = circuit.task.domain();
    this.exclusivity = new Exclusivity(circuit);
    this.bounds = bounds;
    circuit.buses.forEach(
        bus -> offsets.add(Math.addExact(offsets.getInt(offsets.size() - 1), bus.word().width())));
  }

  /** Checks every cell that an output needs, and that each output is reduced or exact. */
  void check(Runnable checkTime) {
    for (int bus = 0; bus < circuit.buses.size(); bus++) {
      checkTime.run();
      try {
        states.add(state(bus));
      } catch (Unproved doubt) {
        states.add(new State(Interval.BIT, ONE, Optional.ofNullable(doubt.getMessage()), false));
      }
    }
    List<Pins> ports = Task.elements(circuit.task.outputs());
    for (int i = 0; i < ports.size(); i++) {
      int bus = circuit.certificate.outputs().get(i);
      Unproved.unless(
          circuit.buses.get(bus).word().isBinary() && shows(bus, ports.get(i)),
          "an element of " + ports.get(i).name() + " may not be reduced, or may not fit");
    }
  }

  private boolean shows(int bus, Pins port) {
    Optional<Certificate.Cell> count = circuit.rank().filter(any -> port.name().equals("rank_o"));
    if (count.isPresent()) {
      // A count is no element. Its bits count true flags, and a true rank fits its port.
      admit(count.get(), bus);
      return count.get().operands().stream()
          .allMatch(flag -> known(flag, false).isExactIn(Interval.BIT));
    }
    State state = known(bus, false);
    Interval fits = Interval.ofBits(port.width(), port.signed());
    BigInteger cut = ONE.shiftLeft(port.width());
    if (domain.characteristic().signum() != 0) {
      return state.isExactIn(domain.elements().meet(fits))
          || (!domain.isGalois()
              && cut.equals(domain.characteristic())
              && state.modulus.signum() == 0);
    }
    Interval range = bounds.apply(bus).map(state.range::meet).orElse(state.range);
    return fits.contains(range) && state.modulus.mod(cut).signum() == 0;
  }

  private State state(int bus) {
    Contract.Word word = circuit.buses.get(bus).word();
    Circuit.Reciprocal inverted = circuit.reciprocals.get(bus);
    if (inverted != null) {
      Unproved.unless(
          domain.characteristic().signum() != 0
              && isCanonical(inverted.operand())
              && word.isBinary(inverted.rounds() > 0),
          "a reciprocal's operand may not be reduced");
      Interval range = word.view().interval();
      return State.exactly(inverted.rounds() > 0 ? range : domain.elements().meet(range));
    }
    Optional<Certificate.Cell> driver = circuit.buses.get(bus).cell();
    if (driver.isEmpty()) {
      return State.exactly(word.range());
    }
    Certificate.Cell cell = driver.get();
    Contract contract = cell.operator().contract();
    List<State> operands =
        cell.operands().stream()
            .map(operand -> known(operand, cell.divisor().signum() != 0))
            .toList();
    admit(cell, circuit.buses.get(bus).first());
    if (cell.divisor().signum() != 0) {
      return quotient(bus, cell, operands.get(0));
    }
    boolean isMeant =
        switch (contract.kind()) {
          case OPAQUE, SHIFT -> false;
          case SUM -> true;
          case FIELD, FIRST, LAST ->
              operands.stream().allMatch(operand -> operand.modulus.signum() == 0);
          case NONZERO -> cell.operands().stream().allMatch(this::isCanonical);
        };
    Unproved.unless(isMeant, cell.operator().name() + " has no meaning for its operands");
    // A sum of zeros and ones in GF(2^k) is zero or one.
    boolean isBit =
        contract.kind() == Contract.Kind.FIELD
            && operands.isEmpty()
            && contract.terms().stream().allMatch(term -> term.coefficient().bitLength() <= 1);
    return contract.kind() == Contract.Kind.SUM
        ? sum(bus, cell, operands)
        : State.exactly(isBit ? Interval.BIT : word.range());
  }

  /** Checks a cell's operands against its contract, and notes what it then ensures. */
  private void admit(Certificate.Cell cell, int firstResult) {
    Contract contract = cell.operator().contract();
    String name = cell.operator().name();
    for (int i = 0; i < cell.operands().size(); i++) {
      Contract.Word given = circuit.buses.get(cell.operands().get(i)).word();
      State state = states.get(cell.operands().get(i));
      Contract.Word wanted = contract.operands().get(i);
      Unproved.unless(
          given.view().equals(wanted.view()), name + " reads an operand in another encoding");
      Unproved.unless(
          wanted.range().contains(state.modulus.signum() == 0 ? state.range : given.range()),
          name + " may get an operand outside its range");
    }
    Unproved.unless(
        exclusivity.areExclusive(cell.operands().subList(0, contract.exclusive())),
        name + " needs flags of which at most one is set");
    if (!contract.requires().isEmpty() || !contract.ensures().isEmpty()) {
      int[] signals =
          IntStream.concat(
                  cell.operands().stream().mapToInt(bus -> bus),
                  IntStream.range(firstResult, firstResult + contract.results().size()))
              .flatMap(
                  bus -> IntStream.rangeClosed(offsets.getInt(bus) + 1, offsets.getInt(bus + 1)))
              .map(variable -> Math.multiplyExact(2, variable))
              .toArray();
      Unproved.unless(
          contract.requires().stream()
              .allMatch(fact -> ensured.contains(fact.at(bit -> signals[bit - 1]))),
          name + " may get bits that its encoding rules out");
      contract.ensures().forEach(fact -> ensured.add(fact.at(bit -> signals[bit - 1])));
    }
  }

  private State sum(int bus, Certificate.Cell cell, List<State> operands) {
    Contract contract = cell.operator().contract();
    Interval range = Interval.of(ZERO);
    for (Contract.Term term : contract.terms()) {
      List<Integer> factors = term.factors().stream().map(cell.operands()::get).toList();
      boolean isSquare = factors.size() == 2 && factors.get(0).equals(factors.get(1));
      range =
          range.plus(
              factors.stream()
                  .map(factor -> states.get(factor).range)
                  .reduce((a, b) -> a.times(b, isSquare))
                  .orElse(Interval.of(ONE))
                  .times(term.coefficient()));
    }
    BigInteger modulus =
        operands.stream().map(State::modulus).reduce(contract.parameter(), BigInteger::gcd);
    State state = settle(bus, range, modulus);
    // In GF(2^k), only flags add up as numbers do, and a count of them is no element.
    Unproved.unless(
        !domain.isGalois()
            || (operands.stream().allMatch(operand -> operand.isExactIn(Interval.BIT))
                && state.isExactIn(Interval.BIT)),
        "numbers are added in a field of polynomials");
    return state;
  }

  /**
   * The state of a quotient. A shift divides by a power of two, and any other cell must multiply by
   * the inverse of the divisor under the modulus.
   */
  private State quotient(int bus, Certificate.Cell cell, State dividend) {
    Contract contract = cell.operator().contract();
    BigInteger divisor = cell.divisor();
    BigInteger modulus;
    if (contract.kind() == Contract.Kind.SHIFT) {
      Unproved.unless(
          divisor.equals(ONE.shiftLeft(contract.parameter().intValueExact()))
              && dividend.modulus.mod(divisor).signum() == 0,
          "a shift does not divide as it is said to");
      modulus =
          dividend.modulus.divide(divisor).gcd(ONE.shiftLeft(contract.results().get(0).width()));
    } else {
      modulus = dividend.modulus.gcd(contract.parameter());
      Unproved.unless(
          contract.kind() == Contract.Kind.SUM
              && contract.terms().size() == 1
              && contract.terms().get(0).factors().equals(List.of(0))
              && Fact.zero(
                      Polynomial.of(
                          contract.terms().get(0).coefficient().multiply(divisor).subtract(ONE)),
                      modulus)
                  .isPlain(),
          "a product does not divide as it is said to");
    }
    Unproved.unless(
        domain.characteristic().signum() == 0 && divisor.signum() > 0, "only integers are divided");
    Interval range =
        new Interval(dividend.range.min().divide(divisor), dividend.range.max().divide(divisor));
    // Only a theorem can show that a quotient is whole. Without one, only a division may read it.
    return bounds.apply(bus).isPresent()
        ? settle(bus, range, modulus)
        : new State(range, modulus, Optional.empty(), true);
  }

  /**
   * The state of a bus whose bits are congruent to its integer. The two are equal if their ranges
   * keep them less than the modulus apart.
   */
  private State settle(int bus, Interval computed, BigInteger modulus) {
    Interval shown = circuit.buses.get(bus).word().range();
    Predicate<Interval> isNear =
        range ->
            modulus.signum() == 0
                || range.plus(shown.times(ONE.negate())).magnitude().compareTo(modulus) < 0;
    BigInteger characteristic = domain.characteristic();
    if (characteristic.signum() != 0
        && !isNear.test(computed)
        && !domain.isGalois()
        && modulus.mod(characteristic).signum() == 0) {
      // In a finite ring any congruent integer will do, so take the one that the bits spell.
      return State.exactly(shown);
    }
    Interval range = bounds.apply(bus).map(computed::meet).orElse(computed);
    Unproved.unless(isNear.test(range) || modulus.compareTo(ONE) > 0, "nothing is left of a value");
    return isNear.test(range)
        ? State.exactly(range.meet(shown))
        : new State(range, modulus, Optional.empty(), false);
  }

  private boolean isCanonical(int bus) {
    State state = known(bus, false);
    return circuit.buses.get(bus).word().isBinary()
        && state.isExactIn(domain.characteristic().signum() == 0 ? state.range : domain.elements());
  }

  private State known(int bus, boolean allowsFraction) {
    State state = states.get(bus);
    Unproved.unless(state.doubt.isEmpty(), state.doubt.orElse(""));
    Unproved.unless(allowsFraction || !state.mayBeFraction, "a quotient may not be exact");
    return state;
  }
}
