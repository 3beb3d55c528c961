package clowc.internal.lower;

import static clowc.internal.gate.Signal.not;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.arith.Heap;
import clowc.internal.arith.HeapAdder;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Formula;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Signal;
import clowc.internal.word.Label;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The inverse of a residue under any modulus, prime or not, and zero where there is none. */
final class Reciprocals {
  /** Up to this width, a table is smaller than Euclid's algorithm, and far shallower. */
  static final int TABLE_WIDTH = 12;

  /** The cofactors grow by this many bits at a time, so that runs of steps share an operator. */
  private static final int GROWTH = 8;

  private Reciprocals() {}

  /** Inverts by a table, given the type of the elements and the inverse of each. */
  static Recipe table(BusType type, UnaryOperator<BigInteger> inverse) {
    return new TableRecipe(
        "reciprocal",
        type.encoding(),
        type,
        new Formula.Described("y = the inverse of x0, or 0 if it has none"),
        Stream.iterate(ZERO, type.range()::contains, ONE::add).map(inverse).toList());
  }

  /**
   * Inverts mod the odd and the power-of-two parts of the modulus, and joins the two by the CRT.
   *
   * @param residue makes the least residue of a sum
   */
  static Bus modular(
      Assembler assembler,
      BigInteger modulus,
      Label label,
      Bus value,
      Function<Sum<Bus>, Bus> residue) {
    int width = modulus.bitLength();
    if (width <= TABLE_WIDTH) {
      UnaryOperator<BigInteger> inverse =
          x -> x.gcd(modulus).equals(ONE) ? x.modInverse(modulus) : ZERO;
      return assembler.cell(label, table(BusType.residue(modulus), inverse), List.of(value));
    }
    int twos = modulus.getLowestSetBit();
    BigInteger odd = modulus.shiftRight(twos);
    int steps = width + odd.bitLength() - 2;
    Label gcd = new Label("gcd", label.indices());
    List<Bus> state = assembler.cells(gcd.at(0), new Start(odd, width), List.of(value));
    for (int step = 1; step <= steps; step++) {
      state = assembler.cells(gcd.at(step), new Step((step + 1 + GROWTH) / GROWTH * GROWTH), state);
    }
    List<Bus> operands = new ArrayList<>(List.of(state.get(1), state.get(3)));
    if (twos > 0) {
      operands.add(Newton.invert(assembler, new Label("newton", label.indices()), value, modulus));
    }
    List<Bus> parts =
        assembler.cells(new Label("unit", label.indices()), new KeepUnits(), operands);
    // The first coefficient is 2^-steps mod the odd part and 0 mod 2^twos; the second 0 and 1.
    List<Term<Bus>> terms = new ArrayList<>();
    terms.add(
        Term.linear(ONE.shiftLeft(steps + twos).modInverse(odd).shiftLeft(twos), parts.get(0)));
    if (twos > 0) {
      terms.add(Term.linear(odd.multiply(odd.modInverse(ONE.shiftLeft(twos))), parts.get(1)));
    }
    return residue.apply(new Sum<>(ZERO, terms));
  }

  private static List<BusType> state(int width, int cofactorWidth) {
    BusType value = BusType.of(Encoding.BINARY, width, false);
    BusType cofactor = BusType.of(Encoding.BINARY, cofactorWidth, true);
    return List.of(value, value, cofactor, cofactor);
  }

  /** The state (a, b, u, v) of the binary GCD. After i steps, 2^i a = ux and 2^i b = vx mod m. */
  private record Start(BigInteger odd, int width) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "gcd_start",
          given,
          state(width, 2),
          "(y0, y1, y2, y3) = (x0, " + odd + ", 1, 0), the start of a binary GCD");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      return List.of(
          operands.get(0).slice(0, width),
          Bits.constant(width, odd),
          Bits.constant(2, ONE),
          Bits.constant(2, ZERO));
    }
  }

  /** If a is odd, the lesser of a and b becomes b and is taken from the other. Then a is halved. */
  private record Step(int cofactorWidth) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "gcd_step",
          given,
          state(given.get(0).width(), cofactorWidth),
          "one step of a binary GCD on the values x0 and x1, whose cofactors are x2 and x3");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> state) {
      int width = state.get(0).width();
      int odd = state.get(0).get(0);
      Bits excess = adder.sum(Heap.difference(state.get(0), state.get(1)), width + 1);
      int swap = adder.gates().and(odd, excess.get(width));
      List<Bits> values = exchange(adder, state.subList(0, 2), swap, odd, width);
      List<Bits> cofactors = exchange(adder, state.subList(2, 4), swap, odd, cofactorWidth);
      return List.of(
          values.get(0).slice(1, width + 1),
          values.get(1),
          cofactors.get(0),
          cofactors.get(1).slice(-1, cofactorWidth - 1));
    }

    private static List<Bits> exchange(
        HeapAdder adder, List<Bits> pair, int swap, int odd, int width) {
      GateBuilder gates = adder.gates();
      Bits moved =
          Bits.of(width, i -> gates.and(swap, gates.xor(pair.get(0).get(i), pair.get(1).get(i))));
      Bits first = Bits.of(width, i -> gates.xor(pair.get(0).get(i), moved.get(i)));
      Bits second = Bits.of(width, i -> gates.xor(pair.get(1).get(i), moved.get(i)));
      Bits taken = Bits.of(width, i -> gates.and(odd, second.get(i)));
      return List.of(adder.sum(Heap.difference(first, taken), width), second);
    }
  }

  /**
   * From the GCD, its cofactor and any inverse mod 2^k: those inverses if both exist, else zeros.
   */
  private record KeepUnits() implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "keep_units",
          given,
          given.stream().skip(1).map(type -> type.as(Encoding.LAZY_RESIDUE)).toList(),
          "the operands after x0 if x0 < 2 and any x2 is odd, else zeros");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      GateBuilder gates = adder.gates();
      Bits gcd = operands.get(0);
      int isUnit =
          gates.and(
              not(gates.tree(Gate.OR, gcd.slice(1, gcd.width()).signals())),
              operands.size() > 2 ? operands.get(2).get(0) : Signal.TRUE);
      return operands.stream()
          .skip(1)
          .map(part -> Bits.of(part.width(), i -> gates.and(isUnit, part.get(i))))
          .toList();
    }
  }
}
