package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.filled;
import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Cone;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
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
    return filled(callee.outputs().length, used.map(i -> inputs[i]).reduce(FALSE, this::and));
  }

  /**
   * Checks a part of an engine: no register has an enable, and all paths have equally many. Returns
   * how many.
   */
  public int checkFreeRunning() {
    require(
        enables().allMatch(bit -> bit == TRUE), "a register of " + unit.name() + " has an enable");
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
    List<State.Flag> flags = unit.state().flags;
    int stages = flags.size();
    require(stages == wanted, "the design has " + stages + " stages, and not " + wanted);
    int due = Math.addExact(DATA, Math.multiplyExact(stages, CLOCK));
    require(
        and(age(), due) == due,
        "not every path from an input to an output has " + stages + " registers");
    if (stages == 0) {
      return true;
    }
    require(
        all(flags, flag -> flag.initial() == FALSE && flag.isAsync() == isAsync),
        "the reset does not clear the valid flags " + (isAsync ? "at once" : "at a clock"));
    Bdd bdd = new Bdd(false);
    Cone control = new Cone(unit.network(), bdd, node -> bdd.variable());
    int last = control.at(flags.get(stages - 1).signal());
    int advance = bdd.or(control.at(pin(unit.inputs(), "ready_i")), last ^ 1);
    int ready = control.at(pin(unit.outputs(), "ready_o"));
    int running = control.at(pin(unit.inputs(), "rst_ni"));
    IntUnaryOperator before =
        i -> i == 0 ? pin(unit.inputs(), "valid_i") : flags.get(i - 1).signal();
    require(
        control.at(pin(unit.outputs(), "valid_o")) == (isAsync ? last : bdd.and(running, last))
            && (ready == bdd.and(running, advance) || (isAsync && ready == advance))
            && all(stages, i -> flags.get(i).next() == before.applyAsInt(i))
            && all(flags, flag -> control.at(flag.enable()) == advance)
            && enables().allMatch(enable -> control.at(enable) == advance),
        "the handshake is not that of a pipeline that stalls as a whole");
    return ready != advance;
  }

  private IntStream enables() {
    return unit.network().registers().map(unit.network()::right);
  }

  private int age() {
    int[] ages = join(unit.apply(this, (port, bits) -> filled(bits, DATA), MIXED).values());
    return IntStream.of(ages).reduce(FALSE, this::and);
  }

  private static int pin(Map<String, int[]> ports, String name) {
    int[] pins = ports.getOrDefault(name, new int[0]);
    require(pins.length == 1, "there is no port " + name + " of one bit");
    return pins[0];
  }
}
