package clowc.internal.checker.verilog;

import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * What a module remembers, apart from the plain registers in its network. Every signal that this
 * sets is an input of that network.
 *
 * @param links for each bit that was read before it was driven, the signal that drives it
 */
public record State(List<Flag> flags, List<Memory> memories, Map<Integer, Integer> links) {
  /** A bit of a register that has a reset, and takes its next value at an enabled clock. */
  public record Flag(int signal, int next, int enable, int initial, boolean isAsync) {}

  /** What happens to a memory at an enabled clock. */
  public record Access(int enable, IntList address, IntList data) {
    private Access at(int[] values) {
      UnaryOperator<IntList> moved =
          signals -> IntList.of(Network.at(values, signals.toIntArray()));
      return new Access(Network.at(values, enable), moved.apply(address), moved.apply(data));
    }
  }

  /** A memory. The data of each read goes straight into a register. */
  public record Memory(int entries, int width, List<Access> writes, List<Access> reads) {}

  State() {
    this(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
  }

  /** The same in another network, given the signal there of each node. */
  public State at(int[] values) {
    State moved = new State();
    moved.include(this, values);
    return moved;
  }

  void include(State inner, int[] values) {
    IntUnaryOperator at = signal -> Network.at(values, signal);
    for (Flag flag : inner.flags) {
      flags.add(
          new Flag(
              at.applyAsInt(flag.signal),
              at.applyAsInt(flag.next),
              at.applyAsInt(flag.enable),
              flag.initial,
              flag.isAsync));
    }
    UnaryOperator<List<Access>> moved =
        all -> all.stream().map(access -> access.at(values)).toList();
    inner.memories.forEach(
        one ->
            memories.add(
                new Memory(
                    one.entries, one.width, moved.apply(one.writes), moved.apply(one.reads))));
    inner.links.forEach((from, to) -> links.put(at.applyAsInt(from), at.applyAsInt(to)));
  }
}
