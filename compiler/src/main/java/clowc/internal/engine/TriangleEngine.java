package clowc.internal.engine;

import clowc.internal.certify.Part;
import clowc.internal.rtl.Circuit;
import clowc.internal.stream.Channel;
import clowc.internal.text.Json;
import clowc.spec.Algorithm;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solver for square systems that clears each column only in the open rows, and then substitutes
 * back. Where a column has no pivot the result is zero anyway, so every step can close one row.
 *
 * @param chunks how its one memory cuts the rows
 */
record TriangleEngine(Chunks chunks, Multiplier multiplier, Reciprocal reciprocal)
    implements Engine {
  /** One for each number of lanes, if the problem has a unique result and rows to leave out. */
  static Stream<TriangleEngine> all(
      Problem problem, int most, Multiplier multiplier, Reciprocal reciprocal) {
    boolean pays = problem.needsFullRank() && problem.rows() > 1;
    return IntStream.rangeClosed(1, pays ? Math.min(most, problem.width()) : 0)
        .mapToObj(lanes -> new Chunks(problem, lanes, problem.rows()))
        .map(chunks -> new TriangleEngine(chunks, multiplier, reciprocal));
  }

  Problem problem() {
    return chunks.problem();
  }

  /** Whether there is a back substitution. A determinant needs none. */
  boolean substitutes() {
    return problem().readout().readsRows();
  }

  /** The clocks from the start of a row's update to the search of its new entry. */
  int searchDelay() {
    return multiplier.stages() + 2;
  }

  /** The clocks between two steps. The way back needs no reciprocal. */
  int pause(boolean isBack) {
    return multiplier.stages() + (isBack ? 1 : reciprocal.clocks());
  }

  @Override
  public long latency() {
    int n = problem().rows();
    int fetch = 1 + multiplier.stages();
    long clocks = chunks.loadClocks() + (long) n * pause(false);
    for (int k = 0; k < (substitutes() ? n : n - 1); k++) {
      clocks += (long) (chunks.count() - (k + 1) / chunks.lanes()) * (fetch + n - k);
    }
    if (!substitutes()) {
      return clocks + (problem().appliesSign() ? pause(true) : 0) + multiplier.stages() + 2;
    }
    for (int k = 1; k < n; k++) {
      clocks += k + 1 + (long) (chunks.count() - chunks.firstOfResult()) * (fetch + k + 1);
    }
    return clocks + (long) n * pause(true) + chunks.sendClocks();
  }

  @Override
  public Map.Entry<Integer, Long> quickest() {
    return TileEngine.quickest(problem(), multiplier, reciprocal);
  }

  @Override
  public int takes() {
    return chunks.takes();
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.GAUSS;
  }

  @Override
  public int multipliers() {
    return chunks.lanes();
  }

  @Override
  public Map<String, Object> extras() {
    return Json.object("banks", 1).with("triangular", true);
  }

  @Override
  public List<Part> parts() {
    return multiplier.partsWith(reciprocal);
  }

  @Override
  public Channel build(Circuit circuit, Channel in) {
    circuit.describe(
        """
        Elimination to a triangle%s, on %d rows of %d entries, in a time that does not depend on them.
        The rows are cut into chunks with an entry for each lane, and each lane has a multiplier. Lanes: %d.
        """,
        substitutes() ? " and back" : "", problem().rows(), problem().width(), chunks.lanes());
    TriangleSequencer sequencer = new TriangleSequencer(circuit, this);
    Loader loader = Loader.of(circuit, chunks, sequencer.phase, in, 0);
    TriangleStore store = new TriangleStore(circuit, this, sequencer, loader);
    return substitutes()
        ? new RowReadout(circuit, chunks, sequencer.phase).build(store, 0)
        : NumberReadout.multiply(circuit, problem(), sequencer.phase, store.pivots, store.sweeper);
  }
}
