package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Modules without their control, as one network from the bits of some ports to those of others. */
public final class Datapath {
  private final Network network = new Network();
  private final Map<String, int[]> open = new HashMap<>();

  /**
   * Joins modules in a row: an output x_o of one feeds any input x_i of the next.
   *
   * @throws Unproved if their data ports are not the given ones
   */
  public Network of(List<Unit> units, List<Pins> inputs, List<Pins> outputs) {
    inputs.forEach(port -> open.put(port.name(), network.input(port.bits())));
    for (Unit unit : units.subList(0, units.size() - 1)) {
      unit.apply(network, this::take, FALSE)
          .forEach((port, bits) -> open.put(port.replaceFirst("_o$", "_i"), bits));
    }
    open.putAll(units.get(units.size() - 1).apply(network, this::take, FALSE));
    outputs.forEach(port -> network.output(take(port.name(), port.bits())));
    return network;
  }

  private int[] take(String port, int bits) {
    int[] signals = open.getOrDefault(port, new int[0]);
    require(signals.length == bits, "the port " + port + " is not as the spec says");
    return signals;
  }
}
