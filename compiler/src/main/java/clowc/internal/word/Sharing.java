package clowc.internal.word;

import static java.math.BigInteger.ONE;

import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Rewrites of a word circuit that find more to share than the circuit builder, which sees only
 * equal steps.
 */
public final class Sharing {
  /**
   * Among millions of steps, two different ones agree under this modulus with a chance below 2^-70.
   */
  private static final BigInteger PRIME = ONE.shiftLeft(127).subtract(ONE);

  private Sharing() {}

  /** Makes the image of a step that is no input, from the images of the steps before it. */
  private interface Rule {
    Word apply(CircuitBuilder builder, int step, List<Word> images);
  }

  /**
   * Makes one step of those that are the same polynomial up to the sign, such as a cofactor of a
   * symmetric matrix and its mirror image. They are found by their values at a fixed random point.
   */
  public static WordCircuit polynomials(WordCircuit circuit, BigInteger characteristic) {
    Numbers numbers = new Numbers.Residues(PRIME);
    Random random = new Random(0);
    List<BigInteger> values = new ArrayList<>();
    Map<BigInteger, Word> known = new HashMap<>();
    return rewrite(
        circuit,
        characteristic,
        (builder, index, images) -> {
          // An input, and any other step that is no polynomial, is a variable of its own.
          while (values.size() <= index) {
            boolean isSum = circuit.node(values.size()) instanceof Node.SumOfProducts;
            values.add(
                isSum
                    ? circuit.steps().get(index).apply(numbers, values::get)
                    : new BigInteger(PRIME.bitLength() - 1, random));
          }
          BigInteger value = values.get(index);
          WordCircuit.Step step = circuit.steps().get(index);
          Word mirror = known.get(PRIME.subtract(value));
          return value.signum() == 0
              ? builder.zero()
              : mirror != null
                  ? builder.alternate(1, mirror)
                  : known.computeIfAbsent(value, fresh -> step.apply(builder, images::get));
        });
  }

  /** Gives a step of its own to each product that several sums have. */
  public static WordCircuit products(WordCircuit circuit, BigInteger characteristic) {
    Function<Term<Integer>, List<Integer>> factors = term -> term.factors().toList();
    Map<List<Integer>, Long> uses =
        circuit.products().collect(Collectors.groupingBy(factors, Collectors.counting()));
    return rewrite(
        circuit,
        characteristic,
        (builder, index, images) -> {
          WordCircuit.Step step = circuit.steps().get(index);
          if (!(step.node() instanceof Node.SumOfProducts node)) {
            return step.apply(builder, images::get);
          }
          SumBuilder<Word> sum =
              builder.sum(step.label()).plus(builder.constant(node.sum().constant()));
          for (Term<Integer> term : node.sum().terms()) {
            Term<Word> words = term.map(images::get);
            sum.plus(
                uses.getOrDefault(factors.apply(term), 1L) == 1
                    ? words
                    : Term.linear(
                        term.coefficient(),
                        builder
                            .sum(step.label().prefixed("common"))
                            .plus(words.left(), words.second())
                            .value()));
          }
          return step.bound(builder, sum.value());
        });
  }

  private static WordCircuit rewrite(WordCircuit circuit, BigInteger characteristic, Rule rule) {
    CircuitBuilder builder = new CircuitBuilder(characteristic);
    List<Word> images = new ArrayList<>();
    for (Port port : circuit.inputs()) {
      int first = images.size();
      images.addAll(builder.input(port, i -> circuit.steps().get(first + i).label()));
    }
    while (images.size() < circuit.steps().size()) {
      images.add(rule.apply(builder, images.size(), images));
    }
    circuit
        .outputs()
        .forEach((port, steps) -> builder.output(port, steps.stream().map(images::get).toList()));
    return builder.build();
  }
}
