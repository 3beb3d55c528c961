package clowc.internal.checker.logic;

import static clowc.internal.checker.logic.Sequences.ints;
import static java.math.BigInteger.ONE;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A product of distinct variables. Each is 0 or 1, so a power of one equals the variable. */
public final class Monomial implements Comparable<Monomial> {
  /** They count from 1, and ascend. */
  final int[] variables;

  /** The product of some variables. A number below 1 is none, and is left out. */
  public Monomial(int... factors) {
    int[] sorted = factors.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int factor : sorted) {
      if (factor > (count == 0 ? 0 : sorted[count - 1])) {
        sorted[count++] = factor;
      }
    }
    variables = Arrays.copyOf(sorted, count);
  }

  public IntStream variables() {
    return IntStream.of(variables);
  }

  public Monomial times(Monomial other) {
    int[] both = Arrays.copyOf(variables, variables.length + other.variables.length);
    System.arraycopy(other.variables, 0, both, variables.length, other.variables.length);
    return new Monomial(both);
  }

  Interval range(IntFunction<Interval> ranges) {
    return variables().mapToObj(ranges).reduce(Interval::times).orElse(Interval.of(ONE));
  }

  Monomial without(int variable) {
    return new Monomial(ints(variables.length, i -> variables[i] == variable ? 0 : variables[i]));
  }

  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(variables, other.variables);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial monomial && Arrays.equals(variables, monomial.variables);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int variable : variables) {
      hash = HashCommon.mix(hash + variable);
    }
    return hash;
  }
}
