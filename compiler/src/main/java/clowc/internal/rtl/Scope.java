package clowc.internal.rtl;

import clowc.internal.gate.Netlist;
import clowc.internal.math.Range;
import clowc.internal.rtl.Net.Role;
import clowc.spec.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A module of a circuit, or the body of a loop in one. Its methods add hardware to it. */
public final class Scope {
  final Circuit circuit;
  final String name;
  String comment;

  /** The indices of the loops around it, from the outermost. */
  final List<Net> indices = new ArrayList<>();

  /** The module that it is, or lies in. */
  final Scope module;

  final List<Net> nets = new ArrayList<>();
  final List<Use> uses = new ArrayList<>();
  final Map<Net, Scope> gathered = new HashMap<>();
  final List<Scope> loops = new ArrayList<>();
  private Optional<String> note = Optional.empty();

  Scope(Circuit circuit, String name, String comment, @Nullable Scope outer) {
    this.circuit = circuit;
    this.name = name;
    this.comment = comment;
    this.module = outer == null ? this : outer.module;
  }

  /** Hardware that is repeated. A single turn leaves no loop in the text. */
  public record Loop(Scope outer, Scope body, Value index, int turns) {
    /** One word outside the loop, with a value from each turn. */
    public Value gather(String name, Value value) {
      if (turns == 1) {
        return outer.wire(name, value);
      }
      if (value instanceof Operation part
          && part.op() == Op.ELEMENT
          && value.equals(share(part.operand(0)))
          && part.operand(0).width() == turns * value.width()) {
        return part.operand(0);
      }
      Net all = outer.net(Role.GATHERED, name, Type.word(turns * value.width()), 1);
      outer.gathered.put(all, body);
      return all.add(new Rule(Constant.TRUE, all.element(index, value.type()), value));
    }

    /** The same as an array, of which this module can read the element at any index. */
    public UnaryOperator<Value> table(String name, Value value) {
      if (turns == 1) {
        return at -> value;
      }
      Net all = outer.net(Role.GATHERED, name, Type.word(turns * value.width()), turns);
      outer.gathered.put(all, body);
      UnaryOperator<Value> element = at -> new Operation(Op.ENTRY, value.type(), all, at);
      all.add(new Rule(Constant.TRUE, element.apply(index), value));
      return element;
    }

    /** Whether this turn is in a given run of so many, whose number gets a name. */
    public Value isIn(String name, int run, Value number) {
      Value own = body.wire(name, index.apply(Op.DIVIDE, run));
      return number.is(own == index && turns <= number.bound() ? own : own.resized(number.width()));
    }

    /** This turn's part of a word that has one for each. */
    public Value share(Value all) {
      return all.element(index, Type.word(all.width() / turns));
    }
  }

  /** A memory with one write port and one read port, which must not meet at an address. */
  public record Memory(Scope scope, Net entries) {
    public void write(Value when, Value address, Value value) {
      entries.add(new Rule(when, entry(address), value));
    }

    /** A register that takes an entry. */
    public Value read(String name, Value when, Value address) {
      return scope.register(name, entries.type()).when(when, entry(address));
    }

    private Value entry(Value address) {
      return entries.count == 1
          ? entries
          : new Operation(
              Op.ENTRY, entries.type(), entries, address.resized(Range.indexWidth(entries.count)));
    }
  }

  /** Starts a paragraph at the next net, with a comment unless the text is empty. */
  public Scope note(String text) {
    note = Optional.of(text);
    return this;
  }

  /** Names a value, unless it has a name or is a constant. */
  public Value wire(String name, Value value) {
    Net wire = choice(name, value);
    return wire.isNeededFor(value) ? wire : value;
  }

  /** A wire whose gates count as the datapath's, though they are no part. */
  public Value arithmetic(String name, Value value) {
    Net wire = choice(name, value);
    circuit.arithmetic.add(wire);
    return wire;
  }

  /** A wire that others may {@linkplain Net#override override}. */
  public Net choice(String name, Value value) {
    return net(Role.WIRE, name, value.type(), 1).otherwise(value);
  }

  /** Stands for a value that is made later, and given to {@link Net#otherwise}. */
  public Net forward(Type type) {
    return new Net(this, Role.FORWARD, "", type, 1, Optional.empty());
  }

  public Net register(String name, Type type) {
    return net(Role.REGISTER, name + "_q", type, 1);
  }

  /** A register that the reset clears. */
  public Net cleared(String name, Type type) {
    return net(Role.CLEARED, name + "_q", type, 1);
  }

