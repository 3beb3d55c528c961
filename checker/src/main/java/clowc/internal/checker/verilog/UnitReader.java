package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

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
  private final Set<String> genvars = new HashSet<>();
  private long turns;

  /** It starts at the module's name. A module below it is opened, unless it is to be called. */
  UnitReader(Source source, Function<String, Optional<Unit>> called, Scope scope) {
    this.source = source;
    this.called = called;
    this.scope = scope;
    lexer = scope.lexer();
    network = scope.network();
    expressions = new ExpressionReader(scope, lexer, network);
  }

  /** Reads the module as one that no other is around; or else only its ports. */
  Unit top(boolean hasBody) {
    String name = lexer.peek();
    Map<String, int[]> outputs = new LinkedHashMap<>();
    try {
      List<Net> results = ports(port -> network.input(port.bits.length));
      results.forEach(port -> outputs.put(port.name, new int[port.bits.length]));
      outputs.putAll(hasBody ? body(results) : Map.of());
    } catch (StackOverflowError deep) {
      lexer.require(false, name + " holds itself, or is nested too deeply");
    }
    network.output(join(outputs.values()));
    Map<String, Net> wires = network.sums.isEmpty() ? Map.of() : scope.nets();
    return new Unit(
        name,
        scope.inputs(),
        outputs,
        network,
        scope.state(),
        wire -> requireNonNull(wires.get(wire)).bits);
  }

  /** Drives the inputs, and returns the outputs. */
  private List<Net> ports(Function<Net, int[]> given) {
    List<Net> outputs = new ArrayList<>();
    lexer.name();
    lexer.expect("(");
    do {
      boolean isInput = lexer.accept("input");
      lexer.expect(isInput ? "wire" : "output wire");
      Net port = scope.declare();
      if (isInput) {
        port.bits = given.apply(port);
        scope.inputs().put(port.name, port.bits);
      } else {
        outputs.add(port);
      }
    } while (lexer.accept(","));
    lexer.expect(") ;");
    return outputs;
  }

  private Map<String, int[]> body(List<Net> outputs) {
    statements("endmodule");
    Map<String, int[]> results = new HashMap<>();
    outputs.forEach(port -> results.put(port.name, scope.read(port.whole())));
    scope.checkDriven(0);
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
    } else if ((scope.isControl() || !isRegister) && lexer.accept("[")) {
      lexer.expect("0 :");
      int entries = lexer.number() + 1;
      lexer.expect("]");
      net.stride = net.bits.length;
      if (isRegister) {
        net.memory = new State.Memory(entries, net.stride, new ArrayList<>(), new ArrayList<>());
        scope.state().memories.add(net.memory);
      } else {
        lexer.require(
            entries <= ExpressionReader.MAX_WIDTH / net.stride, net.name + " is too large");
        net.bits = filled(entries * net.stride, Net.UNDRIVEN);
        net.isVector = true;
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
      lexer.require(
          IntStream.of(net.bits).allMatch(bit -> bit <= TRUE), net.name + " is no constant");
    }
  }

  /** Reads the body of a loop once for each turn. */
  private void loop() {
    lexer.expect("for (");
    String index = lexer.name();
    lexer.expect("=");
    int first = lexer.number();
    lexer.expect("; " + index + " <");
    int end = lexer.number();
    lexer.expect("; " + index + " = " + index + " + 1 ) begin :");
    scope.declare(lexer.name(), 0);
    turns += Math.max(0, end - first);
    lexer.require(genvars.contains(index), index + " is no genvar");
    lexer.require(turns <= MAX_TURNS, "the loops are too long");
    int start = lexer.position();
    for (int turn = first; turn < end; turn++) {
      lexer.goTo(start);
      int kept = scope.declared().size();
      scope.bind(index, turn);
      statements("end");
      List<Net> ended = scope.checkDriven(kept);
      ended.forEach(net -> scope.nets().remove(net.name));
      ended.clear();
    }
    lexer.expect("end");
  }

  private void instance() {
    lexer.expect(source.modules().contains(lexer.peek()));
    Unit callee = source.outline(lexer.next());
    scope.declare(lexer.name(), 0);
    Map<String, int[]> given = new HashMap<>();
    Map<String, Net.Slice> driven = new HashMap<>();
    lexer.expect("(");
    do {
      lexer.expect(".");
      String port = lexer.name();
      lexer.expect("(");
      int[] pins =
          callee.inputs().getOrDefault(port, callee.outputs().getOrDefault(port, new int[0]));
      boolean isNew = !given.containsKey(port) && !driven.containsKey(port);
      int width =
          callee.inputs().containsKey(port)
              ? given.computeIfAbsent(port, this::connected).length
              : driven.computeIfAbsent(port, any -> expressions.target()).width();
      lexer.require(
          isNew && pins.length == width,
          callee.name() + " has no free port " + port + " of " + width + " bits");
      lexer.expect(")");
    } while (lexer.accept(","));
    boolean isWhole =
        given.size() == callee.inputs().size() && driven.size() == callee.outputs().size();
    lexer.require(isWhole, "a port of " + callee.name() + " is not connected");
    lexer.expect(")");
    use(callee, given).forEach((port, bits) -> scope.drive(requireNonNull(driven.get(port)), bits));
  }

  private int[] connected(String port) {
    List<String> names = Unit.CLOCKS.contains(port) ? Unit.CLOCKS : Unit.RESETS;
    return names.contains(port)
        ? scope.own(names, "an instance does not get this module's own " + port)
        : expressions.connected();
  }

  /** The outputs of a call, or else of the module's text, read into this one's network. */
  private Map<String, int[]> use(Unit callee, Map<String, int[]> given) {
    Optional<Unit> whole = called.apply(callee.name());
    if (whole.isPresent()) {
      int[] arguments = join(map(callee.inputs().keySet(), given::get));
      return Unit.split(callee.outputs(), network.call(whole.get().network(), arguments));
    }
    Scope inner =
        new Scope(source.tokens(callee.name()), network, scope.state(), scope.isControl());
    UnitReader reader = new UnitReader(source, called, inner);
    return reader.body(reader.ports(port -> requireNonNull(given.get(port.name))));
  }
}
