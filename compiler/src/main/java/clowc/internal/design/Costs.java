package clowc.internal.design;

import clowc.internal.gate.Bus;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Network;
import clowc.internal.gate.Operator;
import clowc.internal.gate.Signal;
import clowc.internal.gate.Timing;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where the gates and the depth of a design are, before any pipelining.
 *
 * @param gatesByPhase the gates of each phase of the algorithm, less those that cells share
 * @param criticalPath the cells along a longest chain of gates, from the inputs to an output
 */
public record Costs(Map<String, Long> gatesByPhase, List<Hop> criticalPath) {
  /** A cell on the critical path, and the depth at which the path leaves it. */
  public record Hop(String cell, String kind, int depth) {}

  /** The costs of a netlist with a cell for each step, which comes to so many gates in the end. */
  public static Costs of(Netlist cells, long gates) {
    return new Costs(gatesByPhase(cells, gates), criticalPath(cells));
  }

  private static Map<String, Long> gatesByPhase(Netlist netlist, long total) {
    Map<Operator, Long> gates = new HashMap<>();
    Map<String, Long> phases = new LinkedHashMap<>();
    for (Cell cell : netlist.cells()) {
      phases.merge(
          cell.label().phase(),
          gates.computeIfAbsent(cell.operator(), operator -> Census.of(operator).gates()),
          Long::sum);
    }
    phases.put("shared", total - phases.values().stream().mapToLong(Long::longValue).sum());
    phases.values().removeIf(count -> count == 0);
    return phases;
  }

  private static List<Hop> criticalPath(Netlist netlist) {
    int[][] times = new Timing(Timing.Delay.GATES).of(netlist);
    Map<Bus, Cell> drivers = new HashMap<>();
    netlist.cells().forEach(cell -> cell.results().forEach(bus -> drivers.put(bus, cell)));
    Pin pin =
        pins(netlist.outputBuses()).stream()
            .max(Comparator.comparingInt(at -> times[at.bus.id()][at.bit]))
            .orElseThrow();
    Deque<Hop> path = new ArrayDeque<>();
    for (Cell cell = drivers.get(pin.bus);
        cell != null && times[pin.bus.id()][pin.bit] > 0;
        cell = drivers.get(pin.bus)) {
      path.push(
          new Hop(
              cell.label().toString(),
              cell.operator().contract().kind(),
              times[pin.bus.id()][pin.bit]));
      Network network = cell.operator().network();
      int[] inside =
          Timing.nodeTimes(
              network, Netlist.gather(cell.operands(), id -> times[id]), Timing.Delay.GATES);
      int node = Signal.node(network.output(pins(cell.results()).indexOf(pin)));
      while (node >= network.firstGate()) {
        int left = Signal.node(network.left(node));
        int right = Signal.node(network.right(node));
        node = inside[left] >= inside[right] ? left : right;
      }
      pin = pins(cell.operands()).get(node - 1);
    }
    return List.copyOf(path);
  }

  private record Pin(Bus bus, int bit) {}

  private static List<Pin> pins(List<Bus> buses) {
    return buses.stream()
        .flatMap(bus -> IntStream.range(0, bus.width()).mapToObj(bit -> new Pin(bus, bit)))
        .toList();
  }
}
