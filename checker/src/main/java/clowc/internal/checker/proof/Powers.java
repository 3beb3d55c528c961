package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Rewriting;
import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a wide reciprocal in GF(2^k), one product at a time. A step's gates have degree two in the
 * bits that it reads, and so has its formula, since squaring is linear. Two such functions that
 * differ do so on at least a quarter of all inputs, so random inputs tell them apart.
 */
final class Powers {
  /** Three quarters to this power is below 2^-130. */
  private static final int TRIALS = 320;

  /**
   * What each bit of a bus adds to the element that it stands for, and the bits that stand for one.
   */
  private record Basis(List<BigInteger> images, BigInteger one) {
    BigInteger element(BigInteger bits) {
      return IntStream.range(0, images.size())
          .filter(bits::testBit)
          .mapToObj(images::get)
          .reduce(ZERO, BigInteger::xor);
    }
  }

  /** A bus, with what its bits stand for. */
  private record Held(int bus, Basis basis) {}

  private final Circuit circuit;
  private final Domain domain;
  private final Runnable checkTime;
  private final SecureRandom random = new SecureRandom();
  private final Map<Operator, Integer> degrees = new HashMap<>();

  Powers(Circuit circuit, Runnable checkTime) {
    this.circuit = circuit;
    this.domain = circuit.task.domain();
    this.checkTime = checkTime;
  }

  void check(int from, int to) {
    expect(width(from) == domain.degree());
    check(
        from,
        to,
        new Basis(IntStream.range(0, width(from)).mapToObj(ONE::shiftLeft).toList(), ONE));
  }

  private void check(int from, int to, Basis basis) {
    int bits = width(from);
    expect(width(to) == bits);
    if (bits <= ReciprocalCheck.MAX_BITS) {
      ReciprocalCheck.tryAll(
          circuit.network(List.of(from), to),
          1 << bits,
          checkTime,
          (x, y) -> {
            BigInteger element = basis.element(x);
            return element.signum() == 0
                ? basis.element(y).signum() == 0
                : domain.times(element, basis.element(y)).equals(ONE);
          });
      return;
    }
    List<Integer> products =
        circuit.between(List.of(from), to).stream().filter(bus -> degree(bus) > 1).toList();
    if (2 * width(products.get(0)) == bits) {
      checkTower(from, to, products.get(0), basis);
    } else {
      checkChain(from, to, products, basis);
    }
  }

  /**
   * For any q, 1 / x is x^q over the norm x^(q + 1). That has half the bits, and its own
   * reciprocal.
   */
  private void checkTower(int from, int to, int norm, Basis basis) {
    int half = width(norm);
    Held operand = new Held(from, basis);
    Set<Integer> behind = new TreeSet<>(Set.of(norm));
    circuit.between(List.of(from), to).stream()
        .filter(bus -> behind.containsAll(cell(bus).operands()))
        .forEachOrdered(behind::add);
    int inner = behind.stream().filter(bus -> width(bus) == half).reduce(norm, Math::max);
    List<BigInteger> images =
        ReciprocalCheck.run(
            circuit.network(List.of(from, inner), to),
            IntStream.range(0, half).mapToObj(i -> basis.one.setBit(2 * half + i)).toList());
    Basis subfield =
        new Basis(
            images.stream().map(basis::element).toList(),
            ReciprocalCheck.run(circuit.network(List.of(from), norm), List.of(basis.one)).get(0));
    expect(
        holds(
                operand,
                operand,
                new Held(norm, subfield),
                (x, same) -> domain.times(squared(x, half), x))
            && holds(
                operand,
                new Held(inner, subfield),
                new Held(to, basis),
                (x, y) -> domain.times(squared(x, half), y)));
    check(norm, inner, subfield);
  }

  /**
   * Itoh and Tsujii's chain: each product is x^(2^i - 1), and in GF(2^d) the square of that for i =
   * d - 1 is 1 / x.
   */
  private void checkChain(int from, int to, List<Integer> products, Basis basis) {
    Held operand = new Held(from, basis);
    Held last = operand;
    int ones = 1;
    for (int product : products) {
      int shift = ones;
      Held next = new Held(product, basis);
      expect(width(product) == width(from));
      boolean doubles = holds(operand, last, next, (x, y) -> domain.times(squared(y, shift), y));
      expect(doubles || holds(operand, last, next, (x, y) -> domain.times(squared(y, 1), x)));
      ones = doubles ? Math.multiplyExact(2, ones) : ones + 1;
      expect(ones < width(from));
      last = next;
    }
    expect(
        ones == width(from) - 1
            && holds(operand, last, new Held(to, basis), (x, y) -> squared(y, 1))
            && basis.images.stream().allMatch(image -> squared(image, width(from)).equals(image)));
  }

  /** Whether a bus is a formula in two others, which may be the same, for any bits in those. */
  private boolean holds(Held x, Held y, Held to, BinaryOperator<BigInteger> formula) {
    checkTime.run();
    List<Integer> cuts = Stream.of(x.bus, y.bus).distinct().toList();
    Map<Integer, Integer> degree = new HashMap<>();
    for (int bus : circuit.between(cuts, to.bus)) {
      int highest =
          cell(bus).operands().stream()
              .mapToInt(one -> degree.getOrDefault(one, 1))
              .max()
              .orElse(1);
      expect(degree.merge(bus, highest * degree(bus), Math::max) <= 2);
    }
    int bits = cuts.stream().mapToInt(this::width).sum();
    List<BigInteger> inputs =
        Stream.generate(() -> new BigInteger(bits, random)).limit(TRIALS).toList();
    List<BigInteger> results = ReciprocalCheck.run(circuit.network(cuts, to.bus), inputs);
    return IntStream.range(0, inputs.size())
        .allMatch(
            i ->
                to.basis
                    .element(results.get(i))
                    .equals(
                        formula.apply(
                            x.basis.element(inputs.get(i)),
                            y.basis.element(inputs.get(i).shiftRight(bits - width(y.bus))))));
  }

  /** The degree of a bus's cell, as polynomials mod 2 in its inputs, and at least one. */
  private int degree(int bus) {
    return degrees.computeIfAbsent(
        cell(bus).operator(),
        operator -> {
          Network gates = operator.network();
          // The results of a call would pass for inputs.
          expect(
              IntStream.range(0, gates.size())
                  .noneMatch(node -> gates.kind(node) == Network.Kind.CALL));
          int degree = 1;
          for (int output : gates.outputs()) {
            checkTime.run();
            Rewriting polynomial =
                new Rewriting(TWO, gates.size() + gates.inputs().length * gates.inputs().length);
            polynomial.add(Polynomial.signal(output));
            IntStream.iterate(gates.size() - 1, node -> node > 0, node -> node - 1)
                .filter(gates::isGate)
                .forEach(gate -> polynomial.open(gates, gate, true));
            degree = Math.max(degree, polynomial.degree());
          }
          return degree;
        });
  }

  private BigInteger squared(BigInteger element, int times) {
    return times == 0 ? element : squared(domain.times(element, element), times - 1);
  }

  private Certificate.Cell cell(int bus) {
    return circuit.buses.get(bus).cell().orElseThrow();
  }

  private int width(int bus) {
    return circuit.buses.get(bus).word().width();
  }

  private static void expect(boolean holds) {
    Unproved.unless(holds, "a reciprocal is no chain of powers that the checker knows");
  }
}
