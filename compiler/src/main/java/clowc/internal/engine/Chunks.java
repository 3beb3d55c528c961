package clowc.internal.engine;

import static clowc.internal.math.Range.parts;

import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.stream.Side;

/**
 * How a solver cuts its rows: column c lies in lane c mod lanes, in chunk c div lanes.
 *
 * @param stride the addresses from one chunk to the next; a chunk is named by its first address
 */
record Chunks(Problem problem, int lanes, int stride) {
  int count() {
    return parts(problem.width(), lanes);
  }

  /** How many of them the stream fills, whole or in part. */
  int given() {
    return parts(problem.given(), lanes);
  }

  /** The one in which the result starts. */
  int firstOfResult() {
    return problem.resultFrom() / lanes;
  }

  Type word() {
    return Type.word(lanes * problem.entry().width());
  }

  Type address() {
    return Type.below(count() * stride);
  }

  /** A counter that goes through them. */
  Counter counter(Scope scope, Net register) {
    return Counter.of(scope, register, count(), stride);
  }

  /**
   * The columns to clear if so many are needed. Each turns the chunks that are not done by one
   * lane, so if the result reaches back into a finished chunk, the later ones must come round too.
   */
  int columns(int needed) {
    return problem.readout().readsRows() && firstOfResult() < (needed - 1) / lanes
        ? parts(needed, lanes) * lanes
        : needed;
  }

  /** The chunks that so many steps work on in all, if a chunk is done after each so many. */
  long visits(int steps, int stepsPerChunk) {
    long finished = steps / stepsPerChunk;
    return (long) steps * count()
        - stepsPerChunk * finished * (finished - 1) / 2
        - steps % stepsPerChunk * finished;
  }

  /** The entries that are loaded in one clock. They come from one transfer, and go to one chunk. */
  int takes() {
    return given() == 1 ? problem.in().entries() : piece(problem.in(), lanes);
  }

  /** The same for the result. A null space takes each entry from another row. */
  int gives() {
    if (problem.readout() == Problem.Readout.NULLSPACE) {
      return 1;
    }
    return firstOfResult() == count() - 1
        ? problem.out().entries()
        : piece(problem.out(), gcd(lanes, problem.resultFrom()));
  }

  long loadClocks() {
    return (long) problem.rows() * (parts(problem.given(), takes()) + count() - given());
  }

  /**
   * The clocks from asking for the first piece of a result that is a matrix to offering its last.
   */
  long sendClocks() {
    return RowReadout.CLOCKS + problem.out().withEntries(gives()).transfers() - 1L;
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