  /** A memory of one entry is a register. */
  public Memory memory(String name, int entries, Type type) {
    return new Memory(
        this, net(entries == 1 ? Role.REGISTER : Role.MEMORY, name + "_q", type, entries));
  }

  /** What a value was when a flag was last set. */
  public Value held(String name, Value when, Value value) {
    return line(Role.REGISTER, name, value, 1, when);
  }

  /** A value some clocks later. */
  public Value delay(String name, Value value, int clocks) {
    return line(Role.REGISTER, name, value, clocks, Constant.TRUE);
  }

  /** The same for a command, which the reset cancels. */
  public Value command(String name, Value value, int clocks) {
    return stalling(name, value, clocks, Constant.TRUE);
  }

  /**
   * The same where only the clocks with a flag count. Without the reset, Yosys could map it to a
   * shift register of a Xilinx part, and drop the flag.
   */
  public Value stalling(String name, Value value, int clocks, Value moves) {
    return line(Role.CLEARED, name, value, clocks, moves);
  }

  private Value line(Role role, String name, Value value, int clocks, Value moves) {
    if (clocks == 0
        || value.isConstant(0)
        || (value instanceof Constant && role == Role.REGISTER)) {
      return wire(name, value);
    }
    if (clocks == 1) {
      return net(role, name + "_q", value.type(), 1).when(moves, value);
    }
    Net line = net(role, name + "_line_q", Type.word(clocks * value.width()), 1);
    line.when(moves, Value.join(List.of(value, line.slice(0, line.width() - value.width()))));
    return wire(name, line.element(Constant.integer(clocks - 1), value.type()));
  }

  /** Starts a loop with an index of this name. */
  public Loop loop(String index, int turns) {
    if (turns == 1) {
      return new Loop(this, this, Constant.integer(0), 1);
    }
    Scope body = new Scope(circuit, "each_" + index.replace("_index", "_element"), "", this);
    body.indices.addAll(indices);
    body.indices.add(new Net(body, Role.INDEX, index, Type.INTEGER, turns, Optional.empty()));
    loops.add(body);
    return new Loop(this, body, body.indices.get(indices.size()), turns);
  }

  /** Adds a part with one output, y_o, and returns that under a name. */
  public Value use(String suffix, Netlist part, Map<String, Value> inputs, String result) {
    return use(suffix, ModuleText.ports(part), Optional.of(part), inputs, port -> result)
        .values()
        .iterator()
        .next();
  }

  /** Adds an instance with its clock and reset, and returns its outputs by port. */
  public Map<String, Value> use(
      String suffix,
      List<Port> ports,
      Optional<Netlist> netlist,
      Map<String, Value> inputs,
      UnaryOperator<String> results) {
    Map<String, Value> pins = new HashMap<>(inputs);
    pins.putAll(Map.of("clk_i", circuit.clock(), "rst_ni", circuit.running()));
    Map<String, Value> outputs = new LinkedHashMap<>();
    for (Port port : ports) {
      if (!port.input()) {
        outputs.put(port.name(), net(Role.RESULT, results.apply(port.name()), Type.of(port), 1));
      }
    }
    pins.putAll(outputs);
    long earlier =
        module
            .all()
            .flatMap(scope -> scope.uses.stream())
            .filter(use -> use.suffix().equals(suffix))
            .count();
    uses.add(
        new Use(
            "u"
                + (suffix.isEmpty() ? "_design" : suffix)
                + (earlier == 0 ? "" : "_" + (earlier + 1)),
            suffix,
            ports,
            netlist,
            pins));
    return outputs;
  }

  /** This scope and the loops in it. */
  Stream<Scope> all() {
    return Stream.concat(Stream.of(this), loops.stream().flatMap(Scope::all));
  }

  /** How often the loops around it repeat it. */
  int copies() {
    return indices.stream().mapToInt(index -> index.count).reduce(1, Math::multiplyExact);
  }

  /** The turns of those loops, for each copy. */
  List<List<Integer>> turns() {
    List<List<Integer>> all = List.of(List.of());
    for (Net index : indices) {
      all =
          all.stream()
              .flatMap(
                  outer ->
                      IntStream.range(0, index.count)
                          .mapToObj(
                              turn -> Stream.concat(outer.stream(), Stream.of(turn)).toList()))
              .toList();
    }
    return all;
  }

  Net net(Role role, String netName, Type type, int count) {
    Net net = new Net(this, role, netName, type, count, note);
    note = Optional.empty();
    nets.add(net);
    return net;
  }
}
