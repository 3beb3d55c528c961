package clowc.internal.run;

import clowc.internal.checker.verilog.Unit;
import clowc.internal.stream.Packing;
import clowc.internal.stream.Protocol;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Takes matrices through a folded design, with no stalls. */
public final class Frames {
  private final Stepper design;
  private final Protocol protocol;

  /** Resets the design. */
  public Frames(Unit top, Protocol protocol) {
    this.design = new Stepper(top);
    this.protocol = protocol;
    design.set(flag("last_i"), false);
    design.set(flag("ready_i"), true);
    design.set(flag("rst_ni"), false);
    design.settle();
    design.clock();
    design.set(flag("rst_ni"), true);
  }

  /** The results for the elements of one matrix, by port. */
  public Map<String, List<BigInteger>> run(Map<String, List<BigInteger>> vector) {
    Deque<BigInteger> unsent =
        new ArrayDeque<>(
            protocol
                .in()
                .split(vector)
                .map(part -> Packing.pack(protocol.in().data(), part))
                .toList());
    List<BigInteger> received = new ArrayList<>();
    int[] in = design.port(protocol.in().data());
    int[] out = design.port(protocol.out().data());
    int offers = flag("valid_i");
    int takes = flag("ready_o");
    int gives = flag("valid_o");
    while (received.size() < protocol.out().transfers()) {
      design.set(offers, !unsent.isEmpty());
      if (!unsent.isEmpty()) {
        design.set(in, unsent.element());
      }
      design.settle();
      if (design.isSet(takes)) {
        unsent.poll();
      }
      if (design.isSet(gives)) {
        received.add(design.get(out));
      }
      design.clock();
    }
    return protocol.out().join(received);
  }

  private int flag(String name) {
    return design.port(List.of(new Port(name, true, 1, 1, false)))[0];
  }
}
