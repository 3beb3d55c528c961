package clowc.internal.engine;

import static clowc.internal.math.Heuristics.MAX_BANKS;
import static clowc.internal.math.Range.parts;

import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.stream.Side;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the elimination engine spreads a problem over its multipliers, and the clocks that this
 * takes. Row r lies in bank r mod banks, in group r div banks. Column c lies in lane c mod lanes,
 * in chunk c div lanes. A clock works on one chunk of one group. The {@link Sequencer} keeps to
 * this schedule, which verify checks by the clock.
 *
 * @param stages the clocks of a multiplier
 * @param reciprocalStages the clocks of a reciprocal
 */
record Tiling(Problem problem, int banks, int lanes, int stages, int reciprocalStages) {
  /** Every tiling with at most so many multipliers. */
  static Stream<Tiling> all(Problem problem, int multipliers, int stages, int reciprocalStages) {
    return IntStream.rangeClosed(1, Math.min(MAX_BANKS, Math.min(multipliers, problem.rows())))
        .boxed()
        .flatMap(
            banks ->
                IntStream.rangeClosed(
                        1,
                        Math.min(Scope.MAX_TURNS, Math.min(multipliers / banks, problem.width())))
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
    return parts(problem.rows(), banks);
  }

  /** The bank of the last row. */
  int finalBank() {
    return (problem.rows() - 1) % banks;
  }

  /** The type of an address in a bank. */
  Type address() {
    return Type.below(chunks() * groups());
  }

  /** The clocks from the start of a row's update to the search of its new entry. */
  int searchDelay() {
    return stages + 2;
  }

  /** The chunks of a row. */
  int chunks() {
    return parts(problem.width(), lanes);
  }

  /** The chunks that the stream fills, whole or in part. */
  int givenChunks() {
    return parts(problem.given(), lanes);
  }

  /**
   * The columns that are cleared. Each step turns the chunks that it works on by one lane, so if
   * the result reaches back into a finished chunk, the steps go on until the later ones have come
   * round.
   */
  int steps() {
    int needed = problem.steps();
    return problem.readout().readsRows() && resultChunk() < (needed - 1) / lanes
        ? parts(needed, lanes) * lanes
        : needed;
  }

  /** The chunk in which the result starts. */
  int resultChunk() {
    return problem.resultFrom() / lanes;
  }

  /** The entries that are loaded in one clock. They come from one transfer, and go to one chunk. */
  int takes() {
    return givenChunks() == 1 ? problem.in().entries() : piece(problem.in(), lanes);
  }

  /** The same for the result. A null space takes each entry from another row. */
  int gives() {
    if (problem.readout() == Problem.Readout.NULLSPACE) {
      return 1;
    }
    return resultChunk() == chunks() - 1
        ? problem.out().entries()
        : piece(problem.out(), gcd(lanes, problem.resultFrom()));
  }

  /** The clocks between the last group of one step and the fetch of the next pivot's row. */
  int pause() {
    return stages + reciprocalStages;
  }

  /** The clocks from the first transfer in to the last one out. */
  long latency() {
    long load =
        (long) problem.rows() * (parts(problem.given(), takes()) + chunks() - givenChunks());
    // Step k leaves out the k div lanes chunks before its column.
    long finished = steps() / lanes;
    long sweeps =
        (long) steps() * chunks()
            - lanes * finished * (finished - 1) / 2
            - steps() % lanes * finished;
    long send =
        switch (problem.readout()) {
          case DETERMINANT -> stages + 2;
          case RANK -> 2;
          case UNIQUE, ANY, ECHELON, NULLSPACE ->
              RowReadout.CLOCKS + problem.out().withEntries(gives()).transfers() - 1;
        };
    return load + (steps() + 1L) * pause() + sweeps * (1 + stages + groups()) + send;
  }

  /**
   * The most entries that divide a run of lanes, and the transfers of a side if a row has several.
   */
  private static int piece(Side side, int run) {
    return side.transfersPerRow() == 1 ? run : gcd(side.entries(), run);
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
