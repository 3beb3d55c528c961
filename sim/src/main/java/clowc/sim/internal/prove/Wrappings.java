package clowc.sim.internal.prove;

import clowc.internal.arch.Hardware;
import clowc.internal.axis.Packets;
import clowc.internal.axis.Wrapper;
import clowc.internal.checker.clocked.Placement;
import clowc.internal.checker.clocked.Wrapping;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.sim.internal.check.VerilogText;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** What a design's wrapper must do, from its spec alone. */
final class Wrappings {
  private static final String LAST_IN = "s_axis_tlast";
  private static final String LAST_OUT = "m_axis_tlast";

  private final String name;
  private final Spec spec;
  private final Protocol core;
  private final Wrapper wrapper;
  private final int stages;

  /** Of a design with a wrapper. An engine has no stages. */
  Wrappings(String name, Spec spec, int stages) {
    this.name = name;
    this.spec = spec;
    this.core = Hardware.protocol(spec);
    this.wrapper = Wrapper.of(spec, core).orElseThrow();
    this.stages = stages;
  }

  Wrapping get() {
    return spec.axisBits().isPresent() ? packets(new Packets(spec, core)) : bytes();
  }

  private Wrapping packets(Packets packets) {
    List<Port> operands = Ports.inputs(spec);
    List<Port> results = Ports.outputs(spec);
    Placement in = Placements.of(core.in(), operands);
    Placement out = Placements.of(core.out(), results);
    Placement answer = beats(packets, false, results);
    answer
        .transfers()
        .get(0)
        .add(new Placement.Place("m_axis_tdata", 0, Byte.SIZE, false, 0, widths(results).size()));
    return wrapping(
        beats(packets, true, operands),
        Placements.ending(
            Placements.with(
                answer, "m_axis_tkeep", packets.width() / Byte.SIZE, i -> Placement.ONES),
            LAST_OUT),
        core.isFramed() ? Placements.with(in, "last_i", 1, i -> Placement.ZEROS) : in,
        core.isFramed() ? Placements.ending(out, "last_o") : out,
        List.of(widths(operands), widths(results)),
        Wrapping.Tag.STATUS);
  }

  /** An element that is wider than a beat has a place in each of several. */
  private static Placement beats(Packets packets, boolean isInput, List<Port> whole) {
    String data = isInput ? "s_axis_tdata" : "m_axis_tdata";
    int width = packets.width();
    List<List<Placement.Place>> beats =
        Stream.<List<Placement.Place>>generate(ArrayList::new)
            .limit(packets.beats(isInput))
            .toList();
    for (Packets.Member member : packets.members(isInput)) {
      int first =
          whole.stream()
              .takeWhile(port -> !port.name().equals(member.port().name()))
              .mapToInt(Port::count)
              .sum();
      int bits = Math.min(width, member.stride());
      for (int i = 0; i < member.port().count(); i++) {
        for (int from = 0; from < member.stride(); from += bits) {
          long at = member.bit(i) + from;
          beats
              .get((int) (at / width))
              .add(
                  new Placement.Place(
                      data, (int) (at % width), bits, member.port().signed(), from, first + i));
        }
      }
    }
    return new Placement(List.of(new Pins(data, 1, width, false)), beats);
  }

  /** Each transfer is a frame of its own. An engine's last flags are elements like any other. */
  private Wrapping bytes() {
    List<Port> operands = core.in().data();
    List<Port> results = core.out().data();
    List<Integer> in = new ArrayList<>(widths(operands));
    List<Integer> out = new ArrayList<>(widths(results));
    int lastIn = in.size();
    int lastOut = out.size();
    Placement words = words(wrapper.protocol().in(), true);
    Placement answers =
        Placements.with(words(wrapper.protocol().out(), false), LAST_OUT, 1, i -> lastOut);
    Placement given = Placements.of(Side.whole(operands), operands);
    Placement taken = Placements.of(Side.whole(results), results);
    if (!core.isFramed()) {
      return wrapping(words, answers, given, taken, List.of(in, out), Wrapping.Tag.LAST);
    }
    Stream.of(in, out).forEach(widths -> widths.add(1));
    return wrapping(
        Placements.with(words, LAST_IN, 1, i -> lastIn),
        answers,
        Placements.with(given, "last_i", 1, i -> lastIn),
        Placements.with(taken, "last_o", 1, i -> lastOut),
        List.of(in, out),
        Wrapping.Tag.NONE);
  }

  /** The padded elements lie end to end in TDATA, and go on in TUSER. */
  private Placement words(Side padded, boolean isInput) {
    List<Port> ports =
        wrapper.ports().stream()
            .filter(port -> port.input() == isInput && port.name().matches(".*_t(data|user)"))
            .toList();
    List<Placement.Place> places = new ArrayList<>();
    int at = 0;
    for (Port port : padded.data()) {
      for (int i = 0; i < port.count(); i++, at += port.width()) {
        boolean isUser = at >= ports.get(0).bits();
        places.add(
            new Placement.Place(
                ports.get(isUser ? 1 : 0).name(),
                isUser ? at - ports.get(0).bits() : at,
                port.width(),
                port.signed(),
                0,
                places.size()));
      }
    }
    return new Placement(VerilogText.pins(ports), List.of(places));
  }

  private Wrapping wrapping(
      Placement in,
      Placement out,
      Placement given,
      Placement taken,
      List<List<Integer>> widths,
      Wrapping.Tag tag) {
    return new Wrapping(
        Placements.module(Wrapper.top(spec, name), spec, wrapper.ports(), in, out),
        Placements.module(name, spec, core.ports(), given, taken),
        widths.get(0),
        widths.get(1),
        tag,
        stages);
  }

  private static List<Integer> widths(List<Port> ports) {
    return ports.stream()
        .flatMap(port -> Collections.nCopies(port.count(), port.width()).stream())
        .toList();
  }
}
