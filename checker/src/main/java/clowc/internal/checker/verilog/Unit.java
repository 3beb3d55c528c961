package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A module. The inputs of its network are those of its ports in order, and then its valid flags.
 *
 * @param flags the bits of the register valid_q, which alone may be read before it is written
 * @param wires kept only for a module with arithmetic
 */
public record Unit(
    String name,
    Map<String, IntList> inputs,
    Map<String, IntList> outputs,
    Network network,
    List<Flag> flags,
    Map<String, int[]> wires) {
  /** The signals of a wire. */
  public int[] wire(String name) {
    return requireNonNull(wires.get(name));
  }

  /** A register that rst_ni clears at once, and that takes its next value at an enabled clock. */
  public record Flag(int signal, int next, int enable) {}

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
