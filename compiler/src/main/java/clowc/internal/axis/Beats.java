package clowc.internal.axis;

import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import java.util.List;

/** Changes the width of a stream by a whole factor, without adding a clock. */
final class Beats {
  private Beats() {}

  static Channel cut(Scope s, String name, Channel in, int bits) {
    return cut(s, name, in, bits, in.entries().width() / bits - 1);
  }

  /**
   * Passes each word on in pieces while its sender holds it. The last word ends with a given piece.
   */
  static Channel cut(Scope s, String name, Channel in, int bits, int lastPiece) {
    int pieces = in.entries().width() / bits;
    Counter piece = Counter.of(s.note(""), name + "_piece", pieces);
    Value last =
        s.wire(
            name + "_is_last",
            in.last().and(lastPiece == pieces - 1 ? piece.isLast() : piece.value().is(lastPiece)));
    Value ends =
        lastPiece == pieces - 1 ? piece.isLast() : s.wire(name + "_ends", piece.isLast().or(last));
    Scope.Loop each = s.loop(name + "_number", pieces);
    Channel out =
        new Channel(
            in.valid(),
            s.forward(Type.FLAG),
            last,
            List.of(
                s.wire(
                    name + "_data",
                    each.table(name + "_pieces", each.share(in.entries())).apply(piece.value()))));
    in.ready().otherwise(out.ready().and(ends));
    piece.count(out.moves(), ends);
    return out;
  }

  /** Holds pieces until one ends a word, and passes them on with that one. */
  static Channel join(Scope s, String name, Channel in, int bits, Value endsEarly) {
    int pieces = bits / in.entries().width();
    if (pieces == 1) {
      return in;
    }
    Counter piece = Counter.of(s.note(""), name + "_piece", pieces);
    Value ends = s.wire(name + "_ends", piece.isLast().or(endsEarly));
    Value valid = s.wire(name + "_valid", in.valid().and(ends));
    Net ready = s.forward(Type.FLAG);
    in.ready().otherwise(ready.or(ends.not()));
    piece.count(in.moves(), ends);
    Value word;
    if (endsEarly.isConstant(0)) {
      // Its reset keeps Yosys from making shift-register LUTs of it, whose enable it loses.
      Net held = s.cleared(name + "_held", Type.word(bits - in.entries().width()));
      word = s.wire(name + "_data", Value.join(List.of(held, in.entries())));
      held.when(in.moves(), word.slice(in.entries().width(), held.width()));
    } else {
      Scope.Loop each = s.loop(name + "_number", pieces);
      Value isGiven = each.body().wire(name + "_is_given", piece.value().is(each.index()));
      Value held =
          each.body()
              .cleared(name + "_held", in.entries().type())
              .when(valid.and(ready), 0)
              .when(isGiven.and(in.moves()), in.entries());
      word = each.gather(name + "_data", isGiven.choose(in.entries(), held));
    }
    return new Channel(valid, ready, in.last(), List.of(word));
  }
}
