package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Lanes;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Checks reciprocals. Of those whose cells are the same and are wired alike, it checks only one.
 */
public final class ReciprocalCheck {
  /** The widest elements that are all tried. */
  public static final int MAX_BITS = 20;

  private static final int BATCH = 32 * Long.SIZE;

  private final Circuit circuit;
  private final Set<List<Object>> checked = new HashSet<>();

  ReciprocalCheck(Circuit circuit) {
    this.circuit = circuit;
  }

  void check(Certificate.Reciprocal claim) {
    Domain domain = circuit.domain;
    BigInteger modulus = domain.characteristic();
    if (!checked.add(List.of(shape(claim), claim.rounds(), claim.modulus()))) {
      return;
    }
    if (!claim.cuts().isEmpty()) {
      new Euclid(domain).checkUnrolled(circuit, claim);
      return;
    }
    require(claim.rounds() == 0 && claim.modulus().equals(modulus), "a reciprocal has no GCD");
    if (domain.elements().max().bitLength() <= MAX_BITS) {
      tryAll(circuit, claim.from(), claim.to(), this::isRight);
    } else if (domain.isGalois()) {
      new Powers(circuit).check(claim);
    } else {
      require(modulus.bitCount() == 1, "a wide reciprocal has no GCD");
      new Lifting().check(circuit, claim.from(), claim.to(), modulus.getLowestSetBit());
    }
  }

  /** Checks the number on one bus for each number on another, as far as the elements go. */
  static void tryAll(
      Circuit circuit, int from, int to, BiPredicate<BigInteger, BigInteger> isRight) {
    Network gates = circuit.network(List.of(from), List.of(to));
    int count =
        circuit
                .domain
                .elements()
                .meet(Interval.ofBits(circuit.width(from), false))
                .max()
                .intValueExact()
            + 1;
    IntConsumer batch =
        first -> {
          circuit.patience.checkTime();
          List<BigInteger> x =
              list(Math.min(BATCH, count - first), i -> BigInteger.valueOf((long) first + i));
          List<BigInteger> y = Lanes.run(gates, x);
          for (int i = 0; i < x.size(); i++) {
            if (!isRight.test(x.get(i), y.get(i))) {
              throw new Unproved("the reciprocal of " + x.get(i) + " comes out as " + y.get(i));
            }
          }
        };
    IntStream.rangeClosed(0, Math.decrementExact(count) / BATCH)
        .parallel()
        .map(i -> i * BATCH)
        .forEach(batch);
  }

  private boolean isRight(BigInteger x, BigInteger y) {
    Domain domain = circuit.domain;
    boolean isUnit =
        domain.isGalois() ? x.signum() != 0 : x.gcd(domain.characteristic()).equals(ONE);
    return domain.elements().contains(Interval.of(y))
        && (isUnit ? domain.times(x, y).equals(ONE) : y.signum() == 0);
  }

  private List<Object> shape(Certificate.Reciprocal claim) {
    Map<Integer, Integer> places = new HashMap<>(Map.of(claim.from(), 0));
    List<Object> shape = new ArrayList<>(List.of(circuit.width(claim.from())));
    for (int index : circuit.between(List.of(claim.from()), List.of(claim.to()))) {
      Circuit.Bus bus = circuit.buses.get(index);
      shape.add(List.of(bus.cell().operator(), bus.result(), map(bus.operands(), places::get)));
      places.put(index, places.size());
    }
    return shape;
  }
}
