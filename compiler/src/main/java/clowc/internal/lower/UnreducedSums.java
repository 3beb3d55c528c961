package clowc.internal.lower;

import static java.math.BigInteger.ZERO;

import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Encoding;
import clowc.internal.math.Digit;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import java.math.BigInteger;

/**
 * A constant matrix mod m. With no products, sums grow slowly, so they stay exact and only the
 * outputs are reduced.
 */
record UnreducedSums(Arithmetic reducing, WrappingSums sums, BigInteger modulus)
    implements Arithmetic {
  @Override
  public Encoding inputs() {
    return reducing.inputs();
  }

  @Override
  public Bus sum(Site site, Sum<Bus> sum) {
    Sum<Bus> shortest =
        sum.with(
            sum.terms().stream()
                .map(term -> Term.linear(shortest(term.coefficient()), term.left())));
    return site.exposed()
        ? reducing.sum(site, shortest)
        : sums.sum(
            site.label(),
            shortest,
            new BusType(Encoding.LAZY_RESIDUE, shortest.range(bus -> bus.type().range())));
  }

  private BigInteger shortest(BigInteger coefficient) {
    return Digit.fewest(coefficient, modulus).stream()
        .map(Digit::value)
        .reduce(ZERO, BigInteger::add);
  }

  @Override
  public Bus canonical(Bus value) {
    return reducing.canonical(value);
  }

  @Override
  public Bus reciprocal(Site site, Bus value) {
    return reducing.reciprocal(site, value);
  }
}
