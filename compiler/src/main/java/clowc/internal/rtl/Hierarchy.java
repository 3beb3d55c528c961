package clowc.internal.rtl;

import static java.util.Objects.requireNonNull;

import clowc.internal.rtl.Net.Role;
import clowc.spec.Reset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Turns a circuit into modules. A net x or x_q that another module reads leaves its own by the port
 * x_o, is the wire x in the top module, and enters the other by x_i.
 */
final class Hierarchy {
  /** Verilator unrolls no longer loop, so one is cut into several. */
  private static final int MAX_TURNS = 1024;

  private final Circuit circuit;
  private final Scope top;
  private final String design;
  private final Map<Net, Set<Scope>> readers;
  private final List<Net> nets;

  /** The outputs of the top module that an inner one drives directly. */
  private final Map<Value, Name> passedOut = new HashMap<>();

  /** The constants with a name that the module at hand has used. */
  private final Set<Constant> constants =
      new TreeSet<>(Comparator.comparing(Constant::number).thenComparing(Constant::name));

  Hierarchy(Circuit circuit, String design) {
    this.circuit = circuit;
    this.top = circuit.top;
    this.design = design;
    this.readers = circuit.live();
    this.nets = circuit.scopes().flatMap(this::liveIn).toList();
    circuit.outputs.forEach(
        (port, value) -> {
          if (value.map(Net::simplify) instanceof Net net
              && net.scope != top
              && net.type().equals(port.type())) {
            passedOut.putIfAbsent(net, port);
          }
        });
  }

  List<ModuleText> modules() {
    return Stream.concat(Stream.of(top), inner()).map(this::module).toList();
  }

  private Stream<Scope> inner() {
    return circuit.modules.stream().filter(module -> module != top && !crossing(module).isEmpty());
  }

  private ModuleText module(Scope module) {
    constants.clear();
    List<Item> body = items(module);
    List<ModuleText.Pin> pins = new ArrayList<>();
    if (module == top) {
      circuit.ports.forEach(port -> pins.add(ModuleText.Pin.of(port)));
      connect(body);
    } else {
      body.add(new Item.Note(""));
      for (Net net : crossing(module)) {
        pins.add(new ModuleText.Pin(port(net, module), net.scope != module, List.of()));
        if (net.scope == module && net.isRegister()) {
          body.add(new Item.Assignment(port(net, module), name(net, module)));
        }
      }
    }
    List<Item> items = new ArrayList<>();
    constants.forEach(
        any ->
            items.add(
                new Item.Parameter(
                    new Name(any.name(), any.type()), Constant.word(any.width(), any.number()))));
    items.add(new Item.Note(""));
    items.addAll(body);
    return new ModuleText(design + module.name, module.comment.lines().toList(), pins, tidy(items));
  }

  /** Adds the inner modules to the top one, with the wires between them, and drives its outputs. */
  private void connect(List<Item> body) {
    body.addAll(
        0,
        nets.stream()
            .filter(net -> net.scope != top && isExported(net) && !passedOut.containsKey(net))
            .map(net -> new Item.Signal(name(net, top)))
            .toList());
    for (Scope module : inner().toList()) {
      body.add(new Item.Note(""));
      body.add(
          new Item.Instance(
              design + module.name,
              "u" + module.name,
              crossing(module).stream()
                  .map(net -> new Item.Connection(port(net, module), name(net, top)))
                  .toList()));
    }
    body.add(new Item.Note(""));
    circuit.outputs.forEach(
        (port, value) -> {
          if (!passedOut.containsValue(port)) {
            body.add(new Item.Assignment(port, local(value.map(Net::simplify), top)));
          }
        });
    top.nets.stream()
        .filter(net -> net.role == Role.PORT && !readers.containsKey(net))
        .forEach(
            net ->
                body.add(
                    new Item.Wire(new Name("unused_" + stem(net), net.type()), name(net, top))));
  }

  /** The declarations of a scope, then its processes, instances and loops. */
  private List<Item> items(Scope scope) {
    List<Item> items = new ArrayList<>();
    Set<Net> ordered = new LinkedHashSet<>();
    liveIn(scope).forEach(net -> order(net, ordered));
    for (Net net : ordered) {
      net.note.map(Item.Note::new).ifPresent(items::add);
      declaration(net).ifPresent(items::add);
    }
    items.add(new Item.Note(""));
    liveIn(scope).filter(Net::isClocked).map(this::process).forEach(items::add);
    for (Use use : scope.uses) {
      items.add(new Item.Note(""));
      items.add(
          new Item.Instance(
              design + use.suffix(),
              use.name(),
              use.ports().stream()
                  .map(port -> new Item.Connection(Name.of(port), local(use.pin(port), scope)))
                  .toList()));
    }
    for (Scope loop : scope.loops) {
      List<Item> body = items(loop);
      body.add(new Item.Note(""));
      liveIn(scope)
          .filter(net -> scope.gathered.get(net) == loop)
          .map(net -> local(net.rules().get(0), scope))
          .forEach(rule -> body.add(new Item.Assignment(rule.target(), rule.value())));
      Net index = loop.indices.get(scope.indices.size());
      for (int first = 0; first < index.count && !tidy(body).isEmpty(); first += MAX_TURNS) {
        items.add(new Item.Note(""));
        items.add(
            new Item.Loop(
                loop.name + (first == 0 ? "" : "_from_" + first),
                index.name,
                first,
                Math.min(index.count, first + MAX_TURNS),
                tidy(body)));
      }
    }
    return items;
  }

