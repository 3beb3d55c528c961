package clowc.sim.internal.check;

import clowc.internal.arch.Hardware;
import clowc.internal.arch.Protocol;
import clowc.internal.emit.Syntax;
import clowc.internal.store.Manifest;
import clowc.internal.text.Json;
import clowc.sim.internal.vector.Packing;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A design's ports as a test bench sees them: one word in and one word out for each transfer. */
public record Wiring(Manifest manifest, Protocol protocol) {
  /** The wiring of the design that a manifest describes. */
  public Wiring(Manifest manifest) {
    this(manifest, Hardware.protocol(manifest.spec()));
  }

  /** The bits of a word; in a frame the top one is the last flag. */
  int bits(Protocol.Side side) {
    return side.data().stream().mapToInt(Port::bits).sum() + (protocol.isFramed() ? 1 : 0);
  }

  /** The words that carry some values. */
  List<BigInteger> words(Protocol.Side side, Map<String, List<BigInteger>> values) {
    List<BigInteger> words = new ArrayList<>();
    for (Map<String, List<BigInteger>> transfer : side.split(values)) {
      BigInteger word = Packing.pack(side.data(), transfer);
      words.add(
          protocol.isFramed() && words.size() == side.transfers() - 1
              ? word.setBit(bits(side) - 1)
              : word);
    }
    return words;
  }

  /** The values in the words of one result. */
  Map<String, List<BigInteger>> values(List<BigInteger> words) {
    return protocol
        .out()
        .join(words.stream().map(word -> Packing.unpack(protocol.out().data(), word)).toList());
  }

  /**
   * What the templates need to instantiate the design between {@code in_word} and {@code out_word}.
   */
  public Map<String, Object> templateValues() {
    List<Syntax.Net> connections = new ArrayList<>();
    int[] offsets = new int[2];
    for (Port port : protocol.ports()) {
      String word = port.input() ? "in_word" : "out_word";
      int side = port.input() ? 0 : 1;
      String net = port.name();
      if (port.name().startsWith("last")) {
        net = word + "[" + (bits(port.input() ? protocol.in() : protocol.out()) - 1) + "]";
      } else if (!Syntax.isControl(port)) {
        net = Syntax.slice(word, offsets[side], port.bits());
        offsets[side] += port.bits();
      }
      connections.add(new Syntax.Net("", port.name(), net));
    }
    return Json.object("name", manifest.name())
        .with("connections", connections)
        .with("latency", manifest.latency())
        .with("inBits", bits(protocol.in()))
        .with("outBits", bits(protocol.out()))
        .with("clocked", protocol.isClocked())
        .with("framed", protocol.isFramed());
  }
}
