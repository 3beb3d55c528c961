package clowc.internal.design;

import clowc.internal.gate.BusType;
import clowc.internal.lower.RingFamily;
import clowc.internal.signature.Goals;
import clowc.internal.word.Node;
import clowc.internal.word.Pace;
import clowc.internal.word.Term;
import clowc.internal.word.WordCircuit;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The cost of a word circuit, guessed without making a gate. It is close enough to rank algorithms
 * and to refuse a design that cannot be built.
 *
 * @param paidGates those that the goal counts, up to a factor that is the same for a whole ring
 * @param distinctGates the gates of one operator of each shape, which is what memory must hold
 */
public record Estimate(double gates, double paidGates, double depth, double distinctGates) {
  private static final double HEAP_BIT = 4.7;

  /** The estimate for a circuit in a spec's ring. */
  public static Estimate of(Spec spec, WordCircuit circuit) {
    RingFamily family = RingFamily.of(spec.ring());
    List<BusType> types = family.types(circuit);
    boolean carryless = family.sums() == RingFamily.Sums.CARRYLESS;
    boolean reduces = family.sums() == RingFamily.Sums.REDUCING;
    double growth = Pace.of(spec.ring()).growth();
    double[] times = new double[types.size()];
    double gates = 0;
    Set<Double> shapes = new HashSet<>();
    for (int step = 0; step < times.length; step++) {
      Node node = circuit.node(step);
      int width = types.get(step).width();
      double latest =
          node.operands().stream().mapToDouble(operand -> times[operand]).max().orElse(0);
      double cost = 0;
      double load = 0;
      if (node instanceof Node.SumOfProducts sum) {
        int constantBits = sum.sum().constant().abs().bitCount();
        cost += constantBits * (carryless ? 1.5 : HEAP_BIT);
        load += Math.min(1, constantBits) * StrictMath.pow(growth, -latest);
        for (Term<Integer> term : sum.sum().terms()) {
          int left = Math.min(width, types.get(term.left()).width());
          int right =
              term.isProduct()
                  ? Math.min(width, types.get(term.second()).width())
                  : term.coefficient().abs().bitCount();
          double time =
              term.isProduct()
                  ? Math.max(times[term.left()], times[term.second()]) + 1
                  : times[term.left()];
          double cut =
              carryless || reduces ? 0 : Math.pow(Math.max(0, left + right - 1 - width), 2) / 2;
          cost += ((double) left * right - cut) * (carryless ? 1.5 : HEAP_BIT);
          load += Math.min(left, right) * StrictMath.pow(growth, time - latest);
        }
        cost += reduces ? 20.0 * width : 0;
        // In GF(2^k), the products of a sum share the XORs that finish them.
        cost += carryless && sum.sum().products().findAny().isPresent() ? (width - 1.0) * width : 0;
        double adder =
            carryless ? 0 : 1.5 * StrictMath.log(width) / StrictMath.log(2) * (reduces ? 3 : 1);
        times[step] = latest + StrictMath.log(Math.max(1, load)) / StrictMath.log(growth) + adder;
      } else {
        RingFamily.Cost other =
            node.is(Node.Kind.RECIPROCAL) ? family.reciprocal() : cost(node, width);
        cost = other.gates();
        times[step] = latest + other.depth();
      }
      gates += cost;
      shapes.add(cost);
    }
    return new Estimate(
        gates,
        carryless && Goals.haveFreeXors(spec) ? ands(circuit, spec.ring().width()) : gates,
        Arrays.stream(times).max().orElse(0) + 1,
        shapes.stream().mapToDouble(Double::doubleValue).sorted().sum());
  }

  /** Without carries a sum takes no AND, and Karatsuba's product takes three for twice the bits. */
  private static double ands(WordCircuit circuit, int width) {
    double product = StrictMath.pow(width, StrictMath.log(3) / StrictMath.log(2));
    return product * circuit.multiplications()
        + circuit.steps().stream()
            .map(WordCircuit.Step::node)
            .filter(node -> !(node instanceof Node.SumOfProducts))
            .mapToDouble(
                node ->
                    node.is(Node.Kind.RECIPROCAL)
                        ? 1.2 * product
                        : node.is(Node.Kind.SELECT)
                            ? width * node.operands().size() / 2.0
                            : cost(node, width).gates())
            .sum();
  }

  /** What a goal minimises. */
  double score(Goal goal) {
    return Search.score(goal, paidGates, depth);
  }

  /**
   * A step that is no sum and no reciprocal is about a tree with a gate for each bit that it reads.
   */
  private static RingFamily.Cost cost(Node node, int width) {
    int operands = node.operands().size();
    double depth = StrictMath.log(Math.max(1, operands)) / StrictMath.log(2);
    if (node instanceof Node.FirstSet) {
      return new RingFamily.Cost(2, depth + 1);
    }
    boolean readsWords = node.is(Node.Kind.SELECT) || node.is(Node.Kind.ANY_NON_ZERO);

    return new RingFamily.Cost(
        Math.max(0, operands * (readsWords ? width : 1) - 1.0),
        depth + (node.is(Node.Kind.ANY_NON_ZERO) ? Math.min(width - 1, 6) : 0));
  }

  /** Roughly the gates of one product in a dense design of a spec's kind, at another n. */
  static double gatesPerProduct(Spec spec, int n) {
    Ring ring = spec.ring();
    return (RingFamily.of(ring).sums() == RingFamily.Sums.CARRYLESS ? 2 : HEAP_BIT)
        * ring.width()
        * ring.width()
        * (widens(spec) ? Math.max(1, n / 3.0) : 1);
  }

  /** Whether words grow from level to level, so that few operators have the same shape. */
  static boolean widens(Spec spec) {
    return RingFamily.of(spec.ring()).sums() == RingFamily.Sums.WIDENING
        && spec.operation() != Operation.PRODUCT;
  }
}
