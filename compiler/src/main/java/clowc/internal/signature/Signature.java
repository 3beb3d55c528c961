package clowc.internal.signature;

import static clowc.internal.signature.Shape.COUNT;
import static clowc.internal.signature.Shape.FLAG;
import static clowc.internal.signature.Shape.SCALAR;
import static clowc.internal.signature.Shape.SQUARE;
import static clowc.internal.signature.Shape.VECTOR;
import static clowc.internal.signature.Signature.Trait.ALGORITHM;
import static clowc.internal.signature.Signature.Trait.ENGINE;
import static clowc.internal.signature.Signature.Trait.FRACTION;

import clowc.internal.math.Bounds;
import clowc.internal.math.Range;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What an operation takes and gives, and in which rings. All that is said of one stands here. */
public record Signature(Rings rings, Set<Trait> traits, List<Value> operands, List<Value> results) {
  /** The rings in which an operation makes sense. */
  public enum Rings {
    ANY,
    FINITE,
    FIELDS_AND_INTEGERS
  }

  /** What only some operations have. */
  public enum Trait {
    /** It is built on a determinant algorithm. */
    ALGORITHM,
    /** It multiplies a number of matrices that the spec gives. */
    FACTORS,
    /** There is a folded engine for it. */
    ENGINE,
    /** Over the integers, it gives numerators and then their denominator, the determinant. */
    FRACTION
  }

  /**
   * An operand or a result. Its port has its name, with _i or _o.
   *
   * @param bound over the integers, the range of its elements, given that of the entries
   */
  public record Value(String name, Shape shape, BiFunction<Spec, Range, Range> bound) {
    Value(String name, Shape shape) {
      this(name, shape, (spec, entries) -> entries);
    }
  }

  private static final Value A = new Value("a", SQUARE);
  private static final Value B = new Value("b", SQUARE);
  private static final Value COLUMN = new Value("b", VECTOR);
  private static final Value DET =
      new Value("det", SCALAR, (spec, entries) -> Bounds.minor(entries, spec.n()));
  private static final Value CHARPOLY =
      new Value("charpoly", VECTOR, (spec, entries) -> Bounds.charpoly(entries, spec.n()));
  private static final Value ADJUGATE =
      new Value(
          "adjugate",
          SQUARE,
          (spec, entries) -> Range.around(Bounds.minor(entries, spec.n() - 1).magnitude()));
  private static final Value INVERSE = new Value("inverse", SQUARE);
  private static final Value INVERTIBLE = new Value("invertible", FLAG);
  private static final Value RANK = new Value("rank", COUNT);
  private static final Value PRODUCT =
      new Value(
          "product",
          SQUARE,
          (spec, entries) -> Bounds.product(entries, spec.n(), spec.factors().orElse(2)));

  /** The registry of operations. */
  public static Signature of(Operation operation) {
    return switch (operation) {
      case DET -> takes(A).gives(DET).with(ALGORITHM, ENGINE);
      case CHARPOLY -> takes(A).gives(CHARPOLY).with(ALGORITHM, ENGINE);
      case ADJUGATE -> takes(A).gives(ADJUGATE, DET).with(ALGORITHM);
      case INVERSE -> takes(A).gives(INVERSE, INVERTIBLE).with(ALGORITHM).in(Rings.FINITE);
      case SOLVE ->
          takes(A, COLUMN)
              .gives(new Value("x", VECTOR, DET.bound), INVERTIBLE)
              .with(ALGORITHM, FRACTION);
      case RANK -> takes(A).gives(RANK).with(ALGORITHM).in(Rings.FIELDS_AND_INTEGERS);
      case RANDOM_RANK ->
          takes(A, B, new Value("c", SQUARE))
              .gives(RANK)
              .with(ALGORITHM)
              .in(Rings.FIELDS_AND_INTEGERS);
      case PRODUCT -> takes(A, B).gives(PRODUCT);
      case POWER -> takes(A).gives(new Value("power", SQUARE, PRODUCT.bound)).with(Trait.FACTORS);
      case ITERATED_PRODUCT ->
          takes(new Value("a", Shape.FACTORS)).gives(PRODUCT).with(Trait.FACTORS);
      case TRIANGULAR_INVERSE -> takes(A).gives(INVERSE, INVERTIBLE).in(Rings.FINITE);
      case RECURRENCE ->
          takes(A, COLUMN)
              .gives(
                  new Value("x", VECTOR, (spec, entries) -> Bounds.recurrence(entries, spec.n())));
    };
  }

  /** The signature of a spec's operation in its ring, where only the integers leave a fraction. */
  public static Signature of(Spec spec) {
    Signature general = of(spec.operation());
    if (!general.has(FRACTION)) {
      return general;
    }
    return spec.ring().isIntegers()
        ? general.gives(general.results.get(0), DET, INVERTIBLE)
        : general.with(
            general.traits.stream().filter(trait -> trait != FRACTION).toArray(Trait[]::new));
  }

  /** Whether the operation has a trait. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether any operation has a port of a name. */
  public static boolean isPort(String name) {
    return Stream.of(Operation.values())
        .map(Signature::of)
        .anyMatch(
            signature ->
                signature.operands.stream().anyMatch(operand -> name.equals(operand.name + "_i"))
                    || signature.results.stream()
                        .anyMatch(result -> name.equals(result.name + "_o")));
  }

  private static Signature takes(Value... values) {
    return new Signature(Rings.ANY, Set.of(), List.of(values), List.of());
  }

  private Signature gives(Value... values) {
    return new Signature(rings, traits, operands, List.of(values));
  }

  private Signature with(Trait... given) {
    return new Signature(rings, Set.of(given), operands, results);
  }

  private Signature in(Rings given) {
    return new Signature(given, traits, operands, results);
  }
}
