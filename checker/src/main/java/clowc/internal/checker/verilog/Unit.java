package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A module with all the clocked ones below it. The inputs of its network are those of its ports in
 * order, and then those that its state sets.
 *
 * @param wires kept only for a module with arithmetic
 * @param control the first thing in it that only an engine's control or a wrapper may have
 * @param isCalled whether a module that uses it has a call in its network, and no copy
 */
public record Unit(
    String name,
    Map<String, IntList> inputs,
    Map<String, IntList> outputs,
    Network network,
    State state,
    Map<String, int[]> wires,
    Optional<Unreadable> control,
    boolean isCalled) {
  /** The names of a clock, and of a reset. The second of each is a wrapper's. */
  static final List<String> CLOCKS = List.of("clk_i", "aclk");

  public static final List<String> RESETS = List.of("rst_ni", "aresetn");

  /** Whether its outputs follow from its ports by gates alone. */
  public boolean isPlain() {
    return network.registers().findAny().isEmpty() && network.inputs().length == bits(inputs);
  }

  /** One input's part of something that has a number for each bit of all inputs. */
  public int[] input(String port, int[] all) {
    IntList pins = inputs.get(port);
    Unproved.unless(pins != null, name + " has no port " + port);
    return requireNonNull(pins).intStream().map(pin -> all[pin / 2 - 1]).toArray();
  }

  /** A module with the same ports and nothing in it. It counts as control, so no call hides it. */
  Unit outline() {
    Network empty = new Network();
    empty.input(bits(inputs));
    empty.output(new int[bits(outputs)]);
    return new Unit(
        name,
        inputs,
        outputs,
        empty,
        new State(),
        Map.of(),
        Optional.of(new Unreadable(1, name + " is left empty")),
        true);
  }

  private static int bits(Map<String, IntList> ports) {
    return ports.values().stream().mapToInt(IntList::size).sum();
  }

  /** The signals of a wire. */
  public int[] wire(String name) {
    return requireNonNull(wires.get(name));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
