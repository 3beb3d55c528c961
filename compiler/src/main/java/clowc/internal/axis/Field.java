package clowc.internal.axis;

import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import clowc.spec.Port;

/**
 * Where a port of the design lies in a word of a wrapper.
 *
 * @param stride the bits from one element to the next
 */
record Field(Port port, int offset, int stride) {
  /** The first bit after it. */
  int end() {
    return offset + port.count() * stride;
  }

  boolean isPadded() {
    return stride > port.width();
  }

  String name() {
    return port.name().replaceFirst("_.$", "");
  }

  /** The port's value in a word. */
  Value unpacked(Scope s, Value word) {
    Value padded = s.wire(name() + "_padded", word.slice(offset, end() - offset));
    return restrided(s, padded, port.width(), name() + "_entries");
  }

  /** The port's value as it goes into a word. */
  Value packed(Scope s, Value value) {
    return restrided(s, value, stride, name() + "_padded");
  }

  private Value restrided(Scope s, Value all, int width, String name) {
    if (!isPadded()) {
      return all;
    }
    Scope.Loop loop = s.loop(name() + "_index", port.count());
    Value element =
        loop.body()
            .wire(name() + (port.input() ? "_with_unused_padding" : "_entry"), loop.share(all));
    return loop.gather(name, element.resized(width, port.signed()));
  }
}
