package clowc.internal.checker.clocked;

import clowc.internal.checker.verilog.Pins;
import java.util.List;

/**
 * A module between two streams, as the user's spec describes it.
 *
 * @param isAsync whether the reset acts at once, and not at the next clock
 */
public record Clocked(
    String name, List<Pins> ports, boolean isAsync, Placement in, Placement out) {}
