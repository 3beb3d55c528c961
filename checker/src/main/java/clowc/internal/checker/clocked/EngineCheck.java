package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.MINUS_ONE;
import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Words.RAW;
import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Words.Word;
import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.proof.Euclid;
import clowc.internal.checker.proof.Samuelson;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Shows that an engine computes its operation, if its parts compute their formulas. */
public final class EngineCheck {
  /** What an engine is compared with. A triangle's closed rows wait for a back substitution. */
  public enum Method {
    DIVISION_FREE,
    GAUSS_JORDAN,
    TRIANGLE
  }

  private final Task task;
  private final Patience patience;
  private final Words words;
  private final int width;

  /** The columns of all inputs. */
  private final int given;

  /** A, beside any right-hand sides or the identity. */
  private final List<List<Element>> matrix;

  /** The task has the ports that a parallel design would have. */
  public EngineCheck(Task task, Patience patience) {
    this.task = task;
    this.patience = patience;
    words = new Words(task.domain(), new Bdd(patience.isUnbounded()));
    width = task.inputs().get(0).width();
    given = Pins.each(task.inputs()).size() / task.rows();
    int columns = task.operation().equals("inverse") ? 2 * given : given;
    matrix = list(task.rows(), i -> list(columns, j -> Element.variable()));
  }

  /** Checks an engine, given the tasks of its parts. With no parts, its XORs are its lanes. */
  public void check(Source text, Clocked design, Method method, List<Task> proved, long latency) {
    boolean addsByXor = task.domain().isBinary() && proved.isEmpty();
    boolean eliminates = method != Method.DIVISION_FREE && task.domain().isField();
    Pivoting steps = eliminates ? new Pivoting(words, task, matrix, method, addsByXor) : null;
    Parts parts = new Parts(words, Optional.ofNullable(steps), addsByXor);
    proved.forEach(part -> parts.add(part, map(part.modules(), text::unit)));
    String name = design.name();
    if (task.operation().equals("inverse") && text.modules().contains(name + "_identity")) {
      Identity identity = new Identity(words, text.unit(name + "_identity"), width, matrix);
      parts.add(identity, design.in().size() / task.rows());
    }
    if (steps != null && text.modules().contains(name + "_gcd_round")) {
      new Euclid(task.domain()).checkRound(text.unit(name + "_gcd_round"), width);
      parts.add(text.unit(name + "_gcd_round"), new Rounds(words, steps, width)::next);
    }
    List<Element> a = flat(map(matrix, row -> row.subList(0, task.columns())));
    List<Element> b = flat(map(matrix, row -> row.subList(task.columns(), given)));
    List<int[]> operands = map(concat(a, b), this::raw);
    List<int[]> results = steps == null ? coefficients() : new Answers(words, task, steps).bits();
    new FrameCheck(text, design, parts, latency, patience).check(operands, results);
  }

  /** An odd modulus may come in as it is, and stands for zero. */
  private int[] raw(Element entry) {
    BigInteger modulus = task.domain().characteristic();
    int[] bits = words.bits(words.only(entry, TRUE), RAW, width);
    int isZero = modulus.testBit(0) ? words.nonZero.getOrDefault(entry, TRUE) ^ 1 : FALSE;
    int isModulus = isZero == FALSE ? FALSE : words.bdd.and(isZero, words.bdd.variable());
    return words.guards.choose(words.guards.flag(isModulus), Logic.constant(modulus, width), bits);
  }

  /** The determinant, or the coefficients of the characteristic polynomial. */
  private List<int[]> coefficients() {
    require(task.operation().matches("det|charpoly"), "no division-free engine gives this");
    int n = task.rows();
    List<Element> c = new Samuelson<>(ONE, MINUS_ONE::times, Element::dot).of(matrix, n);
    Element det = c.get(n).times(n % 2 == 0 ? ONE : MINUS_ONE);
    List<Element> all = task.operation().equals("det") ? List.of(det) : c.subList(1, n + 1);
    return map(all, one -> words.bits(new Word(one, REDUCED, task.outputs().get(0).width())));
  }
}
