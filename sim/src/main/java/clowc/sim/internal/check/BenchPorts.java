package clowc.sim.internal.check;

import static java.math.BigInteger.ONE;

import clowc.internal.arch.Hardware;
import clowc.internal.axis.PacketWrapper;
import clowc.internal.axis.Packets;
import clowc.internal.axis.Wrapper;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Item;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Type;
import clowc.internal.signature.Ports;
import clowc.internal.store.Manifest;
import clowc.internal.stream.Packing;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.text.Json;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ports of a design's outermost module as a test bench sees them: one word in and one word out
 * for each transfer.
 */
public record BenchPorts(Manifest manifest, Optional<Wrapper> wrapper, Protocol protocol) {
  /** The ports of the design that a manifest describes. */
  public BenchPorts(Manifest manifest) {
    this(manifest, Wrapper.of(manifest.spec(), Hardware.protocol(manifest.spec())));
  }

  private BenchPorts(Manifest manifest, Optional<Wrapper> wrapper) {
    this(
        manifest,
        wrapper,
        wrapper.map(Wrapper::protocol).orElseGet(() -> Hardware.protocol(manifest.spec())));
  }

  /** The layout of the frames, if the wrapper packs them and answers every one. */
  Optional<Packets> packets() {
    return wrapper
        .filter(PacketWrapper.class::isInstance)
        .map(any -> ((PacketWrapper) any).packets());
  }

  /** Enough clocks for all that is in flight to come out. Without packets, that is the latency. */
  long drain() {
    long transfers = (long) protocol.in().transfers() + protocol.out().transfers();
    return packets()
        .map(
            packets ->
                packets.core().isFramed()
                    ? manifest.latency() + transfers
                    : (manifest.latency() + 2) * transfers)
        .orElse(manifest.latency());
  }

  /** The outermost module. */
  public String top() {
    return Wrapper.top(manifest.spec(), manifest.name());
  }

  /** Whether results pass through a skid buffer, which may hide a stall from the design. */
  boolean isBuffered() {
    return manifest.spec().axis();
  }

  /** Whether the top bit of a word is a last flag. */
  boolean hasLast() {
    return protocol.isFramed() || manifest.spec().axis();
  }

  /** The bits of a word. */
  int bits(Side side) {
    return side.data().stream().mapToInt(Port::bits).sum() + (hasLast() ? 1 : 0);
  }

  /** The words that carry some values. */
  List<BigInteger> words(Side side, Map<String, List<BigInteger>> values) {
    return words(side, values, Packets.WHOLE);
  }

  /** The same with the status of a packet. */
  List<BigInteger> words(Side side, Map<String, List<BigInteger>> values, int status) {
    List<Port> data = side.data();
    Map<String, List<BigInteger>> carried =
        packets()
            .map(
                packets ->
                    Map.of(
                        data.get(0).name(),
                        packets.pack(data.get(0).input(), values, status),
                        data.get(1).name(),
                        List.of(ONE.negate())))
            .orElse(values);
    List<BigInteger> words = new ArrayList<>();
    side.split(carried).forEach(transfer -> words.add(Packing.pack(data, transfer)));
    words.set(words.size() - 1, marked(side, words.get(words.size() - 1), true));
    return words;
  }

  /** A word with its last flag set or cleared, if it has one. */
  BigInteger marked(Side side, BigInteger word, boolean isLast) {
    return !hasLast() ? word : isLast ? word.setBit(bits(side) - 1) : word.clearBit(bits(side) - 1);
  }

  /** For each transfer of the input, the bits that the design must pass over. */
  List<BigInteger> padding() {
    Map<String, List<BigInteger>> full = new HashMap<>();
    for (Port port : Ports.inputs(manifest.spec())) {
      BigInteger ones = ONE.shiftLeft(port.width()).subtract(ONE);
      full.put(port.name(), Collections.nCopies(port.count(), ones));
    }
    BigInteger all = ONE.shiftLeft(bits(protocol.in())).subtract(ONE);
    return words(protocol.in(), full).stream()
        .map(word -> marked(protocol.in(), all.andNot(word), false))
        .toList();
  }

  /** The values in the words of one result. */
  Map<String, List<BigInteger>> values(List<BigInteger> words) {
    return packets()
        .map(packets -> packets.unpack(words))
        .orElseGet(() -> protocol.out().join(words));
  }

  /** The clocks after which a driver gives up on a design that takes no input. */
  long patience() {
    return 16 * drain() + 1000;
  }

  /**
   * What the templates need to instantiate the design between {@code in_word} and {@code out_word}.
   */
  public Json.Members templateValues() {
    List<Item.Connection> connections = new ArrayList<>();
    flags()
        .forEach(
            (name, port) ->
                connections.add(new Item.Connection(Name.of(port), new Name(name, Type.FLAG))));
    for (boolean isInput : List.of(true, false)) {
      Name word =
          new Name(
              isInput ? "in_word" : "out_word",
              Type.word(bits(isInput ? protocol.in() : protocol.out())));
      int offset = 0;
      for (Port port : word(isInput)) {
        Type type = Type.of(port);
        connections.add(
            new Item.Connection(
                Name.of(port),
                new Operation(
                    type.isFlag() ? Op.ELEMENT : Op.SLICE, type, word, Constant.integer(offset))));
        offset += port.bits();
      }
    }
    return Json.object("name", manifest.name())
        .with("top", top())
        .with("connections", connections)
        .with("latency", drain())
        .with("patience", patience())
        .with("inBits", bits(protocol.in()))
        .with("outBits", bits(protocol.out()))
        .with("clocked", protocol.isClocked())
        .with("framed", protocol.isFramed())
        .with("zeroUnlessValid", manifest.zeroUnlessValid());
  }

  /** The clock, the reset and the handshakes, by the names that they have without a wrapper. */
  Map<String, Port> flags() {
    Iterator<Port> own = ports().filter(port -> Type.of(port).isFlag() && !isLast(port)).iterator();
    Map<String, Port> flags = new LinkedHashMap<>();
    protocol.ports().stream()
        .filter(port -> Type.of(port).isFlag() && !isLast(port))
        .forEach(port -> flags.put(port.name(), own.next()));
    return flags;
  }

  /** The ports that make up a word, from its lowest bit. */
  List<Port> word(boolean isInput) {
    return Stream.concat(
            ports().filter(port -> Type.of(port).isWord()), ports().filter(BenchPorts::isLast))
        .filter(port -> port.input() == isInput)
        .toList();
  }

  private Stream<Port> ports() {
    return wrapper.map(Wrapper::ports).orElseGet(protocol::ports).stream();
  }

  private static boolean isLast(Port port) {
    return port.name().matches("last_.|.*_tlast");
  }
}
