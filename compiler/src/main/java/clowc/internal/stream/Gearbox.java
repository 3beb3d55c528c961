package clowc.internal.stream;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.ArrayList;
import java.util.List;

/** Fits the transfers of a stream to those of an engine, without adding a clock. */
public final class Gearbox {
  private Gearbox() {}

  /** Splits the transfers of a side into pieces of so many entries. */
  public static Channel split(Circuit circuit, Channel in, Side side, int entries) {
    int slots = Range.parts(side.entries(), entries);
    if (slots == 1) {
      return in;
    }
    Scope s =
        circuit.module(
            "splitter",
            "Passes a transfer on in pieces: the first at once, and the rest from a register.");
    Counter slot = Counter.of(s, "in_slot", slots);
    Counter piece = Counter.of(s, "in_piece", side.withEntries(entries).transfersPerRow());
    int bits = entries * side.data().get(0).width();
    int restBits = in.entries().width() - bits;
    Value holds = s.wire("holds_rest", slot.value().is(0).not());
    Value wasLast = s.held("was_last", holds.not(), in.last());
    Value ends = s.wire("in_ends", piece.isLast().or(slot.isLast()));
    Value rest = s.held("rest", holds.not(), in.entries().slice(bits, restBits));
    Value all =
        s.wire(
            "all_pieces",
            Value.join(List.of(in.entries().slice(0, bits), rest)).resized(slots * bits));
    Scope.Loop each = s.loop("slot", slots);
    Channel out =
        new Channel(
            s.wire("piece_valid", holds.or(in.valid())),
            s.forward(Type.FLAG),
            s.wire("piece_last", ends.and(holds.choose(wasLast, in.last()))),
            List.of(s.wire("piece_in", each.table("slots", each.share(all)).apply(slot.value()))));
    in.ready().otherwise(s.wire("splitter_ready", out.ready().and(holds.not())));
    slot.count(out.moves(), ends);
    piece.count(out.moves(), piece.isLast().or(out.last()));
    return out;
  }

  /** Gathers pieces into the transfers of a side. They are zero unless they are valid. */
  public static Channel gather(Circuit circuit, Channel in, Side side) {
    Type entry = Type.word(side.data().get(0).width());
    int entries = in.entries().width() / entry.width();
    int slots = Range.parts(side.entries(), entries);
    if (slots == 1) {
      return in;
    }
    Scope s =
        circuit.module(
            "gatherer",
            "Holds pieces until one ends a transfer or a row, and sends them with that one.");
    Counter slot = Counter.of(s, "out_slot", slots);
    Counter piece = Counter.of(s, "out_piece", side.withEntries(entries).transfersPerRow());
    Value ends = s.wire("out_ends", piece.isLast().or(slot.isLast()));
    Value valid = s.wire("transfer_valid", in.valid().and(ends));
    Net ready = s.forward(Type.FLAG);
    in.ready().otherwise(s.wire("gatherer_ready", ready.or(ends.not())));
    slot.count(in.moves(), ends);
    piece.step(in.moves());

    Scope.Loop loop = s.loop("entry", side.entries());
    Scope each = loop.body();
    Value isGiven = each.wire("is_given", loop.isIn("SLOT", entries, slot.value()));
    Value given =
        each.wire("given", in.entries().element(loop.index().apply(Op.REMAINDER, entries), entry));
    Value held = each.register("held", entry).when(valid.and(ready), 0).when(isGiven, given);
    List<Value> data = new ArrayList<>(in.data());
    data.set(0, loop.gather("transfer", isGiven.choose(given, held).onlyIf(valid)));
    return new Channel(valid, ready, in.last(), data);
  }
}
