package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Cone;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.State.Flag;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks the registers of a module, after which it can be treated as if it had none. */
public final class Clocking implements Logic {
  // A signal is the age of a value: CLOCK for each register on its paths, plus DATA if it depends
  // on an input. Paths that differ in their registers give MIXED.
  private static final int DATA = 2;
  private static final int CLOCK = 4;
  private static final int MIXED = 1 << 30;

  private final Map<Network, int[]> read = new HashMap<>();
  private final Unit unit;

  public Clocking(Unit unit) {
    this.unit = unit;
  }

  /** Data can only meet data of the same age, or a constant that is no older. */
  @Override
  public int and(int a, int b) {
    int older = Math.max(a, b) & ~1;
    int younger = Math.min(a, b) & ~1;
    return (younger & DATA) == 0 || younger == older ? older : MIXED;
  }

  @Override
  public int xor(int a, int b) {
    return and(a, b);
  }

  @Override
  public int delay(int value, int enable) {
    return Math.min(MIXED, value + CLOCK);
  }

  @Override
  public int[] call(Network callee, int[] inputs) {
    IntStream used = IntStream.of(read.computeIfAbsent(callee, Network::readInputs));
    return filled(callee.outputs.size(), used.map(i -> inputs[i]).reduce(FALSE, this::and));
  }

  /**
   * Checks a part of an engine: no register has an enable, and all paths have equally many. Returns
   * how many.
   */
  public int checkFreeRunning() {
    require(enables().allMatch(bit -> bit == TRUE), unit.name() + " has a register that may wait");
    require(age() < MIXED, "the paths through " + unit.name() + " differ in their registers");
    return age() / CLOCK;
  }

  /**
   * Checks that every path has the wanted number of registers. If there are any, one flag for each
   * stage must carry valid_i to valid_o, and all registers must move exactly when the last stage is
   * empty or its result is taken.
   *
   * @param isAsync whether the reset clears the flags at once, and not at the next clock
   * @return false if ready_o may be high during a reset, as in the earliest designs
   */
  public boolean checkPipeline(long wanted, boolean isAsync) {
    List<Flag> flags = unit.state().flags;
    int n = flags.size();
    require(n == wanted, "the design has " + n + " stages, and not " + wanted);
    int due = Math.addExact(DATA, Math.multiplyExact(n, CLOCK));
    require(and(age(), due) == due, "not every path through the design has " + n + " registers");
    if (n == 0) {
      return true;
    }
    boolean clears = all(flags, flag -> flag.initial() == FALSE && flag.isAsync() == isAsync);
    require(clears, "the reset does not clear the flags " + (isAsync ? "at once" : "at a clock"));
    Bdd bdd = new Bdd(false);
    Cone cone = new Cone(unit.network(), bdd, node -> bdd.variable());
    int full = cone.at(last(flags).signal());
    int advance = bdd.or(cone.at(unit.inputs().get("ready_i", 1)[0]), full ^ 1);
    int running = cone.at(unit.inputs().get("rst_ni", 1)[0]);
    int ready = cone.at(unit.outputs().get("ready_o", 1)[0]);
    int valid = cone.at(unit.outputs().get("valid_o", 1)[0]);
    var line = concat(IntList.of(unit.inputs().get("valid_i", 1)), map(flags, Flag::signal));
    require(
        valid == (isAsync ? full : bdd.and(running, full))
            && (ready == bdd.and(running, advance) || (isAsync && ready == advance))
            && map(flags, Flag::next).equals(line.subList(0, n))
            && all(flags, flag -> cone.at(flag.enable()) == advance)
            && enables().allMatch(enable -> cone.at(enable) == advance),
        "the handshake is not that of a pipeline that stalls as a whole");
    return ready != advance;
  }

  private IntStream enables() {
    return unit.network().registers().map(unit.network()::right);
  }

  private int age() {
    int[] ages = unit.apply(this, (port, bits) -> filled(bits, DATA), MIXED).bits();
    return IntStream.of(ages).reduce(FALSE, this::and);
  }
}
