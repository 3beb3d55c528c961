package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import java.util.List;

/** The matrix of a {@link TileEngine}, with its multipliers. */
final class Banks implements RowStore {
  final Sweeper sweeper;

  private final Net placeChunk;
  private final Decisions pivots;
  private final Net readChunk;
  private final Net readGroup;
  private final Net readBank;

  Banks(
      Circuit circuit,
      TileEngine engine,
      TileSequencer sequencer,
      Loader loader,
      PivotSearch search) {
    Tiling tiling = engine.tiling();
    Chunks chunks = tiling.chunks();
    Phase phase = sequencer.phase;
    int bits = tiling.problem().entry().width();
    Sweeper.Commands commands = sequencer.commands;
    sweeper = new Sweeper(circuit, chunks, engine.multiplier(), loader, commands);
    pivots =
        new Decisions(
            sequencer.decides, sequencer.column, search.found, List.of(search.group, search.bank));

    Scope s =
        circuit.module(
            "matrix",
            """
            Holds the rows, and adds a multiple of the operand to one chunk of a row in each bank.
            A chunk is written back rotated by one lane, so the next column is always in lane 0.
            """);
    Value advance = sweeper.advance;
    placeChunk = s.register("place_chunk", chunks.address());
    readChunk = s.choice("read_chunk", s.delay("step_chunk", phase.chunk().value(), 1));
    readGroup =
        s.choice("read_group", commands.readsPivot().choose(search.group, sequencer.readGroup));
    readBank = s.choice("read_bank", search.bank);
    Value address = s.wire("read_address", readChunk.plus(readGroup));
    Value writeAddress = s.delay("write_address", address, tiling.stages());
    Value rowBank = tiling.banks() == 1 ? search.bank : s.held("row_bank", advance, readBank);
    Value reciprocal =
        engine.reciprocal().add(s, search.pivot, sequencer.searches.or(phase.loading()));

    Scope.Loop banks = s.loop("bank", tiling.banks());
    Scope each = banks.body();
    Scope.Memory rows = each.memory("rows", chunks.count() * tiling.groups(), chunks.word());
    Value row = rows.read("row", advance, address);
    Value isPivot = search.pivotRows.bit(banks.index());
    Value sums = sweeper.lanes(each, row, isPivot, banks.share(search.factors), FALSE);
    Value turned = each.wire("turned", sums.rotated(bits));
    Value isUsed = sequencer.group.isLast().not().or(banks.index().isBelow(tiling.finalBank() + 1));
    Value hasRow =
        each.wire(
            "has_row", phase.loading().choose(sequencer.bank.value().is(banks.index()), isUsed));
    Value writes = each.delay("row_writes", sequencer.writes.and(hasRow), tiling.stages() + 1);
    rows.write(writes, writeAddress, turned);
    search.written.otherwise(banks.gather("written", writes));
    search.firsts.otherwise(banks.gather("first_entries", turned.slice(0, bits)));
    sweeper.connect(
        s,
        s.wire("fetched", banks.table("bank_rows", row).apply(rowBank)),
        reciprocal,
        s.wire("products", banks.table("bank_sums", sums).apply(Constant.integer(0))));
  }

  @Override
  public Decisions decisions() {
    return pivots;
  }

  @Override
  public Operand operand() {
    return sweeper.operand;
  }

  @Override
  public Value read(Value moves, Value chunk, Value reads, List<Value> place) {
    sweeper.advance.otherwise(moves);
    readChunk.override(reads, chunk instanceof Constant ? chunk : placeChunk.when(moves, chunk));
    readGroup.override(reads, place.get(0));
    readBank.override(reads, place.get(1));
    return TRUE;
  }
}
