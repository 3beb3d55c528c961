package clowc.sim.internal.prove;

import java.util.ArrayList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.function.IntUnaryOperator;
import java.util.List;
import java.util.Map;
import clowc.internal.checker.verilog.Pins;
import clowc.spec.Port;
import clowc.internal.signature.Ports;
import clowc.spec.Reset;
import clowc.spec.Spec;
import java.util.stream.Stream;
import clowc.sim.internal.check.VerilogText;
import static java.util.Objects.requireNonNull;
import clowc.internal.checker.clocked.Layout;
import clowc.internal.checker.clocked.Clocked;
import clowc.internal.stream.Side;
import clowc.internal.stream.Protocol;

/** The streams of a design as the checker knows them, from its spec alone. */
final class Layouts {
  private Layouts() {}

  /** An engine, whose elements are those of the ports of a parallel design. */
  static Clocked engine(String name, Spec spec) {
    Protocol protocol = Protocol.framed(spec);
    Layout out = of(protocol.out(), Ports.outputs(spec));
    return module(name, spec, protocol.ports(), of(protocol.in(), Ports.inputs(spec)), ending(out, "last_o"));
  }

  static Clocked module(String name, Spec spec, List<Port> ports, Layout in, Layout out) {
    return new Clocked(
        name,
        VerilogText.pins(ports.stream().filter(Port::input).toList()),
        VerilogText.pins(ports.stream().filter(port -> !port.input()).toList()),
        spec.reset() == Reset.ASYNC,
        in,
        out);
  }

  /** The transfers of a side. It splits the elements' numbers as it would split their values. */
  static Layout of(Side side, List<Port> whole) {
    Map<String, List<BigInteger>> numbers = new HashMap<>();
    int count = 0;
    for (Port port : whole) {
      numbers.put(
          port.name(),
          IntStream.rangeClosed(count + 1, count + port.count()).mapToObj(BigInteger::valueOf).toList());
      count += port.count();
    }
    List<List<Layout.Place>> transfers = new ArrayList<>();
    for (Map<String, List<BigInteger>> transfer : side.split(numbers).toList()) {
      List<Layout.Place> places = new ArrayList<>();
      for (Port port : side.data()) {
        List<BigInteger> elements = requireNonNull(transfer.get(port.name()));
        for (int i = 0; i < port.count(); i++) {
          int element = elements.get(i).intValueExact() - 1;
          if (element >= 0) {
            places.add(new Layout.Place(port.name(), i * port.width(), port.width(), port.signed(), 0, element));
          }
        }
      }
      transfers.add(places);
    }
    return new Layout(VerilogText.pins(side.data()), transfers);
  }

  /** The same with a flag that marks the last transfer. */
  static Layout ending(Layout layout, String flag) {
    int last = layout.transfers().size() - 1;
    return with(layout, flag, 1, i -> i == last ? Layout.ONES : Layout.ZEROS);
  }

  /** The same with a further port, which holds a given element in each transfer. */
  static Layout with(Layout layout, String port, int bits, IntUnaryOperator element) {
    List<List<Layout.Place>> transfers = new ArrayList<>();
    for (List<Layout.Place> places : layout.transfers()) {
      Layout.Place more = new Layout.Place(port, 0, bits, false, 0, element.applyAsInt(transfers.size()));
      transfers.add(Stream.concat(places.stream(), Stream.of(more)).toList());
    }
    return new Layout(
        Stream.concat(layout.ports().stream(), Stream.of(new Pins(port, 1, bits, false))).toList(),
        transfers);
  }
}
