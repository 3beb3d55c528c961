package clowc.internal.rtl;

import clowc.internal.gate.Netlist;
import clowc.internal.rtl.Net.Role;
import clowc.internal.text.Spelling;
import clowc.spec.Port;
import clowc.spec.Reset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Clocked hardware that is being built: a top module, and the modules in it. */
public final class Circuit {
  final Reset reset;
  final Scope top;
  final List<Port> ports;
  final List<Scope> modules = new ArrayList<>();
  final Set<Net> arithmetic = new HashSet<>();
  final Map<Name, Value> outputs = new LinkedHashMap<>();

  /**
   * Starts a circuit whose first two ports are its clock and its active-low reset.
   *
   * @param suffix what follows the design's name in that of the top module
   */
  public Circuit(String suffix, List<Port> ports, Reset reset) {
    this.reset = reset;
    this.ports = ports;
    this.top = new Scope(this, suffix, "", null);
    modules.add(top);
    ports.stream()
        .filter(Port::input)
        .forEach(port -> top.net(Role.PORT, port.name(), Type.of(port), 1));
  }

  /** Gives the top module its comment. */
  public void describe(String format, Object... values) {
    top.comment = Spelling.format(format, values);
  }

  public Scope top() {
    return top;
  }

  /** Adds a module with one job, which its comment states. */
  public Scope module(String name, String comment) {
    modules.add(new Scope(this, "_" + name, comment, null));
    return modules.get(modules.size() - 1);
  }

  public Value input(String port) {
    return top.nets.stream().filter(net -> net.name.equals(port)).findFirst().orElseThrow();
  }

  public void output(String port, Value value) {
    Port driven = ports.stream().filter(any -> any.name().equals(port)).findFirst().orElseThrow();
    outputs.put(Name.of(driven), value);
  }

  /** Whether there is no reset. */
  public Net running() {
    return top.nets.get(1);
  }

  /** For a value that the reset clears: the same, but zero from the moment that a reset begins. */
  public Value clearedAtOnce(Value value) {
    return reset == Reset.SYNC ? value.onlyIf(running()) : value;
  }

  /** The netlists of its parts, each by what follows the design's name in that of its module. */
  public Map<String, Netlist> parts() {
    Map<String, Netlist> parts = new LinkedHashMap<>();
    scopes()
        .flatMap(scope -> scope.uses.stream())
        .forEach(use -> use.netlist().ifPresent(part -> parts.put(use.suffix(), part)));
    return parts;
  }

  /** The modules to print, each before those that it uses. */
  public List<Supplier<ModuleText>> modules(String design) {
    return new Hierarchy(this, design)
        .modules().stream().<Supplier<ModuleText>>map(module -> () -> module).toList();
  }

  Net clock() {
    return top.nets.get(0);
  }

  Stream<Scope> scopes() {
    return modules.stream().flatMap(Scope::all);
  }

  /** The nets that an output or an instance depends on, each with the modules that read it. */
  Map<Net, Set<Scope>> live() {
    Map<Net, Set<Scope>> readers = new HashMap<>();
    outputs.values().forEach(value -> mark(value.map(Net::simplify), top, readers));
    scopes()
        .forEach(
            scope ->
                scope.uses.forEach(
                    use -> use.ports().forEach(port -> mark(use.pin(port), scope, readers))));
    return readers;
  }

  private void mark(Value value, Scope reader, Map<Net, Set<Scope>> readers) {
    for (Value leaf : value.leaves().toList()) {
      if (leaf instanceof Net net) {
        boolean isNew = !readers.containsKey(net);
        readers.computeIfAbsent(net, any -> new HashSet<>()).add(reader.module);
        if (isNew) {
          net.sources().forEach(source -> mark(source, net.scope, readers));
        }
      }
    }
  }
}
