package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.List;

/** A {@link TileEngine}'s search for pivots, and the record that it keeps of each row. */
final class PivotSearch {
  /** What it is told of each bank: whether a row is being written, and its entry in lane 0. */
  final Net written;

  final Net firsts;

  /** For each bank's row in a sweep: whether it is the pivot's, and its entry in the column. */
  final Value pivotRows;

  final Value factors;

  final Value found;
  final Value pivot;
  final Value group;
  final Value bank;

  /** Whether the search has passed over an odd number of rows that have had no pivot. */
  final Net passedOdd;

  PivotSearch(Circuit circuit, Tiling tiling, TileSequencer sequencer) {
    Scope s =
        circuit.module(
            "search",
            """
            Finds the pivot: the first entry of a column that is not zero, in a row that has had no pivot.
            A row's record holds that entry, whether the row has had a pivot, and whether it has this one.
            """);
    Type entry = tiling.problem().entry();
    int bits = entry.width();
    written = s.forward(Type.word(tiling.banks()));
    firsts = s.forward(Type.word(tiling.banks() * bits));
    Value starts = s.delay("search_starts", sequencer.phase.firstRow(), tiling.searchDelay());
    Value searched = s.delay("search_group", sequencer.readGroup, tiling.searchDelay() - 1);
    Net isFound = s.note("").register("found", Type.FLAG);
    Value seeks = s.wire("seeks", sequencer.searches.and(starts.or(isFound.not())));

    Scope.Loop banks = s.loop("bank", tiling.banks());
    Scope each = banks.body();
    Scope.Memory records = each.memory("records", tiling.groups(), Type.word(bits + 2));
    Value record = records.read("record", TRUE, sequencer.group.value());
    Value wasDone =
        each.delay(
            "was_done", sequencer.commands.sweeps().and(record.bit(bits)), tiling.stages() + 1);
    Value hasRow = each.delay("has_lead", written.bit(banks.index()), 1);
    Value lead = each.delay("lead", banks.share(firsts), 1);
    Value isOpen = each.wire("is_open", hasRow.and(wasDone.not()));
    Value isHit = each.wire("is_hit", isOpen.and(lead.is(0).not()));
    pivotRows = banks.gather("is_pivot_row", record.bit(bits + 1));
    factors = banks.gather("factors", record.slice(0, bits));
    Value hits = banks.gather("hits", isHit);
    Value leads = banks.gather("leads", lead);

    Value firstBank = Constant.of(Type.below(tiling.banks()), 0);
    // Where a solution is unique, a column without a pivot may do anything to the rows.
    boolean isUnique = tiling.problem().readout() == Problem.Readout.UNIQUE;
    Value firstLead = isUnique ? leads.slice(leads.width() - bits, bits) : Constant.of(entry, 0);
    for (int i = tiling.banks() - 1; i >= 0; i--) {
      firstBank = hits.bit(i).choose(firstBank.constant(i), firstBank);
      firstLead = hits.bit(i).choose(leads.slice(i * bits, bits), firstLead);
    }
    firstBank = s.wire("first_hit", firstBank);
    Value hasHit = s.wire("has_hit", hits.is(0).not());
    found = isFound.when(seeks, hasHit);
    pivot = s.held("pivot", seeks, firstLead);
    group = s.held("pivot_group", seeks, searched);
    bank = s.held("pivot_bank", seeks, firstBank);

    Value isChosen = each.wire("is_chosen", seeks.and(isHit).and(firstBank.is(banks.index())));
    records.write(
        hasRow.and(sequencer.searches),
        searched,
        Value.join(List.of(lead, isChosen.or(isOpen.not()), isChosen)));
    // Both sides are doubled, or Verilator warns that the last bank's comparison is constant.
    Value isBefore =
        banks.index().apply(Op.MULTIPLY, 2).isBelow(Value.join(List.of(Constant.FALSE, firstBank)));
    Value passed = banks.gather("passed", isOpen.and(hasHit.not().or(isBefore)));
    passedOdd = s.register("passed_odd", Type.FLAG);
    passedOdd.when(
        seeks, passedOdd.and(starts.not()).xor(Operation.of(Op.PARITY, Type.FLAG, passed)));
  }
}
