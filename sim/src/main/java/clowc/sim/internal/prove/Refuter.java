package clowc.sim.internal.prove;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Checker;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import clowc.internal.emit.Syntax;
import clowc.sim.internal.vector.Packing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for operands on which an operator breaks its contract. Not finding any shows nothing. */
final class Refuter {
  private static final int RANDOM_TRIES = 300;
  private static final int MAX_SEEN = 300;

  /** Works gates out on constants. */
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

  private final Checker.Suspect suspect;
  private final Contract contract;
  private final List<Fact> premises;
  private final List<Fact> obligations;

  private Refuter(Checker.Suspect suspect, Domain domain) {
    this.suspect = suspect;
    this.contract = suspect.operator().contract();
    this.premises = contract.premises();
    this.obligations = contract.obligations(domain);
  }

  /**
   * Tries operands on which the suspect differs from its model, those that it gets in a design on
   * some inputs, and random ones with long runs.
   */
  static Optional<String> refute(
      Checker.Suspect suspect, Domain domain, Optional<Network> design, List<int[]> inputs) {
    Network gates = suspect.gates();
    Random random = new Random(1);
    Stream<int[]> biased =
        IntStream.range(0, RANDOM_TRIES)
            .mapToObj(
                i ->
                    IntStream.of(gates.inputs())
                        .map(bit -> random.nextInt(16) < i % 17 ? Logic.TRUE : Logic.FALSE)
                        .toArray());
    Stream<int[]> seen =
        design.stream()
            .flatMap(
                network ->
                    inputs.stream().flatMap(input -> operands(network, input, gates).stream()))
            .limit(MAX_SEEN);
    Stream<int[]> differing =
        Stream.of(suspect.operator().network())
            .flatMap(own -> Miter.difference(own, gates).stream());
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

  /** A bit that is tied to zero may be one that nothing reads, so the model's is taken for it. */
  private Optional<String> breach(int[] operands) {
    Values values = new Values();
    int[] own = suspect.operator().network().apply(values, operands);
    int[] results = suspect.gates().apply(values, operands);
    int[] signals = suspect.gates().outputs();
    Arrays.setAll(results, i -> signals[i] == Logic.FALSE ? own[i] : results[i]);
    int[] bits = IntStream.concat(IntStream.of(operands), IntStream.of(results)).toArray();
    Predicate<Fact> holds = fact -> fact.at(variable -> bits[variable - 1]).isPlain();
    boolean keeps =
        obligations.stream().allMatch(holds)
            && contract
                .expected(values, operands)
                .map(expected -> Arrays.equals(expected, results))
                .orElse(true);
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
      int first = offset;
      parts.add(
          letter
              + (letter.equals("y") && words.size() == 1 ? "" : parts.size())
              + " = "
              + Syntax.literal(
                  word.width(),
                  Packing.number(word.width(), bit -> bits[first + bit] == Logic.TRUE)));
      offset += word.width();
    }
    return String.join(", ", parts);
  }
}
