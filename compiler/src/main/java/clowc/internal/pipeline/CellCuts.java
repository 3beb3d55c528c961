package clowc.internal.pipeline;

import clowc.internal.gate.Bus;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Puts registers on the buses between cells, and leaves the cells whole. */
final class CellCuts {
  private final Netlist netlist;
  private final Schedule schedule = new Schedule();
  private final List<Bus> buses = new ArrayList<>();
  private final int[] busNodes;
  private final int[] cellNodes;

  CellCuts(Netlist netlist) {
    this.netlist = netlist;
    this.busNodes = new int[netlist.buses()];
    this.cellNodes = new int[netlist.cells().size()];
    Timing timing = new Timing(Timing.Delay.GATES);
    netlist.inputBuses().forEach(bus -> addBus(bus));
    for (int i = 0; i < cellNodes.length; i++) {
      Cell cell = netlist.cells().get(i);
      int delay =
          Arrays.stream(
                  timing.through(cell.operator(), new int[cell.operator().network().inputs()]))
              .reduce(0, Math::max);
      int node =
          schedule.add(
              delay,
              cell.operator().network().outputs(),
              cell.operands().stream().mapToInt(bus -> busNodes[bus.id()]).toArray());
      cellNodes[i] = node;
      cell.results().forEach(bus -> addBus(bus, node));
    }
    netlist.outputBuses().forEach(bus -> schedule.markOutput(busNodes[bus.id()]));
  }

  private void addBus(Bus bus, int... producer) {
    buses.add(bus);
    busNodes[bus.id()] = schedule.add(0, bus.width(), producer);
  }

  Pipeline cut(Pipeline.Demand demand) {
    int stages = Pipeline.stages(schedule, demand);
    int[] stage = schedule.assign(stages, schedule.boundFor(stages));
    int[] lastRead = schedule.lastReads(stage, stages);
    Rows rows = new Rows(netlist);
    Bus[] current = new Bus[netlist.buses()];
    netlist.inputBuses().forEach(bus -> current[bus.id()] = bus);
    for (int s = 0; s < stages; s++) {
      for (int i = 0; i < cellNodes.length; i++) {
        Cell cell = netlist.cells().get(i);
        if (stage[cellNodes[i]] == s) {
          rows.add(
              new Cell(
                  cell.operator(),
                  cell.operands().stream()
                      .map(bus -> current[bus.id()].assume(bus.type()))
                      .toList(),
                  cell.results()));
          cell.results().forEach(bus -> current[bus.id()] = bus);
        }
      }
      for (Bus bus : buses) {
        if (current[bus.id()] != null && lastRead[busNodes[bus.id()]] > s) {
          current[bus.id()] =
              rows.register(current[bus.id()], bus.label().prefixed("stage" + (s + 1)));
        }
      }
    }
    return rows.finish(bus -> current[bus.id()], stages);
  }
}
