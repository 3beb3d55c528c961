package clowc.internal.word;

import clowc.internal.math.Range;
import clowc.internal.word.WordCircuit.Step;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives every output a step of its own sign, by negating the sum behind it where that is free.
 *
 * <pre>t = ab - cd;  u = te;  output -t     becomes     t = cd - ab;  u = -te;  output t</pre>
 */
final class OutputSigns {
  private final CircuitBuilder builder;
  private final Map<Port, List<Word>> outputs;
  private final BitSet flipped = new BitSet();

  OutputSigns(CircuitBuilder builder, Map<Port, List<Word>> outputs) {
    this.builder = builder;
    this.outputs = outputs;
    List<Word> words =
        outputs.values().stream().flatMap(List::stream).filter(word -> !word.isConstant()).toList();
    words.stream()
        .filter(
            word ->
                word.scale().signum() < 0
                    && builder.steps().get(word.step()).node() instanceof Node.SumOfProducts)
        .forEach(word -> flipped.set(word.step()));
    words.stream()
        .filter(word -> word.scale().signum() > 0)
        .forEach(word -> flipped.clear(word.step()));
    for (Step step : builder.steps()) {
      // Only a sum can absorb the sign of an operand, and only a test for zero ignores it.
      if (!(step.node() instanceof Node.SumOfProducts || step.node().is(Node.Kind.ANY_NON_ZERO))) {
        step.node().operands().forEach(flipped::clear);
      }
    }
  }

  WordCircuit settle(List<Port> inputs) {
    Map<Port, List<Integer>> elements = new LinkedHashMap<>();
    outputs.forEach(
        (port, words) ->
            elements.put(
                port,
                IntStream.range(0, words.size())
                    .mapToObj(
                        i ->
                            isFlipped(words.get(i).step())
                                ? words.get(i).step()
                                : builder.materialize(Label.of("result", i), words.get(i)))
                    .toList()));
    List<Step> steps = new ArrayList<>(builder.steps());
    for (int i = 0; i < steps.size() && !flipped.isEmpty(); i++) {
      Step step = steps.get(i);
      if (step.node() instanceof Node.SumOfProducts node) {
        boolean self = flipped.get(i);
        Sum<Integer> sum =
            new Sum<>(
                self ? node.sum().constant().negate() : node.sum().constant(),
                node.sum().terms().stream()
                    .map(
                        term ->
                            self ^ isFlipped(term.left()) ^ isFlipped(term.rightOr(Word.UNIT))
                                ? term.negated()
                                : term)
                    .toList());
        Range range = step.range();
        steps.set(
            i,
            new Step(
                new Node.SumOfProducts(sum),
                step.label(),
                self && range != null ? range.negated() : range));
      }
    }
    return new WordCircuit(List.copyOf(inputs), steps, elements);
  }

  private boolean isFlipped(int step) {
    return step >= 0 && flipped.get(step);
  }
}
