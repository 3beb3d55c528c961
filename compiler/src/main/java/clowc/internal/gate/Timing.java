package clowc.internal.gate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds when the outputs of an operator settle. It remembers each pattern of arrivals, so that the
 * like cells of a large design are timed once.
 */
public final class Timing {
  /** The time of a signal that no input reaches. */
  public static final int NEVER = Integer.MIN_VALUE / 2;

  /** What counts as a step on a path. */
  public enum Delay {
    /** Two-input gates. */
    GATES,
    /** Two-input gates but XOR. */
    AND_GATES,
    /** Two-input gates and buffers. */
    WITH_BUFFERS,
    /** Two-input gates, buffers and inverters. */
    WITH_INVERTERS;

    /** The delay of a node. */
    public int of(Gate gate) {
      boolean free =
          gate == Gate.COPY
              ? this == GATES || this == AND_GATES
              : gate == Gate.XOR && this == AND_GATES;
      return free ? 0 : 1;
    }

    private int at(int[] times, int signal) {
      return times[Signal.node(signal)] + (this == WITH_INVERTERS ? signal & 1 : 0);
    }
  }

  private record Key(Operator operator, IntList arrivals) {}

  private final Delay delay;
  private final Map<Key, int[]> known = new HashMap<>();

  /** Starts with nothing remembered. */
  public Timing(Delay delay) {
    this.delay = delay;
  }

  /** The time of each output, given that of each input. A register starts again at zero. */
  public int[] through(Operator operator, int[] arrivals) {
    Network network = operator.network();
    if (operator.isRegister()) {
      return new int[network.outputs()];
    }
    int latest = Math.max(0, Arrays.stream(arrivals).max().orElse(0));
    int[] relative = shifted(arrivals, -latest);
    return shifted(
        known.computeIfAbsent(
            new Key(operator, IntArrayList.wrap(relative)),
            key -> outputTimes(network, relative, delay)),
        latest);
  }

  /** The time of every bit of every bus. */
  public int[][] of(Netlist netlist) {
    return netlist.propagate(bit -> 0, (cell, arrivals) -> through(cell.operator(), arrivals));
  }

  /** The longest path of a netlist, between registers if it has any. */
  public static int depth(Netlist netlist, Delay delay) {
    return latest(new Timing(delay).of(netlist));
  }

  /** The latest of the times of some buses. */
  public static int latest(int[][] times) {
    return Arrays.stream(times)
        .filter(Objects::nonNull)
        .flatMapToInt(Arrays::stream)
        .reduce(0, Math::max);
  }

  /** The time of each output of a network. */
  public static int[] outputTimes(Network network, int[] arrivals, Delay delay) {
    int[] times = nodeTimes(network, arrivals, delay);
    return network.outputSignals().map(signal -> delay.at(times, signal)).toArray();
  }

  /** The time of every node of a network. */
  public static int[] nodeTimes(Network network, int[] arrivals, Delay delay) {
    int[] times = new int[network.size()];
    times[0] = NEVER;
    System.arraycopy(arrivals, 0, times, 1, arrivals.length);
    for (int node = network.firstGate(); node < times.length; node++) {
      times[node] =
          Math.max(delay.at(times, network.left(node)), delay.at(times, network.right(node)))
              + delay.of(network.gate(node));
    }
    return times;
  }

  private static int[] shifted(int[] times, int by) {
    int[] shifted = new int[times.length];
    for (int i = 0; i < times.length; i++) {
      shifted[i] = times[i] < NEVER / 2 ? NEVER : times[i] + by;
    }
    return shifted;
  }

  /** The longest chain of gates in a network. */
  public static int depth(Network network) {
    return IntStream.of(nodeTimes(network, new int[network.inputs()], Delay.GATES))
        .reduce(0, Math::max);
  }
}
