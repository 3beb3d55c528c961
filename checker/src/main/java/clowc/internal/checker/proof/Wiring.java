package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static clowc.internal.checker.proof.Contract.Kind.FIELD;
import static clowc.internal.checker.proof.Contract.Kind.FIRST;
import static clowc.internal.checker.proof.Contract.Kind.LAST;
import static clowc.internal.checker.proof.Contract.Kind.SHIFT;
import static clowc.internal.checker.proof.Contract.Kind.SUM;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Numbering;
import clowc.internal.checker.proof.Certificate.Reciprocal;
import clowc.internal.checker.proof.Contract.Term;
import clowc.internal.checker.proof.Contract.Word;
import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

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

    boolean isExact() {
      return modulus.signum() == 0;
    }

    boolean isFlag() {
      return isExact() && Interval.BIT.contains(range);
    }
  }

  private final Circuit circuit;
  private final Domain domain;
  private final Exclusivity exclusivity;
  private final Function<Bus, Optional<Interval>> bounds;
  private final Map<Integer, State> states = new HashMap<>();

  /** What the cells so far ensure, with a variable for each bit of each bus. */
  private final Set<Fact> ensured = new HashSet<>();

  private final Numbering<List<Integer>> variables = new Numbering<>(List.of());

  /** The bounds are those that theorems give on the integer of a bus, where there are any. */
  Wiring(Circuit circuit, Function<Bus, Optional<Interval>> bounds) {
    this.circuit = circuit;
    this.domain = circuit.domain;
    this.exclusivity = new Exclusivity(circuit, new HashMap<>(), new HashSet<>());
    this.bounds = bounds;
  }

  /**
   * Checks every cell that an output needs, and that each output is reduced or exact. A count is no
   * element. Its bits count true flags, and a true rank fits its port.
   */
  void check() {
    List<Pins> ports = Pins.each(circuit.task.outputs());
    boolean counts = circuit.counts() && last(ports).name().equals("rank_o");
    List<Bus> elements = circuit.outputs.subList(0, ports.size() - (counts ? 1 : 0));
    List<Bus> ends = concat(elements, counts ? last(circuit.outputs).operands() : List.of());
    List<Bus> needed = circuit.cone(map(ends, Bus::index), this::sources);
    needed.forEach(bus -> states.put(bus.index(), state(bus)));
    for (int i = 0; i < ports.size(); i++) {
      Bus bus = circuit.outputs.get(i);
      boolean fits = i < elements.size() ? fits(bus, ports.get(i)) : all(admit(bus), State::isFlag);
      String port = ports.get(i).name();
      require(fits && bus.word().isBinary(), port + " may not be reduced, or may not fit");
    }
  }

  private List<Integer> sources(Bus bus) {
    Reciprocal claim = circuit.claim(bus);
    return claim == null ? bus.cell().operands() : List.of(claim.from());
  }

  private boolean fits(Bus bus, Pins port) {
    State state = known(bus, false);
    boolean fits = port.range().contains(bounded(bus, state.range));
    BigInteger cut = ONE.shiftLeft(port.width());
    if (domain.isIntegers()) {
      return fits && state.modulus.mod(cut).signum() == 0;
    }
    boolean isCut = !domain.isGalois() && cut.equals(domain.characteristic());
    return isCut ? state.isExact() : fits && isCanonical(bus);
  }

  private State state(Bus bus) {
    circuit.patience.checkTime();
    Reciprocal claim = circuit.claim(bus);
    if (claim != null) {
      boolean isReduced = !domain.isIntegers() && isCanonical(circuit.buses.get(claim.from()));
      require(isReduced && bus.word().isBinary(claim.rounds() > 0), "a reciprocal does not fit");
      Interval range = bus.word().view().interval();
      return new State(claim.rounds() > 0 ? range : domain.elements().meet(range));
    }
    List<State> operands = admit(bus);
    Contract contract = bus.contract();
    if (bus.divides() || contract.kind() == SUM) {
      return bus.divides() ? quotient(bus, operands.get(0)) : sum(bus, operands);
    }
    boolean isMeant =
        switch (contract.kind()) {
          case FIELD, FIRST, LAST -> all(operands, State::isExact);
          case NONZERO -> all(bus.operands(), this::isCanonical);
          default -> bus.index() < circuit.inputs.size();
        };
    require(isMeant, bus.operator().name() + " has no meaning for its operands");
    // A sum of zeros and ones in GF(2^k) is zero or one.
    boolean hasBits = all(contract.terms(), term -> term.coefficient().bitLength() <= 1);
    boolean isBit = contract.kind() == FIELD && operands.isEmpty() && hasBits;
    return new State(isBit ? Interval.BIT : bus.word().range());
  }

  /**
   * Checks a cell's operands against its contract, notes what it ensures, and returns their states.
   */
  private List<State> admit(Bus bus) {
    Contract contract = bus.contract();
    String name = bus.operator().name();
    List<State> operands = map(bus.operands(), operand -> known(operand, bus.divides()));
    for (int i = 0; i < operands.size(); i++) {
      Word given = bus.operands().get(i).word();
      Word wanted = contract.operands().get(i);
      Interval range = operands.get(i).isExact() ? operands.get(i).range : given.range();
      require(given.view().equals(wanted.view()), name + " reads an operand in another encoding");
      require(wanted.range().contains(range), name + " may get an operand outside its range");
    }
    List<Bus> flags = bus.operands().subList(0, contract.exclusive());
    require(exclusivity.holds(flags), name + " needs flags of which at most one is set");
    boolean isEncoded = ensured.containsAll(placed(bus, contract.requires()));
    require(isEncoded, name + " may get bits that its encoding rules out");
    ensured.addAll(placed(bus, contract.ensures()));
    return operands;
  }

  /** Some facts of a cell's contract, in the variables of its buses. */
  private List<Fact> placed(Bus bus, List<Fact> facts) {
    if (facts.isEmpty()) {
      return facts;
    }
    var results = list(bus.contract().results().size(), i -> circuit.buses.get(bus.first() + i));
    int[] bits = join(map(concat(bus.operands(), results), this::bits));
    return map(facts, fact -> fact.at(bit -> bits[bit - 1]));
  }

  private int[] bits(Bus bus) {
    return ints(bus.width(), bit -> variables.signal(List.of(bus.index(), bit)));
  }

  private State sum(Bus bus, List<State> operands) {
    Interval range = Interval.of(ZERO);
    for (Term term : bus.contract().terms()) {
      List<Integer> factors = term.of(bus.cell().operands());
      List<Interval> ranges = map(term.of(operands), State::range);
      boolean isSquare = factors.size() == 2 && factors.get(0).equals(factors.get(1));
      ranges = isSquare ? List.of(ranges.get(0).squared()) : ranges;
      range = range.plus(fold(ranges, Interval.of(term.coefficient()), Interval::times));
    }
    List<BigInteger> moduli = map(operands, State::modulus);
    State state = settle(bus, range, fold(moduli, bus.contract().parameter(), BigInteger::gcd));
    // In GF(2^k), only flags add up as numbers do, and a count of them is no element.
    boolean areFlags = state.isFlag() && all(operands, State::isFlag);
    require(areFlags || !domain.isGalois(), "numbers are added in a field of polynomials");
    return state;
  }

  /**
   * The state of a quotient. A shift divides by a power of two, and any other cell must multiply by
   * the inverse of the divisor under the modulus.
   */
  private State quotient(Bus bus, State dividend) {
    Contract contract = bus.contract();
    BigInteger by = bus.cell().divisor();
    BigInteger modulus = dividend.modulus.gcd(contract.parameter());
    boolean divides = domain.isIntegers() && by.signum() > 0;
    if (contract.kind() == SHIFT) {
      divides &= by.equals(ONE.shiftLeft(contract.parameter().intValueExact()));
      divides &= dividend.modulus.gcd(by).equals(by);
      modulus = dividend.modulus.divide(by).gcd(ONE.shiftLeft(bus.width()));
    } else {
      divides &= contract.kind() == SUM;
      BigInteger factor = contract.terms().get(0).coefficient();
      divides &= contract.terms().equals(List.of(new Term(factor, List.of(0))));
      divides &= factor.multiply(by).subtract(ONE).gcd(modulus).equals(modulus);
    }
    require(divides, bus.operator().name() + " does not divide as it is said to");
    Interval range = new Interval(dividend.range.min().divide(by), dividend.range.max().divide(by));
    // Only a theorem can show that a quotient is whole. Without one, only a division may read it.
    boolean isWhole = bounds.apply(bus).isPresent();
    return isWhole ? settle(bus, range, modulus) : new State(range, modulus, true);
  }

  /**
   * The state of a bus whose bits are congruent to its integer. The two are equal if their ranges
   * keep them less than the modulus apart.
   */
  private State settle(Bus bus, Interval computed, BigInteger modulus) {
    Interval shown = bus.word().range();
    Interval range = bounded(bus, computed);
    if (modulus.signum() == 0 || range.plus(shown.negated()).magnitude().compareTo(modulus) < 0) {
      return new State(range.meet(shown));
    }
    require(modulus.compareTo(ONE) > 0, bus.operator().name() + " loses all of its value");
    // In a finite ring any congruent integer will do, so take the one that the bits spell.
    boolean isResidue = modulus.gcd(domain.characteristic()).equals(domain.characteristic());
    return isResidue && !domain.isGalois() ? new State(shown) : new State(range, modulus, false);
  }

  private Interval bounded(Bus bus, Interval range) {
    return bounds.apply(bus).map(range::meet).orElse(range);
  }

  private boolean isCanonical(Bus bus) {
    State state = known(bus, false);
    boolean isReduced = domain.isIntegers() || domain.elements().contains(state.range);
    return bus.word().isBinary() && state.isExact() && isReduced;
  }

  private State known(Bus bus, boolean allowsFraction) {
    State state = requireNonNull(states.get(bus.index()));
    require(allowsFraction || !state.mayBeFraction, "a quotient may not be exact");
    return state;
  }
}
