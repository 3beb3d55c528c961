package clowc.internal.arch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.text.Spelling;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The AXI4-Stream wrapper of a clocked design. A transfer is one word: the elements in TDATA, each
 * padded to whole bytes, then the flags in TUSER, then TLAST.
 */
public record AxisWrapper(Spec spec, Protocol core) {
  /**
   * Where a port of the design lies in a word.
   *
   * @param stride the bits from one element to the next
   */
  private record Field(Port port, int offset, int stride, boolean isUser) {
    boolean isPadded() {
      return stride > port.width();
    }

    /** The port's value in a word. */
    Value unpacked(Scope s, Value word) {
      Value padded = s.wire(name() + "_bytes", word.slice(offset, port.count() * stride));
      return restrided(s, padded, port.width(), name() + "_entries");
    }

    /** The port's value as it goes into a word. */
    Value packed(Scope s, Value value) {
      return restrided(s, value, stride, name() + "_bytes");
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

    private String name() {
      return port.name().replaceFirst("_.$", "");
    }
  }

  /** The wrapper of a spec's design. */
  public AxisWrapper(Spec spec) {
    this(spec, Hardware.protocol(spec));
  }

  /** The name of a design's outermost module, which is its wrapper if it has one. */
  public static String top(Spec spec, String name) {
    return spec.axis() ? name + "_axis" : name;
  }

  /** The design's protocol, with each element as wide as it is in a word. */
  public Protocol protocol() {
    return new Protocol(true, core.isFramed(), padded(core.in()), padded(core.out()));
  }

  /** The bits of TDATA in one direction. */
  private int dataBits(Side side) {
    return fields(side).stream()
        .filter(field -> !field.isUser)
        .mapToInt(field -> field.port.count() * field.stride)
        .sum();
  }

  /** The bits of TUSER, which is left out if there are none. */
  private int userBits() {
    return fields(core.out()).stream()
        .filter(Field::isUser)
        .mapToInt(field -> field.port.bits())
        .sum();
  }

  /** Its ports, in the order of its module. */
  public List<Port> ports() {
    Stream<Port> user =
        Stream.of(new Port("m_axis_tuser", false, 1, userBits(), false))
            .filter(port -> port.bits() > 0);
    return Stream.of(
            Stream.of(pin("aclk", true, 1), pin("aresetn", true, 1)),
            stream("s_axis", true, dataBits(core.in())),
            Stream.of(pin("s_axis_tlast", true, 1)),
            stream("m_axis", false, dataBits(core.out())),
            user,
            Stream.of(pin("m_axis_tlast", false, 1)))
        .flatMap(ports -> ports)
        .toList();
  }

  private static Stream<Port> stream(String bus, boolean isInput, int bits) {
    return Stream.of(
        pin(bus + "_tvalid", isInput, 1),
        pin(bus + "_tready", !isInput, 1),
        pin(bus + "_tdata", isInput, bits));
  }

  private static Port pin(String name, boolean isInput, int bits) {
    return new Port(name, isInput, 1, bits, false);
  }

