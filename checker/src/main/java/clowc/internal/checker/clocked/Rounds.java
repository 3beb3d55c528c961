package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.slice;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * What a round of a solver's GCD gives, once {@link Euclid} has checked its gates. A state is named
 * by its operand and its rounds. After the last one, only what keeps the result still is known.
 */
record Rounds(Words words, Pivoting pivoting, int width) {
  /** The fields of a state, of which the first is the result. */
  private static final int A = 2;

  private static final int B = 3;

  int[] next(Map<String, int[]> ports) {
    Guards guards = words.guards;
    int[] x = requireNonNull(ports.get("x_i"));
    int[] state = requireNonNull(ports.get("state_i"));
    int[] restart = requireNonNull(ports.get("restart_i"));
    Choice<Words.Word> started = new Choice<>(words.bdd);
    for (Element value : words.elements(x).cases().keySet()) {
      started.add(new Words.Word(value, 1, state.length), words.whereReduced(x, value));
    }
    int last = 2 * width - 1;
    Choice<Words.Word> going = words.words(state, word -> word.form() > 0 && word.form() < last);
    int[] next =
        bits(going.map(word -> new Words.Word(word.value(), word.form() + 1, state.length)));
    Choice<Element> results =
        pivoting.reciprocal(words.words(state, word -> word.form() == last).map(Words.Word::value));
    int isZero = results.where(Element.ZERO);
    int isDone = results.cases().values().stream().reduce(FALSE, words.bdd::or);
    int[] result = words.bits(results, Words.REDUCED, width);
    // Nothing is swapped any more once a is zero, as it is for the operand zero, or b is one.
    for (int field : List.of(A, B)) {
      int[] moving =
          join(List.of(slice(state, field * width, width), slice(state, state.length - 1, 1)));
      next =
          guards.choose(
              guards.flag(guards.where(moving, new int[width + 1])), resting(state, field), next);
      int ends = field == A ? isZero : words.bdd.and(isDone, isZero ^ 1);
      next = guards.choose(guards.flag(ends), resting(result, field), next);
    }
    return guards.choose(restart[0], bits(started), next);
  }

  private int[] bits(Choice<Words.Word> states) {
    return words.guards.merged(states.map(words::bits), 4 * width + 2);
  }

  private int[] resting(int[] result, int field) {
    return ints(
        4 * width + 2,
        i -> i < width ? result[i] : i / width == field || i > 4 * width ? FALSE : UNKNOWN);
  }
}