  /** Adds a net after those that its declaration reads, since Verilog wants them first. */
  private static void order(Net net, Set<Net> ordered) {
    if (net.role == Role.WIRE && !ordered.contains(net)) {
      for (Value leaf : net.rules().get(0).value().leaves().toList()) {
        if (leaf instanceof Net read && read.scope == net.scope && read.role != Role.INDEX) {
          order(read, ordered);
        }
      }
    }
    ordered.add(net);
  }

  private Optional<Item> declaration(Net net) {
    Name name = name(net, net.scope);
    return switch (net.role) {
      case PORT, INDEX, FORWARD -> Optional.empty();
      case REGISTER, CLEARED -> Optional.of(new Item.Register(name));
      case MEMORY -> Optional.of(new Item.Memory(name, net.count));
      case RESULT, GATHERED ->
          net.count > 1
              ? Optional.of(
                  new Item.Table(new Name(net.name, net.rules().get(0).target().type()), net.count))
              : Optional.<Item>of(new Item.Signal(name)).filter(signal -> !isExported(net));
      case WIRE -> {
        Value value = local(net.rules().get(0).value(), net.scope);
        yield Optional.of(
            net.type().equals(Type.INTEGER)
                ? new Item.Parameter(name, value)
                : isExported(net) ? new Item.Assignment(name, value) : new Item.Wire(name, value));
      }
    };
  }

  private Item process(Net net) {
    Name running = name(circuit.running(), net.scope);
    List<Rule> rules = new ArrayList<>();
    if (net.role == Role.CLEARED) {
      Value zero =
          net.rules().stream()
              .map(Rule::value)
              .filter(any -> any.isConstant(0))
              .findFirst()
              .orElse(net.constant(0));
      rules.add(local(new Rule(running.not(), net, zero), net.scope));
    }
    net.rules().forEach(rule -> rules.add(local(rule, net.scope)));
    return new Item.Update(
        name(circuit.clock(), net.scope),
        Optional.of(running)
            .filter(any -> net.role == Role.CLEARED && circuit.reset == Reset.ASYNC),
        rules);
  }

  /** Leaves out each empty line that starts or ends some items, or comes before another. */
  private static List<Item> tidy(List<Item> items) {
    List<Item> kept = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      boolean isIdle =
          kept.isEmpty() || i + 1 == items.size() || items.get(i + 1) instanceof Item.Note;
      if (!isIdle || !items.get(i).equals(new Item.Note(""))) {
        kept.add(items.get(i));
      }
    }
    return kept;
  }

  private Stream<Net> liveIn(Scope scope) {
    return scope.nets.stream().filter(readers::containsKey);
  }

  /** The nets that enter an inner module, and then those that leave it. */
  private List<Net> crossing(Scope module) {
    return Stream.concat(
            nets.stream()
                .filter(
                    net ->
                        net.scope.module != module
                            && requireNonNull(readers.get(net)).contains(module)),
            liveIn(module).filter(this::isExported))
        .toList();
  }

  private boolean isExported(Net net) {
    return net.scope != top
        && readers.getOrDefault(net, Set.of()).stream()
            .anyMatch(reader -> reader != net.scope.module);
  }

  private Rule local(Rule rule, Scope reader) {
    return rule.map(leaf -> local(leaf, reader));
  }

  private Value local(Value value, Scope reader) {
    value
        .leaves()
        .forEach(
            leaf -> {
              if (leaf instanceof Constant constant && !constant.name().isEmpty()) {
                constants.add(constant);
              }
            });
    return value.map(leaf -> leaf instanceof Net net ? name(net, reader) : leaf);
  }

  private Name name(Net net, Scope reader) {
    if (net.scope.module == reader.module) {
      return isExported(net) && !net.isRegister() ? port(net, reader) : own(net.name, net);
    }
    return reader.module == top
        ? passedOut.getOrDefault(net, own(stem(net), net))
        : port(net, reader);
  }

  /** Linters warn of a wire with the design's name. */
  private Name own(String name, Net net) {
    return new Name(
        name.equalsIgnoreCase(design) && net.role != Role.INDEX && net.role != Role.PORT
            ? name + "_wire"
            : name,
        net.type());
  }

  private static Name port(Net net, Scope module) {
    boolean isOutput = net.scope.module == module.module;
    return new Name(
        net.role == Role.PORT ? net.name : stem(net) + (isOutput ? "_o" : "_i"), net.type());
  }

  private static String stem(Net net) {
    return net.name.replaceFirst("_[qi]$", "");
  }
}
