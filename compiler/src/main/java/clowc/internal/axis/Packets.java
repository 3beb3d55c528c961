package clowc.internal.axis;

import clowc.internal.math.Range;
import clowc.internal.signature.Ports;
import clowc.internal.stream.Packing;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The frames of {@code --axis-bits}. One that goes in holds the design's input transfers, each in a
 * slot. Its answer has a header with a status and the outputs that do not stream, and then the
 * slots of any that does. A slot is a power of two within a beat, or else whole beats.
 */
public record Packets(Spec spec, Protocol core) {
  /** What the first byte of an answer says of the frame that came in. */
  public static final int WHOLE = 0;

  public static final int TOO_SHORT = 1;
  public static final int TOO_LONG = 2;

  /**
   * A matrix in a frame. Its entry at row r and column c has the index r * pitch + first + c, and
   * each so many entries share a slot.
   *
   * @param port its port in a parallel design
   * @param offset the bit at which its first slot starts
   */
  public record Member(
      Port port,
      int rows,
      int columns,
      long offset,
      int stride,
      int pitch,
      int first,
      int entries,
      int slot) {
    public String name() {
      return port.name().replaceFirst("_.$", "");
    }

    /** Where an element starts in its frame. */
    public long bit(int element) {
      long index = (long) (element / columns) * pitch + first + element % columns;
      return offset + index / entries * slot + index % entries * stride;
    }
  }

  /** The bits of a beat. */
  public int width() {
    return spec.axisBits().orElseThrow();
  }

  /** The beats of a frame, or of its answer. */
  public int beats(boolean isInput) {
    return isInput ? beats(core.in()) : headerBeats() + (core.isFramed() ? beats(core.out()) : 0);
  }

  /** The operands in a frame, or the results in its answer. */
  public List<Member> members(boolean isInput) {
    Side side = isInput ? core.in() : core.out();
    List<Member> members = new ArrayList<>();
    int first = 0;
    for (Side.Block block : side.streamed()) {
      Port port = (isInput ? Ports.inputs(spec) : Ports.outputs(spec)).get(members.size());
      long offset = isInput ? 0 : (long) headerBeats() * width();
      members.add(
          new Member(
              port,
              side.rows(),
              block.columns(),
              offset,
              stride(port),
              side.transfersPerRow() * side.entries(),
              first,
              side.entries(),
              slotBits(side)));
      first += block.columns();
    }
    for (Field field :
        isInput
            ? fields(side).subList(Math.min(1, members.size()), side.data().size())
            : header()) {
      int columns = Ports.shape(spec, field.port().name()).columns(spec);
      members.add(
          new Member(
              field.port(),
              field.port().count() / columns,
              columns,
              field.offset(),
              field.stride(),
              columns,
              0,
              1,
              field.stride()));
    }
    return members;
  }

  /**
   * The beats that hold some values by port. An answer gets a status, and zeros for what is left
   * out.
   */
  public List<BigInteger> pack(boolean isInput, Map<String, List<BigInteger>> values, int status) {
    BitSet frame = BitSet.valueOf(new long[] {status});
    for (Member member : members(isInput)) {
      List<BigInteger> elements = values.getOrDefault(member.port.name(), List.of());
      for (int i = 0; i < elements.size(); i++) {
        for (int bit = 0; bit < member.stride; bit++) {
          frame.set((int) member.bit(i) + bit, elements.get(i).testBit(bit));
        }
      }
    }
    return IntStream.range(0, beats(isInput))
        .mapToObj(beat -> number(bit -> frame.get(beat * width() + bit), width()))
        .toList();
  }

  /** The results in the beats of an answer. */
  public Map<String, List<BigInteger>> unpack(List<BigInteger> beats) {
    Map<String, List<BigInteger>> values = new LinkedHashMap<>();
    for (Member member : members(false)) {
      Port wide = new Port(member.port.name(), false, 1, member.stride, member.port.signed());
      IntFunction<BigInteger> element =
          i ->
              number(
                  bit ->
                      beats
                          .get((int) ((member.bit(i) + bit) / width()))
                          .testBit((int) ((member.bit(i) + bit) % width())),
                  member.stride);
      values.put(
          wide.name(),
          IntStream.range(0, member.port.count())
              .mapToObj(i -> Packing.unpack(wide, element.apply(i)).get(0))
              .toList());
    }
    return values;
  }

  /**
   * Where the ports of one transfer lie in its slot. Of a result that streams, only that port does.
   */
  List<Field> fields(Side side) {
    return fields(side.data().subList(0, core.isFramed() ? 1 : side.data().size()), 0);
  }

  List<Field> header() {
    List<Port> ports = core.out().data();
    return fields(ports.subList(core.isFramed() ? 1 : 0, ports.size()), Byte.SIZE);
  }

  int headerBeats() {
    return Range.parts(header().stream().mapToInt(Field::end).max().orElse(Byte.SIZE), width());
  }

  int slotBits(Side side) {
    int bits = fields(side).stream().mapToInt(Field::end).max().orElseThrow();
    return core.isFramed() && bits < width()
        ? powerOfTwo(bits)
        : Range.parts(bits, width()) * width();
  }

  private int beats(Side side) {
    return Math.toIntExact(((long) side.transfers() * slotBits(side) + width() - 1) / width());
  }

  /** Each starts at a whole byte, and at a multiple of its stride. */
  private static List<Field> fields(List<Port> ports, int from) {
    List<Field> fields = new ArrayList<>();
    int end = from;
    for (Port port : ports) {
      int step = Math.max(Byte.SIZE, stride(port));
      fields.add(new Field(port, Range.parts(end, step) * step, stride(port)));
      end = fields.get(fields.size() - 1).end();
    }
    return fields;
  }

  private static int stride(Port port) {
    return powerOfTwo(port.width());
  }

  private static int powerOfTwo(int least) {
    return least == 1 ? 1 : Integer.highestOneBit(least - 1) << 1;
  }

  private static BigInteger number(IntPredicate bits, int count) {
    byte[] bytes = new byte[count / Byte.SIZE + 1];
    IntStream.range(0, count)
        .filter(bits)
        .forEach(i -> bytes[bytes.length - 1 - i / Byte.SIZE] |= (byte) (1 << i % Byte.SIZE));
    return new BigInteger(bytes);
  }
}
