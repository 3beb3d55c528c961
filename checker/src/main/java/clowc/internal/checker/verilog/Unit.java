package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.last;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A module with those below it. The inputs of its network are those of its ports in order, and then
 * those that its state sets.
 *
 * @param wires the signals of each wire, kept only for a module with arithmetic
 */
public record Unit(
    String name, Wires inputs, Wires outputs, Network network, State state, Wires wires) {
  /** The names of a clock, and of a reset. The second of each is a wrapper's. */
  static final List<String> CLOCKS = List.of("clk_i", "aclk");

  public static final List<String> RESETS = List.of("rst_ni", "aresetn");

  /** Whether a port is a clock, a reset or part of a handshake. */
  public static boolean isControl(String port) {
    return port.matches("clk_i|rst_ni|(valid|ready)_[io]");
  }

  /** Without one, its outputs follow from its ports by gates alone. */
  public boolean hasClock() {
    return !Collections.disjoint(CLOCKS, inputs.names());
  }

  /**
   * Some modules without their control, as one network between some ports. An output x_o of one
   * feeds any input x_i of the next.
   *
   * @throws Unproved if their data ports are not the given ones
   */
  public static Network datapath(List<Unit> units, List<Pins> inputs, List<Pins> outputs) {
    Network network = new Network();
    Wires open = new Wires();
    inputs.forEach(port -> open.put(port.name(), network.input(port.bits())));
    for (Unit unit : units.subList(0, units.size() - 1)) {
      Wires given = unit.apply(network, open::get, FALSE);
      given.words().forEach((port, bits) -> open.put(port.replaceFirst("_o$", "_i"), bits));
    }
    Wires y = last(units).apply(network, open::get, FALSE);
    outputs.forEach(port -> network.outputs.addAll(IntList.of(y.get(port.name(), port.bits()))));
    return network;
  }

  /**
   * Its data outputs in some logic.
   *
   * @param data gives the signals of a data input, from its name and its width
   * @param control the signal of every other input, and of its state
   */
  Wires apply(Logic logic, BiFunction<String, Integer, int[]> data, int control) {
    Wires given = inputs.with((in, n) -> isControl(in) ? filled(n, control) : data.apply(in, n));
    int[] all = join(List.of(given.bits(), filled(network.inputs.size(), control)));
    Wires results = outputs.holding(network.apply(logic, all));
    results.names().removeIf(Unit::isControl);
    return results;
  }
}
