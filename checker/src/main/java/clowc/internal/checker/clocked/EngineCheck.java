package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.MINUS_ONE;
import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Words.Word;
import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.proof.Domain;
import clowc.internal.checker.proof.Euclid;
import clowc.internal.checker.proof.Hadamard;
import clowc.internal.checker.proof.Samuelson;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Shows that an engine computes its operation, if its parts compute their formulas.
 *
 * @param task the operation, with the ports that a parallel design would have
 */
public record EngineCheck(Task task, Patience patience) {
  /** What an engine is compared with. A triangle's closed rows wait for a back substitution. */
  public enum Method {
    DIVISION_FREE,
    GAUSS_JORDAN,
    TRIANGLE
  }

  /** Checks an engine, given the tasks of its parts. With no parts, its XORs are its lanes. */
  public void check(Source text, Clocked design, Method method, List<Task> proved, long latency) {
    // Over the integers, the parts work mod a power of two.
    Domain ring = proved.isEmpty() ? task.domain() : proved.get(0).domain();
    Words words = new Words(ring, new Bdd(patience.isUnbounded()));
    int width = task.inputs().get(0).width();
    int given = Pins.each(task.inputs()).size() / task.rows();
    boolean inverts = task.operation().equals("inverse");
    // A stands beside any right-hand sides, or beside the identity.
    var matrix = list(task.rows(), i -> list(inverts ? 2 * given : given, j -> Element.variable()));
    boolean addsByXor = task.domain().isBinary() && proved.isEmpty();
    boolean eliminates = method != Method.DIVISION_FREE && task.domain().isField();
    Pivoting steps = eliminates ? new Pivoting(words, task, matrix, method, addsByXor) : null;
    Parts parts = new Parts(words, Optional.ofNullable(steps), addsByXor);
    proved.forEach(part -> parts.add(part, map(part.modules(), text::unit)));
    String name = design.name();
    if (inverts && text.modules().contains(name + "_identity")) {
      Identity identity = new Identity(words, text.unit(name + "_identity"), width, matrix);
      parts.add(identity, design.in().size() / task.rows());
    }
    if (steps != null && text.modules().contains(name + "_gcd_round")) {
      new Euclid(task.domain()).checkRound(text.unit(name + "_gcd_round"), width);
      parts.add(text.unit(name + "_gcd_round"), new Rounds(words, steps, width)::next);
    }
    List<Element> a = flat(map(matrix, row -> row.subList(0, task.columns())));
    List<Element> b = flat(map(matrix, row -> row.subList(task.columns(), given)));
    List<int[]> operands = map(concat(a, b), entry -> words.raw(entry, width));
    var results = steps == null ? expanded(words, matrix) : new Answers(words, task, steps).bits();
    IntPredicate isKnown = bit -> words.guards.leaves(bit).known() == TRUE;
    require(IntStream.of(join(results)).allMatch(isKnown), "the checker does not know a result");
    new FrameCheck(text, design, parts, latency, patience).check(operands, results);
  }

  /** The determinant, or the coefficients of the characteristic polynomial, as polynomials. */
  private List<int[]> expanded(Words words, List<List<Element>> a) {
    require(task.operation().matches("det|charpoly"), "no division-free engine gives this");
    require(!task.domain().isIntegers() || Hadamard.hasRoom(task), "a result may not fit its port");
    List<Element> c = new Samuelson<>(ONE, MINUS_ONE::times, Element::dot).of(a, a.size());
    Element det = last(c).times(a.size() % 2 == 0 ? ONE : MINUS_ONE);
    List<Element> all = task.operation().equals("det") ? List.of(det) : c.subList(1, c.size());
    return map(all, one -> words.bits(new Word(one, REDUCED, task.outputs().get(0).width())));
  }
}
