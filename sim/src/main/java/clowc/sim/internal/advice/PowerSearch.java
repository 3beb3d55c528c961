package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.proof.Bus;
import clowc.internal.checker.proof.Circuit;
import clowc.internal.checker.proof.Powers;
import clowc.internal.checker.proof.ReciprocalCheck;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the products of a wide reciprocal in GF(2^k): a tower of subfields, and then any chain. */
final class PowerSearch {
  /**
   * What each bit of a bus adds to the element that it stands for, and the bits that stand for one.
   */
  private record Basis(List<BigInteger> images, BigInteger one) {}

  private final Circuit circuit;
  private final List<Powers.Step> steps = new ArrayList<>();

  PowerSearch(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The steps from an element to its reciprocal. */
  List<Powers.Step> steps(int from, int to) {
    add(from, to, new Basis(list(circuit.width(from), ONE::shiftLeft), ONE));
    return steps;
  }

  private void add(int from, int to, Basis basis) {
    if (circuit.width(from) <= ReciprocalCheck.MAX_BITS) {
      steps.add(new Powers.Step(to, basis.images, from, -1, from));
      return;
    }
    List<Bus> between = circuit.between(List.of(from), List.of(to));
    List<Integer> products =
        map(filter(between, bus -> !Powers.hasDegree(bus.operator().gates(), 1)), Bus::index);
    if (!products.isEmpty() && 2 * circuit.width(products.get(0)) == circuit.width(from)) {
      addTower(from, to, between, products.get(0), basis);
    } else {
      addChain(from, to, products, basis);
    }
  }

  /** 1 / x is x^q over the norm x^(q + 1), which has half the bits and its own reciprocal. */
  private void addTower(int from, int to, List<Bus> between, int norm, Basis basis) {
    int half = circuit.width(norm);
    Set<Integer> behind = new HashSet<>(Set.of(norm));
    between.stream()
        .filter(bus -> behind.containsAll(bus.cell().operands()))
        .forEachOrdered(bus -> behind.add(bus.index()));
    int inner = behind.stream().filter(bus -> circuit.width(bus) == half).reduce(norm, Math::max);
    // Where x is one, the result is the inner reciprocal as an element of the whole field.
    List<BigInteger> images =
        run(List.of(from, inner), to, list(half, i -> basis.one.setBit(2 * half + i)));
    Basis subfield =
        new Basis(
            map(images, bits -> Powers.in(basis.images, bits)),
            run(List.of(from), norm, List.of(basis.one)).get(0));
    steps.add(new Powers.Step(norm, subfield.images, from, half, from));
    add(norm, inner, subfield);
    steps.add(new Powers.Step(to, basis.images, from, half, inner));
  }

  /**
   * Itoh and Tsujii's chain: each product is x^(2^i - 1), where i has doubled or grown by one. In
   * GF(2^d), it follows the binary digits of d - 1, and the square of the last is 1 / x.
   */
  private void addChain(int from, int to, List<Integer> products, Basis basis) {
    int wanted = circuit.width(from) - 1;
    int last = from;
    int ones = 1;
    for (int product : products) {
      int digits = Integer.numberOfLeadingZeros(ones) - Integer.numberOfLeadingZeros(wanted);
      boolean doubles = ones == wanted >> digits;
      steps.add(
          new Powers.Step(product, basis.images, last, doubles ? ones : 1, doubles ? last : from));
      ones = Math.min(wanted, doubles ? 2 * ones : ones + 1);
      last = product;
    }
    steps.add(new Powers.Step(to, basis.images, last, 0, last));
  }

  private List<BigInteger> run(List<Integer> from, int to, List<BigInteger> numbers) {
    return new Lanes().run(circuit.network(from, List.of(to)), numbers);
  }
}
