package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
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
 */
public record Unit(
    String name,
    Map<String, IntList> inputs,
    Map<String, IntList> outputs,
    Network network,
    State state,
    Map<String, int[]> wires,
    Optional<Unreadable> control) {
  /** The names of a clock, and of a reset. The second of each is a wrapper's. */
  static final List<String> CLOCKS = List.of("clk_i", "aclk");

  public static final List<String> RESETS = List.of("rst_ni", "aresetn");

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
