package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.TWO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Monomial;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Rewriting;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Rules;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns the steps of an operator into uses of the checker's rules. */
final class Replay {
  /** In a sound step a polynomial stays near its first size, so a wrong one is given up early. */
  private static final int GROWTH = 16;

  private final Rules rules;
  private final Contract contract;
  private final Network gates;

  /** Steps name these by index: the premises, the sums of the gates, and then each step's facts. */
  private final List<Fact> facts;

  Replay(Rules rules, Contract contract, Network gates) {
    this.rules = rules;
    this.contract = contract;
    this.gates = gates;
    facts = new ArrayList<>(concat(rules.premises, gates.sums));
  }

  /** Takes the steps. What they leave of the contract is tried on all the gates at once. */
  void run(List<String> steps, Patience patience) {
    for (int i = 0; i < steps.size(); i++) {
      patience.checkTime();
      try {
        facts.addAll(take(Notation.words(steps.get(i))));
      } catch (Unproved doubt) {
        throw new Unproved(doubt.getMessage() + ", in step " + (i + 1));
      }
    }
    patience.checkTime();
    for (Fact goal : rules.obligations) {
      require(
          rules.isShown(goal) || followsByAlgebra(goal) || followsByCases(goal),
          goal.isBound() ? "a result can leave its range" : "its formula does not follow");
    }
  }

  private List<Fact> take(List<String> step) {
    Supplier<Fact> goal = () -> Notation.fact(step.get(1), step.get(2));
    Supplier<int[]> nodes = () -> Notation.nodes(step.get(3), gates.size());
    IntFunction<List<Rules.Use>> usesFrom = i -> map(step.subList(i, step.size()), this::use);
    IntFunction<List<Rules.Use>> usesAt = i -> Notation.parts(step.get(i)).map(this::use).toList();
    IntFunction<Polynomial> value = i -> Notation.polynomial(step.get(i));
    return switch (step.get(0)) {
      case "algebra" -> List.of(algebra(goal.get(), usesFrom.apply(4), nodes.get()));
      case "cases" ->
          List.of(cases(goal.get(), map(usesFrom.apply(4), Rules.Use::fact), nodes.get()));
      case "bound" -> List.of(rules.bound(value.apply(1), usesFrom.apply(2)));
      case "exact" ->
          List.of(rules.exact(use(step.get(1)).fact(), usesAt.apply(2), usesAt.apply(3)));
      case "product" -> rules.product(value.apply(1), value.apply(2));
      default -> throw new Unproved("there is no rule " + step.get(0));
    };
  }

  /** Reads a use, such as 7 for fact 7, or 7*-2.5 for fact 7 times -2 x5. */
  private Rules.Use use(String text) {
    String[] parts = text.split("\\*", -1);
    return new Rules.Use(
        facts.get(Notation.index(parts[0])),
        Notation.polynomial(parts.length > 1 ? parts[1] : "1"));
  }

  /**
   * The gates are opened from the end of their list, and any that remain then from the highest node
   * down. Last, a premise that is an equation may express its last variable by the others.
   */
  private Fact algebra(Fact goal, List<Rules.Use> uses, int[] nodes) {
    return rules.algebra(
        goal,
        rest -> {
          uses.forEach(use -> rest.subtract(use.fact(), use.factor()));
          long terms = goal.value().terms().size() + uses.stream().mapToLong(Replay::terms).sum();
          long room = GROWTH * (GROWTH + terms) + nodes.length;
          open(rest, nodes, room);
          open(rest, IntStream.of(nodes).sorted().distinct().toArray(), room);
          for (Fact premise : rules.premises) {
            boolean vanishes =
                Fact.zero(Polynomial.of(premise.modulus()), goal.modulus()).isPlain();
            if (rest.size() > 0 && !premise.isBound() && vanishes) {
              rest.solve(premise.value().lastVariable(), premise);
              require(rest.size() < room, "a polynomial grows too long");
            }
          }
        });
  }

  private static long terms(Rules.Use use) {
    return (long) use.fact().value().terms().size() * use.factor().terms().size();
  }

  /**
   * A gate that adders share is listed more than once. A term that is just that gate is replaced
   * only at its first place in the list, which is visited last.
   */
  private static void open(Rewriting rest, int[] order, long room) {
    Int2IntMap first = new Int2IntOpenHashMap();
    IntStream.range(0, order.length).forEach(i -> first.putIfAbsent(order[i], i));
    for (int i = order.length - 1; i >= 0 && rest.size() > 0; i--) {
      rest.open(order[i], first.get(order[i]) == i);
      require(rest.size() < room, "a polynomial grows too long");
    }
  }

  /**
   * The free nodes are those behind the open gates. Bits of like weight become neighbours, which
   * keeps the diagrams of adders small.
   */
  private Fact cases(Fact goal, List<Fact> given, int[] nodes) {
    IntSet open = new IntOpenHashSet(nodes);
    Comparator<Map.Entry<Monomial, BigInteger>> byWeight =
        Comparator.comparing(term -> term.getValue().abs());
    IntList pending = new IntArrayList();
    concat(given, List.of(goal)).stream()
        .flatMap(fact -> fact.value().terms().entrySet().stream())
        .sorted(byWeight.thenComparing(Map.Entry::getKey))
        .forEachOrdered(term -> term.getKey().variables().forEach(pending::add));
    IntSet seen = new IntOpenHashSet(List.of(0));
    IntList free = new IntArrayList();
    for (int i = 0; i < pending.size(); i++) {
      int node = pending.getInt(i);
      if (!seen.add(node)) {
        continue;
      }
      if (open.contains(node) && gates.isGate(node)) {
        pending.addAll(IntList.of(gates.left(node) / 2, gates.right(node) / 2));
      } else {
        free.add(node);
      }
    }
    return rules.cases(goal, given, free.toIntArray());
  }

  private boolean followsByAlgebra(Fact goal) {
    return goal.modulus().equals(TWO)
        && contract.exclusive() == 0
        && holds(() -> algebra(goal, List.of(), ints(gates.size(), node -> node)));
  }

  /** The first inputs are tested first, which suits a selection, since its flags come first. */
  private boolean followsByCases(Fact goal) {
    int[] inputs = gates.inputs.toIntArray();
    int[] free = ints(inputs.length, i -> inputs[inputs.length - 1 - i] / 2);
    return holds(() -> rules.cases(goal, rules.premises, free));
  }

  private static boolean holds(Runnable rule) {
    try {
      rule.run();
      return true;
    } catch (Unproved doubt) {
      return false;
    }
  }
}
