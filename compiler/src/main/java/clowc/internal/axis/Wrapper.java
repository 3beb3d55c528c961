package clowc.internal.axis;

import clowc.internal.rtl.ModuleText;
import clowc.internal.stream.Protocol;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.List;
import java.util.Optional;

/** A module around a clocked design, with AXI4-Stream on both sides. */
public sealed interface Wrapper permits ByteWrapper, PacketWrapper {
  /** The wrapper that a spec asks for, around a design with a protocol. */
  static Optional<Wrapper> of(Spec spec, Protocol core) {
    return spec.axisBits().isPresent()
        ? Optional.of(new PacketWrapper(new Packets(spec, core)))
        : Optional.<Wrapper>of(new ByteWrapper(spec, core)).filter(any -> spec.axis());
  }

  /** The name of a design's outermost module, which is its wrapper if it has one. */
  static String top(Spec spec, String name) {
    return spec.axis() ? name + Axis.SUFFIX : name;
  }

  /** Its ports, in the order of its module. */
  List<Port> ports();

  /** What its transfers carry. */
  Protocol protocol();

  /** Its module, around a design of a name and a latency. */
  ModuleText module(String name, long latency);
}
