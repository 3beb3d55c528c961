package clowc.internal.lower;

import static java.math.BigInteger.ONE;

import clowc.internal.arith.HeapAdder;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Formula;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;

/**
 * The integers, and the integers mod a power of two: both keep the low bits of every sum.
 *
 * @param types the type of each step of the circuit
 */
record BinaryArithmetic(Assembler assembler, WrappingSums sums, List<BusType> types)
    implements Arithmetic {
  BinaryArithmetic(Assembler assembler, Spec spec, List<BusType> types) {
    this(assembler, new WrappingSums(assembler, spec.style(), spec.isClocked()), types);
  }

  @Override
  public Encoding inputs() {
    return Encoding.BINARY;
  }

  @Override
  public Bus sum(Site site, Sum<Bus> sum) {
    return sums.sum(site.label(), sum, types.get(site.step()));
  }

  @Override
  public Bus reciprocal(Site site, Bus value) {
    return Newton.invert(
        assembler, site.label(), value, ONE.shiftLeft(types.get(site.step()).width()));
  }

  /** The twos of the divisor drop low bits, and its odd part has an inverse mod 2^W. */
  @Override
  public Bus quotient(Site site, Bus dividend, BigInteger divisor) {
    BusType result = types.get(site.step());
    int twos = divisor.getLowestSetBit();
    Bus shifted =
        assembler.cell(
            site.label().prefixed("shifted"),
            new Shift(twos, result.as(Encoding.LOW_BITS)),
            List.of(dividend));
    BigInteger inverse = divisor.shiftRight(twos).modInverse(ONE.shiftLeft(result.width()));
    return inverse.equals(ONE)
        ? shifted.assume(result)
        : sums.sum(site.label(), Sum.of(Term.linear(inverse, shifted)), result);
  }

  private record Shift(int by, BusType result) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      BusType operand = given.get(0);
      return new Contract(
          "shift",
          List.of(operand.width() >= by + result.width() ? operand.as(Encoding.LOW_BITS) : operand),
          List.of(result),
          new Formula.Shift(by, result.width()));
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      return List.of(operands.get(0).slice(by, by + result.width()));
    }
  }
}
