package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import java.util.List;

/**
 * A stage of a chain for two columns mod 2, so that a lane is one LUT. A row that is being captured
 * gets no multiple of a later pivot, so both pivots can be taken from the sum.
 */
record BinaryStage() implements Chain.Stage {
  /** About the gates that search two columns. */
  private static final int SEARCH_GATES = 28;

  @Override
  public int columns() {
    return 2;
  }

  @Override
  public int clocks() {
    return 2;
  }

  @Override
  public Chain.Size size() {
    return new Chain.Size(SEARCH_GATES, 2L * columns(), 0, 0);
  }

  @Override
  public List<Part> parts() {
    return List.of();
  }

  @Override
  public Value build(Scope s, Chain chain, Value row, Value leads) {
    Chain.Search first = chain.search("_a", leads.bit(0));
    Value addsFirst = s.wire("needs_a", first.found().and(leads.bit(0).or(first.emits())));
    Value coupling =
        s.note("The first pivot's entry in the second column.")
            .held("coupling", first.captures(), leads.bit(1));
    Value lead = s.wire("lead_b", leads.bit(1).xor(addsFirst.and(coupling)));
    Chain.Search second = chain.search("_b", lead);
    Value addsSecond =
        s.wire("needs_b", second.found().and(lead.or(second.emits())).and(first.captures().not()));

    Value late = s.note("").delay("late_row", row, 1);
    Net firstPivot = s.register("pivot_a", row.type());
    Net secondPivot = s.register("pivot_b", row.type());
    Value firstPart = firstPivot.onlyIf(s.delay("adds_a", addsFirst, 1));
    Value secondPart = secondPivot.onlyIf(s.delay("adds_b", addsSecond, 1));
    Value sum = s.arithmetic("sum", Operation.of(Op.XOR, row.type(), late, firstPart, secondPart));
    firstPivot.when(s.delay("late_capture_a", first.captures(), 1), sum);
    secondPivot.when(s.delay("late_capture_b", second.captures(), 1), sum);
    return sum;
  }
}
