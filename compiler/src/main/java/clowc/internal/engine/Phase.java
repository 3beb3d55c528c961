package clowc.internal.engine;

import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;

/**
 * What a solver's sequencer and its two ends tell each other.
 *
 * @param firstRow with the next and the chunk, where the input is going
 * @param stores told by the loader, when a chunk has come in
 * @param drops told by the loader, when a frame has ended too early
 * @param sent told by the read-out, when the result has gone
 */
record Phase(
    Value loading,
    Value sending,
    Value firstRow,
    Value lastRow,
    Counter chunk,
    Net stores,
    Net drops,
    Net sent) {
  static Phase of(
      Scope s, Value loading, Value sending, Value firstRow, Value lastRow, Counter chunk) {
    return new Phase(
        loading,
        sending,
        firstRow,
        lastRow,
        chunk,
        s.forward(Type.FLAG),
        s.forward(Type.FLAG),
        s.forward(Type.FLAG));
  }
}
