package clowc.internal.lower;

import clowc.internal.arith.HeapAdder;
import clowc.internal.gate.Bits;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Signal;
import clowc.internal.math.Range;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;

/** The operators that test words and count flags, which are the same in every ring. */
final class Flags {
  private Flags() {}

  /** Whether any bit of any operand is set. */
  record AnyNonZero(List<BusType> types) implements Recipe {
    AnyNonZero {
      if (!types.stream().allMatch(type -> type.encoding().isCanonical())) {
        throw new IllegalStateException("zero has several forms in " + types);
      }
    }

    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "nonzero", types, List.of(BusType.FLAG), "y = 1 if any operand is not zero, else 0");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      IntList bits = new IntArrayList();
      operands.forEach(operand -> bits.addAll(operand.signals()));
      return List.of(Bits.listed(adder.gates().tree(Gate.OR, bits)));
    }
  }

  /** The position, from 1, of the last operand that is one. */
  record LastSet() implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract(
          "encode",
          Collections.nCopies(given.size(), BusType.FLAG),
          List.of(new BusType(Encoding.BINARY, Range.below(BigInteger.valueOf(given.size() + 1L)))),
          "y = the position, from 1, of the last operand that is 1, else 0");
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      Bits flags =
          Bits.of(operands.size() + 1, i -> i == 0 ? Signal.TRUE : operands.get(i - 1).get(0));
      return List.of(
          position(adder.gates(), flags, 0, BigInteger.valueOf(operands.size()).bitLength()));
    }

    /** The last set flag among 2^bits of them, as an offset from the first. */
    private static Bits position(GateBuilder gates, Bits flags, int first, int bits) {
      if (bits == 0) {
        return Bits.listed();
      }
      int middle = first + (1 << (bits - 1));
      int inUpper = gates.tree(Gate.OR, flags.slice(middle, first + (1 << bits)).signals());
      Bits upper = position(gates, flags, middle, bits - 1);
      Bits lower = position(gates, flags, first, bits - 1);
      return Bits.of(
          bits,
          i ->
              i == bits - 1
                  ? inUpper
                  : gates.or(upper.get(i), gates.and(Signal.not(inUpper), lower.get(i))));
    }
  }

  /** A flag that is always set, or never. */
  record Constant(boolean value) implements Recipe {
    @Override
    public Contract contract(List<BusType> given) {
      return new Contract("constant", given, List.of(BusType.FLAG), "y = " + (value ? 1 : 0));
    }

    @Override
    public List<Bits> build(HeapAdder adder, List<Bits> operands) {
      return List.of(Bits.listed(Signal.of(value)));
    }
  }
}
