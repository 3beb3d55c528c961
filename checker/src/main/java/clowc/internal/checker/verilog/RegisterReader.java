package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.slice;

import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads the always blocks of a module: its registers and memories, all on a rising edge. */
record RegisterReader(Scope scope, Lexer lexer, Network network, ExpressionReader expressions) {
  /** A register, or an entry of a memory, takes a value if a signal is set. */
  private record Rule(boolean hasIf, int when, Net target, IntList address, IntList value) {}

  /** Reads a chain of ifs that all write one register, or a single write to a memory. */
  void always() {
    lexer.expect("@ ( posedge");
    scope.own(Unit.CLOCKS, "this clock is not the module's input clk_i");
    boolean isAsync = lexer.accept("or");
    if (isAsync) {
      lexer.expect("negedge");
      scope.own(Unit.RESETS, "this reset is not the module's input rst_ni");
    }
    lexer.expect(")");
    boolean isBlock = lexer.accept("begin");
    Rule first = rule();
    if (first.target.memory != null) {
      lexer.require(!isAsync, "a memory has no reset");
      first.target.memory.writes().add(new State.Access(first.when, first.address, first.value));
    } else {
      register(first, isAsync);
    }
    lexer.expect(!isBlock || lexer.accept("end"));
  }

  private Rule rule() {
    boolean hasIf = lexer.accept("if");
    int when = hasIf ? expressions.condition() : TRUE;
    Net target = scope.net();
    lexer.require(target.isRegister, target.name + " cannot be written here");
    IntList address = target.memory == null ? IntList.of() : expressions.address();
    lexer.expect("<=");
    Net source = target.memory == null ? scope.nets().get(lexer.peek()) : null;
    int width = target.bits.length;
    int[] value =
        source == null || source.memory == null
            ? expressions.assigned(width)
            : read(source.memory, when);
    lexer.expect(";");
    return new Rule(hasIf, when, target, address, IntList.of(slice(value, 0, width)));
  }

  private int[] read(State.Memory memory, int when) {
    lexer.next();
    int[] data = network.input(memory.width());
    memory.reads().add(new State.Access(when, expressions.address(), IntList.of(data)));
    return data;
  }

  /** A first rule that gives a constant while the reset is low is the register's reset. */
  private void register(Rule first, boolean isAsync) {
    Net net = first.target;
    boolean resets =
        scope.isInput(Unit.RESETS, first.when ^ 1) && all(first.value, bit -> bit <= TRUE);
    lexer.require(resets || !isAsync, "the reset does not give " + net.name + " a constant");
    Deque<Rule> rules = new ArrayDeque<>(List.of(first));
    while (rules.element().hasIf && lexer.accept("else")) {
      rules.push(rule());
      lexer.require(rules.element().target.equals(net), "this block writes more than " + net.name);
    }
    int enable = FALSE;
    int[] next = rules.element().value.toIntArray();
    for (Rule rule : List.copyOf(rules).subList(0, rules.size() - (resets ? 1 : 0))) {
      enable = network.or(rule.when, enable);
      next = network.choose(rule.when, rule.value.toIntArray(), next);
    }
    net.isRegister = false;
    int[] held = resets ? scope.read(net.whole()) : new int[next.length];
    for (int i = 0; i < next.length; i++) {
      if (resets) {
        net.bits[i] = held[i];
        scope
            .state()
            .flags
            .add(new State.Flag(held[i], next[i], enable, first.value.getInt(i), isAsync));
      } else {
        scope.drive(new Net.Slice(net, i, 1), new int[] {network.delay(next[i], enable)});
      }
    }
  }
}
