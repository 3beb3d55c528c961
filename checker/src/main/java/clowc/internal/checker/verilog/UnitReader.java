package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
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

  private final Lexer lexer;
  private final Function<String, Optional<Unit>> units;
  private final Network network = new Network();
  private final State state = new State();
  private final Wires wires;
  private final ExpressionReader expressions;
  private final Map<String, IntList> inputs = new LinkedHashMap<>();
  private final Set<String> genvars = new HashSet<>();
  private final RegisterReader registers;

  private long turns;

  UnitReader(Lexer lexer, Function<String, Optional<Unit>> units) {
    this.lexer = lexer;
    this.units = units;
    this.wires = new Wires(lexer, network, state);
    this.expressions = new ExpressionReader(lexer, network, wires);
    this.registers = new RegisterReader(lexer, network, state, wires, expressions, inputs);
  }

  /** Reads from the module's name on. */
  Unit read() {
    String name = lexer.name();
    List<Wires.Slice> results = new ArrayList<>();
    lexer.expect("(");
    do {
      boolean isInput = lexer.accept("input");
      lexer.expect(isInput ? "wire" : "output wire");
      Wires.Slice port = wires.declare();
      if (isInput) {
        wires.drive(port, network.input(port.width()));
        inputs.put(port.name(), IntList.of(wires.read(port)));
      } else {
        results.add(port);
      }
    } while (lexer.accept(","));
    lexer.expect(") ;");
    if (inputs.containsKey(Unit.CLOCKS.get(1)) || inputs.containsKey(Unit.RESETS.get(1))) {
      wires.markControl(() -> lexer.refusal(name + " has the clock or the reset of a wrapper"));
    }
    while (!lexer.peek().equals("endmodule")) {
      statement();
    }
    Map<String, IntList> outputs = new LinkedHashMap<>();
    for (Wires.Slice port : results) {
      outputs.put(port.name(), IntList.of(wires.read(port)));
      network.output(wires.read(port));
    }
    wires.finish(0);
    return new Unit(
        name,
        inputs,
        outputs,
        network,
        state,
        network.sums().isEmpty() ? Map.of() : wires.all(),
        wires.control(),
        wires.control().isEmpty() && !inputs.containsKey(Unit.CLOCKS.get(0)));
  }

  private void statement() {
    if (lexer.accept("wire")) {
      Wires.Slice wire = wires.declare();
      if (acceptControl("[")) {
        wires.repeat(wire, entries());
      } else if (lexer.accept("=")) {
        wires.drive(wire, expressions.assigned(wire.width()));
      }
    } else if (lexer.accept("assign")) {
      Wires.Slice target = net();
      lexer.expect("=");
      wires.drive(target, expressions.assigned(target.width()));
    } else if (lexer.accept("reg")) {
      Wires.Slice register = wires.declare();
      registers.declare(register, acceptControl("[") ? entries() : 0);
    } else if (lexer.accept("always")) {
      registers.always();
      return;
    } else if (acceptControl("localparam")) {
      parameter();
    } else if (acceptControl("genvar")) {
      genvars.add(lexer.name());
    } else if (acceptControl("generate") || lexer.peek().equals("for")) {
      loop();
      lexer.accept("endgenerate");
      return;
    } else {
      instance();
    }
    lexer.expect(";");
  }

  private boolean acceptControl(String token) {
    if (lexer.peek().equals(token)) {
      wires.markControl(lexer::unexpected);
    }
    return lexer.accept(token);
  }

  private Wires.Slice net() {
    Wires.Slice target = expressions.target();
    if (registers.isOpen(target.name())) {
      throw lexer.refusal(target.name() + " is a register");
    }
    return target;
  }

  /** Reads the rest of an array's range. */
  private int entries() {
    lexer.expect("0 :");
    int last = lexer.number();
    lexer.expect("]");
    return last + 1;
  }

  private void parameter() {
    if (lexer.atName()) {
      String name = lexer.next();
      lexer.expect("=");
      wires.bind(name, expressions.whole());
      return;
    }
    Wires.Slice constant = wires.declare();
    lexer.expect("=");
    int[] bits = expressions.assigned(constant.width());
    if (IntStream.of(bits).anyMatch(bit -> bit > Logic.TRUE)) {
      throw lexer.refusal(constant.name() + " is no constant");
    }
    wires.drive(constant, bits);
  }

  /** Reads the body of a loop once for each turn. */
  private void loop() {
    wires.markControl(lexer::unexpected);
    lexer.expect("for (");
    String index = lexer.name();
    lexer.expect("=");
    int first = lexer.number();
    lexer.expect("; " + index + " <");
    int end = lexer.number();
    lexer.expect("; " + index + " = " + index + " + 1 ) begin :");
    wires.declare(lexer.name(), 0);
    turns += Math.max(0, end - first);
    if (!genvars.contains(index) || turns > MAX_TURNS) {
      throw lexer.refusal(turns > MAX_TURNS ? "the loops are too long" : index + " is no genvar");
    }
    Lexer start = lexer.copy();
    for (int turn = first; turn < end; turn++) {
      lexer.goTo(start);
      int names = wires.count();
      wires.bind(index, new Expression.Whole(turn));
      while (!lexer.peek().equals("end")) {
        statement();
      }
      wires.finish(names).forEach(registers::forget);
      wires.forget(names);
    }
    lexer.expect("end");
  }

  private void instance() {
    Unit callee = units.apply(lexer.peek()).orElseThrow(lexer::unexpected);
    callee.control().ifPresent(why -> wires.markControl(() -> why));
    lexer.next();
    wires.declare(lexer.name(), 0);
    lexer.expect("(");
    Map<String, int[]> given = new HashMap<>();
    Map<String, Wires.Slice> driven = new HashMap<>();
    do {
      lexer.expect(".");
      String port = lexer.name();
      lexer.expect("(");
      IntList pins = callee.inputs().getOrDefault(port, callee.outputs().get(port));
      Lexer ahead = lexer.copy();
      String source = ahead.next();
      for (List<String> names : List.of(Unit.CLOCKS, Unit.RESETS)) {
        // An expression with the same value could still glitch.
        if (names.contains(port)
            && !(names.contains(source) && inputs.containsKey(source) && ahead.accept(")"))) {
          throw lexer.refusal(callee.name() + " does not get this module's own " + port);
        }
      }
      boolean isNew = !given.containsKey(port) && !driven.containsKey(port);
      int width =
          callee.inputs().containsKey(port)
              ? given.computeIfAbsent(port, first -> expressions.connected()).length
              : driven.computeIfAbsent(port, first -> net()).width();
      if (!isNew || pins == null || pins.size() != width) {
        throw lexer.refusal(callee.name() + " has no free port " + port + " of " + width + " bits");
      }
      lexer.expect(")");
    } while (lexer.accept(","));
    if (given.size() != callee.inputs().size() || driven.size() != callee.outputs().size()) {
      throw lexer.refusal("a port of " + callee.name() + " is not connected");
    }
    lexer.expect(")");
    int[] results =
        use(
            callee,
            callee.inputs().keySet().stream()
                .map(given::get)
                .flatMapToInt(IntStream::of)
                .toArray());
    int offset = 0;
    for (String port : callee.outputs().keySet()) {
      Wires.Slice target = requireNonNull(driven.get(port));
      wires.drive(target, Arrays.copyOfRange(results, offset, offset + target.width()));
      offset += target.width();
    }
  }

  /** A module of gates alone is called. Any other is copied in, with its state. */
  private int[] use(Unit callee, int[] arguments) {
    if (callee.isCalled()) {
      return network.call(callee.network(), arguments);
    }
    int[] held = network.input(callee.network().inputs().length - arguments.length);
    int[] values =
        callee
            .network()
            .evaluate(
                network, IntStream.concat(IntStream.of(arguments), IntStream.of(held)).toArray());
    state.include(callee.state(), values);
    return Network.at(values, callee.network().outputs());
  }
}
