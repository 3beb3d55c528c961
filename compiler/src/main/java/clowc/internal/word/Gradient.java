package clowc.internal.word;

import java.util.ArrayList;
import java.util.List;

/**
 * Reverse-mode differentiation (Baur and Strassen): all partial derivatives of one output for at
 * most twice its products again, and twice its levels.
 */
public final class Gradient {
  private Gradient() {}

  /**
   * The derivative of a step by every step of a circuit made of sums alone.
   *
   * @param values the value of each step, from {@link WordCircuit#trace}
   */
  public static <E> List<E> of(
      WordCircuit circuit, int output, Algebra<E> algebra, List<E> values) {
    List<SumBuilder<E>> sums =
        circuit.steps().stream().map(step -> algebra.sum(step.label().prefixed("d"))).toList();
    List<E> derivatives = new ArrayList<>(values);
    sums.get(output).plus(algebra.one());
    for (int i = sums.size() - 1; i >= 0; i--) {
      E derivative = sums.get(i).value();
      derivatives.set(i, derivative);
      if (circuit.node(i) instanceof Node.SumOfProducts node) {
        for (Term<Integer> term : node.sum().terms()) {
          Term<E> factors = term.map(values::get);
          sums.get(term.left())
              .plus(term.coefficient(), derivative, factors.rightOr(algebra.one()));
          if (term.isProduct()) {
            sums.get(term.second()).plus(term.coefficient(), derivative, factors.left());
          }
        }
      }
    }
    return derivatives;
  }
}
