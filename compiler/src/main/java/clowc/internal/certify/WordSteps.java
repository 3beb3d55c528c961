package clowc.internal.certify;

import static clowc.internal.checker.logic.Sequences.concat;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.emit.OperatorText;
import clowc.internal.emit.Verilog;
import clowc.internal.gate.Formula;
import clowc.internal.gate.Operator;
import clowc.internal.math.Digit;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The steps for an operator in word style, over the sums that the reader finds in its text. */
final class WordSteps {
  private final Steps steps = new Steps();
  private final Unit unit;
  private final Network network;
  private final List<Steps.Known> sums;
  private final List<Fact> obligations;
  private final List<Polynomial> operands = new ArrayList<>();

  private WordSteps(Operator operator, Contract contract, Domain domain) {
    unit =
        new Source(Verilog.TEXT.text(List.of(() -> OperatorText.of(operator, "operator", 1))))
            .unit("operator");
    network = unit.network();
    List<Integer> pins = concat(network.inputs, network.outputs);
    contract.premises().forEach(steps::given);
    sums = network.sums.stream().map(steps::given).toList();
    obligations =
        contract.obligations(domain).stream()
            .map(fact -> fact.at(variable -> pins.get(variable - 1)))
            .toList();
    for (int[] bits : unit.inputs().words().values()) {
      boolean signed = operator.contract().operands().get(operands.size()).signed();
      operands.add(Polynomial.word(bits, signed));
    }
  }

  /** The lines of the steps. The checker needs none for a single subtraction. */
  static String of(Operator operator, Contract contract, Domain domain) {
    WordSteps word = new WordSteps(operator, contract, domain);
    Formula formula = operator.contract().formula();
    if (formula instanceof Formula.Congruence congruence) {
      word.sum(congruence.sum(), operator.contract().results().get(0).width());
    } else if (formula instanceof Formula.Reweighing reweighing) {
      word.reweigh(reweighing);
    }
    return word.steps.toString();
  }

  /**
   * Each digit of a product's coefficient has a wire, which holds it whole or as far as it counts.
   */
  private void sum(Sum<Integer> sum, int width) {
    Iterator<Steps.Known> next = sums.iterator();
    List<Steps.Use> uses = new ArrayList<>();
    for (Term<Integer> term : sum.products().toList()) {
      Polynomial a = operands.get(term.left());
      Polynomial b = operands.get(term.second());
      for (Digit digit :
          Digit.of(term.coefficient()).stream()
              .filter(digit -> digit.exponent() < width)
              .toList()) {
        Steps.Known product = next.next();
        int[] bits = unit.wires().get("product" + uses.size());
        if (bits.length + digit.exponent() < width) {
          boolean signed = a.interval().hull(b.interval()).min().signum() < 0;
          Fact congruence =
              Fact.zero(Polynomial.word(bits, signed).minus(a.times(b)), product.fact().modulus());
          product =
              steps.exactProduct(
                  steps.algebra(congruence, IntList.of(), List.of(product.times(1))), a, b);
        }
        uses.add(product.times(Polynomial.of(digit.value())));
      }
    }
    next.forEachRemaining(whole -> uses.add(whole.times(1)));
    steps.algebra(obligations.get(0), IntList.of(), uses);
  }

  /** The one sum is of the low bits and the tables, whose outputs are among the gates before it. */
  private void reweigh(Formula.Reweighing formula) {
    int[] inputs = network.inputs.toIntArray();
    List<Steps.Use> uses = new ArrayList<>();
    List<Steps.Use> bounds = new ArrayList<>();
    IntList all = IntArrayList.toList(IntStream.range(1, network.size()));
    for (int i = 0; i < formula.lookups().size(); i++) {
      Formula.Lookup lookup = formula.lookups().get(i);
      Polynomial entry = Polynomial.word(unit.wires().get("residue" + (i + 1)), false);
      Polynomial index =
          Polynomial.word(
              Arrays.copyOfRange(inputs, lookup.lowest(), lookup.lowest() + lookup.bits()), false);
      Fact congruent =
          Fact.zero(entry.minus(index.times(ONE.shiftLeft(lookup.lowest()))), formula.modulus());
      Fact bounded = Fact.atMost(entry, Collections.max(lookup.entries()));
      uses.add(steps.cases(congruent, all, List.of()).times(1));
      bounds.add(steps.cases(bounded, all, List.of()).times(1));
    }
    Steps.Known exact = steps.exact(sums.get(0), List.of(), bounds);
    uses.add(exact.times(1));
    bounds.add(exact.times(-1));
    steps.algebra(obligations.get(0), IntList.of(), uses);
    steps.bound(obligations.get(1), bounds);
  }
}
