package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import java.util.List;

/** A solver's result where that is one number. */
final class NumberReadout {
  /**
   * The factors of a determinant.
   *
   * @param decides whether the rest is valid
   * @param isSign whether all pivots have come, so that the sign is due
   * @param passedOdd whether the search passed over an odd number of open rows
   */
  record Pivots(Value decides, Value isSign, Value pivot, Value passedOdd) {}

  private NumberReadout() {}

  /**
   * A rank, or a determinant mod 2.
   *
   * @param isFinal it is set once while the solver sends, when the next clock will have the number
   */
  static Channel count(
      Circuit circuit, Problem problem, Phase phase, RowStore.Decisions pivots, Value isFinal) {
    boolean isRank = problem.readout() == Problem.Readout.RANK;
    Scope s =
        circuit.module(
            "readout", isRank ? "Counts the pivots." : "Tells whether each column has a pivot.");
    Net number = number(s, problem).when(phase.loading(), isRank ? 0 : 1);
    if (isRank) {
      number.when(pivots.decides().and(pivots.found()), number.plus(1));
    } else {
      number.when(
          pivots
              .decides()
              .and(pivots.column().isBelow(problem.columns()))
              .and(pivots.found().not()),
          0);
    }
    return send(s, phase, number, isFinal);
  }

  /** A determinant. */
  static Channel multiply(
      Circuit circuit, Problem problem, Phase phase, Pivots pivots, Sweeper sweeper) {
    Scope s =
        circuit.module(
            "readout",
            "Multiplies the pivots, in the first lane, while that waits for a pivot's row.");
    Net number = number(s, problem);
    Value ends = s.command("has_multiplied", pivots.decides, sweeper.multiplier.stages());
    number.when(phase.loading(), 1).when(ends, sweeper.firstProduct);
    Value factor = pivots.pivot;
    if (problem.appliesSign()) {
      Net odd =
          s.note(
                  "A last step applies the sign, which flips for each row that a search passes"
                      + " over.")
              .register("odd", Type.FLAG);
      odd.when(phase.loading(), 0).when(pivots.decides, odd.xor(pivots.passedOdd));
      Value sign = odd.choose(problem.minusOne(), number.constant(1));
      factor = s.wire("det_factor", pivots.isSign.choose(sign, factor));
    }
    sweeper.advance.otherwise(TRUE);
    sweeper.operand.setFirst(pivots.decides, factor);
    sweeper.commonFactor.override(pivots.decides, number);
    Value isLast = pivots.decides.and(phase.sending());
    return send(s, phase, number, s.command("is_final", isLast, sweeper.multiplier.stages()));
  }

  private static Net number(Scope s, Problem problem) {
    return s.register("number", Type.word(problem.out().data().get(0).width()));
  }

  private static Channel send(Scope s, Phase phase, Value number, Value isFinal) {
    Net ready = s.forward(Type.FLAG);
    Net valid = s.note("").cleared("has_result", Type.FLAG);
    valid.when(valid.not().or(ready), phase.sending().and(isFinal));
    phase.sent().otherwise(s.wire("sent", valid.and(ready)));
    return new Channel(valid, ready, valid, List.of(s.wire("result", number.onlyIf(valid))));
  }
}
