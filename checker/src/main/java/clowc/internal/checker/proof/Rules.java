package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Cases;
import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Rewriting;
import clowc.internal.checker.proof.Certificate.Operator;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Checks that some gates meet a contract. Each public method is a rule, which gives a new fact from
 * known ones, and the certificate's steps pick the rules.
 */
public final class Rules {
  /** A multiple of a known fact. */
  public record Use(Fact fact, Polynomial factor) {
    /** A bound needs a factor that is never negative, and any other fact must be an equation. */
    private boolean isNonNegative() {
      return fact.isBound() ? Fact.nonNegative(factor).isPlain() : fact.modulus().signum() == 0;
    }
  }

  /** These, and the sums of the gates, are known from the start. */
  public final List<Fact> premises;

  public final List<Fact> obligations;

  private final Operator operator;
  private final Set<Fact> known = Collections.newSetFromMap(new IdentityHashMap<>());

  public Rules(Operator operator, Domain domain) {
    this.operator = operator;
    Network gates = operator.gates();
    Contract contract = operator.contract();
    require(gates.inputs.size() == Contract.bits(contract.operands()), "it has other inputs");
    require(gates.outputs.size() == Contract.bits(contract.results()), "it has other outputs");
    List<Integer> ports = concat(gates.inputs, gates.outputs);
    premises = map(contract.premises(), fact -> fact.at(bit -> ports.get(bit - 1)));
    obligations = map(contract.obligations(domain), fact -> fact.at(bit -> ports.get(bit - 1)));
    known.addAll(concat(premises, gates.sums));
  }

  /** Takes the steps, and checks that the contract is then met. */
  public void check() {
    operator.steps().accept(this);
    require(all(obligations, this::isShown), "its contract does not follow");
    NormalForms forms = new NormalForms(List.of(), false);
    Bdd bdd = new Bdd(false);
    int count = operator.gates().inputs.size();
    boolean isSame = isExpected(forms, forms.variables(count));
    require(isSame || isExpected(bdd, bdd.variables(count)), "its gates have another function");
  }

  public boolean isShown(Fact goal) {
    return goal.isPlain() || known.stream().anyMatch(goal::equals);
  }

  private boolean isExpected(Logic logic, int[] inputs) {
    return operator.contract().allows(logic, inputs, () -> operator.gates().apply(logic, inputs));
  }

  /** An identity, if a strategy can rewrite it to zero. */
  public Fact algebra(Fact goal, Consumer<Rewriting> strategy) {
    Rewriting rest = new Rewriting(operator.gates(), goal, known::contains);
    strategy.accept(rest);
    return conclude(goal, rest.size() == 0, "an identity does not hold");
  }

  /** A fact, if it holds for all values of some free nodes under which the given facts do. */
  public Fact cases(Fact goal, List<Fact> given, int[] free) {
    boolean follows = new Cases().follows(operator.gates(), free, given, goal);
    return conclude(goal, follows && known.containsAll(given), "a lemma fails in some case");
  }

  /** A bound, if it holds term by term once multiples of known facts are subtracted. */
  public Fact bound(Polynomial value, List<Use> uses) {
    Polynomial sum = Polynomial.sum(uses.stream().map(use -> use.fact.value().times(use.factor)));
    boolean areSound = all(uses, use -> known.contains(use.fact) && use.isNonNegative());
    boolean follows = areSound && Fact.nonNegative(value.minus(sum)).isPlain();
    return conclude(Fact.nonNegative(value), follows, "a bound does not follow");
  }

  /** A multiple of m that lies between -m and m is zero. */
  public Fact exact(Fact multiple, List<Use> upper, List<Use> lower) {
    Polynomial most = Polynomial.of(multiple.modulus().subtract(ONE));
    bound(most.minus(multiple.value()), upper);
    bound(most.plus(multiple.value()), lower);
    boolean isMultiple = known.contains(multiple) && multiple.modulus().signum() > 0;
    return conclude(Fact.zero(multiple.value(), ZERO), isMultiple, "a sum may overflow");
  }

  /** The upper and the lower bound on a product. */
  public List<Fact> product(Polynomial a, Polynomial b) {
    List<Fact> bounds = Fact.ofProduct(a, b);
    known.addAll(bounds);
    return bounds;
  }

  private Fact conclude(Fact fact, boolean follows, String otherwise) {
    require(follows, otherwise);
    known.add(fact);
    return fact;
  }
}
