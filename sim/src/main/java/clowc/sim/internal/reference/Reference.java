package clowc.sim.internal.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a design must put out for an input, by textbook methods. Ports go by name. */
public final class Reference {
  private final Spec spec;
  private final Scalars ring;
  private final Map<String, List<BigInteger>> inputs;
  private final int n;

  private Reference(Spec spec, Map<String, List<BigInteger>> inputs) {
    this.spec = spec;
    this.ring = Scalars.of(spec.ring());
    this.inputs = inputs;
    this.n = spec.n();
  }

  /** The outputs for an input. */
  public static Map<String, List<BigInteger>> of(Spec spec, Map<String, List<BigInteger>> inputs) {
    return new Reference(spec, inputs).outputs();
  }

  private Map<String, List<BigInteger>> outputs() {
    BigInteger[][] a =
        spec.matrix()
            .map(
                rows ->
                    rows.stream()
                        .map(row -> row.toArray(BigInteger[]::new))
                        .toArray(BigInteger[][]::new))
            .orElseGet(() -> factor(0));
    return switch (spec.operation()) {
      case DET -> Map.of("det_o", List.of(eliminate(a).det()));
      case CHARPOLY -> Map.of("charpoly_o", eliminate(a).charpoly());
      case ADJUGATE ->
          Map.of(
              "adjugate_o",
              elements(eliminate(a).adjugate()),
              "det_o",
              List.of(eliminate(a).det()));
      case INVERSE -> solve("inverse_o", a, identity());
      case TRIANGULAR_INVERSE ->
          solve("inverse_o", table(n, n, (i, j) -> j <= i ? a[i][j] : ZERO), identity());
      case SOLVE -> solve("x_o", a, rightSides(n));
      case RANK -> Map.of("rank_o", number(eliminate(a).rank()));
      case RANDOM_RANK -> {
        BigInteger[][] mixed = multiply(multiply(matrix("b_i", 0), a), matrix("c_i", 0));
        int order =
            IntStream.rangeClosed(1, n)
                .filter(k -> eliminate(table(k, k, (i, j) -> mixed[i][j])).rank() == k)
                .max()
                .orElse(0);
        yield Map.of("rank_o", number(order));
      }
      case PRODUCT -> Map.of("product_o", elements(multiply(a, matrix("b_i", 0))));
      case MATVEC -> Map.of("y_o", elements(multiply(a, rightSides(spec.columns()))));
      case POWER -> Map.of("power_o", chain(index -> a));
      case ITERATED_PRODUCT -> Map.of("product_o", chain(this::factor));
      case RECURRENCE -> Map.of("x_o", substitute(a, rightSides(n)));
      case ECHELON -> {
        Solutions form = Solutions.of(ring, a, new BigInteger[n][0]);
        List<BigInteger> rows = form.reduced().rows().stream().flatMap(Stream::of).toList();
        yield Map.of(
            "echelon_o", rows, "pivots_o", form.pivotFlags(), "rank_o", number(form.rank()));
      }
      case NULLSPACE -> {
        Solutions form = Solutions.of(ring, a, new BigInteger[n][0]);
        yield Map.of("nullspace_o", elements(form.nullspace()), "rank_o", number(form.rank()));
      }
      case SOLVE_ANY -> {
        Solutions form = Solutions.of(ring, a, rightSides(n));
        yield Map.of(
            "x_o", form.particular(form.isSolvable()), "solvable_o", flag(form.isSolvable()));
      }
    };
  }

  /** Over a field by elimination, and in other rings through the adjugate. */
  private Map<String, List<BigInteger>> solve(
      String port, BigInteger[][] matrix, BigInteger[][] b) {
    if (spec.ring().isField()) {
      Solutions form = Solutions.of(ring, matrix, b);
      boolean isRegular = form.rank() == n;
      return Map.of(port, form.particular(isRegular), "invertible_o", flag(isRegular));
    }
    List<BigInteger> numerators = elements(multiply(eliminate(matrix).adjugate(), b));
    BigInteger det = eliminate(matrix).det();
    if (ring.isExact()) {
      return Map.of(
          port, numerators, "det_o", List.of(det), "invertible_o", flag(det.signum() != 0));
    }
    Optional<BigInteger> inverse = ring.invert(det);
    List<BigInteger> x =
        numerators.stream().map(value -> ring.multiply(value, inverse.orElse(ZERO))).toList();
    return Map.of(port, x, "invertible_o", flag(inverse.isPresent()));
  }

  private static List<BigInteger> number(int value) {
    return List.of(BigInteger.valueOf(value));
  }

  private static List<BigInteger> flag(boolean isSet) {
    return number(isSet ? 1 : 0);
  }

  private List<BigInteger> chain(IntFunction<BigInteger[][]> factor) {
    BigInteger[][] product = identity();
    for (int i = 0; i < spec.factors().orElseThrow(); i++) {
      product = multiply(product, factor.apply(i));
    }
    return elements(product);
  }

  private List<BigInteger> substitute(BigInteger[][] a, BigInteger[][] x) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        for (int j = 0; j < spec.rhs(); j++) {
          x[i][j] = ring.add(x[i][j], ring.multiply(a[i][k], x[k][j]));
        }
      }
    }
    return elements(x);
  }

  private BigInteger[][] identity() {
    return table(n, n, (i, j) -> i.equals(j) ? ONE : ZERO);
  }

  private BigInteger[][] rightSides(int rows) {
    return table(rows, spec.rhs(), (i, j) -> element("b_i", i * spec.rhs() + j));
  }

  private BigInteger[][] multiply(BigInteger[][] a, BigInteger[][] b) {
    return multiply(ring, a, b);
  }

  /** The product of two matrices. */
  public static BigInteger[][] multiply(Scalars ring, BigInteger[][] a, BigInteger[][] b) {
    return BitRows.suit(ring)
        ? BitRows.multiply(a, b)
        : table(a.length, b[0].length, (i, j) -> ring.dot(b.length, k -> a[i][k], k -> b[k][j]));
  }

  private Elimination eliminate(BigInteger[][] matrix) {
    return new Elimination(ring, spec.ring().isField(), matrix);
  }

  private BigInteger[][] matrix(String port, int index) {
    return table(n, spec.columns(), (i, j) -> element(port, (index * n + i) * spec.columns() + j));
  }

  /** A matrix of the port a_i, under the spec's pattern and structure. */
  private BigInteger[][] factor(int index) {
    BigInteger[][] a = matrix("a_i", index);
    Map<String, BigInteger> named = new HashMap<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < spec.columns(); j++) {
        if (spec.pattern().isPresent() && !spec.pattern().get().has(i, j)) {
          a[i][j] = ZERO;
        } else if (spec.structure().isPresent()) {
          String entry = spec.structure().get().entry(i, j, spec.columns());
          BigInteger own = entry.matches("-?\\d+") ? ring.element(new BigInteger(entry)) : a[i][j];
          a[i][j] = named.computeIfAbsent(entry, first -> own);
        }
      }
    }
    return a;
  }

  private BigInteger element(String port, int index) {
    return ring.element(requireNonNull(inputs.get(port)).get(index));
  }

  /** The entries, row by row. */
  public static List<BigInteger> elements(BigInteger[][] matrix) {
    return Arrays.stream(matrix).flatMap(Arrays::stream).toList();
  }

  /** The matrix with the given entries. */
  public static BigInteger[][] table(
      int height, int width, BiFunction<Integer, Integer, BigInteger> entry) {
    BigInteger[][] table = new BigInteger[height][width];
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        table[i][j] = entry.apply(i, j);
      }
    }
    return table;
  }
}
