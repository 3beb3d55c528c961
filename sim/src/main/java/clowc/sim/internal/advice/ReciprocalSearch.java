package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Bus;
import clowc.internal.checker.proof.Certificate;
import clowc.internal.checker.proof.Circuit;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.proof.Powers;
import clowc.internal.checker.proof.ReciprocalCheck;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds how each reciprocal of a circuit is built. A certificate names only its two ends. */
final class ReciprocalSearch {
  /** The words that an unrolled round of a GCD passes on: a, b, u and v. */
  private static final int STATE = 4;

  final Map<Integer, Certificate.Reciprocal> claims = new TreeMap<>();

  /** The circuit's operators, with the result of a GCD's last one marked as signed. */
  final List<Certificate.Operator> operators;

  private final Circuit circuit;
  private final Domain domain;

  ReciprocalSearch(Circuit circuit) {
    this.circuit = circuit;
    domain = circuit.task.domain();
    operators = new ArrayList<>(circuit.certificate.operators());
  }

  void add(int from, int to) {
    BigInteger modulus = domain.characteristic();
    boolean isWide = domain.elements().max().bitLength() > ReciprocalCheck.MAX_BITS;
    if (isWide && modulus.bitCount() > 1) {
      addGcd(from, to);
    } else {
      List<Powers.Step> powers =
          isWide && domain.isGalois() ? new PowerSearch(circuit).steps(from, to) : List.of();
      claims.put(to, new Certificate.Reciprocal(from, 0, modulus, List.of(), powers));
    }
  }

  /**
   * The last cell of unknown meaning gives the inverses under the modulus's odd part and under any
   * power of two. Plain sums join those, and are part of the word circuit.
   */
  private void addGcd(int from, int to) {
    Bus end =
        circuit.between(List.of(from), List.of(to)).stream()
            .filter(
                bus -> bus.contract().kind() == Contract.Kind.OPAQUE && bus.operands().size() > 1)
            .reduce((earlier, later) -> later)
            .orElseThrow(() -> new Unproved("a wide reciprocal has no GCD"));
    Deque<List<Integer>> cuts = new ArrayDeque<>(List.of(end.cell().operands()));
    for (Bus bus = end.operands().get(0); bus.index() > from; bus = bus.operands().get(0)) {
      int state = bus.first();
      cuts.push(list(STATE, i -> state + i));
    }
    int first = end.first();
    BigInteger modulus = domain.characteristic();
    int twos = modulus.getLowestSetBit();
    List<List<Integer>> all = List.copyOf(cuts);
    claims.put(
        first,
        new Certificate.Reciprocal(from, all.size() - 2, modulus.shiftRight(twos), all, List.of()));
    if (twos > 0) {
      claims.put(
          first + 1, new Certificate.Reciprocal(from, 0, ONE.shiftLeft(twos), all, List.of()));
    }
    operators.set(end.cell().operator(), withSign(end.operator()));
  }

  private static Certificate.Operator withSign(Certificate.Operator operator) {
    List<Contract.Word> results = new ArrayList<>(operator.contract().results());
    results.set(0, Contract.Word.binary(results.get(0).width(), true));
    Contract contract = Contract.opaque(operator.contract().operands(), results);
    return new Certificate.Operator(operator.name(), contract, operator.gates(), operator.steps());
  }
}
