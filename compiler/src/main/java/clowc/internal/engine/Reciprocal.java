package clowc.internal.engine;

import static clowc.internal.rtl.Constant.FALSE;
import static clowc.internal.rtl.Constant.TRUE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.certify.Part;
import clowc.internal.design.Lowered;
import clowc.internal.design.Objective;
import clowc.internal.design.Search;
import clowc.internal.gate.Census;
import clowc.internal.gate.Netlist;
import clowc.internal.lower.RingFamily;
import clowc.internal.math.Heuristics;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Gates;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.Word;
import clowc.spec.Goal;
import clowc.spec.Port;
import clowc.spec.Ring;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A solver's -1 / x, or 0 for 0. With it, clearing a column needs no subtraction.
 *
 * @param part its arithmetic if that is unrolled, and so takes a new operand at every clock
 * @param netlist that, or else one round of a GCD
 * @param rounds how often an operand goes through the netlist
 */
record Reciprocal(Optional<Part> part, Netlist netlist, int stages, int rounds) {
  /** Whether it is one round of a binary GCD in a loop, beside lanes of so many gates in all. */
  static boolean isIterated(Ring ring, double laneGates) {
    double affordable =
        Math.max(
            Heuristics.SMALL_RECIPROCAL,
            Math.min(laneGates, Heuristics.LARGEST_UNROLLED_RECIPROCAL));
    return RingFamily.of(ring).reciprocal().gates() > affordable;
  }

  /** Every step waits for it, so it is made shallow unless size is the goal. */
  static Reciprocal of(Spec spec, double laneGates) {
    Pipeline.Demand demand =
        spec.maxStageDepth().isPresent()
            ? new Pipeline.MaxDepth(spec.maxStageDepth().getAsInt(), false)
            : new Pipeline.FpgaPace();
    if (isIterated(spec.ring(), laneGates)) {
      Pipeline round =
          Pipeline.of(round(spec), spec.toBuilder().style(Style.GATES).build(), demand);
      return new Reciprocal(
          Optional.empty(), round.netlist(), round.stages(), 2 * spec.ring().width());
    }
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    Word inverse = builder.reciprocal(Label.of("reciprocal"), Multiplier.input(spec, builder, "x"));
    builder.output(Multiplier.port(spec, "y_o"), List.of(builder.alternate(1, inverse)));
    Lowered best =
        Search.best(
            Objective.of(spec).depthWeight() == 0
                ? spec
                : spec.toBuilder().goal(Goal.DEPTH).build(),
            builder.build());
    Pipeline pipeline = Pipeline.of(best.netlist(), spec, demand);
    return new Reciprocal(
        Optional.of(new Part(best.job(), "_reciprocal", pipeline.netlist())),
        pipeline.netlist(),
        pipeline.stages(),
        1);
  }

  int clocks() {
    return stages * rounds;
  }

  long gates() {
    return Census.of(netlist).gates();
  }

  /**
   * Adds it. The result is right from {@link #clocks} after the operand has changed.
   *
   * @param changes whether the operand may change at this clock
   */
  Value add(Scope s, Value x, Value changes) {
    String note = "This is -1 / pivot, so that clearing a column needs no subtraction.";
    if (part.isPresent()) {
      return s.note(note).use("_reciprocal", netlist, Map.of("x_i", x), "reciprocal");
    }
    s.note(
        "A GCD goes round its stages. It restarts in each of them, so that its result holds"
            + " still.");
    Net left = s.register("restarts_left", Type.below(stages));
    left.when(changes, stages - 1).when(left.is(0).not(), left.plus(-1));
    Value restarts = s.delay("restarts", changes.or(left.is(0).not()), 1);
    Net state = s.forward(Type.word(stateBits(x.width())));
    state.otherwise(
        s.use(
            "_gcd_round",
            netlist,
            Map.of("x_i", x, "restart_i", restarts, "state_i", state),
            "gcd_state"));
    return s.note(note).wire("reciprocal", state.slice(0, x.width()));
  }

  private static int stateBits(int bits) {
    return 4 * bits + 2;
  }

  /**
   * If a is odd, the lesser of a and b becomes b, and is taken from the other. Then a is halved. It
   * starts with a = x and b = the modulus, and b is 1 after one round less than twice their bits. A
   * round later, u and v do the same mod the modulus, so that a = -ux and b = -vx.
   */
  private static Netlist round(Spec spec) {
    int bits = spec.ring().width();
    boolean isPolynomial = spec.ring().characteristic().equals(TWO);
    Op minus = isPolynomial ? Op.XOR : Op.SUBTRACT;
    Port x = Multiplier.port(spec, "x_i");
    Port restart = new Port("restart_i", true, 1, 1, false);
    Port given = new Port("state_i", true, 1, stateBits(bits), false);
    Constant modulus = Constant.word(bits + 2, spec.ring().parameter());
    // The cofactors start a round early, which halves u. Since b is odd, its lowest bit is not
    // kept.
    BigInteger minusTwo = isPolynomial ? TWO : modulus.number().subtract(TWO);
    List<Value> start =
        List.of(
            Constant.word(bits, ZERO),
            Constant.word(bits, minusTwo),
            Name.of(x),
            modulus.slice(1, bits),
            Constant.word(2, ZERO));
    Value state = Name.of(restart).choose(Value.join(start), Name.of(given));
    Value v = state.slice(0, bits);
    Value u = state.slice(bits, bits);
    Value a = state.slice(2 * bits, bits).resized(bits + 1);
    Value b = Value.join(List.of(TRUE, state.slice(3 * bits, bits)));
    Value wasOdd = state.bit(4 * bits);
    Value hasSwapped = state.bit(4 * bits + 1);

    Value swaps = a.bit(0).and(a.isBelow(b));
    Value rest =
        swaps.choose(
            Operation.of(minus, a.type(), b, a),
            a.bit(0).choose(Operation.of(minus, a.type(), a, b), a));
    Value taken = hasSwapped.choose(u, v.onlyIf(wasOdd)).resized(bits + 2);
    Value excess =
        Operation.of(minus, taken.type(), hasSwapped.choose(v, u).resized(bits + 2), taken);
    Value twice =
        Constant.word(bits + 2, modulus.number().shiftLeft(1))
            .onlyIf(isPolynomial ? FALSE : excess.bit(bits + 1));
    Value even =
        Operation.of(
            isPolynomial ? Op.XOR : Op.ADD,
            excess.type(),
            excess,
            excess.bit(0).choose(modulus, twice));
    List<Value> next =
        List.of(
            hasSwapped.choose(u, v),
            even.slice(1, bits),
            rest.slice(1, bits),
            swaps.choose(a, b).slice(1, bits),
            a.bit(0),
            swaps);
    return Gates.netlist(
        spec.basis(),
        "gcd_round",
        "one round of a binary GCD; from x0 if x1 is set, and else from the state x2",
        List.of(x, restart, given),
        Value.join(next));
  }
}
