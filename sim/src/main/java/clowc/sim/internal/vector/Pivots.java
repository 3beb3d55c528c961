package clowc.sim.internal.vector;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.reference.Scalars;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes matrices in which elimination meets a zero where it expects a pivot. A random matrix over a
 * large field almost never does, and a sparse one leaves most of the arithmetic idle. But L P U is
 * dense, for random triangular L and U, and has its pivots just where P has its ones.
 */
final class Pivots {
  private static final int KINDS = 8;

  private final Spec spec;
  private final Scalars field;
  private final SplittableRandom random;
  private final int rows;
  private final int columns;
  private final int least;

  Pivots(Spec spec, SplittableRandom random) {
    this.spec = spec;
    this.field = Scalars.of(spec.ring());
    this.random = random;
    this.rows = spec.n();
    this.columns = spec.columns();
    this.least = Math.min(rows, columns);
  }

  /** Whether a spec may be computed by elimination. */
  static boolean matter(Spec spec) {
    return spec.ring().isField() && Signature.of(spec).has(Signature.Trait.ELIMINATION);
  }

  /** The inputs for an index. Successive indices cover every step of elimination and every rank. */
  Map<String, List<BigInteger>> make(int index) {
    int turn = index / KINDS;
    BigInteger[][] a =
        spec.operation() == Operation.CHARPOLY && index % 4 != 3
            ? nearHessenberg(index % rows)
            : dense(places(index % KINDS, turn), IntStream.range(0, columns).boxed().toList());
    return inputs(a);
  }

  private Map<String, List<BigInteger>> inputs(BigInteger[][] a) {
    Map<String, List<BigInteger>> vector = new LinkedHashMap<>(Map.of("a_i", unreduced(a)));
    if (Signature.of(spec).takes(Shape.RIGHT_SIDES)) {
      vector.put("b_i", unreduced(rightSides(a)));
    }
    return vector;
  }

  /** Dense inputs with pivots all over: of full rank, and for an odd index of one less. */
  Map<String, List<BigInteger>> makeLarge(int index) {
    List<Integer> places =
        new ArrayList<>(IntStream.range(0, Math.max(rows, columns)).boxed().toList());
    Collections.shuffle(places, new Random(random.nextLong()));
    List<Integer> kept =
        IntStream.range(0, columns)
            .filter(j -> places.get(j) < rows)
            .boxed()
            .skip(least > 1 ? index % 2 : 0)
            .toList();
    return inputs(dense(places, kept));
  }

  /** For each column, the row of its pivot. A value of {@code rows} or more means no pivot. */
  private List<Integer> places(int kind, int turn) {
    int size = Math.max(rows, columns);
    List<Integer> places = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    int step = turn % least;
    int far = step + (step + 1 < size ? 1 + random.nextInt(size - step - 1) : 0);
    Random shuffler = new Random(random.nextLong());
    switch (kind) {
      // Kinds 0 and 4 displace the pivot of one step, and kind 1 those of a run of steps.
      case 0, 4 -> Collections.swap(places, step, far);
      case 1 -> Collections.rotate(places.subList(step, far + 1), -1);
      // One column has no pivot, and so leaves its row to the next.
      case 2 -> places.add(step, rows);
      default -> Collections.shuffle(places, shuffler);
    }
    // Most operations give only zeros for a singular matrix, so they get fewer of those.
    boolean showsRank = Signature.of(spec).takes(Shape.MATRIX);
    if (kind == 3 || (showsRank && kind > 4)) {
      List<Integer> kept =
          new ArrayList<>(
              IntStream.range(0, columns).filter(j -> places.get(j) < rows).boxed().toList());
      Collections.shuffle(kept, shuffler);
      int rank =
          kind == 3 || kind == 5
              ? least - (turn + 1) % (least + 1)
              : least - 1 - random.nextInt(Math.min(2, least));
      kept.stream().skip(rank).forEach(j -> places.set(j, rows));
    }
    return places;
  }

  /** Of L only the kept columns are made, and of U those rows. The others count as zeros. */
  private BigInteger[][] dense(List<Integer> places, List<Integer> kept) {
    BigInteger[][] lower =
        Reference.table(
            rows,
            kept.size(),
            (i, k) ->
                i < places.get(kept.get(k))
                    ? ZERO
                    : i.equals(places.get(kept.get(k))) ? unit() : any());
    return Reference.multiply(
        field,
        lower,
        Reference.table(
            kept.size(),
            columns,
            (k, j) -> kept.get(k) > j ? ZERO : kept.get(k).equals(j) ? ONE : any()));
  }

  /** A matrix in Hessenberg form before column {@code first}, with displaced pivots from there. */
  private BigInteger[][] nearHessenberg(int first) {
    int last = first + (random.nextBoolean() ? 0 : random.nextInt(rows - first));
    int[] gaps = random.ints(columns, 1, rows - first + 1).toArray();
    return Reference.table(
        rows,
        columns,
        (i, j) ->
            (j < first ? i > j + 1 : j <= last && i > first && i <= j + gaps[j]) ? ZERO : any());
  }

  /** Right-hand sides that have a solution. One time in three, one entry is then changed. */
  private BigInteger[][] rightSides(BigInteger[][] a) {
    BigInteger[][] b =
        Reference.multiply(field, a, Reference.table(columns, spec.rhs(), (i, j) -> any()));
    if (random.nextInt(3) == 0) {
      BigInteger[] row = b[random.nextInt(rows)];
      int side = random.nextInt(spec.rhs());
      row[side] = field.add(row[side], unit());
    }
    return b;
  }

  /** Writes some zeros as the modulus itself, if that fits the port. */
  private List<BigInteger> unreduced(BigInteger[][] matrix) {
    BigInteger modulus = spec.ring().characteristic();
    boolean fits =
        modulus.bitLength() == spec.ring().width() && field.element(modulus).signum() == 0;
    return Reference.elements(matrix).stream()
        .map(entry -> fits && entry.signum() == 0 && random.nextBoolean() ? modulus : entry)
        .toList();
  }

  /** A non-zero element. Half are single bits, to check that a test for zero reads every bit. */
  private BigInteger unit() {
    return Stream.generate(
            () ->
                random.nextBoolean()
                    ? any()
                    : field.element(ONE.shiftLeft(random.nextInt(spec.ring().width()))))
        .filter(element -> element.signum() != 0)
        .findFirst()
        .orElseThrow();
  }

  private BigInteger any() {
    return field.element(Matrices.bits(random, spec.ring().width()));
  }
}
