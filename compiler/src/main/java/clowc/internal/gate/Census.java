package clowc.internal.gate;

import java.util.stream.IntStream;

/** How many nodes of each kind there are. A signal whose complement is read has one inverter. */
public record Census(long gates, long andGates, long inverters, long buffers, long registers) {
  /** Nothing at all. */
  public static final Census EMPTY = new Census(0, 0, 0, 0, 0);

  /** The count of one use of an operator. */
  public static Census of(Operator operator) {
    Network network = operator.network();
    return of(network).plus(registers(operator.isRegister() ? network.outputs() : 0));
  }

  /** The count of a network. */
  public static Census of(Network network) {
    long xors = 0;
    long buffers = 0;
    for (int node = network.firstGate(); node < network.size(); node++) {
      xors += network.gate(node) == Gate.XOR ? 1 : 0;
      buffers += network.gate(node) == Gate.COPY ? 1 : 0;
    }
    int[] uses = network.uses();
    long inverters =
        IntStream.range(1, network.size())
            .filter(node -> uses[Signal.not(Signal.of(node))] > 0)
            .count();
    long gates = network.size() - network.firstGate() - buffers;
    return new Census(gates, gates - xors, inverters, buffers, 0);
  }

  /** Flip-flops alone. */
  public static Census registers(long count) {
    return new Census(0, 0, 0, 0, count);
  }

  /** The count of a whole netlist. */
  public static Census of(Netlist netlist) {
    return netlist.operators().entrySet().stream()
        .map(use -> of(use.getKey()).times(use.getValue()))
        .reduce(EMPTY, Census::plus);
  }

  /** The count of both. */
  public Census plus(Census other) {
    return new Census(
        gates + other.gates,
        andGates + other.andGates,
        inverters + other.inverters,
        buffers + other.buffers,
        registers + other.registers);
  }

  /** The count of so many copies. */
  public Census times(long copies) {
    return new Census(
        gates * copies,
        andGates * copies,
        inverters * copies,
        buffers * copies,
        registers * copies);
  }
}
