package clowc.internal.emit;

import clowc.internal.gate.Gate;
import clowc.internal.gate.Network;
import clowc.internal.gate.Signal;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Item;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The body of an operator as gates. A gate with one reader is written into that reader's line. */
final class GateText {
  /** A gate gets a line of its own if it would bring more names than this into its reader's. */
  private static final int MOST_INLINED = 3;

  private final Network network;
  private final int[] uses;
  private final Value[] values;
  private final List<Item> items = new ArrayList<>();

  GateText(Network network) {
    this.network = network;
    this.uses = network.uses();
    this.values = new Value[network.size()];
  }

  List<Item> body(List<Name> operands, List<Name> results) {
    Identifiers scope =
        new Identifiers(
            Stream.concat(operands.stream(), results.stream()).map(Name::name).toList());
    int node = 1;
    for (int i = 0; i < operands.size(); i++) {
      for (int bit = 0; bit < operands.get(i).width(); bit++) {
        values[node] = new Operation(Op.ELEMENT, Type.FLAG, operands.get(i), Constant.integer(bit));
        if (readers(node) == 0) {
          declare(node, "unused_x" + i + "_" + bit);
        }
        node++;
      }
    }
    BitSet isOutput = new BitSet();
    network.outputSignals().map(Signal::node).forEach(isOutput::set);
    int[] inlined = new int[network.size()];
    for (; node < network.size(); node++) {
      values[node] = gate(node);
      String name = network.name(node);
      int gates =
          1 + inlined[Signal.node(network.left(node))] + inlined[Signal.node(network.right(node))];
      if (name == null
          && readers(node) == 1
          && !isOutput.get(node)
          && gates < MOST_INLINED
          && network.gate(node) != Gate.COPY) {
        inlined[node] = gates;
      } else {
        declare(node, name == null ? "n" + node : scope.fresh(name, ""));
      }
    }
    int first = 0;
    for (Name result : results) {
      List<Value> bits =
          IntStream.range(first, first + result.width())
              .map(network::output)
              .mapToObj(this::value)
              .toList();
      items.add(new Item.Assignment(result, Value.join(bits)));
      first += result.width();
    }
    return items;
  }

  private Value gate(int node) {
    Value left = value(network.left(node));
    return switch (network.gate(node)) {
      case AND -> new Operation(Op.AND, Type.FLAG, left, value(network.right(node)));
      case XOR -> new Operation(Op.XOR, Type.FLAG, left, value(network.right(node)));
      case OR -> new Operation(Op.OR, Type.FLAG, left, value(network.right(node)));
      case COPY -> left;
    };
  }

  private void declare(int node, String name) {
    Name wire = new Name(name, Type.FLAG);
    items.add(new Item.Wire(wire, values[node]));
    values[node] = wire;
  }

  private int readers(int node) {
    return uses[Signal.of(node)] + uses[Signal.not(Signal.of(node))];
  }

  private Value value(int signal) {
    if (Signal.isConstant(signal)) {
      return Constant.of(signal == Signal.TRUE);
    }
    Value plain = values[Signal.node(signal)];
    return Signal.isInverted(signal) ? new Operation(Op.INVERT, Type.FLAG, plain) : plain;
  }
}
