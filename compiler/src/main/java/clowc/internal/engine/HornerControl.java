package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.StateMachine;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;

/** The counters of the division-free engine. */
final class HornerControl {
  private enum State {
    LOAD,
    ISSUE,
    DRAIN,
    SEND
  }

  /** It is told when a row's inner product is there. */
  final Net hasY;

  final Value loading;
  final Value loads;
  final Value issuesRow;
  final Value passEnds;
  final Value lastChunk;
  final Value lastPass;
  final Value lastHead;
  final Value canSend;
  final Net valid;
  final Net last;
  final Net ready;
  final Value half;
  final Counter pass;
  final Counter row;
  final Counter chunk;
  final Counter headLane;
  final Counter putLane;
  final Counter putChunk;

  /** A determinant is the last coefficient, so it is sent alone. */
  HornerControl(Circuit circuit, Channel in, int n, int lanes, boolean sendsAll) {
    Scope s =
        circuit.module(
            "sequencer",
            "Counts through the blocks, their passes, the rows of a pass and the chunks of a row.");
    int chunks = Range.parts(n, lanes);
    hasY = s.forward(Type.FLAG);
    ready = s.forward(Type.FLAG);
    StateMachine<State> state = StateMachine.of(s, State.class);
    Counter head =
        Counter.of(s.note("The last row of the block, and where that column lies."), "head", n);
    headLane = Counter.of(s, "head_lane", lanes);
    Counter headChunk = Counter.of(s, "head_chunk", chunks);
    pass = Counter.of(s.note(""), "pass", n);
    row = Counter.of(s, "row", n);
    chunk = Counter.of(s, "chunk", chunks);
    putLane =
        Counter.of(s.note("Where the next entry goes, and later the next y."), "put_lane", lanes);
    putChunk = Counter.of(s, "put_chunk", chunks);
    valid = s.cleared("has_result", Type.FLAG);
    last = s.cleared("is_last", Type.FLAG);

    loading = s.note("").wire("loading", state.is(State.LOAD));
    half =
        s.note("A pass reads this half of the vector, and writes the other. The first reads none.")
            .wire("half", pass.value().bit(0));
    s.note("");
    in.ready().otherwise(loading);
    loads = s.wire("loads", loading.and(in.valid()));
    Value rowLoaded =
        s.wire("row_loaded", loads.and(putLane.value().is((n - 1) % lanes)).and(putChunk.isLast()));
    s.note(
        "A frame ends with its last entry, whatever last_i says. One that last_i ends early is"
            + " dropped.");
    Value frameEnds = s.wire("frame_ends", loads.and(in.last()));
    lastChunk = s.wire("at_head_chunk", chunk.value().is(headChunk.value()));
    lastPass = s.wire("at_head_pass", pass.value().is(head.value()));
    lastHead = head.isLast();
    issuesRow = s.wire("issues_row", state.is(State.ISSUE).and(lastChunk));
    Value issuesPass = s.wire("issues_pass", issuesRow.and(row.value().is(head.value())));
    passEnds =
        s.wire(
            "pass_ends",
            hasY.and(putLane.value().is(headLane.value()))
                .and(putChunk.value().is(headChunk.value())));
    Value allDone = s.wire("all_done", passEnds.and(lastPass).and(lastHead));
    Value grows = s.wire("block_grows", passEnds.and(lastPass).and(lastHead.not()));
    canSend = s.wire("can_send", valid.not().or(ready));
    Value sends = s.wire("sends", state.is(State.SEND).and(canSend));
    Value sent = s.wire("sent", sends.and(last));
    Value putRestarts = s.wire("put_restarts", rowLoaded.or(frameEnds).or(passEnds));

    state
        .go(allDone, State.SEND)
        .go(rowLoaded.and(row.isLast()).or(passEnds), State.ISSUE)
        .go(issuesPass, State.DRAIN)
        .go(sent, State.LOAD);
    head.clear(sent).when(grows, head.value().plus(1));
    headLane.clear(sent).step(grows);
    headChunk.clear(sent).when(grows.and(headLane.isLast()), headChunk.value().plus(1));
    pass.clear(sent.or(grows).or(sendsAll ? allDone : FALSE))
        .when(passEnds.or(sends).and(lastPass.not()), pass.value().plus(1));
    row.clear(frameEnds.or(issuesPass)).step(rowLoaded.or(issuesRow));
    chunk.count(state.is(State.ISSUE), lastChunk);
    putLane.clear(putRestarts).step(loads.or(hasY));
    putChunk
        .clear(putRestarts)
        .when(loads.or(hasY).and(putLane.isLast()), putChunk.value().plus(1));
    valid.when(sends, last.not());
    last.when(sends, last.not().and(lastPass));
  }
}
