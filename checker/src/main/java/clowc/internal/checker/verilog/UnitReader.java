package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.verilog.Net.UNDRIVEN;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Net.Slice;
import clowc.internal.checker.verilog.State.Memory;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads one module: wires, assignments, instances, loops and registers. */
final class UnitReader {
  /** The loops of a module have at most a few turns for each lane. */
  private static final int MAX_TURNS = 1 << 20;

  private final Source source;
  private final Function<String, Optional<Unit>> called;
  private final Scope scope;
  private final Lexer lexer;
  private final Network network;
  private final ExpressionReader expressions;
  private final Wires outputs = new Wires();
  private final Set<String> genvars = new HashSet<>();
  private long turns;

  /** It starts at the module's name. A module below it is opened, unless it is to be called. */
  UnitReader(Source source, Function<String, Optional<Unit>> called, Scope scope) {
    this.source = source;
    this.called = called;
    this.scope = scope;
    lexer = scope.lexer;
    network = scope.state.network;
    expressions = new ExpressionReader(scope, lexer, network);
  }

  /** Reads the module as the top of a design. Without its body, every output is taken as 0. */
  Unit top(boolean hasBody) {
    String name = ports(port -> network.input(port.bits.length));
    try {
      outputs.words().putAll((hasBody ? body() : outputs.with((port, n) -> new int[n])).words());
    } catch (StackOverflowError deep) {
      lexer.require(false, name + " holds itself, or is nested too deeply");
    }
    network.outputs.addAll(IntList.of(outputs.bits()));
    Wires wires = new Wires();
    Collection<Net> kept = network.sums.isEmpty() ? List.of() : scope.nets.values();
    kept.forEach(net -> wires.put(net.name, net.bits));
    return new Unit(name, scope.inputs, outputs, network, scope.state, wires);
  }

  /** Declares the ports, drives the inputs, and returns the module's name. */
  private String ports(Function<Net, int[]> given) {
    String name = lexer.name();
    lexer.expect("(");
    do {
      boolean isInput = lexer.accept("input");
      lexer.expect(isInput ? "wire" : "output wire");
      Net port = scope.declare();
      port.bits = isInput ? given.apply(port) : port.bits;
      (isInput ? scope.inputs : outputs).put(port.name, port.bits);
    } while (lexer.accept(","));
    lexer.expect(") ;");
    return name;
  }

  /** Reads the statements, and returns the outputs. */
  private Wires body() {
    statements("endmodule");
    Wires results =
        outputs.with((port, n) -> scope.read(requireNonNull(scope.nets.get(port)).whole()));
    scope.close(0);
    return results;
  }

  private void statements(String end) {
    while (!lexer.peek().equals(end)) {
      if (lexer.accept("always")) {
        new RegisterReader(scope, lexer, network, expressions).always();
      } else if (lexer.peek().equals("generate") || lexer.peek().equals("for")) {
        boolean isRegion = lexer.accept("generate");
        loop();
        lexer.expect(!isRegion || lexer.accept("endgenerate"));
      } else {
        statement(lexer.atName() ? "" : lexer.next());
        lexer.expect(";");
      }
    }
  }

  private void statement(String keyword) {
    switch (keyword) {
      case "wire", "reg" -> declaration(scope.declare(), keyword.equals("reg"));
      case "assign" -> assignment(expressions.target());
      case "genvar" -> genvars.add(lexer.name());
      case "localparam" -> parameter();
      case "" -> instance();
      default -> lexer.require(false, "'" + keyword + "' is not understood here");
    }
  }

  private void assignment(Net.Slice target) {
    lexer.expect("=");
    scope.drive(target, expressions.assigned(target.width()));
  }

  private void declaration(Net net, boolean isRegister) {
    net.isRegister = isRegister;
    if (lexer.peek().equals("=")) {
      assignment(net.whole());
    } else if ((scope.state.isControl || !isRegister) && lexer.accept("[")) {
      int entries = lexer.expect("0 :").number() + 1;
      lexer.expect("]");
      net.stride = net.bits.length;
      if (isRegister) {
        net.memory = new Memory(entries, net.stride, new ArrayList<>(), new ArrayList<>());
        scope.state.memories.add(net.memory);
      } else {
        lexer.require(entries <= Net.MAX_BITS / net.stride, net.name + " is too large");
        net.bits = filled(entries * net.stride, UNDRIVEN);
      }
    }
  }

  private void parameter() {
    if (lexer.atName()) {
      String name = lexer.next();
      lexer.expect("=");
      scope.bind(name, expressions.integer());
    } else {
      Net net = scope.declare();
      assignment(net.whole());
      lexer.require(all(IntList.of(net.bits), bit -> bit <= TRUE), net.name + " is no constant");
    }
  }

  /** Reads the body of a loop once for each turn. */
  private void loop() {
    String index = lexer.expect("for (").name();
    int first = lexer.expect("=").number();
    int end = lexer.expect("; " + index + " <").number();
    scope.declare(lexer.expect("; " + index + " = " + index + " + 1 ) begin :").name(), 0, false);
    turns += Math.max(0, end - first);
    lexer.require(genvars.contains(index), index + " is no genvar");
    lexer.require(turns <= MAX_TURNS, "the loops are too long");
    int start = lexer.position();
    int kept = scope.declared.size();
    for (int turn = first; turn < end; turn++) {
      lexer.goTo(start);
      scope.bind(index, turn);
      statements("end");
      scope.close(kept).forEach(net -> scope.nets.remove(net.name));
    }
    lexer.expect("end");
  }

  private void instance() {
    lexer.expect(source.modules().contains(lexer.peek()));
    Unit callee = source.outline(lexer.next());
    scope.declare(lexer.name(), 0, false);
    Wires given = new Wires();
    Map<String, Slice> driven = new HashMap<>();
    Set<String> free = new HashSet<>(callee.inputs().names());
    free.addAll(callee.outputs().names());
    lexer.expect("(");
    do {
      String port = lexer.expect(".").name();
      lexer.expect("(").require(free.remove(port), callee.name() + " has no free port " + port);
      int width =
          callee.inputs().names().contains(port)
              ? given.put(port, connected(port)).get(port).length
              : driven.computeIfAbsent(port, any -> expressions.target()).width();
      int wanted = callee.inputs().get(port).length + callee.outputs().get(port).length;
      lexer.expect(")").require(width == wanted, "the port " + port + " has another width");
    } while (lexer.accept(","));
    lexer.expect(")").require(free.isEmpty(), "a port of " + callee.name() + " is not connected");
    Wires results = use(callee, given);
    driven.forEach((port, target) -> scope.drive(target, results.get(port)));
  }

  private int[] connected(String port) {
    List<String> names = Unit.CLOCKS.contains(port) ? Unit.CLOCKS : Unit.RESETS;
    return names.contains(port) ? scope.own(names) : expressions.connected();
  }

  /** The outputs of a call, or else of the module's text, read into this one's network. */
  private Wires use(Unit callee, Wires given) {
    Optional<Unit> whole = called.apply(callee.name());
    if (whole.isPresent()) {
      int[] arguments = callee.inputs().with(given::get).bits();
      return callee.outputs().holding(network.call(whole.get().network(), arguments));
    }
    UnitReader inner = source.reader(callee.name(), scope.state, called);
    inner.ports(port -> given.get(port.name));
    return inner.body();
  }
}
