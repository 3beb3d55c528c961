package clowc.sim.internal.check;

import static java.math.BigInteger.ZERO;

import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.internal.text.Spelling;
import clowc.sim.internal.vector.Vectors;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Writes what a driver does, one step to a line: its kind, the clocks to wait first, how the sink
 * stalls meanwhile, and a word in pieces of 32 bits.
 *
 * <p>A clocked design gets a third of its vectors back to back, and the rest with random stalls on
 * both sides, after resets with work in flight. Among those, an engine gets frames that are too
 * short, too long and unmarked. All padding is random.
 */
final class Stimulus {
  // These codes are those of the drivers' templates.
  static final int OFFER = 0;
  static final int RESET = 1;
  static final int STOP = 2;
  static final int ALWAYS_READY = 0;
  static final int RANDOMLY_READY = 1;
  static final int READY_AFTER_VALID = 2;
  private static final int NEVER_READY = 3;

  /** The resets take about as long as this many matrices. */
  static final int EXTRA_FRAMES = 3;

  private static final HexFormat HEX = HexFormat.of();
  private static final int PIECE = 32;
  private static final int MARGIN = 8;

  /** One line of the file. */
  record Step(int kind, long pause, int sink, BigInteger word) {
    static Step parse(String line) {
      List<String> fields = Spelling.words(line);
      StringBuilder word = new StringBuilder();
      for (int i = fields.size() - 1; i > 2; i--) {
        word.append(fields.get(i));
      }
      return new Step(
          Integer.parseInt(fields.get(0)),
          Long.parseLong(fields.get(1), 16),
          Integer.parseInt(fields.get(2)),
          new BigInteger(word.toString(), 16));
    }
  }

  private final BenchPorts ports;
  private final Writer out;
  private final Random random;
  private final Side side;
  private final List<BigInteger> padding;

  /** Enough clocks for all that is in flight to come out. */
  private final long drain;

  private Stimulus(BenchPorts ports, Writer out, long seed) {
    this.ports = ports;
    this.out = out;
    this.random = new Random(seed);
    this.side = ports.protocol().in();
    this.padding = ports.padding();
    this.drain = ports.drain() + MARGIN;
  }

  static void write(BenchPorts ports, Vectors vectors, long seed, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new Stimulus(ports, out, seed).write(vectors);
    }
  }

  private void write(Vectors vectors) throws IOException {
    Protocol protocol = ports.protocol();
    int calm = protocol.isClocked() ? (vectors.size() + 2) / 3 : vectors.size();
    for (int i = 0; i < vectors.size(); i++) {
      List<BigInteger> words = words(vectors.get(i));
      int turn = i - calm;
      int sink = turn < 0 ? ALWAYS_READY : turn / 2 % 4 == 3 ? READY_AFTER_VALID : RANDOMLY_READY;
      for (BigInteger word : turn < 0 ? words : misframed(words, turn)) {
        step(OFFER, turn < 0 || random.nextInt(3) > 0 ? 0 : 1 + random.nextInt(3), sink, word);
      }
      if (protocol.isClocked() && turn >= -1 && turn < (protocol.isFramed() ? 2 : 0)) {
        interrupt(words, turn + 1);
      }
    }
    step(STOP, drain, ALWAYS_READY, ZERO);
  }

  private List<BigInteger> words(Map<String, List<BigInteger>> vector) {
    List<BigInteger> words = ports.words(side, vector);
    for (int i = 0; i < words.size(); i++) {
      BigInteger noise = new BigInteger(padding.get(i).bitLength(), random).and(padding.get(i));
      words.set(i, words.get(i).xor(noise));
    }
    return words;
  }

  /**
   * Frames a matrix in one of four ways, in turn: after a frame that is too short, as the start of
   * one that is too long, without a last flag, or correctly.
   */
  private List<BigInteger> misframed(List<BigInteger> words, int turn) {
    List<BigInteger> unmarked =
        words.stream().map(word -> ports.marked(side, word, false)).toList();
    List<BigInteger> scrap =
        new ArrayList<>(
            unmarked.subList(0, words.size() == 1 ? 0 : 1 + random.nextInt(words.size() - 1)));
    Collections.shuffle(scrap, random);
    if (!scrap.isEmpty()) {
      scrap.add(ports.marked(side, scrap.remove(0), true));
    }
    if (ports.packets().isPresent()) {
      // Such a wrapper takes no frame of the wrong length as a matrix, so the right one follows.
      List<BigInteger> tooLong =
          Stream.concat(unmarked.stream(), (scrap.isEmpty() ? words : scrap).stream()).toList();
      return Stream.concat(
              (turn % 4 == 0 ? scrap : turn % 4 == 1 ? tooLong : List.<BigInteger>of()).stream(),
              words.stream())
          .toList();
    }
    return switch (turn % 4) {
      case 0 -> Stream.concat(scrap.stream(), words.stream()).toList();
      case 1 -> Stream.concat(unmarked.stream(), scrap.stream()).toList();
      case 2 -> unmarked;
      default -> words;
    };
  }

  /**
   * Lets the results so far come out, fills the design again, and resets it before any of that is
   * taken. An engine is reset while it computes, then while it loads, and then while a result
   * waits.
   */
  private void interrupt(List<BigInteger> words, int phase) throws IOException {
    long latency = ports.manifest().latency();
    boolean isFramed = ports.protocol().isFramed();
    long transfers =
        !isFramed ? latency : phase == 1 ? 1 + random.nextInt(words.size()) : words.size();
    for (int i = 0; i < transfers; i++) {
      int sink = i == 0 ? ALWAYS_READY : NEVER_READY;
      step(OFFER, i == 0 ? drain : 0, sink, words.get(i % words.size()));
    }
    long busy = latency - words.size() - ports.protocol().out().transfers();
    long wait =
        !isFramed || phase == 1 ? 0 : phase == 0 ? random.nextLong(Math.max(1, busy)) : drain;
    step(RESET, wait, NEVER_READY, ZERO);
  }

  private void step(int kind, long wait, int sink, BigInteger word) throws IOException {
    out.write(kind + " " + HEX.toHexDigits(wait) + " " + sink);
    for (int low = 0; low < ports.bits(side); low += PIECE) {
      out.write(" " + HEX.toHexDigits(word.shiftRight(low).intValue()));
    }
    out.write('\n');
  }
}
