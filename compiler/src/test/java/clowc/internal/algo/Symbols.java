package clowc.internal.algo;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.Machine;
import clowc.internal.word.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Polynomials over the integers in the entries of a matrix: a coefficient for each monomial. */
final class Symbols implements Algebra<Map<List<Integer>, BigInteger>> {
  static Map<List<Integer>, BigInteger> variable(int index) {
    return Map.of(List.of(index), ONE);
  }

  /** The sum over all permutations, for the minor on some rows and columns of an n by n matrix. */
  static Map<List<Integer>, BigInteger> leibniz(int n, List<Integer> rows, List<Integer> columns) {
    Map<List<Integer>, BigInteger> sum = new HashMap<>();
    for (List<Integer> order : permutations(columns)) {
      long inversions =
          IntStream.range(0, order.size())
              .mapToLong(i -> order.stream().skip(i).filter(later -> later < order.get(i)).count())
              .sum();
      sum.put(
          IntStream.range(0, rows.size()).mapToObj(i -> rows.get(i) * n + order.get(i)).toList(),
          inversions % 2 == 0 ? ONE : ONE.negate());
    }
    return sum;
  }

  private static List<List<Integer>> permutations(List<Integer> items) {
    return items.isEmpty()
        ? List.of(List.of())
        : items.stream()
            .flatMap(
                first ->
                    permutations(items.stream().filter(item -> !item.equals(first)).toList())
                        .stream()
                        .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()))
            .toList();
  }

  @Override
  public Map<List<Integer>, BigInteger> constant(BigInteger value) {
    return value.signum() == 0 ? Map.of() : Map.of(List.of(), value);
  }

  @Override
  public Map<List<Integer>, BigInteger> sum(
      Label label, List<Term<Map<List<Integer>, BigInteger>>> terms) {
    Map<List<Integer>, BigInteger> sum = new HashMap<>();
    terms.forEach(
        term ->
            term.left()
                .forEach(
                    (a, x) ->
                        term.second()
                            .forEach(
                                (b, y) ->
                                    sum.merge(
                                        Stream.concat(a.stream(), b.stream()).sorted().toList(),
                                        term.coefficient().multiply(x).multiply(y),
                                        BigInteger::add))));
    sum.values().removeIf(coefficient -> coefficient.signum() == 0);
    return sum;
  }

  @Override
  public Map<List<Integer>, BigInteger> divide(
      Label label, Map<List<Integer>, BigInteger> value, BigInteger divisor) {
    assertThat(value.values()).allMatch(coefficient -> coefficient.mod(divisor).signum() == 0);
    return value.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, term -> term.getValue().divide(divisor)));
  }

  @Override
  public boolean isZero(Map<List<Integer>, BigInteger> value) {
    return value.isEmpty();
  }

  /** A machine for circuits that are polynomials, and so take none of a machine's own steps. */
  @SuppressWarnings("unchecked")
  Machine<Map<List<Integer>, BigInteger>> asMachine() {
    return (Machine<Map<List<Integer>, BigInteger>>)
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Machine.class},
            (proxy, method, arguments) -> method.invoke(this, arguments));
  }
}
