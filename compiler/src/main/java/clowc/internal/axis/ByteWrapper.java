package clowc.internal.axis;

import static java.util.stream.Collectors.joining;

import clowc.internal.math.Range;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Scope;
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
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The wrapper of {@code --axis}. A transfer is one of the design's: the elements in TDATA, each
 * padded to whole bytes, and the flags in TUSER.
 */
record ByteWrapper(Spec spec, Protocol core) implements Wrapper {
  @Override
  public List<Port> ports() {
    return Axis.ports(
        List.of(Map.entry("data", bits(core.in(), false))),
        List.of(
            Map.entry("data", bits(core.out(), false)), Map.entry("user", bits(core.out(), true))));
  }

  /** The design's, with each element as wide as it is in a word. */
  @Override
  public Protocol protocol() {
    return new Protocol(true, core.isFramed(), padded(core.in()), padded(core.out()));
  }

  @Override
  public ModuleText module(String name, long latency) {
    Axis axis = new Axis(ports(), spec.reset(), "From its lowest bit:" + layout());
    Scope s = axis.s;
    Map<String, Value> inputs =
        new HashMap<>(
            Map.of(
                "valid_i", axis.in("valid"), "last_i", axis.in("last"), "ready_i", axis.hasRoom));
    fields(core.in())
        .forEach(field -> inputs.put(field.port().name(), field.unpacked(s, axis.in("data"))));
    Function<String, Value> design = axis.design(core, inputs);
    List<Value> parts = new ArrayList<>();
    fields(core.out())
        .forEach(field -> parts.add(field.packed(s, design.apply(field.port().name()))));
    parts.add(
        core.isFramed()
            ? design.apply("last_o")
            : s.note("TLAST goes along with its matrix. The pipeline moves whenever it is ready.")
                .stalling("last", axis.in("last"), (int) latency, design.apply("ready_o")));
    return axis.finish(
        name,
        design.apply("ready_o"),
        design.apply("valid_o"),
        s.note("").wire("word", Value.join(parts)));
  }

  private String layout() {
    return Stream.concat(fields(core.in()).stream(), fields(core.out()).stream())
        .map(
            field ->
                Spelling.format(
                    "\n  %s has %s: %d x %d bits%s",
                    field.port().input()
                        ? "s_axis_tdata"
                        : isUser(field.port()) ? "m_axis_tuser" : "m_axis_tdata",
                    field.port().name(),
                    field.port().count(),
                    field.stride(),
                    field.port().input() && field.isPadded()
                        ? ", of which the low " + field.port().width() + " count"
                        : ""))
        .collect(joining());
  }

  private Side padded(Side side) {
    return new Side(
        fields(side).stream()
            .map(
                field ->
                    new Port(
                        field.port().name(),
                        field.port().input(),
                        field.port().count(),
                        field.stride(),
                        field.port().signed()))
            .toList(),
        side.rows(),
        side.streamed());
  }

  private int bits(Side side, boolean inUser) {
    return fields(side).stream()
        .filter(field -> isUser(field.port()) == inUser)
        .mapToInt(field -> field.end() - field.offset())
        .sum();
  }

  private List<Field> fields(Side side) {
    List<Field> fields = new ArrayList<>();
    for (Port port : side.data()) {
      int stride = isUser(port) ? port.width() : Range.parts(port.width(), Byte.SIZE) * Byte.SIZE;
      fields.add(
          new Field(port, fields.isEmpty() ? 0 : fields.get(fields.size() - 1).end(), stride));
    }
    return fields;
  }

  /** Flags, pivots and ranks go in TUSER, except that the first port is always in TDATA. */
  private boolean isUser(Port port) {
    return !port.input()
        && !port.equals(core.out().data().get(0))
        && !Ports.shape(spec, port.name()).holdsElements();
  }
}
