package clowc.internal.gate;

import java.util.function.ToIntFunction;

/**
 * How large and how deep some hardware is.
 *
 * @param depth the longest path, between registers if there are any
 */
public record Extent(Census census, ToIntFunction<Timing.Delay> depth, int fanout) {
  /** That of a netlist with some further flip-flops. */
  public static Extent of(Netlist netlist, long flags) {
    return new Extent(
        Census.of(netlist).plus(Census.registers(flags)),
        delay -> Timing.depth(netlist, delay),
        Fanout.max(netlist));
  }
}
