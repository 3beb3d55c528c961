package clowc.internal.checker.clocked;

import java.util.List;
import java.util.Map;

/**
 * A module between two streams, as the user's spec describes it.
 *
 * @param ports the bits of each input, and then of each output
 * @param isAsync whether the reset acts at once, and not at the next clock
 */
public record Clocked(
    String module,
    List<Map<String, Integer>> ports,
    boolean isAsync,
    Placement in,
    Placement out) {}
