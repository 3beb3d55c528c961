package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.slice;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The nets of a module. Each bit must be driven once, and outside control before it is read.
 *
 * @param network it and the state are shared with the modules that are opened in this one
 * @param declared the nets in the order of their declarations
 */
record Scope(
    Lexer lexer,
    Network network,
    State state,
    boolean isControl,
    Map<String, Net> nets,
    List<Net> declared,
    Map<String, int[]> inputs) {
  Scope(Lexer lexer, Network network, State state, boolean isControl) {
    this(
        lexer,
        network,
        state,
        isControl,
        new HashMap<>(),
        new ArrayList<>(),
        new LinkedHashMap<>());
  }

  /** Reads a name, after any range, and declares it. */
  Net declare() {
    boolean isVector = lexer.accept("[");
    int width = isVector ? lexer.number() + 1 : 1;
    if (isVector) {
      lexer.expect(": 0 ]");
    }
    Net net = declare(lexer.name(), width);
    net.isVector = isVector;
    return net;
  }

  Net declare(String name, int width) {
    Net net = new Net(name, width);
    lexer.require(nets.put(name, net) == null, name + " is declared twice");
    declared.add(net);
    return net;
  }

  /** Declares an integer, such as the index of a loop. */
  void bind(String name, int number) {
    Net net = declare(name, 0);
    net.integer = Expression.integer(number);
    net.bits = net.integer.alone(network);
    net.isVector = true;
  }

  /** Checks that all that was read of the names after so many is driven, and returns their nets. */
  List<Net> checkDriven(int kept) {
    List<Net> ended = declared.subList(kept, declared.size());
    ended.forEach(
        net -> requireDriven(net, all(net.bits.length, i -> net.bits[i] >= Net.UNDRIVEN)));
    return ended;
  }

  /** Reads the name of a net. */
  Net net() {
    Net net = nets.get(lexer.peek());
    lexer.require(net != null && net.bits.length > 0, lexer.name() + " is not declared");
    return requireNonNull(net);
  }

  /** Whether a signal is an input of one bit, with one of some names. */
  boolean isInput(List<String> names, int signal) {
    return names.stream().anyMatch(name -> Arrays.equals(inputs.get(name), new int[] {signal}));
  }

  /** Reads such a name, which must stand alone. An expression with its value could still glitch. */
  int[] own(List<String> names, String otherwise) {
    int[] pins = names.contains(lexer.peek()) ? inputs.get(lexer.next()) : null;
    lexer.require(pins != null && pins.length == 1 && lexer.peek().matches("\\)|or"), otherwise);
    return requireNonNull(pins);
  }

  int[] read(Net.Slice slice) {
    Net net = slice.net();
    int[] read = slice(net.bits, slice.lowest(), slice.width());
    for (int i = 0; i < read.length; i++) {
      if (read[i] == Net.UNDRIVEN) {
        read[i] = net.bits[slice.lowest() + i] -= network.input(1)[0];
        net.readEarly = net.readEarly == 0 ? lexer.position() : net.readEarly;
      }
      read[i] = read[i] < 0 ? Net.UNDRIVEN - read[i] : read[i];
    }
    return read;
  }

  void drive(Net.Slice slice, int[] values) {
    Net net = slice.net();
    lexer.require(!net.isRegister, net.name + " is a register");
    for (int i = 0; i < slice.width(); i++) {
      int before = net.bits[slice.lowest() + i];
      if (before != Net.UNDRIVEN) {
        lexer.require(before < 0, net.name + " is driven twice");
        requireDriven(net, isControl);
        state.links.put(Net.UNDRIVEN - before, values[i]);
      }
      net.bits[slice.lowest() + i] = values[i];
    }
  }

  private void requireDriven(Net net, boolean holds) {
    lexer.require(holds, net.readEarly, net.name + " is needed before anything drives it");
  }
}
