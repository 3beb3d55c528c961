package clowc.sim.internal.prove;

import static java.math.BigInteger.ONE;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for operands on which an operator breaks its contract. Not finding any shows nothing. */
final class Refuter {
  private static final int RANDOM_TRIES = 300;
  private static final int MAX_SEEN = 300;

  /** Evaluates gates on constant signals. */
  private static class Values implements Logic {
    @Override
    public int and(int a, int b) {
      return a & b;
    }

    @Override
    public int xor(int a, int b) {
      return a ^ b;
    }
  }

  private final CircuitProof.Suspect suspect;
  private final Contract contract;
  private final List<Fact> premises;
  private final List<Fact> obligations;

  private Refuter(CircuitProof.Suspect suspect, Domain domain) {
    this.suspect = suspect;
    this.contract = suspect.operator().contract();
    this.premises = contract.premises();
    this.obligations = contract.obligations(domain);
  }

  /**
   * Describes a breach, if one is found. It tries the operands that the suspect gets in the design
   * on the inputs, then random ones of varying density, and last any on which the suspect differs
   * from the certificate's gates.
   */
  static Optional<String> refute(
      CircuitProof.Suspect suspect, Domain domain, Optional<Network> design, List<int[]> inputs) {
    Network gates = suspect.gates();
    Random random = new Random(1);
    int width = gates.inputs.size();
    Stream<int[]> biased =
        IntStream.range(0, RANDOM_TRIES)
            .mapToObj(i -> signals(width, bit -> random.nextInt(16) < i % 17));
    Stream<int[]> seen =
        design.stream()
            .flatMap(
                whole -> inputs.stream().flatMap(input -> operands(whole, input, gates).stream()))
            .limit(MAX_SEEN);
    Stream<int[]> differing =
        Stream.of(suspect.operator().gates()).flatMap(own -> Miter.difference(own, gates).stream());
    try {
      Refuter refuter = new Refuter(suspect, domain);
      return Stream.of(seen, biased, differing)
          .flatMap(some -> some)
          .flatMap(operands -> refuter.breach(operands).stream())
          .findFirst();
    } catch (Unproved | IndexOutOfBoundsException senseless) {
      return Optional.empty();
    }
  }

  /** Constant signals, which are true at the positions that pass the test. */
  static int[] signals(int count, IntPredicate isSet) {
    return IntStream.range(0, count).map(i -> isSet.test(i) ? Logic.TRUE : Logic.FALSE).toArray();
  }

  /** The number that some constant signals spell, with the lowest bit first. */
  static BigInteger number(int[] signals) {
    return Logic.number(signals.length, i -> signals[i] == Logic.TRUE);
  }

  private static List<int[]> operands(Network design, int[] input, Network callee) {
    List<int[]> seen = new ArrayList<>();
    design.apply(
        new Values() {
          @Override
          public int[] call(Network network, int[] operands) {
            if (network.equals(callee)) {
              seen.add(operands);
            }
            return super.call(network, operands);
          }
        },
        input);
    return seen;
  }

  /**
   * Describes how the suspect breaks its contract on some operands, if it does. An output that is
   * tied to zero may just be unread, so the certificate's gates supply its value.
   */
  private Optional<String> breach(int[] operands) {
    Values values = new Values();
    int[] own = suspect.operator().gates().apply(values, operands);
    int[] results = suspect.gates().apply(values, operands);
    int[] signals = suspect.gates().outputs.toIntArray();
    Arrays.setAll(results, i -> signals[i] == Logic.FALSE ? own[i] : results[i]);
    int[] bits = IntStream.concat(IntStream.of(operands), IntStream.of(results)).toArray();
    Predicate<Fact> holds = fact -> fact.at(variable -> bits[variable - 1]).isPlain();
    boolean keeps =
        obligations.stream().allMatch(holds) && contract.allows(values, operands, () -> results);
    return keeps || !premises.stream().allMatch(holds)
        ? Optional.empty()
        : Optional.of(
            suspect.name()
                + " breaks its contract: "
                + show("x", contract.operands(), operands)
                + " give "
                + show("y", contract.results(), results));
  }

  private static String show(String letter, List<Contract.Word> words, int[] bits) {
    List<String> parts = new ArrayList<>();
    int offset = 0;
    for (Contract.Word word : words) {
      String name = letter + (letter.equals("y") && words.size() == 1 ? "" : parts.size());
      BigInteger value = number(Arrays.copyOfRange(bits, offset, offset + word.width()));
      parts.add(
          name + " = " + word.width() + "'h" + value.mod(ONE.shiftLeft(word.width())).toString(16));
      offset += word.width();
    }
    return String.join(", ", parts);
  }
}
