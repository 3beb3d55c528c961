package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.ints;

import clowc.internal.checker.clocked.Words.Word;
import clowc.internal.checker.verilog.Wires;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What a round of a solver's GCD gives, once {@link Euclid} has checked its gates. A state is named
 * by its operand and its rounds. After the last one, only what keeps the result still is known.
 */
record Rounds(Words words, Pivoting pivoting, int width) {
  /** The fields of a state, of which the first is the result. */
  private static final int A = 2;

  private static final int B = 3;

  int[] next(Wires ports) {
    Guards guards = words.guards;
    int[] state = ports.get("state_i");
    int bits = state.length;
    Choice<Word> now = words.words(state, word -> word.form() > 0);
    Choice<Word> going = now.filter(word -> word.form() < 2 * width - 1);
    int[] next = words.bits(going.map(word -> new Word(word.value(), word.form() + 1, bits)), bits);
    Choice<Word> done = now.filter(word -> word.form() == 2 * width - 1);
    Choice<Element> results = pivoting.reciprocal(done.map(Word::value));
    int[] result = words.bits(results, REDUCED, width);
    // Nothing is swapped any more once a is zero, as it is for the operand zero, or b is one.
    for (int field : List.of(A, B)) {
      int[] moving = ints(width + 1, i -> state[i < width ? field * width + i : bits - 1]);
      int rests = guards.where(moving, new int[width + 1]);
      int ends = results.filter(value -> value.equals(ZERO) == (field == A)).known();
      next = guards.choose(guards.flag(rests), resting(state, field), next);
      next = guards.choose(guards.flag(ends), resting(result, field), next);
    }
    int[] x = ports.get("x_i");
    var operand = words.elements(x).then(value -> words.only(value, words.whereReduced(x, value)));
    int[] first = words.bits(operand.map(value -> new Word(value, 1, bits)), bits);
    return guards.choose(ports.get("restart_i")[0], first, next);
  }

  private int[] resting(int[] result, int field) {
    IntPredicate isZero = i -> i / width == field || i == 4 * width + 1;
    return ints(4 * width + 2, i -> i < width ? result[i] : isZero.test(i) ? FALSE : UNKNOWN);
  }
}
