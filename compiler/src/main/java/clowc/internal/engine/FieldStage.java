package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;

import clowc.internal.certify.Part;
import clowc.internal.math.Heuristics;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import clowc.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stage of a chain for one column, in any field. Its pivot's row is kept as it came, and each
 * factor is divided by the pivot. The rows wait while that is done.
 *
 * @param isDirect whether both products fit in one clock, so that no row waits
 */
record FieldStage(Problem problem, Multiplier multiplier, Reciprocal reciprocal, boolean isDirect)
    implements Chain.Stage {

  /**
   * A stage for a chain of so many lanes, unless its reciprocal could not keep up with the rows.
   */
  static Optional<Chain.Stage> of(Spec spec, Problem problem, int lanes) {
    Multiplier multiplier = Multiplier.of(spec, Math.min(lanes, problem.width()));
    double gates = (double) lanes * multiplier.laneGates();
    if (Reciprocal.isIterated(spec.ring(), gates)) {
      return Optional.empty();
    }
    Reciprocal reciprocal = Reciprocal.of(spec, gates);
    boolean isDirect = reciprocal.clocks() == 1 && multiplier.fitsTwice(spec);
    return Optional.of(new FieldStage(problem, multiplier, reciprocal, isDirect));
  }

  @Override
  public Chain.Size size() {
    long lane = multiplier.laneGates();
    return new Chain.Size(
        reciprocal.gates() + 2 * multiplier.sharedGates() + lane,
        lane,
        1,
        (int) (reciprocal.gates() / (Heuristics.TABLE_DENSITY * lane)));
  }

  @Override
  public List<Part> parts() {
    return multiplier.partsWith(reciprocal);
  }

  @Override
  public int columns() {
    return 1;
  }

  @Override
  public int clocks() {
    return waits() + multiplier.stages();
  }

  /** The clocks until the lanes have a row's factor. */
  private int waits() {
    return isDirect ? 0 : reciprocal.clocks() + multiplier.stages() + 1;
  }

  @Override
  public Value build(Scope s, Chain chain, Value row, Value lead) {
    // A row that comes straight from the input is not reduced, so an odd modulus stands for zero
    // too.
    boolean isRaw =
        row.width() == problem.width() * lead.width() && !problem.minusOne().isConstant(1);
    Value isZero = lead.is(0).or(isRaw ? lead.is(problem.minusOne().plus(1)) : FALSE);
    Chain.Search search = chain.search("", isZero.not());
    Value pivot = s.cleared("pivot", lead.type()).when(search.captures(), lead);
    Value divisor = isDirect ? s.wire("divisor", search.found().choose(pivot, lead)) : pivot;
    Value inverse = reciprocal.add(s, divisor, search.captures());
    Value share =
        s.wire("share", search.emits().choose(problem.pivotFactor(), lead).onlyIf(search.found()));
    int cut = isDirect ? 0 : 1;
    Map<String, Value> prepared =
        multiplier.prepare(s, "share", s.delay("late_share", share, reciprocal.clocks() - 1), cut);
    Value quotient = multiplier.lane(s, prepared, inverse, lead.constant(0), "quotient");
    Map<String, Value> factor =
        multiplier.prepare(s, "factor", s.delay("factor", quotient, cut), cut);

    Value late = s.note("").delay("late_row", row, waits());
    Value pivotRow =
        s.cleared("pivot_row", row.type())
            .when(s.command("late_capture", search.captures(), waits()), late);
    Scope.Loop lanes = s.loop("lane", row.width() / lead.width());
    return lanes.gather(
        "lane_sums",
        multiplier.lane(lanes.body(), factor, lanes.share(pivotRow), lanes.share(late), "sum"));
  }
}
