package clowc.internal.run;

import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.State;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Unreadable;
import clowc.spec.Port;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs a module clock by clock. Registers and memories start with seeded noise, and a memory gives
 * noise where it is read outside its entries or while that entry is written. So a design that
 * relies on any of these goes wrong.
 */
public final class Stepper {
  /** The truth tables of AND and XOR, with a bit for each left + 2 right. */
  private static final int AND = 0b1000;

  private static final int XOR = 0b0110;

  /** A memory's bits, and its ports in signals. */
  private record Memory(State.Memory ports, BitSet bits) {}

  private final Random noise = new Random(1);
  private final Map<String, int[]> ports = new HashMap<>();
  private final List<Memory> memories = new ArrayList<>();

  /** A value for each node. A signal is twice its node, plus one for the complement. */
  private final byte[] values;

  private final int firstGate;
  private final int[] lefts;
  private final int[] rights;
  private final byte[] tables;
  private final int[] registers;
  private final int[] nexts;
  private final int[] enables;
  private final byte[] latched;

  /**
   * Reads a module to be run. Those below it that are gates alone are read only once.
   *
   * @throws Unreadable if it is not understood
   */
  public static Unit read(Source text, String module) {
    Map<String, Optional<Unit>> plain = new HashMap<>();
    return text.machine(module, name -> plain.computeIfAbsent(name, any -> gatesAlone(text, name)));
  }

  private static Optional<Unit> gatesAlone(Source text, String module) {
    try {
      return Optional.of(module).filter(name -> !text.outline(name).hasClock()).map(text::unit);
    } catch (Unreadable needsControl) {
      return Optional.empty();
    }
  }

  /**
   * Starts a module.
   *
   * @throws Unproved if its gates form a loop
   */
  public Stepper(Unit top) {
    FlatMachine machine = new FlatMachine(top);
    Network gates = machine.gates();
    int[] order = machine.order();
    int[] places = new int[gates.size()];
    IntStream.range(0, order.length).forEach(i -> places[order[i]] = 2 * i);
    IntUnaryOperator place = signal -> FlatMachine.at(places, machine.source(signal));
    firstGate = (int) IntStream.of(order).filter(node -> !gates.isGate(node)).count();
    values = new byte[order.length];
    IntStream.range(1, firstGate).forEach(node -> values[node] = (byte) noise.nextInt(2));
    lefts = new int[order.length];
    rights = new int[order.length];
    tables = new byte[order.length];
    for (int i = firstGate; i < order.length; i++) {
      int left = place.applyAsInt(gates.left(order[i]));
      int right = place.applyAsInt(gates.right(order[i]));
      int table = gates.kind(order[i]) == Network.Kind.XOR ? XOR : AND;
      lefts[i] = left / 2;
      rights[i] = right / 2;
      for (int row = 0; row < 4; row++) {
        tables[i] |= (byte) ((table >> (row ^ (left & 1) ^ 2 * (right & 1)) & 1) << row);
      }
    }
    registers = machine.registers.stream().mapToInt(any -> places[any.node()] / 2).toArray();
    nexts = machine.registers.stream().mapToInt(any -> place.applyAsInt(any.next())).toArray();
    enables = machine.registers.stream().mapToInt(any -> place.applyAsInt(any.enable())).toArray();
    latched = new byte[registers.length];
    machine.ports.forEach(
        (port, signals) -> ports.put(port, IntStream.of(signals).map(place).toArray()));
    for (State.Memory memory : FlatMachine.moved(machine.memories, place)) {
      byte[] bytes = new byte[Math.multiplyExact(memory.entries(), memory.width()) / Byte.SIZE + 1];
      noise.nextBytes(bytes);
      memories.add(new Memory(memory, BitSet.valueOf(bytes)));
    }
  }

  /**
   * The signals of some ports, end to end.
   *
   * @throws Unproved if the module lacks one
   */
  public int[] port(List<Port> wanted) {
    IntList all = new IntArrayList();
    for (Port port : wanted) {
      int[] signals = ports.getOrDefault(port.name(), new int[0]);
      require(
          signals.length == port.bits(), "the port " + port.name() + " is not as the spec says");
      all.addAll(IntList.of(signals));
    }
    return all.toIntArray();
  }

  /** Drives some inputs with the bits of a number. */
  public void set(int[] inputs, BigInteger number) {
    for (int i = 0; i < inputs.length; i++) {
      set(inputs[i], number.testBit(i));
    }
  }

  public void set(int input, boolean value) {
    values[input / 2] = (byte) (value ? 1 : 0);
  }

  /** The number that some signals spell, after {@link #settle}. */
  public BigInteger get(int[] signals) {
    byte[] bytes = new byte[signals.length / Byte.SIZE + 1];
    for (int i = 0; i < signals.length; i++) {
      bytes[bytes.length - 1 - i / Byte.SIZE] |= (byte) (bit(signals[i]) << (i % Byte.SIZE));
    }
    return new BigInteger(bytes);
  }

  public boolean isSet(int signal) {
    return bit(signal) != 0;
  }

  /** Lets the gates follow the inputs and the registers. */
  public void settle() {
    for (int node = firstGate; node < values.length; node++) {
      values[node] = (byte) (tables[node] >> (values[lefts[node]] | values[rights[node]] << 1) & 1);
    }
  }

  /** A rising edge of the clock, after {@link #settle}. */
  public void clock() {
    memories.forEach(this::access);
    for (int i = 0; i < registers.length; i++) {
      latched[i] = isSet(enables[i]) ? (byte) bit(nexts[i]) : values[registers[i]];
    }
    for (int i = 0; i < registers.length; i++) {
      values[registers[i]] = latched[i];
    }
  }

  private void access(Memory memory) {
    int width = memory.ports.width();
    long written = -1;
    for (State.Access write : memory.ports.writes()) {
      written = isSet(write.enable()) ? address(write) : written;
      for (int i = 0; isSet(write.enable()) && written < memory.ports.entries() && i < width; i++) {
        memory.bits.set((int) written * width + i, isSet(write.data().getInt(i)));
      }
    }
    for (State.Access read : memory.ports.reads()) {
      long address = address(read);
      boolean isKnown = address != written && address < memory.ports.entries();
      for (int i = 0; isSet(read.enable()) && i < width; i++) {
        set(
            read.data().getInt(i),
            isKnown ? memory.bits.get((int) address * width + i) : noise.nextBoolean());
      }
    }
  }

  /** An address too large for an int counts as the largest one. */
  private long address(State.Access access) {
    long address = 0;
    for (int i = access.address().size() - 1; i >= 0; i--) {
      address = Math.min(Integer.MAX_VALUE, 2 * address + bit(access.address().getInt(i)));
    }
    return address;
  }

  private int bit(int signal) {
    return values[signal >> 1] ^ (signal & 1);
  }
}
