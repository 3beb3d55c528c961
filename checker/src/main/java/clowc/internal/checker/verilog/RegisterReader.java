package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads the always blocks of a module: its registers and memories, all on a rising edge. */
final class RegisterReader {
  /** A register takes a value if a signal is set. */
  private record Rule(int when, IntList value) {}

  private final Lexer lexer;
  private final Network network;
  private final State state;
  private final Wires wires;
  private final ExpressionReader expressions;
  private final Map<String, IntList> inputs;
  private final Set<String> unwritten = new HashSet<>();
  private final Map<String, State.Memory> memories = new HashMap<>();

  RegisterReader(
      Lexer lexer,
      Network network,
      State state,
      Wires wires,
      ExpressionReader expressions,
      Map<String, IntList> inputs) {
    this.lexer = lexer;
    this.network = network;
    this.state = state;
    this.wires = wires;
    this.expressions = expressions;
    this.inputs = inputs;
  }

  /** Adds a memory of so many entries, or with none a register. */
  void declare(Wires.Slice register, int entries) {
    if (entries == 0) {
      unwritten.add(register.name());
      return;
    }
    State.Memory memory =
        new State.Memory(entries, register.width(), new ArrayList<>(), new ArrayList<>());
    memories.put(register.name(), memory);
    state.memories().add(memory);
  }

  /** Whether a name is that of a memory, or of a register whose block is still to come. */
  boolean isOpen(String name) {
    return unwritten.contains(name) || memories.containsKey(name);
  }

  void forget(String name) {
    memories.remove(name);
  }

  /** Reads a chain of ifs that all write one register, or a single access to a memory. */
  void always() {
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
}
