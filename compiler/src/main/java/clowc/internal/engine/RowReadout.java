package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The solver's result where that is read from its rows. */
final class RowReadout {
  /** The clocks from asking for a piece of the result to offering it. */
  static final int CLOCKS = 4;

  private final Scope s;
  private final Tiling tiling;
  private final Problem problem;
  private final Sequencer sequencer;
  private final boolean isEchelon;
  private final boolean isNullspace;

  /** The lane at which the pieces of the result start, if they are all in one chunk; else zero. */
  private final int origin;

  /** The pieces in which a chunk is sent. */
  private final int pieces;

  RowReadout(Circuit circuit, Tiling tiling, Sequencer sequencer) {
    this.tiling = tiling;
    this.problem = tiling.problem();
    this.sequencer = sequencer;
    isEchelon = problem.readout() == Problem.Readout.ECHELON;
    isNullspace = problem.readout() == Problem.Readout.NULLSPACE;
    boolean isOneChunk = tiling.resultChunk() == tiling.chunks() - 1;
    origin = isOneChunk ? problem.resultFrom() % tiling.lanes() : 0;
    pieces = Range.parts(isOneChunk ? problem.out().length() : tiling.lanes(), tiling.gives());
    s =
        circuit.module(
            "readout",
            """
            Notes the place of each pivot's row, and sends the result. A piece takes four clocks: to look up
            its row, to read it, to bring it into the operand, and to pick it from there.
            All four wait while the output does.
            """
                + (isNullspace
                    ? "Row j of the result is column j of the pivots' rows, with a one at j if that"
                        + " has no pivot."
                    : ""));
  }

  Channel build(PivotSearch search, Banks banks) {
    Net advance = banks.advance;
    Net done = s.register("all_asked", Type.FLAG);
    Value asks = s.wire("asks", sequencer.sending.and(done.not()));
    Value lookedUp = s.stalling("looked_up", asks, 1, advance);
    Value read = s.stalling("has_read", lookedUp, 1, advance);
    Value fetched = s.stalling("has_fetched", read, 1, advance);
    Value valid = s.stalling("has_result", fetched, 1, advance);
    Net ready = s.forward(Type.FLAG);
    advance.otherwise(s.wire("advance", valid.not().or(ready)));

    Position at = position(s.wire("moves_on", advance.and(asks)));
    done.when(sequencer.sending.not(), 0).when(advance.and(at.isLast), 1);
    Value last = s.stalling("last_piece", asks.and(at.isLast), CLOCKS, advance);
    sequencer.sent.otherwise(s.wire("sent", valid.and(ready).and(last)));

    Value inA = s.note("").wire("in_a", sequencer.column.isBelow(problem.columns()));
    List<Value> flags = flags(search.found, inA);
    Value rank = flags.get(flags.size() - 1);
    List<Value> place =
        lookUp(
            List.of(search.group, search.bank, search.found),
            isEchelon ? search.found : inA,
            isEchelon ? rank : sequencer.column,
            advance,
            at.place);
    banks.readChunk.override(lookedUp, s.held("place_chunk", advance, at.chunk));
    banks.readGroup.override(lookedUp, place.get(0));
    banks.readBank.override(lookedUp, place.get(1));
    banks.takesRow.override(s.wire("fetches", read.and(advance)), TRUE);

    Value exists = s.held("place_exists", advance, isEchelon ? at.place.isBelow(rank) : TRUE);
    Value hasPivot = s.held("has_pivot", advance, exists.and(place.get(2)));
    Value onDiagonal =
        s.held(
            "reads_diagonal",
            advance,
            s.held("asks_diagonal", advance, isNullspace ? at.place.is(at.row) : FALSE));
    Value isOne = s.held("is_one", advance, read.and(onDiagonal).and(hasPivot.not()));
    Value isZero =
        hasPivot.not().or(onDiagonal).or(isEchelon || isNullspace ? FALSE : flags.get(0).not());
    s.note(
        "The operand is cleared for a piece that must be zero, and again after the last piece. So"
            + " the\n"
            + "result is zero unless it is valid, without a gate on each of its bits.");
    banks.operandEntry.override(
        s.wire("blanks", advance.and(read.choose(isZero, fetched))),
        banks.operandEntry.constant(0));
    Net result = s.cleared("result", Type.word(tiling.gives() * problem.entry().width()));
    Value index = s.stalling("piece_index", at.piece, CLOCKS - 1, advance);
    Scope.Loop each = s.loop("piece", pieces);
    result.when(
        advance.and(fetched.or(valid)),
        isOne.choose(
            result.constant(1),
            each.table("piece_table", each.share(pieces(banks.operandLanes.outer(), banks.operand)))
                .apply(index)));
    return new Channel(
        valid, ready, last, Stream.concat(Stream.of(result), flags.stream()).toList());
  }

