package clowc.internal.checker.verilog;

import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The gates of a module, and what it remembers apart from their plain registers. Every signal that
 * this sets is an input of the network.
 */
public final class State {
  /** A bit of a register that has a reset, and takes its next value at an enabled clock. */
  public record Flag(int signal, int next, int enable, int initial, boolean isAsync) {}

  /** What happens to a memory at an enabled clock. */
  public record Access(int enable, IntList address, IntList data) {}

  /** A memory. The data of each read goes straight into a register. */
  public record Memory(int entries, int width, List<Access> writes, List<Access> reads) {}

  public final Network network = new Network();
  public final List<Flag> flags = new ArrayList<>();
  public final List<Memory> memories = new ArrayList<>();

  /** For each bit that was read before it was driven, the signal that drives it. */
  public final Map<Integer, Integer> links = new HashMap<>();

  /** Whether it may have memories and links, and read past the end of an array. */
  final boolean isControl;

  State(boolean isControl) {
    this.isControl = isControl;
  }
}
