package clowc.internal.engine;

import clowc.internal.gate.Netlist;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The solver's matrix with its multipliers, and the chunk that they all multiply. */
final class Banks {
  /** What a read-out may override: the next read, and the factor outside a sweep. */
  final Net readChunk;

  final Net readGroup;
  final Net readBank;
  final Net commonFactor;

  /** It is told whether reads go on. */
  final Net advance;

  /** The chunk that all banks multiply: its lanes, one of them, and whether it takes a read row. */
  final Value operand;

  final Scope.Loop operandLanes;
  final Net operandEntry;
  final Net takesRow;

  /** What the first lane of the first bank gives. */
  final Value firstProduct;

  Banks(
      Circuit circuit, GaussEngine engine, Sequencer sequencer, Loader loader, PivotSearch search) {
    Tiling tiling = engine.tiling();
    Type entry = tiling.problem().entry();
    Type chunk = Type.word(tiling.lanes() * entry.width());
    Scope o =
        circuit.module(
            "operand",
            "Holds the chunk that all banks multiply: the pivot's, or one that is being loaded or"
                + " sent.");
    Net fetched = o.forward(chunk);
    Net scaled = o.forward(chunk);
    takesRow = o.choice("takes_row", sequencer.hasPivotRow);
    Value inner = o.wire("inner", sequencer.hasScaled.choose(scaled, fetched));
    operandLanes = o.loop("lane", tiling.lanes());
    operandEntry =
        operandLanes
            .body()
            .register("entry", entry)
            .when(
                loader
                    .loads()
                    .choose(
                        loader.takes().bit(operandLanes.index()), sequencer.hasScaled.or(takesRow)),
                loader
                    .loads()
                    .choose(operandLanes.share(loader.entries()), operandLanes.share(inner)));
    operand = operandLanes.gather("operand", operandEntry);

    Scope s =
        circuit.module(
            "matrix",
            """
            Holds the rows, and adds a multiple of the operand to one chunk of a row in each bank.
            A chunk is written back rotated by one lane, so the next column is always in lane 0.
            """);
    advance = s.forward(Type.FLAG);
    readChunk = s.choice("read_chunk", s.delay("step_chunk", sequencer.chunk.value(), 1));
    readGroup =
        s.choice("read_group", sequencer.readsPivot.choose(search.group, sequencer.readGroup));
    readBank = s.choice("read_bank", search.bank);
    Value address = s.wire("read_address", readChunk.plus(readGroup));
    Value writeAddress = s.delay("write_address", address, tiling.stages());
    Value rowBank = tiling.banks() == 1 ? search.bank : s.held("row_bank", advance, readBank);
    s.note("This is -1 / pivot, so that clearing a column needs no subtraction.");
    Value reciprocal =
        s.use(
            "_reciprocal",
            engine.reciprocal().netlist(),
            Map.of("x_i", search.pivot),
            "reciprocal");
    commonFactor =
        s.choice("common_factor", sequencer.scales.choose(reciprocal, Constant.of(entry, 1)));

    Scope.Loop banks = s.loop("bank", tiling.banks());
    Scope each = banks.body();
    Scope.Memory rows = each.memory("rows", tiling.chunks() * tiling.groups(), chunk);
    Value row = rows.read("row", advance, address);
    Value isPivot = search.pivotRows.bit(banks.index());
    Value ownFactor = isPivot.choose(tiling.problem().pivotFactor(), banks.share(search.factors));
    Value factor = each.wire("factor", sequencer.sweeps.choose(ownFactor, commonFactor));
    Value keeps = each.delay("keeps", sequencer.sweeps.and(isPivot.not()), 1);
    Value sums = multiply(each, engine, factor, row, keeps);
    Value turned = each.wire("turned", sums.rotated(entry.width()));
    Value isUsed = sequencer.group.isLast().not().or(banks.index().isBelow(tiling.finalBank() + 1));
    Value hasRow =
        each.wire(
            "has_row", sequencer.loading.choose(sequencer.bank.value().is(banks.index()), isUsed));
    Value writes = each.delay("row_writes", sequencer.writes.and(hasRow), tiling.stages() + 1);
    rows.write(writes, writeAddress, turned);
    search.written.otherwise(banks.gather("written", writes));
    search.firsts.otherwise(banks.gather("firsts", turned.slice(0, entry.width())));
    fetched.otherwise(s.wire("fetched", banks.table("bank_rows", row).apply(rowBank)));
    Value products = s.wire("products", banks.table("bank_sums", sums).apply(Constant.integer(0)));
    scaled.otherwise(products);
    firstProduct = s.wire("first_product", products.slice(0, entry.width()));
  }

  /** A bank's lanes share the work on their factor, and each gives row + factor * operand. */
  private Value multiply(Scope bank, GaussEngine engine, Value factor, Value row, Value keeps) {
    Netlist shared = engine.factor().parts().shared();
    UnaryOperator<String> stem = port -> port.replaceFirst("_o$", "");
    Map<String, Value> inputs = new HashMap<>();
    bank.use(
            "_factor",
            ModuleText.ports(shared),
            Optional.of(shared),
            Map.of("factor_i", factor),
            port -> "next_" + stem.apply(port))
        .forEach(
            (port, value) ->
                inputs.put(stem.apply(port) + "_i", bank.delay(stem.apply(port), value, 1)));
    Scope.Loop lanes = bank.loop("lane", engine.tiling().lanes());
    inputs.put("pivot_i", lanes.share(operand));
    inputs.put("row_i", lanes.body().wire("kept", lanes.share(row).onlyIf(keeps)));
    return lanes.gather("sums", lanes.body().use("_lane", engine.lane().netlist(), inputs, "sum"));
  }
}
