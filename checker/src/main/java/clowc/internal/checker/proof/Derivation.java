package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Cases;
import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Rewriting;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Checks that some gates meet a contract, by the steps of a certificate. These are all the rules.
 */
final class Derivation {
  private final Contract contract;
  private final Network network;

  /** The signal of each variable of the contract. */
  private final IntUnaryOperator pins;

  private final List<Fact> premises;

  /**
   * Steps name these by index: the premises, the sums of the network, and then each step's facts.
   */
  private final List<Fact> facts;

  /** A multiple of an earlier fact. */
  private record Use(Fact fact, Polynomial factor) {}

  Derivation(Contract contract, Network network) {
    int[] ports =
        IntStream.concat(IntStream.of(network.inputs()), IntStream.of(network.outputs())).toArray();
    Unproved.unless(
        network.inputs().length == Contract.bits(contract.operands())
            && network.outputs().length == Contract.bits(contract.results()),
        "its gates have other ports than its contract");
    this.contract = contract;
    this.network = network;
    this.pins = variable -> ports[variable - 1];
    this.premises = contract.premises().stream().map(fact -> fact.at(pins)).toList();
    this.facts = new ArrayList<>(premises);
    facts.addAll(network.sums());
  }

  /** Takes a step, given as the words of its line. */
  void take(List<String> step) {
    switch (step.get(0)) {
      case "algebra" -> {
        Fact goal = Notation.fact(step.get(1), step.get(2));
        int[] nodes = Notation.nodes(step.get(3), network.size());
        conclude(goal, byAlgebra(goal, uses(step, 4), nodes), "an identity does not hold");
      }
      case "cases" -> {
        Fact goal = Notation.fact(step.get(1), step.get(2));
        IntSet open = new IntOpenHashSet(Notation.nodes(step.get(3), network.size()));
        List<Fact> given = uses(step, 4).stream().map(Use::fact).toList();
        conclude(
            goal,
            Cases.follows(network, open::contains, given, goal),
            "a lemma fails in some case");
      }
      case "bound" -> {
        Fact goal = Notation.fact("+", step.get(1));
        conclude(goal, byBounds(goal, uses(step, 2)), "a bound does not follow");
      }
      case "exact" -> {
        // A multiple of m that lies between -m and m is zero.
        Fact known = facts.get(Notation.index(step.get(1)));
        BigInteger most = known.modulus().subtract(ONE);
        List<Fact> bounds = Fact.within(known.value(), new Interval(most.negate(), most));
        IntFunction<List<Use>> uses = i -> Notation.list(step.get(i)).map(this::use).toList();
        boolean isSmall =
            byBounds(bounds.get(0), uses.apply(2)) && byBounds(bounds.get(1), uses.apply(3));
        conclude(
            Fact.zero(known.value(), ZERO), most.signum() >= 0 && isSmall, "a sum may overflow");
      }
      case "product" -> {
        Polynomial a = Notation.polynomial(step.get(1));
        Polynomial b = Notation.polynomial(step.get(2));
        facts.addAll(Fact.within(a.times(b), a.interval().times(b.interval(), a.equals(b))));
      }
      default -> throw new Unproved("there is no rule " + step.get(0));
    }
  }

  /**
   * Checks every obligation of the contract. One that no step has shown is tried directly, on all
   * the gates at once.
   */
  void finish(Domain domain) {
    for (Fact obligation : contract.obligations(domain)) {
      Fact goal = obligation.at(pins);
      Unproved.unless(
          goal.isPlain()
              || facts.contains(goal)
              || (goal.modulus().equals(TWO)
                  && contract.exclusive() == 0
                  && byAlgebra(goal, List.of(), IntStream.range(1, network.size()).toArray()))
              || Cases.follows(network, premises, goal),
          goal.isBound() ? "a result can leave its range" : "its formula does not follow");
    }
    NormalForms forms = new NormalForms(List.of(), false);
    Bdd bdd = new Bdd();
    int inputs = network.inputs().length;
    Unproved.unless(
        isExpected(forms, forms.variables(inputs))
            || isExpected(bdd, IntStream.generate(bdd::variable).limit(inputs).toArray()),
        "its gates have another function");
  }

  private boolean isExpected(Logic logic, int[] inputs) {
    return contract.allows(logic, inputs, () -> network.apply(logic, inputs));
  }

  /**
   * Whether the goal, less multiples of earlier identities, vanishes once the given gates are
   * replaced by their polynomials. The gates are replaced from the end of the list, and any that
   * remain are then replaced from the highest node down.
   */
  private boolean byAlgebra(Fact goal, List<Use> uses, int[] nodes) {
    Rewriting rest = new Rewriting(goal.modulus(), nodes.length);
    rest.add(goal.value());
    for (Use use : uses) {
      if (use.fact.isBound()
          || !Fact.zero(use.factor.times(use.fact.modulus()), goal.modulus()).isPlain()) {
        return false;
      }
      rest.add(use.fact.value().times(use.factor.times(ONE.negate())));
    }
    for (int[] order : List.of(nodes, IntStream.of(nodes).sorted().distinct().toArray())) {
      // A gate that adders share is listed more than once. A term that is just that gate is
      // replaced only at its first place in the list, which is visited last.
      Int2IntMap first = new Int2IntOpenHashMap();
      IntStream.range(0, order.length).forEach(i -> first.putIfAbsent(order[i], i));
      for (int i = order.length - 1; i >= 0 && !rest.isZero(); i--) {
        if (network.isGate(order[i])) {
          rest.open(network, order[i], first.get(order[i]) == i);
        }
      }
    }
    // A premise that is an equation may express its last variable in terms of the others.
    for (Fact premise : premises) {
      if (!rest.isZero() && !premise.isBound() && goal.divides(premise.modulus())) {
        int last = premise.value().variables().max().orElse(0);
        rest.replace(last, Polynomial.signal(2 * last).minus(premise.value()));
      }
    }
    return rest.isZero() && !goal.isBound();
  }

  /**
   * Whether the goal holds term by term once multiples of earlier facts are subtracted. A bound
   * needs a factor that is never negative, and any other fact must be an exact equation.
   */
  private static boolean byBounds(Fact goal, List<Use> uses) {
    for (Use use : uses) {
      boolean keepsSign =
          use.fact.isBound()
              ? Fact.nonNegative(use.factor).isPlain()
              : use.fact.modulus().signum() == 0;
      if (!keepsSign) {
        return false;
      }
    }
    Polynomial known = Polynomial.sum(uses.stream().map(use -> use.fact.value().times(use.factor)));
    return Fact.nonNegative(goal.value().minus(known)).isPlain();
  }

  private List<Use> uses(List<String> step, int from) {
    return step.stream().skip(from).map(this::use).toList();
  }

  /** Reads a use, such as 7 for fact 7, or 7*-2.5 for fact 7 times -2 x5. */
  private Use use(String text) {
    String[] parts = text.split("\\*", -1);
    return new Use(
        facts.get(Notation.index(parts[0])),
        Notation.polynomial(parts.length > 1 ? parts[1] : "1"));
  }

  private void conclude(Fact fact, boolean follows, String otherwise) {
    Unproved.unless(follows, otherwise);
    facts.add(fact);
  }
}
