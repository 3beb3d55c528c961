package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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
   */
  private record State(Interval range, BigInteger modulus, boolean mayBeFraction) {
    State(Interval range) {
      this(range, ZERO, false);
    }

    boolean isExactIn(Interval allowed) {
      return modulus.signum() == 0 && allowed.contains(range);
    }
  }

  private final Circuit circuit;
  private final Domain domain;
  private final Exclusivity exclusivity;
  private final IntFunction<Optional<Interval>> bounds;
  private final Map<Integer, State> states = new HashMap<>();

  /** Their variables are the bits of all buses. */
  private final Set<Fact> ensured = new HashSet<>();

  /** The bounds are those that theorems give on the integer of a bus, where there are any. */
  Wiring(Circuit circuit, IntFunction<Optional<Interval>> bounds) {
    this.circuit = circuit;
    this.domain = circuit.domain;
    this.exclusivity = new Exclusivity(circuit);
    this.bounds = bounds;
  }

  /**
   * Checks every cell that an output needs, and that each output is reduced or exact. A count is no
   * element. Its bits count true flags, and a true rank fits its port.
   */
  void check() {
    List<Pins> ports = Task.elements(circuit.task.outputs());
    List<Integer> outputs = circuit.certificate.outputs();
    boolean counts =
        circuit.rank().isPresent() && ports.get(ports.size() - 1).name().equals("rank_o");
    List<Integer> elements = outputs.subList(0, outputs.size() - (counts ? 1 : 0));
    List<Integer> flags =
        counts ? circuit.buses.get(circuit.rank().getAsInt()).operands() : List.of();
    Circuit.cone(concat(elements, flags), this::sources)
        .forEach(bus -> states.put(bus, state(bus)));
    if (counts) {
      admit(circuit.rank().getAsInt());
    }
    for (int i = 0; i < ports.size(); i++) {
      boolean shows =
          i < elements.size()
              ? shows(outputs.get(i), ports.get(i))
              : all(flags, flag -> known(flag, false).isExactIn(Interval.BIT));
      require(
          shows && circuit.buses.get(outputs.get(i)).word().isBinary(),
          "an element of " + ports.get(i).name() + " may not be reduced, or may not fit");
    }
  }

  private List<Integer> sources(int bus) {
    Certificate.Reciprocal claim = circuit.reciprocals.get(bus);
    return claim == null ? circuit.buses.get(bus).operands() : List.of(claim.from());
  }

  private boolean shows(int bus, Pins port) {
    State state = known(bus, false);
    Interval fits = Interval.ofBits(port.width(), port.signed());
    BigInteger cut = ONE.shiftLeft(port.width());
    if (domain.isIntegers()) {
      return fits.contains(bounded(bus, state.range)) && state.modulus.mod(cut).signum() == 0;
    }
    boolean isCut = !domain.isGalois() && cut.equals(domain.characteristic());
    return state.isExactIn(isCut ? state.range : domain.elements().meet(fits));
  }

  private State state(int index) {
    circuit.patience.checkTime();
    Circuit.Bus bus = circuit.buses.get(index);
    Certificate.Reciprocal claim = circuit.reciprocals.get(index);
    if (claim != null) {
      boolean isScaled = claim.rounds() > 0;
      require(
          !domain.isIntegers() && isCanonical(claim.from()) && bus.word().isBinary(isScaled),
          "a reciprocal's operand may not be reduced");
      Interval range = bus.word().view().interval();
      return new State(isScaled ? range : domain.elements().meet(range));
    }
    if (index < circuit.inputs) {
      return new State(bus.word().range());
    }
    List<State> operands = admit(index);
    if (bus.divides()) {
      return quotient(index, bus.contract(), bus.cell().divisor(), operands.get(0));
    }
    Contract contract = bus.contract();
    boolean isMeant =
        switch (contract.kind()) {
          case OPAQUE, SHIFT -> false;
          case SUM -> true;
          case FIELD, FIRST, LAST -> all(operands, operand -> operand.modulus.signum() == 0);
          case NONZERO -> all(bus.operands(), this::isCanonical);
        };
    require(isMeant, bus.operator().name() + " has no meaning for its operands");
    // A sum of zeros and ones in GF(2^k) is zero or one.
    boolean isBit =
        contract.kind() == Contract.Kind.FIELD
            && operands.isEmpty()
            && all(contract.terms(), term -> term.coefficient().bitLength() <= 1);
    return contract.kind() == Contract.Kind.SUM
        ? sum(index, bus, operands)
        : new State(isBit ? Interval.BIT : bus.word().range());
  }

  /**
   * Checks a cell's operands against its contract, notes what it ensures, and returns their states.
   */
  private List<State> admit(int index) {
    Circuit.Bus bus = circuit.buses.get(index);
    Contract contract = bus.contract();
    String name = bus.operator().name();
    List<State> operands = map(bus.operands(), operand -> known(operand, bus.divides()));
    for (int i = 0; i < operands.size(); i++) {
      Contract.Word given = circuit.buses.get(bus.operands().get(i)).word();
      Contract.Word wanted = contract.operands().get(i);
      Interval range =
          operands.get(i).modulus.signum() == 0 ? operands.get(i).range : given.range();
      require(given.view().equals(wanted.view()), name + " reads an operand in another encoding");
      require(wanted.range().contains(range), name + " may get an operand outside its range");
    }
    require(
        exclusivity.areExclusive(bus.operands().subList(0, contract.exclusive())),
        name + " needs flags of which at most one is set");
    if (!contract.requires().isEmpty() || !contract.ensures().isEmpty()) {
      List<Integer> results = list(contract.results().size(), i -> index - bus.result() + i);
      int[] bits = join(map(concat(bus.operands(), results), this::bits));
      UnaryOperator<Fact> placed = fact -> fact.at(bit -> Math.multiplyExact(2, bits[bit - 1]));
      require(
          ensured.containsAll(map(contract.requires(), placed)),
          name + " may get bits that its encoding rules out");
      ensured.addAll(map(contract.ensures(), placed));
    }
    return operands;
  }

  private int[] bits(int bus) {
    return ints(circuit.width(bus), i -> circuit.buses.get(bus).offset() + i + 1);
  }

  private State sum(int index, Circuit.Bus bus, List<State> operands) {
    Interval range = Interval.of(ZERO);
    for (Contract.Term term : bus.contract().terms()) {
      List<Integer> factors = map(term.factors(), bus.operands()::get);
      boolean isSquare = factors.size() == 2 && factors.get(0).equals(factors.get(1));
      Stream<Interval> ranges = term.factors().stream().map(i -> operands.get(i).range);
      Interval product = ranges.reduce((a, b) -> a.times(b, isSquare)).orElse(Interval.of(ONE));
      range = range.plus(product.times(term.coefficient()));
    }
    Stream<BigInteger> moduli = operands.stream().map(State::modulus);
    State state = settle(index, range, moduli.reduce(bus.contract().parameter(), BigInteger::gcd));
    // In GF(2^k), only flags add up as numbers do, and a count of them is no element.
    boolean areFlags = all(concat(operands, List.of(state)), any -> any.isExactIn(Interval.BIT));
    require(areFlags || !domain.isGalois(), "numbers are added in a field of polynomials");
    return state;
  }

  /**
   * The state of a quotient. A shift divides by a power of two, and any other cell must multiply by
   * the inverse of the divisor under the modulus.
   */
  private State quotient(int bus, Contract contract, BigInteger divisor, State dividend) {
    require(domain.isIntegers() && divisor.signum() > 0, "only integers are divided");
    BigInteger modulus = dividend.modulus.gcd(contract.parameter());
    if (contract.kind() == Contract.Kind.SHIFT) {
      boolean isPower = divisor.equals(ONE.shiftLeft(contract.parameter().intValueExact()));
      require(
          isPower && dividend.modulus.mod(divisor).signum() == 0,
          "a shift does not divide as it is said to");
      modulus = dividend.modulus.divide(divisor).gcd(ONE.shiftLeft(circuit.width(bus)));
    } else {
      BigInteger factor = contract.terms().get(0).coefficient();
      require(
          contract.kind() == Contract.Kind.SUM
              && contract.terms().equals(List.of(new Contract.Term(factor, List.of(0))))
              && factor.multiply(divisor).subtract(ONE).gcd(modulus).equals(modulus),
          "a product does not divide as it is said to");
    }
    Interval range =
        new Interval(dividend.range.min().divide(divisor), dividend.range.max().divide(divisor));
    // Only a theorem can show that a quotient is whole. Without one, only a division may read it.
    return bounds.apply(bus).isPresent()
        ? settle(bus, range, modulus)
        : new State(range, modulus, true);
  }

  /**
   * The state of a bus whose bits are congruent to its integer. The two are equal if their ranges
   * keep them less than the modulus apart.
   */
  private State settle(int bus, Interval computed, BigInteger modulus) {
    Interval shown = circuit.buses.get(bus).word().range();
    Interval range = bounded(bus, computed);
    if (modulus.signum() == 0
        || range.plus(shown.times(ONE.negate())).magnitude().compareTo(modulus) < 0) {
      return new State(range.meet(shown));
    }
    require(modulus.compareTo(ONE) > 0, "nothing is left of a value");
    // In a finite ring any congruent integer will do, so take the one that the bits spell.
    boolean isResidue =
        !domain.isIntegers()
            && !domain.isGalois()
            && modulus.mod(domain.characteristic()).signum() == 0;
    return isResidue ? new State(shown) : new State(range, modulus, false);
  }

  private Interval bounded(int bus, Interval range) {
    return bounds.apply(bus).map(range::meet).orElse(range);
  }

  private boolean isCanonical(int bus) {
    State state = known(bus, false);
    Interval allowed = domain.isIntegers() ? state.range : domain.elements();
    return circuit.buses.get(bus).word().isBinary() && state.isExactIn(allowed);
  }

  private State known(int bus, boolean allowsFraction) {
    State state = requireNonNull(states.get(bus));
    require(allowsFraction || !state.mayBeFraction, "a quotient may not be exact");
    return state;
  }
}
