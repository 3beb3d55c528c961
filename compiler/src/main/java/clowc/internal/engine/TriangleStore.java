package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;
import static java.math.BigInteger.ZERO;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.List;

/** The matrix of a {@link TriangleEngine}, with its multipliers and its search for pivots. */
final class TriangleStore implements RowStore {
  final Sweeper sweeper;
  final NumberReadout.Pivots pivots;

  private final Scope s;
  private final int n;
  private final Decisions decisions;
  private final Net readChunk;
  private final Net readRow;

  TriangleStore(
      Circuit circuit, TriangleEngine engine, TriangleSequencer sequencer, Loader loader) {
    Chunks chunks = engine.chunks();
    Type entry = engine.problem().entry();
    Sweeper.Commands commands = sequencer.commands;
    int stages = engine.multiplier().stages();
    n = engine.problem().rows();
    sweeper = new Sweeper(circuit, chunks, engine.multiplier(), loader, commands);

    Scope search =
        circuit.module(
            "search",
            """
            Finds the pivot: the first entry of a column that is not zero, in an open row. Record i is for
            the i-th of the other rows: its entry in the column, and whether it lies behind the pivot.
            """);
    Net written = search.forward(chunks.word());
    Value lane = search.delay("search_lane", sequencer.lane, stages + 1);
    Scope.Loop lanes = search.loop("lane", chunks.lanes());
    Value lead = search.delay("lead", lanes.table("leads", lanes.share(written)).apply(lane), 1);
    Value stepRow = search.delay("step_row", sequencer.row, 1);
    Value searched = search.delay("search_row", stepRow, engine.searchDelay() - 1);
    Net found = search.register("found", Type.FLAG);
    Value isBehind =
        search.wire("is_behind", sequencer.searches.and(found).and(searched.is(0).not()));
    Value seeks = search.wire("seeks", sequencer.searches.and(isBehind.not()));
    found.when(seeks, lead.is(0).not());
    Value pivot = search.held("pivot", seeks, lead);
    Value place = search.held("pivot_place", seeks, searched);
    Scope.Memory records = search.memory("records", n, Type.word(entry.width() + 1));
    records.write(
        sequencer.searches.or(
            search.command("has_gathered", sequencer.gathers, engine.searchDelay() - 1)),
        search.wire("record_row", searched.plus(searched.constant(-1).onlyIf(isBehind))),
        Value.join(List.of(lead, isBehind)));
    Value record = records.read("record", TRUE, sequencer.row);
    Value factor = search.wire("own_factor", record.slice(0, entry.width()));
    Value skips = search.wire("skips_pivot", commands.sweeps().and(record.bit(entry.width())));
    decisions = new Decisions(sequencer.decides, Constant.word(1, ZERO), found, List.of());
    pivots =
        new NumberReadout.Pivots(
            sequencer.decides,
            sequencer.decidesSign,
            pivot,
            search.held("passed_odd", seeks, searched.bit(0)));

    s =
        circuit.module(
            "triangle",
            """
            Holds the rows, and adds a multiple of the operand to one chunk of a row. The rows behind
            the pivot's move up by one, so the pivots' rows end up last, in reverse order.
            """);
    readChunk = s.choice("read_chunk", s.delay("step_chunk", sequencer.phase.chunk().value(), 1));
    readRow =
        s.choice(
            "read_row", commands.readsPivot().and(sequencer.isBack.not()).choose(place, stepRow));
    Value address = s.wire("row_address", readChunk.plus(readRow));
    Value reciprocal =
        engine.reciprocal().add(s, pivot, sequencer.searches.or(sequencer.phase.loading()));

    Scope.Memory rows = s.memory("rows", chunks.count() * n, chunks.word());
    Value row = rows.read("row_read", sweeper.advance, s.wire("read_address", address.plus(skips)));
    Value sums = sweeper.lanes(s, row, sequencer.closes, factor, sequencer.gathers);
    rows.write(sequencer.writes, s.delay("write_address", address, stages), sums);
    sweeper.connect(s, row, sequencer.isBack.choose(engine.problem().minusOne(), reciprocal), sums);
    written.otherwise(sums);
  }

  @Override
  public Decisions decisions() {
    return decisions;
  }

  @Override
  public Operand operand() {
    return sweeper.operand;
  }

  @Override
  public Value read(Value advance, Value chunk, Value reads, List<Value> place) {
    Value unknown = place.get(0);
    sweeper.advance.otherwise(advance);
    readChunk.override(reads, s.held("place_chunk", advance, chunk));
    readRow.override(
        reads, Operation.of(Op.SUBTRACT, unknown.type(), unknown.constant(n - 1), unknown));
    return TRUE;
  }
}