  /** What is asked for: a piece of a chunk of a pivot's row, for some row of a null space. */
  private record Position(Value place, Value chunk, Value piece, Value row, Value isLast) {}

  private Position position(Value moves) {
    Value idle = sequencer.sending.not();
    BiFunction<String, Integer, Counter> counter =
        (name, count) -> Counter.of(s, s.register(name, Type.below(count)), count, 1);
    s.note("");
    Counter place = counter.apply("send_place", problem.places());
    Counter row = counter.apply("send_row", problem.places());
    Counter piece = counter.apply("send_piece", pieces);
    int first = tiling.resultChunk() * tiling.groups();
    Counter chunk =
        Counter.of(s, s.register("send_chunk", tiling.address()), tiling.chunks(), tiling.groups());
    boolean isOneChunk = tiling.resultChunk() == tiling.chunks() - 1;
    Value rowEnds =
        s.wire(
            "row_sent",
            isOneChunk
                ? piece.isLast()
                : chunk.isLast().and(piece.value().is(piece(problem.out().length() - 1))));
    Value steps = isNullspace ? moves.and(place.isLast()) : moves;
    place.clear(idle).step(isNullspace ? moves : moves.and(rowEnds));
    row.clear(idle).step(steps);
    Value restarts = s.wire("row_restarts", idle.or(steps.and(rowEnds)));
    piece.when(restarts, piece.value().constant(piece(0))).step(steps);
    chunk
        .when(restarts, chunk.value().constant(first))
        .when(steps.and(piece.isLast()), chunk.value().plus(tiling.groups()));
    return new Position(
        place.value(),
        isOneChunk ? chunk.value().constant(first) : chunk.value(),
        piece.value(),
        row.value(),
        rowEnds.and(place.isLast()));
  }

  /** The results that go with each transfer. */
  private List<Value> flags(Value found, Value inA) {
    Value decides = sequencer.decides;
    if (!isEchelon && !isNullspace) {
      Value fails =
          problem.readout() == Problem.Readout.ANY ? inA.not().and(found) : inA.and(found.not());
      return List.of(
          s.register("solved", Type.FLAG).when(sequencer.loading, 1).when(decides.and(fails), 0));
    }
    List<Port> results = problem.out().data();
    Net rank = s.register("rank", Type.word(results.get(results.size() - 1).width()));
    rank.when(sequencer.loading, 0).when(decides.and(found), rank.plus(1));
    Net pivots = s.register("pivots", Type.word(problem.columns()));
    pivots.when(
        decides.and(inA),
        problem.columns() == 1
            ? found
            : Value.join(List.of(pivots.slice(1, pivots.width() - 1), found)));
    return isEchelon ? List.of(pivots, rank) : List.of(rank);
  }

  /** Keeps those fields of a place that can vary in a memory, and returns all as they are read. */
  private List<Value> lookUp(
      List<Value> fields, Value isKept, Value number, Value advance, Value wanted) {
    Value word = Value.join(fields.stream().filter(field -> !(field instanceof Constant)).toList());
    Scope.Memory places =
        s.note(
                "The place of each pivot's row, by the pivot's "
                    + (isEchelon ? "number." : "column."))
            .memory("places", problem.places(), word.type());
    places.write(sequencer.decides.and(isKept), number, word);
    Value place = places.read("place", advance, wanted);
    List<Value> read = new ArrayList<>();
    int lowest = 0;
    for (Value field : fields) {
      boolean isFixed = field instanceof Constant;
      read.add(
          isFixed
              ? field
              : s.wire(
                  "place_" + List.of("group", "bank", "found").get(read.size()),
                  field.type().isFlag() ? place.bit(lowest) : place.slice(lowest, field.width())));
      lowest += isFixed ? 0 : field.width();
    }
    return read;
  }

  /** The pieces of a chunk, in order. */
  private Value pieces(Scope holder, Value operand) {
    int bits = problem.entry().width();
    int lanes = tiling.lanes();
    int start = Math.floorMod(origin - tiling.steps(), lanes);
    int count = Math.min(pieces * tiling.gives(), lanes - origin);
    Value ordered =
        start + count <= lanes
            ? operand.slice(start * bits, count * bits)
            : Value.join(
                List.of(
                    operand.slice(start * bits, (lanes - start) * bits),
                    operand.slice(0, (start + count - lanes) * bits)));
    return holder
        .note("The pieces of the result, from the lanes to which the steps have rotated them.")
        .wire("pieces", ordered.resized(pieces * tiling.gives() * bits));
  }

  /** The piece of its chunk in which a column of the result lies. */
  private int piece(int column) {
    return ((problem.resultFrom() + column) % tiling.lanes() - origin) / tiling.gives();
  }
}
