package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.clocked.Placement.bit;
import static clowc.internal.checker.clocked.Watch.NONE;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.verilog.Pins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symbols that go through a wrapper, on each port. What is left out or unknown may be anything.
 */
final class Traffic {
  private final Wrapping job;
  private final List<int[]> operands;
  private final List<int[]> results;
  private final int firstResult;

  /** Any TKEEP that lacks a byte. */
  private final int[] partialKeep;

  private int leaves = 2;

  Traffic(Wrapping job, Guards guards) {
    this.job = job;
    operands = map(job.operands(), this::symbol);
    firstResult = leaves;
    results = map(job.results(), this::symbol);
    int bytes = job.wrapper().in().ports().get(0).bits() / Byte.SIZE;
    partialKeep = ints(bytes, i -> guards.flag(guards.bdd.variable()));
    partialKeep[0] =
        guards.and(partialKeep[0], IntStream.of(partialKeep).reduce(TRUE, guards::and) ^ 1);
  }

  /** What the sender drives. A beat of the next frame has no symbols yet. */
  Map<String, int[]> offered(Watch.In in) {
    Map<String, int[]> inputs = new HashMap<>();
    int offer = in.offer();
    inputs.putAll(Map.of("aresetn", bit(true), "s_axis_tvalid", bit(offer != NONE)));
    if (offer != NONE && !in.hasEnded()) {
      inputs.putAll(job.wrapper().in().transfer(in.beats(), operands, true));
    }
    if (offer != NONE && job.tag() != Wrapping.Tag.NONE) {
      inputs.put("s_axis_tlast", bit((offer & Watch.LAST) != 0));
    }
    if (offer != NONE && job.tag() == Wrapping.Tag.STATUS) {
      inputs.put(
          "s_axis_tkeep", offer >= Watch.PARTIAL ? partialKeep : filled(partialKeep.length, TRUE));
    }
    return inputs;
  }

  /** What the design must get in a transfer, of a frame with a tag so far. */
  Map<String, int[]> operands(int transfer, int tag) {
    return job.design().in().transfer(transfer, unlessSpoilt(tag, operands, UNKNOWN), true);
  }

  /** What the design gives. A transfer of the next answer has no symbols yet. */
  Map<String, int[]> results(int transfer, boolean valid) {
    Placement out = job.design().out();
    Map<String, int[]> outputs = new HashMap<>(valid ? Map.of() : silence(job.design()));
    if (valid && transfer < out.size()) {
      outputs.putAll(out.transfer(transfer, results, false));
    }
    outputs.put("valid_o", bit(valid));
    return outputs;
  }

  /** What the receiver must get in a beat. */
  Map<String, int[]> answer(int beat, int tag) {
    List<int[]> elements = new ArrayList<>(unlessSpoilt(tag, results, FALSE));
    elements.add(new int[] {tag & 1, tag >> 1});
    return tag == NONE ? Map.of() : job.wrapper().out().transfer(beat, elements, false);
  }

  /** What a module gives while that is not valid. Only around an engine must it be zeros. */
  Map<String, int[]> silence(Clocked module) {
    return module.out().ports().stream()
        .filter(port -> !job.isPipeline())
        .collect(Collectors.toMap(Pins::name, port -> new int[port.bits()]));
  }

  /**
   * A state without the symbols of a frame or an answer that has ended, so that the next can use
   * them.
   */
  int[][] forgotten(int[][] state, boolean frameEnds, boolean answerEnds) {
    IntPredicate isStale =
        bit -> bit >= UNKNOWN || (bit > TRUE && (bit < firstResult ? frameEnds : answerEnds));
    return Stream.of(state)
        .map(row -> IntStream.of(row).map(bit -> isStale.test(bit) ? UNKNOWN : bit).toArray())
        .toArray(int[][]::new);
  }

  private List<int[]> unlessSpoilt(int tag, List<int[]> elements, int otherwise) {
    return job.tag() == Wrapping.Tag.STATUS && tag != 0
        ? elements.stream().map(bits -> filled(bits.length, otherwise)).toList()
        : elements;
  }

  private int[] symbol(int width) {
    leaves += 2 * width;
    return ints(width, i -> leaves - 2 * (i + 1));
  }
}
