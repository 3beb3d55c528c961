package clowc.internal.lower;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.arith.HeapAdder;
import clowc.internal.arith.Multiplier;
import clowc.internal.checker.proof.ReciprocalCheck;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Signal;
import clowc.internal.word.Label;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The inverse mod a power of two, by Newton's iteration, which doubles the bits that are right. */
final class Newton {
  /** Every odd number is its own inverse mod 8. */
  private static final int FREE_BITS = 3;

  private final Assembler assembler;
  private final Label label;

  private Newton(Assembler assembler, Label label) {
    this.assembler = assembler;
    this.label = label;
  }

  /**
   * The inverse under the power of two in a modulus, or zero if x is even. If a proof cannot try
   * every element, it needs a cell for each product.
   */
  static Bus invert(Assembler assembler, Label label, Bus x, BigInteger modulus) {
    int width = modulus.getLowestSetBit();
    return modulus.subtract(ONE).bitLength() <= ReciprocalCheck.MAX_BITS
        ? assembler.cell(label, new Whole(width), List.of(x))
        : new Newton(assembler, label).inCells(x, width);
  }

  /** If xy = 1 + 2^i e, then y - 2^i ye is right in 2i bits. */
  private Bus inCells(Bus x, int width) {
    Deque<Integer> widths = new ArrayDeque<>(List.of(width));
    while (widths.element() > FREE_BITS) {
      widths.push((widths.element() + 1) / 2);
    }
    Bus y = bits("inverse", 0, 0, widths.pop(), x);
    Bus added = y;
    List<Term<Bus>> before = List.of();
    for (int next : widths) {
      int right = y.width();
      // Only the bits that were added last change the product.
      Bus product =
          sum(
              "unit",
              next,
              width - right + added.width(),
              Stream.concat(before.stream(), Stream.of(new Term<>(ONE, x, added))).toList());
      Bus e = bits("excess", next, added.width(), width - right, product);
      added = sum("upper", next, next - right, List.of(new Term<>(ONE.negate(), y, e)));
      y = bits("inverse", next, 0, next, y, added);
      before = List.of(Term.linear(ONE, e));
    }
    return assembler.cell(label, new IfOdd(width), List.of(x, y));
  }

  private Bus sum(String name, int step, int width, List<Term<Bus>> terms) {
    return new WrappingSums(assembler, Style.GATES, false)
        .sum(label.prefixed(name).at(step), new Sum<>(ZERO, terms), binary(width));
  }

  private Bus bits(String name, int step, int from, int width, Bus... words) {
    return assembler.cell(label.prefixed(name).at(step), new Wires(from, width), List.of(words));
  }

  private static BusType binary(int width) {
    return BusType.of(Encoding.BINARY, width, false);
  }

  /** Some bits of the operands, laid end to end. */
  private record Wires(int from, int width) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      String formula = "y = the bits from " + from + " on, of the operands end to end";
      return new Contract("bits", given, List.of(binary(width)), formula);
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      int[] all = operands.stream().flatMapToInt(word -> word.signals().intStream()).toArray();
      return List.of(Bits.of(width, i -> from + i < all.length ? all[from + i] : Signal.FALSE));
    }

    @Override
    public boolean adds() {
      return false;
    }
  }

  private record IfOdd(int width) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "reciprocal", given, List.of(binary(width)), "y = x1 if x0 is odd, and else 0");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      int isOdd = operands.get(0).get(0);
      return List.of(
          Bits.of(width, i -> i == 0 ? isOdd : adder.gates().and(isOdd, operands.get(1).get(i))));
    }

    @Override
    public boolean adds() {
      return false;
    }
  }

  /** The iteration in one operator, which folds more constants and shares more gates. */
  private record Whole(int width) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "reciprocal",
          given,
          List.of(BusType.of(Encoding.BINARY, width, false)),
          "y = the inverse of x0 (mod 2^" + width + "), or 0 if x0 is even");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      Bits x = operands.get(0);
      Bits inverse = invert(adder, Bits.of(width, i -> i == 0 ? Signal.TRUE : x.get(i)));
      return List.of(Bits.of(width, i -> adder.gates().and(x.get(0), inverse.get(i))));
    }

    /** If xy = 1 + 2^half e, the upper half of the inverse is -ye. */
    private static Bits invert(HeapAdder adder, Bits x) {
      if (x.width() <= FREE_BITS) {
        return x;
      }
      int half = (x.width() + 1) / 2;
      Bits y = invert(adder, x.slice(0, half));
      Bits e = Multiplier.lowBits(adder, x, y, false, x.width()).slice(half, x.width());
      Bits upper = Multiplier.lowBits(adder, y, e, true, x.width() - half);
      return Bits.of(x.width(), i -> i < half ? y.get(i) : upper.get(i - half));
    }
  }
}
