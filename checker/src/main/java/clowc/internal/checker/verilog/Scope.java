package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.verilog.Net.UNDRIVEN;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.verilog.Net.Slice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nets of a module. Each bit must be driven once, and outside control before it is read. */
final class Scope {
  final Lexer lexer;

  /** It is shared with the modules that are opened in this one. */
  final State state;

  final Wires inputs = new Wires();
  final Map<String, Net> nets = new HashMap<>();

  /** The nets in the order of their declarations. */
  final List<Net> declared = new ArrayList<>();

  Scope(Lexer lexer, State state) {
    this.lexer = lexer;
    this.state = state;
  }

  /** Reads a name, after any range, and declares it. */
  Net declare() {
    boolean isVector = lexer.accept("[");
    int width = isVector ? lexer.number() + 1 : 1;
    return declare(isVector ? lexer.expect(": 0 ]").name() : lexer.name(), width, isVector);
  }

  Net declare(String name, int width, boolean isVector) {
    declared.add(new Net(name, width, isVector));
    lexer.require(nets.put(name, last(declared)) == null, name + " is declared twice");
    return last(declared);
  }

  /** Declares an integer, such as the index of a loop. */
  void bind(String name, int number) {
    Net net = declare(name, Integer.SIZE, true);
    net.integer = Expression.integer(number);
    net.bits = net.integer.alone(state.network);
  }

  /** Ends the nets after so many, and returns them. All that was read of them must be driven. */
  List<Net> close(int kept) {
    List<Net> ended = List.copyOf(declared.subList(kept, declared.size()));
    ended.forEach(net -> requireDriven(net, all(net.bits.length, i -> net.bits[i] >= UNDRIVEN)));
    declared.subList(kept, declared.size()).clear();
    return ended;
  }

  /** Reads the name of a net. */
  Net net() {
    Net net = nets.get(lexer.peek());
    lexer.require(net != null && net.bits.length > 0, lexer.name() + " is not declared");
    return requireNonNull(net);
  }

  /** Reads an input with one of some names, alone. An expression with its value could glitch. */
  int[] own(List<String> names) {
    int[] pins = names.contains(lexer.peek()) ? inputs.get(lexer.next()) : new int[0];
    boolean isAlone = pins.length == 1 && lexer.peek().matches("\\)|or");
    lexer.require(isAlone, "this is not this module's own " + names.get(0));
    return pins;
  }

  int[] read(Slice slice) {
    return ints(slice.width(), i -> read(slice.net(), slice.lowest() + i));
  }

  private int read(Net net, int bit) {
    if (net.bits[bit] == UNDRIVEN) {
      net.bits[bit] -= state.network.input(1)[0];
      net.readEarly = net.readEarly == 0 ? lexer.position() : net.readEarly;
    }
    return net.bits[bit] < 0 ? UNDRIVEN - net.bits[bit] : net.bits[bit];
  }

  void drive(Slice slice, int[] values) {
    Net net = slice.net();
    lexer.require(!net.isRegister, net.name + " is a register");
    for (int i = 0; i < slice.width(); i++) {
      int before = net.bits[slice.lowest() + i];
      if (before != UNDRIVEN) {
        lexer.require(before < 0, net.name + " is driven twice");
        requireDriven(net, state.isControl);
        state.links.put(UNDRIVEN - before, values[i]);
      }
      net.bits[slice.lowest() + i] = values[i];
    }
  }

  private void requireDriven(Net net, boolean holds) {
    lexer.require(holds, net.readEarly, net.name + " is needed before anything drives it");
  }
}
