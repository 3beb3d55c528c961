package clowc.internal.axis;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;
import static java.math.BigInteger.ZERO;

import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.stream.Channel;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.text.Spelling;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The wrapper of {@code --axis-bits}, which answers every frame. */
public record PacketWrapper(Packets packets) implements Wrapper {
  /** What goes to the skid buffer. */
  private record Answer(Value valid, Value data, Value last) {}

  /** The beats of a frame once it has its right length, and at its last one, the frame's status. */
  private record Framed(Channel beats, Value status) {}

  @Override
  public List<Port> ports() {
    List<Map.Entry<String, Integer>> words =
        List.of(Map.entry("data", packets.width()), Map.entry("keep", packets.width() / Byte.SIZE));
    return Axis.ports(words, words);
  }

  @Override
  public Protocol protocol() {
    return new Protocol(true, true, side(true), side(false));
  }

  private Side side(boolean isInput) {
    List<Port> words =
        ports().stream().filter(port -> port.input() == isInput && Type.of(port).isWord()).toList();
    return new Side(words, packets.beats(isInput), List.of(new Side.Block(words.get(0).name(), 1)));
  }

  @Override
  public ModuleText module(String name, long latency) {
    Protocol core = packets.core();
    Axis axis =
        new Axis(
            ports(),
            packets.spec().reset(),
            Spelling.format(
                "\n"
                    + "Beats in a frame: %d. Beats in its answer: %d. The answer's first byte is"
                    + " %d, or %d if the frame was\n"
                    + "too short and %d if it was too long; all else is then zero. clowc's --format"
                    + " c gives the layout.",
                packets.beats(true),
                packets.beats(false),
                Packets.WHOLE,
                Packets.TOO_SHORT,
                Packets.TOO_LONG));
    Scope s = axis.s;
    Net takes = s.forward(Type.FLAG);
    Framed framed = frame(axis, takes);
    Channel in = slots(s, framed.beats);
    Net ready = s.forward(Type.FLAG);
    Map<String, Value> inputs =
        new HashMap<>(Map.of("valid_i", in.valid(), "last_i", FALSE, "ready_i", ready));
    packets
        .fields(core.in())
        .forEach(field -> inputs.put(field.port().name(), field.unpacked(s, in.entries())));
    Function<String, Value> design = axis.design(core, inputs);
    in.ready().otherwise(design.apply("ready_o"));
    s.note("The status of the frame whose results the design gives.");
    Value status =
        core.isFramed()
            ? s.held("status", framed.beats.moves().and(framed.beats.last()), framed.status)
            : s.stalling("status", framed.status, (int) latency, design.apply("ready_o"));
    Answer answer = answer(axis, design, ready, status);
    return axis.finish(
        name, takes, answer.valid, s.wire("word", Value.join(List.of(answer.data, answer.last))));
  }

  /** Sends the header while the design holds its first transfer, and then any rows. */
  private Answer answer(Axis axis, Function<String, Value> design, Net ready, Value status) {
    Scope s = axis.s;
    Protocol core = packets.core();
    Value valid = design.apply("valid_o");
    Value isWhole = s.wire("is_whole", status.is(Packets.WHOLE));

    List<Value> parts = new ArrayList<>(List.of(status));
    for (Field field : packets.header()) {
      pad(parts, field.offset());
      parts.add(field.packed(s, design.apply(field.port().name())).onlyIf(isWhole));
    }
    pad(parts, packets.headerBeats() * packets.width());
    Net inBody = s.note("An answer is a header, and then any rows.").cleared("in_body", Type.FLAG);
    Value isHeading = core.isFramed() ? inBody.not() : TRUE;
    Channel header =
        Beats.cut(
            s,
            "header",
            new Channel(
                valid.and(isHeading),
                s.forward(Type.FLAG),
                TRUE,
                List.of(s.wire("header", Value.join(parts)))),
            packets.width());
    header.ready().otherwise(axis.hasRoom);
    if (!core.isFramed()) {
      ready.otherwise(axis.hasRoom.and(header.last()));
      return new Answer(valid, header.entries(), header.last());
    }
    Field rows = packets.fields(core.out()).get(0);
    Value slot =
        s.wire(
            "out_slot",
            rows.packed(s, design.apply(rows.port().name()))
                .onlyIf(isWhole)
                .resized(packets.slotBits(core.out())));
    Net taken = s.forward(Type.FLAG);
    Channel body =
        beats(
            s,
            new Channel(
                s.wire("has_slot", valid.and(inBody)),
                taken,
                design.apply("last_o"),
                List.of(slot)));
    ready.otherwise(inBody.and(taken));
    body.ready().otherwise(axis.hasRoom);
    inBody.when(header.moves().and(header.last()), 1).when(body.moves().and(body.last()), 0);
    Value data = inBody.choose(body.entries().onlyIf(body.valid()), header.entries().onlyIf(valid));
    return new Answer(header.valid().or(body.valid()), data, body.valid().and(body.last()));
  }

