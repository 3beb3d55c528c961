package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.State.Access;
import clowc.internal.checker.verilog.State.Flag;
import clowc.internal.checker.verilog.State.Memory;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;

/** Reads the always blocks of a module: its registers and memories, all on a rising edge. */
record RegisterReader(Scope scope, Lexer lexer, Network network, ExpressionReader expressions) {
  /** A register, or an entry of a memory, takes a value if a signal is set. */
  private record Rule(boolean hasIf, int when, Net target, IntList address, IntList value) {}

  /** Reads a chain of ifs that all write one register, or a single write to a memory. */
  void always() {
    lexer.expect("@ ( posedge");
    scope.own(Unit.CLOCKS);
    boolean isAsync = lexer.accept("or");
    if (isAsync) {
      String reset = lexer.expect("negedge").peek();
      scope.own(Unit.RESETS);
      // The test must name the reset itself, since a wire may change after the block has woken.
      int start = lexer.position();
      lexer.expect(")").accept("begin");
      boolean isTested = all(List.of("if", "(", "!", reset, ")"), lexer::accept);
      lexer.require(isTested, "this block must start with if (!" + reset + ")");
      lexer.goTo(start);
    }
    boolean isBlock = lexer.expect(")").accept("begin");
    Rule first = rule();
    if (first.target.memory != null) {
      lexer.require(!isAsync, "a memory has no reset");
      first.target.memory.writes().add(new Access(first.when, first.address, first.value));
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
    Net source = target.memory == null ? scope.nets.get(lexer.peek()) : null;
    Memory memory = source == null ? null : source.memory;
    int width = target.bits.length;
    int[] value = memory == null ? expressions.assigned(width) : read(memory, when);
    lexer.expect(";");
    return new Rule(hasIf, when, target, address, IntList.of(slice(value, 0, width)));
  }

  private int[] read(Memory memory, int when) {
    lexer.next();
    int[] data = network.input(memory.width());
    memory.reads().add(new Access(when, expressions.address(), IntList.of(data)));
    return data;
  }

  /** A first rule that gives a constant while the reset is low is the register's reset. */
  private void register(Rule first, boolean isAsync) {
    Net net = first.target;
    List<Integer> running = IntList.of(join(map(Unit.RESETS, scope.inputs::get)));
    boolean resets = running.contains(first.when ^ 1) && all(first.value, bit -> bit <= TRUE);
    lexer.require(resets || !isAsync, "the reset does not give " + net.name + " a constant");
    Rule all = chain(first, resets ? FALSE : first.when);
    IntList next = all.value;
    net.isRegister = false;
    if (resets) {
      net.bits = scope.read(net.whole());
      IntFunction<Flag> flag =
          i -> new Flag(net.bits[i], next.getInt(i), all.when, first.value.getInt(i), isAsync);
      scope.state.flags.addAll(list(next.size(), flag));
    } else {
      scope.drive(net.whole(), ints(next.size(), i -> network.delay(next.getInt(i), all.when)));
    }
  }

  /** One rule for a first one, which applies where a signal is set, and those after its else. */
  private Rule chain(Rule first, int when) {
    boolean goesOn = first.hasIf && lexer.accept("else");
    Rule second = goesOn ? rule() : first;
    lexer.require(second.target.equals(first.target), "this block writes two registers");
    Rule rest = goesOn ? chain(second, second.when) : first;
    int[] value = network.choose(when, first.value.toIntArray(), rest.value.toIntArray());
    int moves = goesOn ? network.or(when, rest.when) : when;
    return new Rule(false, moves, first.target, first.address, IntList.of(value));
  }
}
