package clowc.internal.pipeline;

import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Operator;
import clowc.internal.word.Label;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Collects the cells of a pipeline, stage by stage, with the registers between them. */
final class Rows {
  private final Netlist source;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<BusType, Operator> registers = new HashMap<>();
  private int buses;

  Rows(Netlist source) {
    this.source = source;
    this.buses = source.buses();
  }

  Bus bus(Label label, BusType type) {
    return new Bus(buses++, label, type);
  }

  void add(Cell cell) {
    cells.add(cell);
  }

  /** The bus one clock later. */
  Bus register(Bus bus, Label label) {
    Bus held = bus(label, bus.type());
    cells.add(
        new Cell(
            registers.computeIfAbsent(bus.type(), Operator::register),
            List.of(bus),
            List.of(held)));
    return held;
  }

  Pipeline finish(UnaryOperator<Bus> output, int stages) {
    Map<Port, List<Bus>> outputs = new LinkedHashMap<>();
    source
        .outputs()
        .forEach((port, elements) -> outputs.put(port, elements.stream().map(output).toList()));
    return new Pipeline(new Netlist(source.inputs(), cells, outputs, buses), stages);
  }
}
