package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Watch.NONE;
import static clowc.internal.checker.clocked.Watch.PARTIAL;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.split;

import clowc.internal.checker.clocked.Wrapping.Tag;
import clowc.internal.checker.verilog.Wires;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symbols that go through a wrapper, on each port. What is left out or unknown may be anything.
 */
final class Traffic {
  private final Wrapping job;
  private final List<int[]> operands;
  private final List<int[]> results;

  /** The leaves of the operands come before this, and those of the results from it on. */
  private final int firstResult;

  /** Any TKEEP that lacks a byte. */
  private final int[] partial;

  Traffic(Wrapping job, Guards guards) {
    this.job = job;
    operands = symbols(TRUE + 1, job.in());
    firstResult = 2 * (join(operands).length + 1);
    results = symbols(firstResult, job.out());
    int bytes = job.wrapper().in().ports().get(0).bits() / Byte.SIZE;
    partial = ints(bytes, i -> guards.flag(guards.bdd.variable()));
    partial[0] = guards.and(partial[0], IntStream.of(partial).reduce(TRUE, guards::and) ^ 1);
  }

  private static List<int[]> symbols(int first, List<Integer> widths) {
    return split(ints(fold(widths, 0, Math::addExact), i -> first + 2 * i), widths);
  }

  /** What the sender drives. A beat of the next frame has no symbols yet. */
  Wires offered(Watch.In in) {
    boolean offers = in.offer() != NONE;
    boolean isNamed = offers && !in.hasEnded();
    Wires beat = isNamed ? job.wrapper().in().transfer(in.beats(), operands, UNKNOWN) : new Wires();
    if (offers && job.tag() != Tag.NONE) {
      beat.put("s_axis_tlast", in.offer() & Watch.LAST);
    }
    if (offers && job.tag() == Tag.STATUS) {
      beat.put("s_axis_tkeep", in.offer() >= PARTIAL ? partial : filled(partial.length, TRUE));
    }
    return beat.put("aresetn", TRUE).put("s_axis_tvalid", offers ? TRUE : FALSE);
  }

  /** What the design must get in a transfer, of a frame with a tag so far. */
  Wires operands(int transfer, int tag) {
    return job.design().in().transfer(transfer, unlessSpoilt(tag, operands, UNKNOWN), UNKNOWN);
  }

  /** What the design gives. A transfer of the next answer has no symbols yet. */
  Wires results(int transfer, boolean valid) {
    Placement out = job.design().out();
    Wires given = transfer < out.size() ? out.transfer(transfer, results, FALSE) : new Wires();
    return (valid ? given : silence(job.design())).put("valid_o", valid ? TRUE : FALSE);
  }

  /** What the receiver must get in a beat. */
  Wires answer(int beat, int tag) {
    var all = concat(unlessSpoilt(tag, results, FALSE), List.of(new int[] {tag & 1, tag >> 1}));
    return tag == NONE ? new Wires() : job.wrapper().out().transfer(beat, all, FALSE);
  }

  /** What a module gives while that is not valid. Only around an engine must it be zeros. */
  Wires silence(Clocked module) {
    return module.out().all(job.isPipeline() ? UNKNOWN : FALSE);
  }

  /**
   * A state without the symbols of a frame or an answer that has ended, which the next will use.
   */
  int[][] forgotten(int[][] state, boolean frameEnds, boolean answerEnds) {
    IntPredicate isStale = bit -> bit >= UNKNOWN || (bit < firstResult ? frameEnds : answerEnds);
    IntUnaryOperator kept = bit -> bit > TRUE && isStale.test(bit) ? UNKNOWN : bit;
    return Stream.of(state).map(row -> IntStream.of(row).map(kept).toArray()).toArray(int[][]::new);
  }

  private List<int[]> unlessSpoilt(int tag, List<int[]> elements, int otherwise) {
    boolean isSpoilt = job.tag() == Tag.STATUS && tag != 0;
    return isSpoilt ? map(elements, bits -> filled(bits.length, otherwise)) : elements;
  }
}