  ModuleText module(String name, long latency) {
    Circuit circuit = new Circuit("_axis", ports(), spec.reset());
    circuit.describe(
        "The design behind AXI4-Stream. No combinational path joins the two sides. From its lowest"
            + " bit:%s",
        layout());
    Scope s = circuit.top();
    Net isFull =
        s.note(
                "The skid buffer takes the result that the design offers before it can know of a"
                    + " stall.")
            .cleared("full", Type.FLAG);
    Net skid = s.register("skid", Type.word(dataBits(core.out()) + userBits() + 1));
    Value ready = s.wire("has_room", isFull.not());
    Map<String, Value> inputs =
        new HashMap<>(
            Map.of(
                "valid_i",
                circuit.input("s_axis_tvalid"),
                "last_i",
                circuit.input("s_axis_tlast"),
                "ready_i",
                ready));
    s.note("");
    fields(core.in())
        .forEach(
            field ->
                inputs.put(field.port.name(), field.unpacked(s, circuit.input("s_axis_tdata"))));
    Map<String, Value> outputs =
        s.use(
            "",
            core.ports(),
            Optional.empty(),
            inputs,
            port -> "design_" + port.replaceFirst("_o$", ""));
    Value takes = requireNonNull(outputs.get("ready_o"));
    List<Value> parts = new ArrayList<>();
    fields(core.out())
        .forEach(
            field -> parts.add(field.packed(s, requireNonNull(outputs.get(field.port.name())))));
    parts.add(
        core.isFramed()
            ? requireNonNull(outputs.get("last_o"))
            : s.note("TLAST goes along with its matrix. The pipeline moves whenever it is ready.")
                .stalling("last", circuit.input("s_axis_tlast"), (int) latency, takes));
    Value word = s.note("").wire("word", Value.join(parts));
    Value waits = s.wire("waits", circuit.clearedAtOnce(isFull));
    Value offered = s.wire("offered", waits.choose(skid, word));
    Value valid = s.wire("valid", waits.or(requireNonNull(outputs.get("valid_o"))));
    isFull.otherwise(valid.and(circuit.input("m_axis_tready").not()));
    skid.when(ready, word);
    circuit.output("s_axis_tready", takes);
    circuit.output("m_axis_tvalid", valid);
    circuit.output("m_axis_tdata", offered.slice(0, dataBits(core.out())));
    if (userBits() > 0) {
      circuit.output("m_axis_tuser", offered.slice(dataBits(core.out()), userBits()));
    }
    circuit.output("m_axis_tlast", offered.bit(offered.width() - 1));
    return circuit.modules(name).get(0).get().with(AxisWrapper::marked);
  }

  /**
   * These attributes tell Vivado which stream a port belongs to, and which clock and reset it has.
   */
  private static ModuleText.Pin marked(ModuleText.Pin pin) {
    String name = pin.net().name();
    List<String> values =
        switch (name) {
          case "aclk" ->
              List.of(
                  "signal:clock:1.0 aclk CLK",
                  "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn");
          case "aresetn" -> List.of("signal:reset:1.0 aresetn RST", "POLARITY ACTIVE_LOW");
          default ->
              List.of(
                  "interface:axis:1.0 "
                      + name.substring(0, name.lastIndexOf('_'))
                      + " "
                      + name.replaceFirst(".*_", "").toUpperCase(Locale.ROOT));
        };
    return new ModuleText.Pin(
        pin.net(),
        pin.isInput(),
        Stream.concat(
                Stream.of(
                    new ModuleText.Attribute("X_INTERFACE_INFO", "xilinx.com:" + values.get(0))),
                values.stream()
                    .skip(1)
                    .map(value -> new ModuleText.Attribute("X_INTERFACE_PARAMETER", value)))
            .toList());
  }

  private String layout() {
    return Stream.concat(fields(core.in()).stream(), fields(core.out()).stream())
        .map(
            field ->
                Spelling.format(
                    "\n  %s has %s: %d x %d bits%s",
                    field.port.input()
                        ? "s_axis_tdata"
                        : field.isUser ? "m_axis_tuser" : "m_axis_tdata",
                    field.port.name(),
                    field.port.count(),
                    field.stride,
                    field.port.input() && field.isPadded()
                        ? ", of which the low " + field.port.width() + " count"
                        : ""))
        .collect(joining());
  }

  private Side padded(Side side) {
    return new Side(
        fields(side).stream()
            .map(
                field ->
                    new Port(
                        field.port.name(),
                        field.port.input(),
                        field.port.count(),
                        field.stride,
                        field.port.signed()))
            .toList(),
        side.rows(),
        side.streamed());
  }

  /** Flags, pivots and ranks go in TUSER, except that the first port is always in TDATA. */
  private List<Field> fields(Side side) {
    List<Field> fields = new ArrayList<>();
    int offset = 0;
    for (Port port : side.data()) {
      boolean isUser = !fields.isEmpty() && !Ports.shape(spec, port.name()).holdsElements();
      int stride = isUser ? port.width() : Range.parts(port.width(), Byte.SIZE) * Byte.SIZE;
      fields.add(new Field(port, offset, stride, isUser));
      offset += port.count() * stride;
    }
    return fields;
  }
}
