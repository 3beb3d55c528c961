package clowc.internal.engine;

import clowc.internal.math.Heuristics;
import clowc.internal.math.Range;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a {@link TileEngine} spreads a problem over its multipliers, and the clocks that this takes.
 * Row r lies in bank r mod banks, in group r div banks. A clock works on one chunk of one group.
 *
 * @param stages the clocks of a multiplier
 * @param reciprocalStages the clocks of a reciprocal
 */
record Tiling(Problem problem, int banks, int lanes, int stages, int reciprocalStages) {
  /** Every tiling with at most so many multipliers. */
  static Stream<Tiling> all(Problem problem, int multipliers, int stages, int reciprocalStages) {
    return IntStream.rangeClosed(
            1, Math.min(Heuristics.MAX_BANKS, Math.min(multipliers, problem.rows())))
        .boxed()
        .flatMap(
            banks ->
                IntStream.rangeClosed(1, Math.min(multipliers / banks, problem.width()))
                    .mapToObj(
                        lanes -> new Tiling(problem, banks, lanes, stages, reciprocalStages)));
  }

  /** The quickest of those, and of equally quick ones that with the fewest multipliers. */
  static Tiling quickest(Problem problem, int multipliers, int stages, int reciprocalStages) {
    return all(problem, multipliers, stages, reciprocalStages)
        .min(Comparator.comparingLong(Tiling::latency).thenComparingInt(Tiling::multipliers))
        .orElseThrow();
  }

  int multipliers() {
    return banks * lanes;
  }

  /** The groups of rows. */
  int groups() {
    return Range.parts(problem.rows(), banks);
  }

  /** The bank of the last row. */
  int finalBank() {
    return (problem.rows() - 1) % banks;
  }

  Chunks chunks() {
    return new Chunks(problem, lanes, groups());
  }

  /** The columns that are cleared. */
  int steps() {
    return chunks().columns(problem.steps());
  }

  /** The clocks from the start of a row's update to the search of its new entry. */
  int searchDelay() {
    return stages + 2;
  }

  /** The clocks between the last group of one step and the fetch of the next pivot's row. */
  int pause() {
    return stages + reciprocalStages;
  }

  /** The clocks from the first transfer in to the last one out. */
  long latency() {
    long send =
        problem.readout().readsRows()
            ? chunks().sendClocks()
            : problem.readout() == Problem.Readout.RANK ? 2 : stages + 2;
    return chunks().loadClocks()
        + (steps() + 1L) * pause()
        + chunks().visits(steps(), lanes) * (1 + stages + groups())
        + send;
  }
}
