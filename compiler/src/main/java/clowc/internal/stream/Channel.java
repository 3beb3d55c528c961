package clowc.internal.stream;

import clowc.internal.rtl.Net;
import clowc.internal.rtl.Value;
import java.util.List;

/**
 * The wires of a stream inside a circuit.
 *
 * @param ready the receiver drives it, with {@link Net#otherwise}
 * @param data the entries of a transfer, and then any results that go with each
 */
public record Channel(Value valid, Net ready, Value last, List<Value> data) {
  public Value entries() {
    return data.get(0);
  }

  /** Whether a transfer happens at this clock. */
  public Value moves() {
    return valid.and(ready);
  }
}
