package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.List;

/**
 * The matrix of a {@link ChainEngine}. A pass writes its rows back in the order in which they leave
 * the chain: those that are still open, and then the pivots' rows in the order of their columns.
 */
final class ChainStore implements RowStore {
  private final ChainPlan plan;
  private final Scope s;
  private final Operand operand;
  private final Decisions pivots;
  private final Scope.Memory openRows;
  private final Net readChunk;
  private final Net readRow;
  private final Net isRead;
  private final Net address;

  ChainStore(Circuit circuit, ChainEngine engine, ChainSequencer sequencer, Loader loader) {
    plan = engine.plan();
    Chunks chunks = plan.chunks();
    Phase phase = sequencer.phase;
    int width = chunks.word().width();
    int reading = ChainPlan.READ_CLOCKS;
    int through = reading + plan.delay();
    boolean marksOpen = !plan.problem().needsFullRank();
    s =
        circuit.module(
            "matrix",
            "Holds the rows. A row is open if it has had no pivot"
                + (marksOpen ? ", and its top bit says so" : "")
                + ".\n"
                + "A pass writes them back as they leave the chain, so the open ones come first.");
    isRead = s.forward(Type.FLAG).otherwise(sequencer.reads);
    readChunk = s.forward(chunks.address()).otherwise(phase.chunk().value());
    readRow = s.forward(Type.below(plan.rows())).otherwise(sequencer.slotRow);
    address = s.forward(chunks.address());
    if (!plan.problem().readout().readsRows()) {
      nameAddress();
    }
    Scope.Memory rows =
        s.memory("rows", chunks.count() * plan.rows(), Type.word(width + (marksOpen ? 1 : 0)));
    Value read = rows.read("row", isRead, address);
    Value entries = s.wire("read_entries", read.slice(0, width));
    Value hasRead = s.command("has_row_read", sequencer.reads, 1);
    Value hasSpare = s.command("has_spare", sequencer.isSpare, 1);
    operand = new Operand(circuit, chunks, loader, hasRead, own -> entries);
    operand.clear(hasSpare);

    Value hasOpen =
        marksOpen
            ? hasRead.and(read.bit(width))
            : s.command("has_open_read", sequencer.readsOpen, 1);
    Value isNew = s.command("is_new", plan.startsAtOnce() ? phase.stores() : FALSE, 1);
    Chain.Slot in =
        new Chain.Slot(
            operand.word,
            s.note("What goes into the chain beside the operand.")
                .command("sends_row", hasRead.or(isNew), 1),
            s.command("sends_open", hasOpen.or(isNew), 1),
            s.command("sends_end", sequencer.ends, reading));
    Chain.Cues cues =
        new Chain.Cues(
            s.command("sends_first_spare", sequencer.firstSpare, reading),
            s.delay("sends_lead", sequencer.leads, reading),
            sequencer.slot);
    Chain.Slot out = new Chain(circuit, plan, engine.stage(), in, cues).out;

    Value isLoaded =
        s.note("A chunk that is being loaded goes through the chain untouched.")
            .command("loads_chunk", plan.startsAtOnce() ? FALSE : phase.stores(), through);
    Value chunk = s.delay("write_chunk", phase.chunk().value(), through);
    Counter row = Counter.of(s, "write_row", plan.rows());
    row.clear(out.ends())
        .step(out.hasRow().or(isLoaded.and(chunk.is((chunks.count() - 1L) * plan.rows()))));
    rows.write(
        out.hasRow().or(isLoaded),
        s.wire("write_address", chunk.plus(row.value())),
        marksOpen ? Value.join(List.of(out.row(), out.isOpen().or(isLoaded))) : out.row());

    Value decides =
        s.note("The spare slots of the lead come out in the order of their columns.")
            .command("decides", sequencer.isSpare.and(sequencer.leads), through);
    Net column = s.register("column", Type.below(plan.steps() * plan.columns() + 1));
    column.when(phase.loading(), 0).when(decides, column.plus(1));
    Net number = s.register("pivot_number", Type.below(plan.rows() + 1));
    number.when(phase.loading(), 0).when(decides.and(out.hasRow()), number.plus(1));
    boolean isInOrder =
        List.of(Problem.Readout.UNIQUE, Problem.Readout.ECHELON).contains(plan.problem().readout());
    pivots = new Decisions(decides, column, out.hasRow(), isInOrder ? List.of() : List.of(number));

    Net open =
        s.note("How many open rows come before the others, in each chunk.")
            .cleared("open_count", number.type());
    open.when(out.ends(), 0).when(out.isOpen(), open.plus(1));
    openRows = s.memory("open_counts", index(chunks.count() - 1) + 1, open.type());
    openRows.write(out.ends(), index(chunk), open);
  }

  @Override
  public Decisions decisions() {
    return pivots;
  }

  @Override
  public Operand operand() {
    return operand;
  }

  /** Where a solution is unique, no row stays open. */
  @Override
  public Value read(Value advance, Value chunk, Value reads, List<Value> place) {
    Value row = place.get(0);
    Value exists = TRUE;
    if (plan.problem().readout() != Problem.Readout.UNIQUE) {
      Value before = openRows.read("rows_before", advance, index(chunk));
      row = s.wire("result_row", before.resized(before.width() + 1).plus(row));
      exists = s.wire("row_exists", row.isBelow(plan.rows()));
    }
    isRead.override(reads, advance.and(exists));
    readChunk.override(reads, s.held("place_chunk", advance, chunk));
    readRow.override(reads, row.resized(readRow.width()));
    nameAddress();
    return exists;
  }

  /** This comes after all that the address depends on. */
  private void nameAddress() {
    address.otherwise(s.wire("read_address", readChunk.plus(readRow)));
  }

  /** The top bits of a chunk's address tell it from the others. */
  private Value index(Value chunk) {
    return plan.startsAtOnce()
        ? chunk
        : chunk.slice(shift(), Range.indexWidth(index(plan.chunks().count() - 1) + 1));
  }

  private int index(int chunk) {
    return (chunk * plan.rows()) >> shift();
  }

  private int shift() {
    return Range.indexWidth(plan.rows() + 1) - 1;
  }
}
