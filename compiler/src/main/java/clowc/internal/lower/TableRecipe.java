package clowc.internal.lower;

import clowc.internal.arith.Summer;
import clowc.internal.arith.Table;
import clowc.internal.gate.Bits;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An operator that looks its operand up. Operands past the last entry never occur. */
record TableRecipe(String kind, List<BigInteger> entries, int width) implements Recipe {
  /** The table of a function of the numbers below a count. */
  static TableRecipe of(String kind, int count, int width, UnaryOperator<BigInteger> function) {
    return new TableRecipe(
        kind,
        IntStream.range(0, count).mapToObj(BigInteger::valueOf).map(function).toList(),
        width);
  }

  @Override
  public boolean adds() {
    return false;
  }

  @Override
  public List<Bits> build(Summer summer, List<Bits> operands) {
    return List.of(
        Table.lookup(
                summer.gates(),
                operands.get(0).slice(0, BigInteger.valueOf(entries.size() - 1L).bitLength()),
                entries)
            .slice(0, width));
  }
}
