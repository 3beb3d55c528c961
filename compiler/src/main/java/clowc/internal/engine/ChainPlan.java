package clowc.internal.engine;

import clowc.internal.math.Range;
import java.util.stream.IntStream;

/**
 * The shape of a {@link ChainEngine}, and the clocks that it takes. A pass takes one chunk of every
 * row through the chain, and a step is a pass for each chunk that is not done.
 *
 * @param columns how many a step clears
 * @param delay the clocks that a row takes through the chain
 */
record ChainPlan(Chunks chunks, int columns, int delay) {
  /** The clocks from a slot of a pass until its row is in the operand, where the chain starts. */
  static final int READ_CLOCKS = 2;

  /**
   * The lanes that are worth trying. A row that is one chunk may have any width, and otherwise a
   * chunk must be done after whole steps.
   */
  static IntStream lanes(Problem problem, int columns, int most) {
    return IntStream.concat(
        IntStream.iterate(
            columns, lanes -> lanes < problem.width() && lanes <= most, lanes -> lanes + columns),
        IntStream.of(problem.width()).filter(lanes -> columns <= lanes && lanes <= most));
  }

  ChainPlan(Problem problem, int lanes, int columns, int delay) {
    this(new Chunks(problem, lanes, problem.rows()), columns, delay);
  }

  Problem problem() {
    return chunks.problem();
  }

  int rows() {
    return problem().rows();
  }

  /** Whether the first step works on the rows as they come in. Otherwise, loading is a pass too. */
  boolean startsAtOnce() {
    return chunks.count() == 1;
  }

  int steps() {
    return Range.parts(chunks.columns(problem().searched()), columns);
  }

  int stepsPerChunk() {
    return Range.parts(chunks.lanes(), columns);
  }

  /**
   * The slots of a pass: one for each row, and a spare one for each pivot to leave by. A row may
   * come out that many slots later than it went in, and must be back before the next pass reads it.
   */
  int slots() {
    return columns + Math.max(rows(), READ_CLOCKS + delay + 1);
  }

  long latency() {
    long laterPasses = chunks.visits(steps(), stepsPerChunk()) - (startsAtOnce() ? 1 : 0);
    long send = problem().readout().readsRows() ? chunks.sendClocks() : 1;
    return chunks.loadClocks() + laterPasses * slots() + columns + READ_CLOCKS + delay + send;
  }
}
