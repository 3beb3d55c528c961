package clowc.sim.internal.prove;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Looks for an input on which two networks differ, with a SAT solver. A gate that both have becomes
 * one variable.
 */
final class Miter implements Logic {
  private static final int SECONDS = 10;

  private final NormalForms forms = new NormalForms(List.of(), false);
  private final ISolver solver = SolverFactory.newDefault();
  private final List<int[]> clauses = new ArrayList<>();
  private final BitSet defined = new BitSet();

  private Miter() {}

  /** The input's bits, if one is found in a short time. */
  static Optional<int[]> difference(Network a, Network b) {
    Miter miter = new Miter();
    int[] inputs = miter.forms.variables(a.inputs.size());
    IntStream.of(inputs).forEach(signal -> miter.defined.set(signal / 2));
    miter.defined.set(0);
    int[] first = a.apply(miter, inputs);
    int[] second = b.apply(miter, inputs);
    miter.clauses.add(new int[] {TRUE});
    miter.clauses.add(
        IntStream.range(0, first.length).map(i -> miter.xor(first[i], second[i])).toArray());
    return miter.solve(inputs);
  }

  @Override
  public int and(int a, int b) {
    int y = forms.and(a, b);
    return define(y, new int[] {y ^ 1, a}, new int[] {y ^ 1, b}, new int[] {y, a ^ 1, b ^ 1});
  }

  @Override
  public int xor(int a, int b) {
    int y = forms.xor(a, b);
    return define(
        y,
        new int[] {y ^ 1, a, b},
        new int[] {y ^ 1, a ^ 1, b ^ 1},
        new int[] {y, a ^ 1, b},
        new int[] {y, a, b ^ 1});
  }

  private int define(int signal, int[]... definition) {
    if (!defined.get(signal / 2)) {
      defined.set(signal / 2);
      clauses.addAll(List.of(definition));
    }
    return signal;
  }

  private static int literal(int signal) {
    return (signal / 2 + 1) * (signal % 2 == 0 ? 1 : -1);
  }

  private Optional<int[]> solve(int[] inputs) {
    try {
      solver.setTimeout(SECONDS);
      solver.newVar(defined.length());
      for (int[] clause : clauses) {
        solver.addClause(new VecInt(IntStream.of(clause).map(Miter::literal).toArray()));
      }
      return solver.isSatisfiable()
          ? Optional.of(Refuter.signals(inputs.length, i -> solver.model(inputs[i] / 2 + 1)))
          : Optional.empty();
    } catch (ContradictionException | TimeoutException none) {
      return Optional.empty();
    }
  }
}
