package clowc.internal.checker.clocked;

import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Unit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;

/**
 * A module between two streams, as the user's spec describes it.
 *
 * @param isAsync whether the reset acts at once, and not at the next clock
 */
public record Clocked(
    String module,
    List<Pins> inputs,
    List<Pins> outputs,
    boolean isAsync,
    Placement in,
    Placement out) {
  /** Checks that a module has just these ports, and this kind of reset. */
  void check(Unit unit) {
    Unproved.unless(
        has(unit.inputs(), inputs) && has(unit.outputs(), outputs),
        "the ports of " + module + " are not as the spec says");
    Unproved.unless(
        unit.state().flags().stream().allMatch(flag -> flag.isAsync() == isAsync),
        "the reset does not act " + (isAsync ? "at once" : "at a clock"));
  }

  private static boolean has(Map<String, IntList> found, List<Pins> wanted) {
    return found.size() == wanted.size()
        && wanted.stream()
            .allMatch(port -> found.getOrDefault(port.name(), IntList.of()).size() == port.bits());
  }
}
