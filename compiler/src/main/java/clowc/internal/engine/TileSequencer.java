package clowc.internal.engine;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.StateMachine;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;

/**
 * The schedule of a {@link TileEngine}, and the commands that follow each of its clocks down the
 * pipeline.
 */
final class TileSequencer {
  private enum State {
    LOAD,
    PAUSE,
    FETCH,
    SCALE,
    SWEEP,
    SEND
  }

  final Phase phase;
  final Counter group;
  final Counter bank;
  final Value writes;
  final Net column;

  final Sweeper.Commands commands;
  final Value readGroup;
  final Value searches;
  final Value decides;

  TileSequencer(Circuit circuit, Tiling tiling) {
    Scope s =
        circuit.module(
            "sequencer",
            """
            Loads the matrix, clears its columns one by one, and sends the result. The chunk counter holds an
            address. The next column's chunk comes last, and is searched for a pivot as it is written.
              PAUSE  wait for the column's pivot and its reciprocal. Then, for each chunk that is not done:
              FETCH  read that chunk of the pivot's row,
              SCALE  multiply it by -1 / pivot,
              SWEEP  and add it to each group of rows, times their entries in the column.
            """);
    StateMachine<State> state = StateMachine.of(s, State.class);
    Counter tick =
        Counter.of(s.note("The clocks of a pause, or of a scaling."), "tick", tiling.pause());
    Counter chunk = chunks(s.note(""), tiling, "chunk");
    group = Counter.of(s, "row_group", tiling.groups());
    bank = Counter.of(s, "bank", tiling.banks());
    column =
        s.note("The column whose pivot is sought.")
            .register("column", Type.below(tiling.steps() + 1));

    Value loading = s.note("").wire("loading", state.is(State.LOAD));
    Value sending = s.wire("sending", state.is(State.SEND));
    Value firstRow = s.wire("first_row", group.value().is(0).and(bank.value().is(0)));
    Value lastRow =
        s.wire(
            "last_row",
            group
                .isLast()
                .and(
                    tiling.finalBank() == tiling.banks() - 1
                        ? bank.isLast()
                        : bank.value().is(tiling.finalBank())));
    phase = Phase.of(s, loading, sending, firstRow, lastRow, chunk);
    Value stores = phase.stores();
    Value drops = phase.drops();
    Value rowEnds = s.wire("row_ends", stores.and(chunk.isLast()));
    Value pauseEnds = s.wire("pause_ends", state.is(State.PAUSE).and(tick.isLast()));
    Value scaleEnds =
        s.wire("scale_ends", state.is(State.SCALE).and(tick.value().is(tiling.stages() - 1)));
    Value sweepEnds = s.wire("sweep_ends", state.is(State.SWEEP).and(group.isLast()));
    Value pauseStarts = s.wire("pause_starts", state.is(State.PAUSE).and(tick.value().is(0)));
    Value atSearch = moveChunk(s, tiling, pauseStarts, pauseEnds, sweepEnds);
    writes = s.wire("writes", state.is(State.SWEEP).or(stores));

    commands =
        Sweeper.Commands.of(
            s,
            state.is(State.SWEEP),
            state.is(State.FETCH),
            state.is(State.SCALE).and(tick.value().is(0)),
            tiling.stages());
    readGroup = s.delay("step_group", group.value(), 1);
    searches = s.command("searches", writes.and(atSearch), tiling.searchDelay());
    decides = s.note("The search of a column has ended.").command("decides", pauseEnds, 2);

    state
        .go(rowEnds.and(lastRow).or(sweepEnds.and(atSearch)), State.PAUSE)
        .go(pauseEnds.and(column.is(tiling.steps())), State.SEND)
        .go(pauseEnds.or(sweepEnds), State.FETCH)
        .go(state.is(State.FETCH), State.SCALE)
        .go(scaleEnds, State.SWEEP)
        .go(phase.sent(), State.LOAD);
    tick.count(state.is(State.PAUSE).or(state.is(State.SCALE)), pauseEnds.or(scaleEnds));
    group.clear(drops).step(state.is(State.SWEEP).or(rowEnds.and(bank.isLast().or(lastRow))));
    bank.clear(drops).count(rowEnds, bank.isLast().or(lastRow));
    column.when(loading, 0).when(decides, column.plus(1));
  }

  /** Takes the chunk round those that are not done, and returns whether it is the next column's. */
  private Value moveChunk(
      Scope s, Tiling tiling, Value pauseStarts, Value pauseEnds, Value sweepEnds) {
    Counter chunk = phase.chunk();
    Value sent = phase.sent();
    Counter lane = Counter.of(s, "search_lane", tiling.lanes());
    Counter search = chunks(s, tiling, "search_chunk");
    Counter lead =
        chunks(s.note("The chunk of the column that is being cleared."), tiling, "lead_chunk");
    Value atSearch = s.note("").wire("at_search_chunk", chunk.value().is(search.value()));
    Value next =
        s.wire(
            "next_chunk", chunk.isLast().choose(lead.value(), chunk.value().plus(tiling.groups())));
    Value nextSearch =
        s.wire(
            "next_search_chunk",
            lane.isLast().and(chunk.isLast().not()).choose(next, search.value()));
    chunk
        .clear(phase.drops().or(sent))
        .when(pauseStarts, nextSearch)
        .when(phase.stores().or(pauseEnds).or(sweepEnds.and(atSearch.not())), next);
    lane.clear(sent).step(pauseStarts);
    search.clear(sent).when(pauseStarts, nextSearch);
    lead.clear(sent).when(pauseStarts, search.value());
    return atSearch;
  }

  private static Counter chunks(Scope s, Tiling tiling, String name) {
    return tiling.chunks().counter(s, s.cleared(name, tiling.chunks().address()));
  }
}
