package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Numbering;
import clowc.internal.checker.proof.Certificate.Reciprocal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Checks reciprocals. Of those whose cells are the same and are wired alike, it checks only one.
 */
public record ReciprocalCheck(Circuit circuit, Domain domain, Set<List<Object>> checked) {
  /** The widest elements that are all tried. */
  public static final int MAX_BITS = 20;

  /** So many operands make a gate's work outweigh its overhead. */
  private static final int BATCH = 1 << 12;

  /** Whether a result is right for an operand. */
  interface Test extends BiPredicate<BigInteger, BigInteger> {}

  void check(int to, Reciprocal claim) {
    BigInteger modulus = domain.characteristic();
    boolean isPlain = claim.rounds() == 0 && claim.modulus().equals(modulus);
    if (!checked.add(List.of(shape(claim.from(), to), claim.rounds(), claim.modulus()))) {
      return;
    }
    if (isPlain && domain.elements().max().bitLength() <= MAX_BITS) {
      tryAll(claim.from(), to, domain::isReciprocal);
    } else if (isPlain && domain.isGalois()) {
      new Powers(circuit, domain).check(to, claim, this);
    } else if (isPlain && modulus.bitCount() == 1) {
      new Lifting().check(circuit, claim.from(), to, modulus.getLowestSetBit());
    } else {
      new Euclid(domain).checkUnrolled(circuit, to, claim);
    }
  }

  /** Checks the number on one bus for each number on another, as far as the elements go. */
  void tryAll(int from, int to, Test isRight) {
    Network gates = circuit.network(List.of(from), List.of(to));
    Interval operands = domain.elements().meet(Interval.ofBits(circuit.width(from), false));
    int count = operands.max().add(ONE).intValueExact();
    IntStream firsts = IntStream.of(ints((count - 1) / BATCH + 1, i -> i * BATCH)).parallel();
    firsts.forEach(first -> tryAll(gates, first, Math.min(BATCH, count - first), isRight));
  }

  private void tryAll(Network gates, long first, int count, Test isRight) {
    circuit.patience.checkTime();
    List<BigInteger> x = list(count, i -> BigInteger.valueOf(first + i));
    List<BigInteger> y = new Lanes().run(gates, x);
    int wrong = list(count, i -> isRight.test(x.get(i), y.get(i))).indexOf(false);
    require(wrong < 0, "the reciprocal of " + (first + wrong) + " comes out wrong");
  }

  private List<Object> shape(int from, int to) {
    Numbering<Integer> places = new Numbering<>(from);
    List<Object> shape = new ArrayList<>(List.of(circuit.width(from)));
    for (Bus bus : circuit.between(List.of(from), List.of(to))) {
      List<Integer> wires = map(bus.cell().operands(), places::signal);
      shape.add(List.of(bus.cell().operator(), bus.result(), wires, places.signal(bus.index())));
    }
    return shape;
  }
}
