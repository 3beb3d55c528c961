package clowc.internal.emit;

import static java.util.Objects.requireNonNull;

import clowc.internal.gate.Bus;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Operator;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Item;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Rule;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The modules of a netlist: one for each operator, and one that connects them. */
public final class NetlistText {
  private static final Name CLOCK = new Name("clk_i", Type.FLAG);
  private static final Item EMPTY_LINE = new Item.Note("");

  private final Netlist netlist;
  private final Value moves;
  private final Identifiers scope;
  private final Map<Operator, String> modules;
  private final Name[] names;
  private final String[] instances;
  private final int[] widthRead;

  private NetlistText(Netlist netlist, String name, List<Port> ports, Value moves) {
    this.netlist = netlist;
    this.moves = moves;
    this.modules = names(netlist, name);
    this.scope =
        new Identifiers(
            Stream.concat(ports.stream().map(Port::name), Stream.of(name, "advance", "u_handshake"))
                .toList());
    this.names = new Name[netlist.buses()];
    this.instances = new String[netlist.buses()];
    this.widthRead = new int[netlist.buses()];
    for (Netlist.Element output : Netlist.elements(netlist.outputs())) {
      widthRead[output.bus().id()] = Math.max(widthRead[output.bus().id()], output.width());
    }
    netlist
        .cells()
        .forEach(cell -> cell.operands().forEach(bus -> widthRead[bus.id()] = bus.width()));
    netlist.inputBuses().forEach(bus -> name(bus, ""));
    for (Cell cell : netlist.cells()) {
      cell.results().forEach(bus -> name(bus, cell.operator().isRegister() ? "_q" : ""));
      int first = cell.results().get(0).id();
      instances[first] = scope.fresh("u_" + names[first].name(), "");
    }
  }

  /** The modules of a netlist whose registers move at every clock. */
  public static List<Supplier<ModuleText>> of(Netlist netlist, String name) {
    return of(netlist, name, ModuleText.ports(netlist), List.of(), Constant.TRUE);
  }

  /**
   * The modules of a netlist, with the top one first.
   *
   * @param control what the top module starts with
   * @param moves the flag that lets the registers move
   */
  public static List<Supplier<ModuleText>> of(
      Netlist netlist, String name, List<Port> ports, List<Item> control, Value moves) {
    List<Supplier<ModuleText>> modules = new ArrayList<>();
    modules.add(
        () ->
            new ModuleText(
                name,
                List.of(),
                ports.stream().map(ModuleText.Pin::of).toList(),
                new NetlistText(netlist, name, ports, moves).items(control)));
    Map<Operator, Integer> uses = netlist.operators();
    names(netlist, name)
        .forEach(
            (operator, module) ->
                modules.add(
                    () -> OperatorText.of(operator, module, requireNonNull(uses.get(operator)))));
    return modules;
  }

  /** The name of each operator's module. */
  public static Map<Operator, String> names(Netlist netlist, String name) {
    Map<Operator, String> modules = new LinkedHashMap<>();
    netlist.operators().keySet().stream()
        .filter(operator -> !operator.isRegister())
        .forEach(
            operator ->
                modules.put(
                    operator, name + "_op" + modules.size() + "_" + operator.contract().kind()));
    return modules;
  }

  /** Only the items of one cell are in memory at a time. */
  private Iterable<Item> items(List<Item> control) {
    List<Item> first = new ArrayList<>(control);
    Netlist.elements(netlist.inputs())
        .forEach(input -> first.add(new Item.Wire(names[input.bus().id()], slice(input))));
    List<Item> last = new ArrayList<>(List.of(EMPTY_LINE));
    for (Netlist.Element output : Netlist.elements(netlist.outputs())) {
      Value value = names[output.bus().id()].resized(output.port().width(), output.bus().signed());
      last.add(new Item.Assignment(slice(output), value));
    }
    int cells = netlist.cells().size();
    return () ->
        IntStream.rangeClosed(-1, cells)
            .boxed()
            .flatMap(
                i -> (i < 0 ? first : i < cells ? items(netlist.cells().get(i)) : last).stream())
            .iterator();
  }

  private List<Item> items(Cell cell) {
    List<Item> items = new ArrayList<>(List.of(EMPTY_LINE));
    List<Name> wires =
        Stream.concat(cell.operands().stream(), cell.results().stream())
            .map(bus -> names[bus.id()])
            .toList();
    if (cell.operator().isRegister()) {
      items.add(new Item.Register(wires.get(1)));
      items.add(
          new Item.Update(
              CLOCK, Optional.empty(), List.of(new Rule(moves, wires.get(1), wires.get(0)))));
      return items;
    }
    cell.results().forEach(bus -> items.add(new Item.Signal(names[bus.id()])));
    List<Name> ports = OperatorText.ports(cell.operator());
    items.add(
        new Item.Instance(
            requireNonNull(modules.get(cell.operator())),
            instances[cell.results().get(0).id()],
            IntStream.range(0, ports.size())
                .mapToObj(i -> new Item.Connection(ports.get(i), wires.get(i)))
                .toList()));
    return items;
  }

  /** A wire with unread bits gets "unused" in its name, which stops linters from warning of it. */
  private void name(Bus bus, String suffix) {
    int read = widthRead[bus.id()];
    String wanted = (read == 0 ? "unused_" : read < bus.width() ? "top_unused_" : "") + bus.label();
    names[bus.id()] = new Name(scope.fresh(wanted, suffix), Type.word(bus.width()));
  }

  private static Value slice(Netlist.Element element) {
    Port port = element.port();
    return new Operation(
        Op.SLICE,
        Type.word(port.width()),
        Name.of(port),
        Constant.integer((long) element.index() * port.width()));
  }
}
