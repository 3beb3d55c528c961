package clowc.internal.checker.verilog;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Checks the registers of a module, after which it can be treated as if it had none. */
public final class Clocking {
  private static final Set<String> CONTROL_PORTS =
      Set.of("clk_i", "rst_ni", "valid_i", "ready_o", "valid_o", "ready_i");

  private Clocking() {}

  /** Whether a port is a clock, a reset or part of a handshake. */
  public static boolean isControl(String port) {
    return CONTROL_PORTS.contains(port);
  }

  /**
   * A logic in which a signal is the age of a value: CLOCK for each register on its paths, plus
   * DATA if it depends on an input. Paths that differ in their registers give MIXED.
   */
  private static final class Ages implements Logic {
    private static final int DATA = 2;
    private static final int CLOCK = 4;
    private static final int MIXED = 1 << 30;

    private final Map<Network, int[]> read = new HashMap<>();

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
      int[] ages = new int[callee.outputs().length];
      Arrays.fill(ages, used.map(i -> inputs[i]).reduce(FALSE, this::and));
      return ages;
    }
  }

  /**
   * Checks a part of an engine: no register has an enable, and all paths have equally many. Returns
   * how many.
   */
  public static int checkFreeRunning(Unit unit) {
    Network network = unit.network();
    Unproved.unless(
        network.registers().allMatch(node -> network.right(node) == Logic.TRUE),
        "a register of " + unit.name() + " has an enable");
    Unproved.unless(
        age(unit) < Ages.MIXED, "the paths through " + unit.name() + " differ in their registers");
    return age(unit) / Ages.CLOCK;
  }

  /**
   * Checks that every path has the wanted number of registers. If there are any, one flag for each
   * stage must carry valid_i to valid_o, and all registers must move exactly when the last stage is
   * empty or its result is taken.
   *
   * @param isAsync whether the reset clears the flags at once, and not at the next clock
   * @return false if ready_o may be high during a reset, as in the earliest designs
   */
  public static boolean checkPipeline(Unit unit, long wanted, boolean isAsync) {
    List<State.Flag> flags = unit.state().flags();
    int stages = flags.size();
    Unproved.unless(stages == wanted, "the design has " + stages + " stages, and not " + wanted);
    int due = Math.addExact(Ages.DATA, Math.multiplyExact(stages, Ages.CLOCK));
    Unproved.unless(
        new Ages().and(age(unit), due) == due,
        "not every path from an input to an output has " + stages + " registers");
    if (stages == 0) {
      return true;
    }
    Network network = unit.network();
    Bdd bdd = new Bdd();
    Map<Integer, Integer> control = new HashMap<>();
    IntUnaryOperator at = signal -> function(network, bdd, control, signal);
    int last = at.applyAsInt(flags.get(stages - 1).signal());
    int advance = bdd.or(at.applyAsInt(pin(unit.inputs(), "ready_i")), last ^ 1);
    int ready = at.applyAsInt(pin(unit.outputs(), "ready_o"));
    int running = at.applyAsInt(pin(unit.inputs(), "rst_ni"));
    boolean isLowInReset = ready == bdd.and(running, advance);
    Unproved.unless(
        flags.stream().allMatch(flag -> flag.initial() == Logic.FALSE && flag.isAsync() == isAsync),
        "the reset does not clear the valid flags " + (isAsync ? "at once" : "at a clock"));
    Unproved.unless(
        at.applyAsInt(pin(unit.outputs(), "valid_o")) == (isAsync ? last : bdd.and(running, last))
            && (isLowInReset || (isAsync && ready == advance))
            && IntStream.range(0, stages)
                .allMatch(
                    i ->
                        flags.get(i).next()
                            == (i == 0 ? pin(unit.inputs(), "valid_i") : flags.get(i - 1).signal()))
            && IntStream.concat(
                    network.registers().map(network::right),
                    flags.stream().mapToInt(State.Flag::enable))
                .distinct()
                .allMatch(enable -> at.applyAsInt(enable) == advance),
        "the handshake is not that of a pipeline that stalls as a whole");
    return isLowInReset;
  }

  /** The function of a signal, in which any node but a gate is a variable. */
  private static int function(Network network, Bdd bdd, Map<Integer, Integer> known, int signal) {
    int node = signal / 2;
    Integer value = known.get(node);
    if (value == null) {
      value =
          network.isGate(node)
              ? network.gate(
                  bdd,
                  node,
                  function(network, bdd, known, network.left(node)),
                  function(network, bdd, known, network.right(node)))
              : node == 0 ? Logic.FALSE : bdd.variable();
      known.put(node, value);
    }
    return value ^ (signal & 1);
  }

  private static int age(Unit unit) {
    Ages ages = new Ages();
    IntList given = new IntArrayList();
    unit.inputs()
        .forEach(
            (port, pins) ->
                pins.forEach(pin -> given.add(isControl(port) ? Ages.MIXED : Ages.DATA)));
    unit.state().flags().forEach(flag -> given.add(Ages.MIXED));
    int[] values = unit.network().evaluate(ages, given.toIntArray());
    return unit.outputs().entrySet().stream()
        .filter(port -> !isControl(port.getKey()))
        .flatMapToInt(port -> port.getValue().intStream())
        .map(signal -> Network.at(values, signal))
        .reduce(Logic.FALSE, ages::and);
  }

  private static int pin(Map<String, IntList> ports, String name) {
    IntList pins = ports.getOrDefault(name, IntList.of());
    Unproved.unless(pins.size() == 1, "there is no port " + name + " of one bit");
    return pins.getInt(0);
  }
}
