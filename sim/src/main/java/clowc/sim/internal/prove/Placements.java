package clowc.sim.internal.prove;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.clocked.Clocked;
import clowc.internal.checker.clocked.Placement;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.sim.internal.check.VerilogText;
import clowc.spec.Port;
import clowc.spec.Reset;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The streams of a design as the checker knows them, from its spec alone. */
final class Placements {
  private Placements() {}

  /** An engine, whose elements are those of the ports of a parallel design. */
  static Clocked engine(String name, Spec spec) {
    Protocol protocol = Protocol.framed(spec);
    Placement out = of(protocol.out(), Ports.outputs(spec));
    return module(
        name, spec, protocol.ports(), of(protocol.in(), Ports.inputs(spec)), ending(out, "last_o"));
  }

  static Clocked module(String name, Spec spec, List<Port> ports, Placement in, Placement out) {
    return new Clocked(name, VerilogText.pins(ports), spec.reset() == Reset.ASYNC, in, out);
  }

  /** The transfers of a side. It splits the elements' numbers as it would split their values. */
  static Placement of(Side side, List<Port> whole) {
    Map<String, List<BigInteger>> numbers = new HashMap<>();
    int count = 0;
    for (Port port : whole) {
      numbers.put(
          port.name(),
          IntStream.rangeClosed(count + 1, count + port.count())
              .mapToObj(BigInteger::valueOf)
              .toList());
      count += port.count();
    }
    List<List<Placement.Place>> transfers = new ArrayList<>();
    for (Map<String, List<BigInteger>> transfer : side.split(numbers).toList()) {
      List<Placement.Place> places = new ArrayList<>();
      for (Port port : side.data()) {
        List<BigInteger> elements = requireNonNull(transfer.get(port.name()));
        for (int i = 0; i < port.count(); i++) {
          int element = elements.get(i).intValueExact() - 1;
          if (element >= 0) {
            places.add(
                new Placement.Place(
                    port.name(), i * port.width(), port.width(), port.signed(), 0, element));
          }
        }
      }
      transfers.add(places);
    }
    return new Placement(VerilogText.pins(side.data()), transfers);
  }

  /** The same with a flag that marks the last transfer. */
  static Placement ending(Placement placement, String flag) {
    int last = placement.transfers().size() - 1;
    return with(placement, flag, 1, i -> i == last ? Placement.ONES : Placement.ZEROS);
  }

  /** The same with a further port, which holds a given element in each transfer. */
  static Placement with(Placement placement, String port, int bits, IntUnaryOperator element) {
    List<List<Placement.Place>> transfers = new ArrayList<>();
    for (List<Placement.Place> places : placement.transfers()) {
      Placement.Place more =
          new Placement.Place(port, 0, bits, false, 0, element.applyAsInt(transfers.size()));
      transfers.add(Stream.concat(places.stream(), Stream.of(more)).toList());
    }
    return new Placement(
        Stream.concat(placement.ports().stream(), Stream.of(new Pins(port, 1, bits, false)))
            .toList(),
        transfers);
  }
}
