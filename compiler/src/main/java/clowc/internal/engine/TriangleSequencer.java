package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.StateMachine;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;

/**
 * The schedule of a {@link TriangleEngine}, and the commands that follow each of its clocks down
 * the pipeline.
 */
final class TriangleSequencer {
  private enum State {
    LOAD,
    PAUSE,
    GATHER,
    FETCH,
    SCALE,
    SWEEP,
    SEND
  }

  private static final String WAY_DOWN =
      """
      Loads the matrix, and takes a step for each column. The rows up to the edge are open, and a step
      leaves its pivot's row at the edge.
        PAUSE  wait for the column's pivot and its reciprocal. Then, for each chunk that is not done:
        FETCH  read that chunk of the pivot's row,
        SCALE  multiply it by -1 / pivot,
        SWEEP  and add it to the open rows. The next column's chunk comes last, and is searched.
      """;

  private static final String WAY_BACK =
      """
      On the way back, every pivot is one. A step starts with GATHER, which records the column's
      entries, and then works on the right-hand sides of the rows behind the edge.
      """;

  final Phase phase;
  final Value row;
  final Value isBack;

  /** The lane of the column whose entries are recorded. */
  final Value lane;

  final Sweeper.Commands commands;
  final Value closes;
  final Value gathers;
  final Value writes;
  final Value searches;
  final Value decides;

  /** For a determinant, whether the decision is the last, for its sign. */
  final Value decidesSign;

  TriangleSequencer(Circuit circuit, TriangleEngine engine) {
    Scope s = circuit.module("sequencer", WAY_DOWN + (engine.substitutes() ? WAY_BACK : ""));
    Chunks chunks = engine.chunks();
    int n = engine.problem().rows();
    int stages = engine.multiplier().stages();
    StateMachine<State> state = StateMachine.of(s, State.class);
    Counter tick =
        Counter.of(s.note("The clocks of a pause, or of a scaling."), "tick", engine.pause(false));
    Counter chunk = chunks.counter(s, s.note("").cleared("chunk", chunks.address()));
    Counter rows = Counter.of(s, "row", n);
    Counter edge = Counter.of(s, s.register("edge", Type.below(n)), n, 1);
    Net turned = s.cleared(engine.substitutes() ? "goes_back" : "applies_sign", Type.FLAG);
    Value back = engine.substitutes() || engine.problem().appliesSign() ? turned : FALSE;
    Counter lanes = Counter.of(s.note("Where the next column lies."), "lead_lane", chunks.lanes());
    Counter lead = chunks.counter(s, s.cleared("lead_chunk", chunks.address()));

    row = rows.value();
    lane = lanes.value();
    isBack = engine.substitutes() ? back : FALSE;
    Value loading = s.note("").wire("loading", state.is(State.LOAD));
    Value sending = s.wire("sending", state.is(State.SEND));
    phase = Phase.of(s, loading, sending, s.wire("first_row", row.is(0)), rows.isLast(), chunk);
    Value stores = phase.stores();
    Value pausing = s.wire("pausing", state.is(State.PAUSE));
    Value sweeping = s.wire("sweeping", state.is(State.SWEEP));
    Value atEdge = s.wire("at_edge_row", row.is(edge.value()));
    Value atLead = s.wire("at_lead_chunk", chunk.value().is(lead.value()));
    Value isLastPivot = s.wire("is_last_pivot", edge.value().is(0));
    Value rowEnds = s.wire("row_ends", stores.and(chunk.isLast()));
    Value hasNextColumn = engine.substitutes() ? TRUE : isLastPivot.not();
    Value movesLead = s.wire("moves_lead", pausing.and(tick.value().is(0)).and(hasNextColumn));
    Value waited = tick.isLast().or(back.and(tick.value().is(engine.pause(true) - 1)));
    Value pauseEnds = s.wire("pause_ends", pausing.and(waited));
    Value scaleEnds = s.wire("scale_ends", state.is(State.SCALE).and(tick.value().is(stages - 1)));
    Value gathering = isBack.and(state.is(State.GATHER));
    Value gatherEnds = s.wire("gather_ends", gathering.and(rows.isLast()));
    Value sweepEnds = s.wire("sweep_ends", sweeping.and(isBack.choose(rows.isLast(), atEdge)));
    Value stepEnds = s.wire("step_ends", sweepEnds.and(isBack.choose(chunk.isLast(), atLead)));
    Value turns = s.wire("turns", (engine.substitutes() ? stepEnds : pauseEnds).and(isLastPivot));
    Value isDone =
        engine.substitutes() ? back.and(edge.isLast()) : back.isConstant(0) ? isLastPivot : back;

    Value startsScaling = state.is(State.SCALE).and(tick.value().is(0));
    commands = Sweeper.Commands.of(s, sweeping, state.is(State.FETCH), startsScaling, stages);
    closes = s.delay("closes_row", atEdge, 1);
    gathers = s.command("gathers", gathering, 1);
    writes = s.command("row_writes", sweeping.or(stores), stages + 1);
    Value isSearched = stores.or(sweeping.and(isBack.not()).and(atEdge.not())).and(atLead);
    searches = s.command("searches", isSearched, engine.searchDelay());
    decides = s.command("decides", pauseEnds.and(isBack.not()), 2);
    decidesSign = s.delay("decides_sign", back, 2);

    state
        .go(pauseEnds.and(isDone), State.SEND)
        .go(rowEnds.and(rows.isLast()).or(stepEnds).or(turns), State.PAUSE)
        .go(pauseEnds.and(isBack), State.GATHER)
        .go(pauseEnds.or(gatherEnds).or(sweepEnds), State.FETCH)
        .go(state.is(State.FETCH), State.SCALE)
        .go(scaleEnds, State.SWEEP)
        .go(phase.sent(), State.LOAD);
    tick.count(pausing.or(state.is(State.SCALE)), pauseEnds.or(scaleEnds));
    turned.when(sending, 0).when(turns, 1);
    edge.when(loading, edge.value().constant(n - 1))
        .when(stepEnds.and(isBack.or(isLastPivot.not())), moved(edge.value(), 1, isBack.not()));
    rows.clear(phase.drops().or(sending))
        .when(sweepEnds.or(gatherEnds).or(pausing), edge.value().onlyIf(isBack))
        .step(sweeping.or(gathering).or(rowEnds));

    moveLead(s, lanes, lead, movesLead);
    chunk
        .when(gatherEnds, chunk.value().constant((long) chunks.firstOfResult() * n))
        .when(
            stores.or(pauseEnds.and(isBack.not())).or(sweepEnds),
            chunk.isLast().choose(lead.value(), chunk.value().plus(n)));
  }

  /** Goes on to the next column, and takes the chunk there too. */
  private void moveLead(Scope s, Counter lanes, Counter lead, Value moves) {
    Value wraps = s.wire("lane_wraps", isBack.choose(lane.is(0), lanes.isLast()));
    Value next =
        s.wire("next_lead", wraps.choose(moved(lead.value(), lead.stride(), isBack), lead.value()));
    Value firstLane = lane.constant(lanes.count() - 1).onlyIf(isBack);
    lanes.clear(phase.sending()).when(moves, wraps.choose(firstLane, moved(lane, 1, isBack)));
    lead.clear(phase.sending()).when(moves, next);
    phase.chunk().clear(phase.drops().or(phase.sending())).when(moves, next);
  }

  /** A counter's value a stride further, or a stride back. */
  private static Value moved(Value value, int stride, Value isDown) {
    return value.plus(isDown.choose(value.constant(-stride), value.constant(stride)));
  }
}
