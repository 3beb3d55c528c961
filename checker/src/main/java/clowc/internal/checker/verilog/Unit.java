package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.slice;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A module with those below it. The inputs of its network are those of its ports in order, and then
 * those that its state sets.
 *
 * @param wires the signals of each wire, kept only for a module with arithmetic
 */
public record Unit(
    String name,
    Map<String, int[]> inputs,
    Map<String, int[]> outputs,
    Network network,
    State state,
    Function<String, int[]> wires) {
  /** The names of a clock, and of a reset. The second of each is a wrapper's. */
  static final List<String> CLOCKS = List.of("clk_i", "aclk");

  public static final List<String> RESETS = List.of("rst_ni", "aresetn");

  /** Whether a port is a clock, a reset or part of a handshake. */
  public static boolean isControl(String port) {
    return port.matches("clk_i|rst_ni|(valid|ready)_[io]");
  }

  /** Without one, its outputs follow from its ports by gates alone. */
  public boolean hasClock() {
    return CLOCKS.stream().anyMatch(inputs::containsKey);
  }

  /** Takes a word of all the bits of some ports apart. */
  public static Map<String, int[]> split(Map<String, int[]> ports, int[] bits) {
    Map<String, int[]> words = new HashMap<>();
    int offset = 0;
    for (Map.Entry<String, int[]> port : ports.entrySet()) {
      words.put(port.getKey(), slice(bits, offset, port.getValue().length));
      offset += port.getValue().length;
    }
    return words;
  }

  /**
   * Its data outputs in some logic.
   *
   * @param data gives the signals of a data input, from its name and its width
   * @param control the signal of every other input, and of its state
   */
  Map<String, int[]> apply(Logic logic, BiFunction<String, Integer, int[]> data, int control) {
    IntList given = new IntArrayList();
    inputs.forEach(
        (port, pins) ->
            given.addAll(
                IntList.of(
                    isControl(port)
                        ? filled(pins.length, control)
                        : data.apply(port, pins.length))));
    given.addAll(IntList.of(filled(network.inputs().length - given.size(), control)));
    Map<String, int[]> results = split(outputs, network.apply(logic, given.toIntArray()));
    results.keySet().removeIf(Unit::isControl);
    return results;
  }
}
