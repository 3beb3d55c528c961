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
  private final Chunks chunks;
  private final Problem problem;
  private final Phase phase;
  private final boolean isEchelon;
  private final boolean isNullspace;

  /** The lane at which the pieces of the result start, if they are all in one chunk; else zero. */
  private final int origin;

  /** The pieces in which a chunk is sent. */
  private final int pieces;

  RowReadout(Circuit circuit, Chunks chunks, Phase phase) {
    this.chunks = chunks;
    this.problem = chunks.problem();
    this.phase = phase;
    isEchelon = problem.readout() == Problem.Readout.ECHELON;
    isNullspace = problem.readout() == Problem.Readout.NULLSPACE;
    boolean isOneChunk = chunks.firstOfResult() == chunks.count() - 1;
    origin = isOneChunk ? problem.resultFrom() % chunks.lanes() : 0;
    pieces = Range.parts(isOneChunk ? problem.out().length() : chunks.lanes(), chunks.gives());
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

  /** Adds the rest. The store's rows have been rotated by so many lanes. */
  Channel build(RowStore store, int rotation) {
    Net advance = s.forward(Type.FLAG);
    Net done = s.register("all_asked", Type.FLAG);
    Value asks = s.wire("asks", phase.sending().and(done.not()));
    Value lookedUp = s.stalling("looked_up", asks, 1, advance);
    Value read = s.stalling("has_read", lookedUp, 1, advance);
    Value fetched = s.stalling("has_fetched", read, 1, advance);
    Value valid = s.stalling("has_result", fetched, 1, advance);
    Net ready = s.forward(Type.FLAG);
    advance.otherwise(s.wire("advance", valid.not().or(ready)));

    Position at = position(s.wire("moves_on", advance.and(asks)));
    done.when(phase.sending().not(), 0).when(advance.and(at.isLast), 1);
    Value last = s.stalling("last_piece", asks.and(at.isLast), CLOCKS, advance);
    phase.sent().otherwise(s.wire("sent", valid.and(ready).and(last)));

    RowStore.Decisions pivots = store.decisions();
    Value inA = s.note("").wire("in_a", pivots.column().isBelow(problem.columns()));
    List<Value> flags = flags(pivots, inA);
    Value rank = flags.get(flags.size() - 1);
    List<Value> place =
        pivots.place().isEmpty()
            ? List.of(s.held("place", advance, at.place), TRUE)
            : lookUp(
                pivots,
                isEchelon ? pivots.found() : inA,
                isEchelon ? rank : pivots.column(),
                advance,
                at.place);
    Value isStored = store.read(advance, at.chunk, lookedUp, place);
    Operand operand = store.operand();
    operand.take(s.wire("fetches", read.and(advance)));

    Value exists = s.held("place_exists", advance, isEchelon ? at.place.isBelow(rank) : TRUE);
    Value hasPivot =
        s.held("has_pivot", advance, exists.and(place.get(place.size() - 1)).and(isStored));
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
    operand.clear(s.wire("clears_operand", advance.and(read.choose(isZero, fetched))));
    Net result = s.cleared("result", Type.word(chunks.gives() * problem.entry().width()));
    Value index = s.stalling("piece_index", at.piece, CLOCKS - 1, advance);
    Scope.Loop each = s.loop("piece", pieces);
    result.when(
        advance.and(fetched.or(valid)),
        isOne.choose(
            result.constant(1),
            each.table("piece_table", each.share(pieces(operand, rotation))).apply(index)));
    return new Channel(
        valid, ready, last, Stream.concat(Stream.of(result), flags.stream()).toList());
  }

  /** What is asked for: a piece of a chunk of a pivot's row, for some row of a null space. */
  private record Position(Value place, Value chunk, Value piece, Value row, Value isLast) {}

  private Position position(Value moves) {
    Value idle = phase.sending().not();
    BiFunction<String, Integer, Counter> counter =
        (name, count) -> Counter.of(s, s.register(name, Type.below(count)), count, 1);
    s.note("");
    Counter place = counter.apply("send_place", problem.places());
    Counter row = counter.apply("send_row", problem.places());
    Counter piece = counter.apply("send_piece", pieces);
    int first = chunks.firstOfResult() * chunks.stride();
    Counter chunk = chunks.counter(s, s.register("send_chunk", chunks.address()));
    boolean isOneChunk = chunks.firstOfResult() == chunks.count() - 1;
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
        .when(steps.and(piece.isLast()), chunk.value().plus(chunks.stride()));
    return new Position(
        place.value(),
        isOneChunk ? chunk.value().constant(first) : chunk.value(),
        piece.value(),
        row.value(),
        rowEnds.and(place.isLast()));
  }

  /** The results that go with each transfer. */
  private List<Value> flags(RowStore.Decisions decided, Value inA) {
    Value decides = decided.decides();
    Value found = decided.found();
    if (!isEchelon && !isNullspace) {
      Value fails =
          problem.readout() == Problem.Readout.ANY ? inA.not().and(found) : inA.and(found.not());
      return List.of(
          s.register("solved", Type.FLAG).when(phase.loading(), 1).when(decides.and(fails), 0));
    }
    List<Port> results = problem.out().data();
    Net rank = s.register("rank", Type.word(results.get(results.size() - 1).width()));
    rank.when(phase.loading(), 0).when(decides.and(found), rank.plus(1));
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
      RowStore.Decisions pivots, Value isKept, Value number, Value advance, Value wanted) {
    // A unique solution is zero as a whole if a pivot is missing.
    Value found = problem.needsFullRank() ? TRUE : pivots.found();
    List<Value> fields = Stream.concat(pivots.place().stream(), Stream.of(found)).toList();
    if (fields.stream().allMatch(field -> field instanceof Constant)) {
      return fields;
    }
    Value word = Value.join(fields.stream().filter(field -> !(field instanceof Constant)).toList());
    Scope.Memory places =
        s.note(
                "The place of each pivot's row, by the pivot's "
                    + (isEchelon ? "number." : "column."))
            .memory("places", problem.places(), word.type());
    places.write(pivots.decides().and(isKept), number, word);
    Value place = places.read("place", advance, wanted);
    List<Value> read = new ArrayList<>();
    int lowest = 0;
    for (Value field : fields) {
      boolean isFixed = field instanceof Constant;
      read.add(
          isFixed
              ? field
              : s.wire(
                  read.size() == pivots.place().size()
                      ? "place_found"
                      : read.isEmpty() ? "place_row" : "place_bank",
                  field.type().isFlag() ? place.bit(lowest) : place.slice(lowest, field.width())));
      lowest += isFixed ? 0 : field.width();
    }
    return read;
  }

  /** The pieces of a chunk, in order. */
  private Value pieces(Operand holder, int rotation) {
    Value operand = holder.word;
    int bits = problem.entry().width();
    int lanes = chunks.lanes();
    int start = Math.floorMod(origin - rotation, lanes);
    int count = Math.min(pieces * chunks.gives(), lanes - origin);
    Value ordered =
        start + count <= lanes
            ? operand.slice(start * bits, count * bits)
            : Value.join(
                List.of(
                    operand.slice(start * bits, (lanes - start) * bits),
                    operand.slice(0, (start + count - lanes) * bits)));
    return holder
        .scope
        .note("The pieces of the result, from the lanes to which the steps have rotated them.")
        .wire("result_pieces", ordered.resized(pieces * chunks.gives() * bits));
  }

  /** The piece of its chunk in which a column of the result lies. */
  private int piece(int column) {
    return ((problem.resultFrom() + column) % chunks.lanes() - origin) / chunks.gives();
  }
}