  /** Fills up a frame that is too short, and passes over the end of one that is too long. */
  private Framed frame(Axis axis, Net takes) {
    Scope s = axis.s;
    Counter beat =
        Counter.of(
            s.note(
                "A frame that is too short is filled up. Of one that is too long, the last beats"
                    + " are passed over."),
            "beat",
            packets.beats(true));
    Net fills = s.cleared("fills", Type.FLAG);
    Net wasShort = s.cleared("was_short", Type.FLAG);
    Net wasLong = s.cleared("was_long", Type.FLAG);
    Value skips = s.wire("skips", fills.not().and(beat.isLast()).and(axis.in("last").not()));
    Value valid = s.wire("has_beat", fills.or(axis.in("valid").and(skips.not())));
    Channel beats =
        new Channel(
            valid,
            s.forward(Type.FLAG),
            beat.isLast(),
            List.of(s.wire("beat", axis.in("data").onlyIf(fills.not()))));
    takes.otherwise(
        s.wire("takes", axis.circuit.running().and(fills.not()).and(skips.or(beats.ready()))));
    Value lacksBytes = s.wire("lacks_bytes", axis.in("keep").is(-1).not());
    Value isShort = s.wire("is_short", fills.or(wasShort).or(lacksBytes));
    Value ends = s.wire("frame_ends", beats.moves().and(beat.isLast()));
    beat.step(beats.moves());
    fills.when(ends, 0).when(beats.moves().and(axis.in("last")), 1);
    wasShort.when(ends, 0).when(beats.moves(), isShort);
    wasLong.when(ends, 0).when(axis.in("valid").and(skips), 1);
    Type status = Type.word(2);
    return new Framed(
        beats,
        s.wire(
            "frame_status",
            wasLong.choose(
                Constant.of(status, Packets.TOO_LONG),
                Constant.of(status, Packets.TOO_SHORT).onlyIf(isShort))));
  }

  /** The slots in the beats of a frame. */
  private Channel slots(Scope s, Channel beats) {
    Side side = packets.core().in();
    int bits = packets.slotBits(side);
    Channel slots =
        bits < packets.width()
            ? Beats.cut(s, "slot", beats, bits, (side.transfers() - 1) % (packets.width() / bits))
            : Beats.join(s, "slot", beats, bits, FALSE);
    return new Channel(
        slots.valid(),
        slots.ready(),
        slots.last(),
        List.of(s.wire("slot_with_unused_padding", slots.entries())));
  }

  /** The beats that carry the slots of an answer. */
  private Channel beats(Scope s, Channel slots) {
    return slots.entries().width() < packets.width()
        ? Beats.join(s, "row_beat", slots, packets.width(), slots.last())
        : Beats.cut(s, "row_beat", slots, packets.width());
  }

  private static void pad(List<Value> parts, int width) {
    int missing = width - parts.stream().mapToInt(Value::width).sum();
    if (missing > 0) {
      parts.add(Constant.word(missing, ZERO));
    }
  }
}
