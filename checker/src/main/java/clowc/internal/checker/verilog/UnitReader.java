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

/** Reads one module: wires, assignments, instances, loops, and registers on a rising edge. */
final class UnitReader {
  /** The loops of a module have at most a few turns for each lane. */
  private static final int MAX_TURNS = 1 << 20;

  /** A register takes a value if a signal is set. */
  private record Rule(int when, IntList value) {}

  private final Lexer lexer;
  private final Function<String, Optional<Unit>> units;
  private final Network network = new Network();
  private final State state = new State();
  private final Wires wires;
  private final ExpressionReader expressions;
  private final Map<String, IntList> inputs = new LinkedHashMap<>();
  private final Set<String> genvars = new HashSet<>();
  private final Set<String> unwritten = new HashSet<>();
  private final Map<String, State.Memory> memories = new HashMap<>();

  private long turns;

  UnitReader(Lexer lexer, Function<String, Optional<Unit>> units) {
    this.lexer = lexer;
    this.units = units;
    this.wires = new Wires(lexer, network, state);
    this.expressions = new ExpressionReader(lexer, network, wires);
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
      register(wires.declare());
    } else if (lexer.accept("always")) {
      always();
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
    if (unwritten.contains(target.name()) || memories.containsKey(target.name())) {
      throw lexer.refusal(target.name() + " is a register");
    }
    return target;
  }

  private void register(Wires.Slice register) {
    if (acceptControl("[")) {
      State.Memory memory =
          new State.Memory(entries(), register.width(), new ArrayList<>(), new ArrayList<>());
      memories.put(register.name(), memory);
      state.memories().add(memory);
    } else {
      unwritten.add(register.name());
    }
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
      wires.finish(names).forEach(memories::remove);
      wires.forget(names);
    }
    lexer.expect("end");
  }

  /** Reads a chain of ifs that all write one register, or a single access to a memory. */
  private void always() {
    lexer.expect("@ ( posedge");
    expectInput(Unit.CLOCKS);
    boolean isAsync = lexer.accept("or");
    if (isAsync) {
      lexer.expect("negedge");
      expectInput(Unit.RESETS);
    }
    lexer.expect(")");
    boolean isBlock = lexer.accept("begin");
    boolean isLast = !lexer.peek().equals("if");
    int when = condition();
    String name = lexer.name();
    if (!isAsync && memories.containsKey(name)) {
      access(
          name,
          when,
          memory -> {
            lexer.expect("<=");
            return expressions.assigned(memory.width());
          },
          State.Memory::writes);
      lexer.expect(isBlock ? "; end" : ";");
      return;
    }
    Wires.Slice register = wires.whole(name);
    if (!unwritten.remove(name)) {
      throw lexer.refusal(name + " cannot be written here");
    }
    List<Rule> rules = new ArrayList<>();
    while (true) {
      lexer.expect("<=");
      boolean reads = rules.isEmpty() && !isAsync && memories.containsKey(lexer.peek());
      int[] value =
          reads
              ? access(
                  lexer.next(), when, memory -> network.input(memory.width()), State.Memory::reads)
              : expressions.assigned(register.width());
      rules.add(new Rule(when, IntList.of(Arrays.copyOf(value, register.width()))));
      lexer.expect(";");
      if (isLast || reads || !lexer.accept("else")) {
        break;
      }
      isLast = !lexer.peek().equals("if");
      when = condition();
      lexer.expect(name);
    }
    update(register, rules, isAsync);
    if (isBlock) {
      lexer.expect("end");
    }
  }

  private int condition() {
    if (!lexer.accept("if")) {
      return Logic.TRUE;
    }
    lexer.expect("(");
    int when = expressions.condition();
    lexer.expect(")");
    return when;
  }

  private int[] access(
      String name,
      int when,
      Function<State.Memory, int[]> data,
      Function<State.Memory, List<State.Access>> side) {
    State.Memory memory = requireNonNull(memories.get(name));
    lexer.expect("[");
    IntList address = IntList.of(expressions.address());
    lexer.expect("]");
    int[] bits = data.apply(memory);
    side.apply(memory).add(new State.Access(when, address, IntList.of(bits)));
    return bits;
  }

  /** A first rule that gives a constant while the reset is low is the register's reset. */
  private void update(Wires.Slice register, List<Rule> rules, boolean isAsync) {
    Rule first = rules.get(0);
    boolean resets =
        isInput(Unit.RESETS, first.when ^ 1)
            && first.value.intStream().allMatch(bit -> bit <= Logic.TRUE);
    if (isAsync && !resets) {
      throw lexer.refusal("the reset does not give " + register.name() + " a constant");
    }
    int enable = Logic.FALSE;
    int[] next = rules.get(rules.size() - 1).value.toIntArray();
    for (int i = rules.size() - 1; i >= (resets ? 1 : 0); i--) {
      Rule rule = rules.get(i);
      enable = network.or(rule.when, enable);
      Arrays.setAll(next, bit -> network.choose(rule.when, rule.value.getInt(bit), next[bit]));
    }
    int[] held = resets ? wires.hold(register) : next;
    for (int bit = 0; bit < next.length; bit++) {
      if (resets) {
        state
            .flags()
            .add(new State.Flag(held[bit], next[bit], enable, first.value.getInt(bit), isAsync));
      } else {
        held[bit] = network.delay(next[bit], enable);
      }
    }
    if (!resets) {
      wires.drive(register, held);
    }
  }

  private void expectInput(List<String> names) {
    if (!names.contains(lexer.peek())
        || inputs.getOrDefault(lexer.peek(), IntList.of()).size() != 1) {
      throw lexer.refusal(lexer.peek() + " is not the module's input " + names.get(0));
    }
    lexer.next();
  }

  private boolean isInput(List<String> names, int signal) {
    return names.stream().anyMatch(name -> IntList.of(signal).equals(inputs.get(name)));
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
