package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;

/**
 * Where the solver's input comes in.
 *
 * @param loads whether a piece came in at the clock before
 * @param takes for each lane, whether that piece has an entry for it
 */
record Loader(Value loads, Value takes, Value entries) {
  /** The rotation is the lanes by which a chunk is turned on its way to the memory. */
  static Loader of(Circuit circuit, Chunks chunks, Phase phase, Channel in, int rotation) {
    Problem problem = chunks.problem();
    boolean inverts = problem.width() > problem.given();
    Scope s =
        circuit.module(
            "loader",
            "Brings each piece of the input to its lanes, and fills a row up with "
                + (inverts ? "the identity." : "zeros."));
    int edgeLanes = problem.given() - (chunks.given() - 1) * chunks.lanes();
    int pieces = Range.parts(Math.min(chunks.lanes(), problem.given()), chunks.takes());
    int edgePiece = (edgeLanes - 1) / chunks.takes();
    int edge = (chunks.given() - 1) * chunks.stride();
    boolean overhangs = chunks.count() > chunks.given();
    Value chunk = phase.chunk().value();

    Counter piece = Counter.of(s, "piece", pieces);
    Value atEdge =
        overhangs
            ? s.note("The edge chunk is the last that takes input.").wire("at_edge", chunk.is(edge))
            : phase.chunk().isLast();
    Value pastEdge = s.wire("past_edge", overhangs ? chunk.isBelow(edge + 1).not() : FALSE);
    Value endsEarly = edgePiece < pieces - 1 ? atEdge.and(piece.value().is(edgePiece)) : FALSE;
    Value chunkEnds = s.wire("chunk_ends", piece.isLast().or(pastEdge).or(endsEarly));
    in.ready().otherwise(s.wire("wants_input", phase.loading().and(pastEdge.not())));
    Value loads = s.wire("loads", phase.loading().and(in.valid().or(pastEdge)));
    phase.stores().otherwise(s.wire("stores", loads.and(chunkEnds)));
    Value frameEnds = phase.lastRow().and(atEdge).and(chunkEnds);
    s.note(
        "A frame ends with its last entry, whatever last_i says. One that last_i ends early is"
            + " dropped.");
    phase
        .drops()
        .otherwise(s.wire("drops", loads.and(in.last()).and(pastEdge.not()).and(frameEnds.not())));
    piece.count(loads, chunkEnds.or(phase.drops()));

    Value hasLoaded = s.note("").command("has_loaded", loads, 1);
    Value entries = s.delay("given_entries", in.entries(), 1);
    Value givenPiece = s.delay("given_piece", piece.value(), 1);
    Value wasAtEdge = s.delay("was_at_edge", atEdge, 1);
    Value wasPastEdge = s.delay("was_past_edge", pastEdge, 1);
    Value fillers =
        inverts
            ? identity(circuit, chunks, diagonal(s, chunks, phase))
            : Constant.of(chunks.word(), 0);

    Scope.Loop lanes = s.loop("lane", chunks.lanes());
    Value lane = lanes.index();
    Type entry = problem.entry();
    Value fills =
        lanes.body().wire("fills", wasPastEdge.or(wasAtEdge.and(lane.isBelow(edgeLanes).not())));
    Value filler = inverts ? lanes.share(fillers) : Constant.of(entry, 0);
    Value given = entries.element(lane.apply(Op.REMAINDER, chunks.takes()), entry);
    Value takes =
        lanes.gather(
            "lanes_given",
            pieces == 1 ? TRUE : fills.or(lanes.isIn("PIECE", chunks.takes(), givenPiece)));
    Value filled = lanes.gather("filled", fills.choose(filler, given));
    s.note("Writing a chunk rotates its lanes, so a load first rotates them the other way.");
    Value loaded = s.wire("loaded", filled.rotated(-rotation * entry.width()));
    return new Loader(
        hasLoaded, pieces == 1 ? TRUE : s.wire("lanes_loaded", takes.rotated(-rotation)), loaded);
  }

  /** A module of its own lets a proof tell the entries apart, though most are zeros. */
  private static Value identity(Circuit circuit, Chunks chunks, Value diagonal) {
    Scope.Loop lanes =
        circuit
            .module("identity", "A chunk of a row of the identity matrix.")
            .loop("lane", chunks.lanes());
    return lanes.gather(
        "identity_entries",
        Constant.of(chunks.problem().entry(), 1).onlyIf(diagonal.is(lanes.index())));
  }

  private static Value diagonal(Scope s, Chunks chunks, Phase phase) {
    s.note(
        "The lane of this row's one, counted from this chunk. Behind it, the count wraps past any"
            + " lane.");
    Net next = s.register("next_diagonal", Type.below(chunks.count() * chunks.lanes() + 1));
    Value starts = phase.firstRow().and(phase.chunk().value().is(0));
    Value diagonal =
        s.wire("diagonal", starts.choose(next.constant(chunks.problem().given()), next));
    Value nextRow = diagonal.plus((chunks.count() - 1L) * chunks.lanes() + 1);
    next.when(
        phase.stores(), phase.chunk().isLast().choose(nextRow, diagonal.plus(-chunks.lanes())));
    return s.delay("given_diagonal", diagonal, 1);
  }
}
