package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;

import clowc.internal.checker.proof.Euclid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a round of a solver's GCD gives, once {@link Euclid} has checked its gates. A state is named
 * by its operand and its rounds. After the last one, only what keeps the result still is known.
 */
record Rounds(Words words, Parts parts, int width) {
  /** The fields of a state, of which the first is the result. */
  private static final int A = 2;

  private static final int B = 3;

  int[] next(Function<String, int[]> ports) {
    Guards guards = words.guards;
    int[] x = ports.apply("x_i");
    int[] state = ports.apply("state_i");
    int restart = ports.apply("restart_i")[0];
    Map<Words.Word, Integer> going = new HashMap<>();
    for (Element value : words.choice(x, false).keySet()) {
      int isReduced = words.whereReduced(x, value);
      going.put(
          new Words.Word(value, 1, state.length),
          words.bdd.and(isReduced, guards.where(restart, TRUE)));
    }
    Map<Element, Integer> done = new HashMap<>();
    int goesOn = guards.where(restart, FALSE);
    words
        .words(state)
        .forEach(
            (word, guard) -> {
              if (word.form() == 2 * width - 1) {
                words.add(done, word.value(), words.bdd.and(guard, goesOn));
              } else if (word.form() > 0) {
                going.put(
                    new Words.Word(word.value(), word.form() + 1, state.length),
                    words.bdd.and(guard, goesOn));
              }
            });
    int[] next = words.bits(going, state.length);
    Map<Element, Integer> results = parts.reciprocal(done);
    int isZero = results.getOrDefault(Element.ZERO, FALSE);
    int isDone = results.values().stream().reduce(FALSE, words.bdd::or);
    int[] result = words.bits(results, Words.REDUCED, width);
    // Nothing is swapped any more once a is zero, as it is for the operand zero, or b is one.
    for (int field : List.of(A, B)) {
      int[] bits = Arrays.copyOfRange(state, field * width, (field + 1) * width);
      int rests =
          words.bdd.and(
              guards.where(bits, new int[width]), guards.where(state[state.length - 1], FALSE));
      next = guards.choose(words.bdd.and(rests, goesOn), resting(state, field), next);
      next =
          guards.choose(
              field == A ? isZero : words.bdd.and(isDone, isZero ^ 1),
              resting(result, field),
              next);
    }
    return next;
  }

  private int[] resting(int[] result, int field) {
    int[] state = Guards.filled(4 * width + 2, Guards.UNKNOWN);
    System.arraycopy(result, 0, state, 0, width);
    Arrays.fill(state, field * width, (field + 1) * width, FALSE);
    state[state.length - 1] = FALSE;
    return state;
  }
}
