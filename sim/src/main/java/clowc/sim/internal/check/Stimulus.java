package clowc.sim.internal.check;

import static java.math.BigInteger.ZERO;

import clowc.sim.internal.vector.Vectors;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * Writes what the Verilog driver does, one step to a line: its kind, the clocks to wait first, how
 * the sink stalls meanwhile, and a word in pieces of 32 bits.
 *
 * <p>A clocked design gets a third of its vectors back to back, then a reset with work in flight,
 * then the rest with random stalls on both sides.
 */
final class Stimulus {
  // These codes are those of driver.vm.
  private static final int OFFER = 0;
  private static final int RESET = 1;
  private static final int STOP = 2;
  private static final int ALWAYS_READY = 0;
  private static final int RANDOMLY_READY = 1;
  private static final int READY_AFTER_VALID = 2;

  private static final int PIECE = 32;
  private static final int MARGIN = 8;

  private final Wiring wiring;
  private final Writer out;
  private final Random random;

  private Stimulus(Wiring wiring, Writer out, long seed) {
    this.wiring = wiring;
    this.out = out;
    this.random = new Random(seed);
  }

  /** How many vectors go in before the reset. What goes in between them and it is not checked. */
  static int beforeReset(int vectors) {
    return (vectors + 2) / 3;
  }

  static void write(Wiring wiring, Vectors vectors, long seed, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new Stimulus(wiring, out, seed).write(vectors);
    }
  }

  private void write(Vectors vectors) throws IOException {
    boolean clocked = wiring.protocol().isClocked();
    int calm = clocked ? beforeReset(vectors.size()) : vectors.size();
    long latency = wiring.manifest().latency();
    for (int i = 0; i < vectors.size(); i++) {
      List<BigInteger> words = wiring.words(wiring.protocol().in(), vectors.get(i));
      int sink =
          i < calm ? ALWAYS_READY : (i - calm) / 2 % 4 == 3 ? READY_AFTER_VALID : RANDOMLY_READY;
      for (BigInteger word : words) {
        step(OFFER, i < calm || random.nextInt(3) > 0 ? 0 : 1 + random.nextInt(3), sink, word);
      }
      if (clocked && i == calm - 1) {
        interrupt(words, latency);
      }
    }
    step(STOP, latency + MARGIN, ALWAYS_READY, ZERO);
  }

  /**
   * Lets the results so far come out, fills the design again, and resets before any of that is out.
   */
  private void interrupt(List<BigInteger> words, long latency) throws IOException {
    long transfers = wiring.protocol().isFramed() ? words.size() : latency;
    for (int i = 0; i < transfers; i++) {
      step(OFFER, i == 0 ? latency + MARGIN : 0, ALWAYS_READY, words.get(i % words.size()));
    }
    step(
        RESET,
        wiring.protocol().isFramed()
            ? random.nextLong(latency - transfers - wiring.protocol().out().transfers())
            : 0,
        ALWAYS_READY,
        ZERO);
  }

  private void step(int kind, long wait, int sink, BigInteger word) throws IOException {
    out.write(kind + " " + Long.toHexString(wait) + " " + sink);
    for (int low = 0; low < wiring.bits(wiring.protocol().in()); low += PIECE) {
      out.write(" " + Integer.toHexString(word.shiftRight(low).intValue()));
    }
    out.write('\n');
  }
}
