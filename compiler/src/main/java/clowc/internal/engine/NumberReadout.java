package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import java.util.List;

/** The solver's result where that is one number. */
final class NumberReadout {
  private NumberReadout() {}

  static Channel of(
      Circuit circuit, Tiling tiling, Sequencer sequencer, PivotSearch search, Banks banks) {
    Problem problem = tiling.problem();
    boolean isRank = problem.readout() == Problem.Readout.RANK;
    Scope s =
        circuit.module(
            "readout",
            isRank
                ? "Counts the pivots."
                : "Multiplies the pivots, in the first lane, while that waits for a pivot's row.");
    Net number = s.register("number", Type.word(problem.out().data().get(0).width()));
    Value ends = s.command("has_multiplied", sequencer.decides, isRank ? 0 : tiling.stages());
    if (isRank) {
      number.when(sequencer.loading, 0).when(ends.and(search.found), number.plus(1));
    } else {
      number.when(sequencer.loading, 1).when(ends, banks.firstProduct);
      banks.operandEntry.override(sequencer.decides.and(banks.operandLanes.index().is(0)), number);
      banks.commonFactor.override(sequencer.decides, factor(s, problem, sequencer, search));
    }
    banks.advance.otherwise(TRUE);
    Net ready = s.forward(Type.FLAG);
    Net valid = s.note("").cleared("has_result", Type.FLAG);
    valid.when(valid.not().or(ready), sequencer.sending.and(ends));
    sequencer.sent.otherwise(s.wire("sent", valid.and(ready)));
    return new Channel(valid, ready, valid, List.of(s.wire("result", number.onlyIf(valid))));
  }

  private static Value factor(Scope s, Problem problem, Sequencer sequencer, PivotSearch search) {
    if (!problem.appliesSign()) {
      return search.pivot;
    }
    Net odd =
        s.note("A last step applies the sign, which flips for each row that a search passes over.")
            .register("odd", Type.FLAG);
    odd.when(sequencer.loading, 0).when(sequencer.decides, odd.xor(search.passedOdd));
    Value sign = odd.choose(problem.minusOne(), search.pivot.constant(1));
    return s.wire("det_factor", sequencer.column.is(problem.columns()).choose(sign, search.pivot));
  }
}
