package clowc.spec;

import static java.math.BigInteger.ONE;

import clowc.internal.math.Ceilings;
import clowc.internal.math.Range;
import clowc.internal.signature.Layout;
import clowc.internal.signature.Ports;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.text.Spelling;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;

/** Refuses the specs that make no sense, each with its reason and what to use instead. */
final class SpecRules {

  private static final int MAX_STAGES = 4096;
  private static final int MAX_FACTORS = 4096;
  private static final int MAX_AXIS_BITS = 4096;

  private SpecRules() {}

  static void check(Spec spec) {
    require(spec.n() >= 1, "-n %d is not a matrix size; use 1 or more", spec.n());
    boolean isConstant = spec.matrix().isPresent();
    checkBetween("-n", OptionalInt.of(isConstant ? spec.n() : 1), 1, Ceilings.MAX_CONSTANT_N);
    if (!isConstant) {
      checkSize(spec, "n", spec.n(), Ceilings.MAX_N, Ceilings.MAX_SOLVED_N);
    }
    checkBetween("--max-fanout", spec.maxFanout(), 2, Integer.MAX_VALUE);
    checkBetween("--stages", spec.stages(), 1, MAX_STAGES);
    checkBetween("--max-stage-depth", spec.maxStageDepth(), 1, Integer.MAX_VALUE);
    checkBetween("--lanes", spec.lanes(), 1, Ceilings.MAX_LANES);
    checkBetween("--entries", OptionalInt.of(spec.entries()), 1, Ceilings.MAX_LANES);
    checkBetween(
        "--factors", spec.factors(), spec.operation() == Operation.POWER ? 0 : 1, MAX_FACTORS);
    spec.within()
        .forEach(
            (metric, most) ->
                require(most >= 1, "--within %s=%d is too small; use 1 or more", metric, most));
    checkBetween("--effort", OptionalInt.of(spec.effort()), 1, Ceilings.MAX_EFFORT);
    spec.matrix().ifPresent(rows -> MatrixRules.check(spec, rows));
    checkShape(spec);
    spec.structure().ifPresent(structure -> checkStructure(structure, spec));
    checkOperation(spec.operation(), spec);
    checkAlgorithm(spec);
    checkForm(spec);
  }

  /** Whether the solver could compute it. So could eval, whose spec names no architecture. */
  private static boolean isSolved(Spec spec) {
    return Signature.of(spec.operation()).has(Signature.Trait.GAUSS_ENGINE)
        && spec.ring().isField()
        && List.of(Algorithm.AUTO, Algorithm.GAUSS).contains(spec.algorithm());
  }

  private static void checkSize(Spec spec, String what, int size, int most, int mostSolved) {
    require(
        size <= (isSolved(spec) ? mostSolved : most),
        "%s = %d is past the limit of %d; %s",
        what,
        size,
        isSolved(spec) ? mostSolved : most,
        isSolved(spec)
            ? "use " + mostSolved + " or less, with --arch folded"
            : "only elimination over a field, such as --ring mod:2, goes up to "
                + mostSolved
                + ": in eval or with --arch folded, for det, inverse, rank, echelon, nullspace,"
                + " solve and solve-any");
  }

  private static void checkShape(Spec spec) {
    boolean isConstant = spec.matrix().isPresent();
    int most = isSolved(spec) ? Ceilings.MAX_SOLVED_COLUMNS : Ceilings.MAX_COLUMNS;
    checkBetween(
        "--columns",
        OptionalInt.of(spec.columns()),
        1,
        isConstant ? Ceilings.MAX_CONSTANT_COLUMNS : Integer.MAX_VALUE);
    if (!isConstant) {
      checkSize(spec, "columns", spec.columns(), Ceilings.MAX_COLUMNS, Ceilings.MAX_SOLVED_COLUMNS);
    }
    checkBetween("--rhs", OptionalInt.of(spec.rhs()), 1, most);
    long entries =
        (long)
                Math.max(
                    spec.n(),
                    spec.operation() == Operation.NULLSPACE || spec.rhs() > 1 ? spec.columns() : 1)
            * (spec.columns() + spec.rhs());
    require(
        entries * spec.ring().width() <= Ceilings.MAX_MATRIX_BITS,
        "the matrices take about %,d bits, past the limit of %,d; use a smaller size or a narrower"
            + " ring",
        entries * spec.ring().width(),
        Ceilings.MAX_MATRIX_BITS);
    Signature signature = Signature.of(spec.operation());
    require(
        spec.columns() == spec.n() || signature.takes(Shape.MATRIX),
        "%s needs a square matrix; leave out --columns, or use %s",
        spec.operation(),
        Signature.names(other -> other.takes(Shape.MATRIX)));
    require(
        spec.rhs() == 1 || signature.hasRightSides(),
        "%s has no right-hand sides; leave out --rhs, or use %s",
        spec.operation(),
        Signature.names(Signature::hasRightSides));
    spec.pattern()
        .ifPresent(
            pattern ->
                require(
                    pattern.size() == spec.n() && pattern.columns() == spec.columns(),
                    "the pattern has %d rows and %d columns, but the matrix has %d and %d; make"
                        + " them agree",
                    pattern.size(),
                    pattern.columns(),
                    spec.n(),
                    spec.columns()));
  }

  private static void checkStructure(Structure structure, Spec spec) {
    int rows = structure.size().orElse(spec.n());
    int columns = structure.columns().orElse(spec.columns());
    require(
        rows == spec.n() && columns == spec.columns(),
        "the structure has %d rows and %d columns, but the matrix has %d and %d; make them agree",
        rows,
        columns,
        spec.n(),
        spec.columns());
    require(
        rows == columns || !List.of(Structure.SYMMETRIC, Structure.CIRCULANT).contains(structure),
        "a %s matrix is square; leave out --columns, or use toeplitz or hankel",
        structure);
    Range range = Ports.entries(spec.ring());
    for (Layout.Source source : Layout.of(spec).sources()) {
      if (source instanceof Layout.Fixed fixed) {
        require(
            range.contains(fixed.value()),
            "the structure's constant %s does not fit %s, which holds %d to %d; correct it, or use"
                + " a wider ring",
            Spelling.quote(fixed.value().toString()),
            spec.ring(),
            range.min(),
            range.max());
      }
    }
  }

  private static void checkOperation(Operation operation, Spec spec) {
    Ring ring = spec.ring();
    Signature signature = Signature.of(operation);
    switch (signature.rings()) {
      case ANY -> {}
      case FINITE ->
          require(
              !ring.isIntegers(),
              "%s over the integers has fractions; use adjugate, which gives their numerators and"
                  + " the determinant",
              operation);
      case FIELDS ->
          require(
              ring.isField(),
              "%s needs a field, and %s is none; use --ring mod:P with a prime P, or gf2:POLY",
              operation,
              ring);
      case FIELDS_AND_INTEGERS ->
          require(
              ring.isIntegers() || ring.isField(),
              "%s needs a field or the integers, and %d is not prime; use one of its prime factors"
                  + " as the modulus",
              operation,
              ring.parameter());
    }
    if (signature.has(Signature.Trait.FACTORS)) {
      require(
          spec.factors().isPresent(),
          "%s needs the number of matrices to multiply; add --factors K",
          operation);
    } else {
      require(
          spec.factors().isEmpty(),
          "%s has no use for --factors; leave it out, or use power or iterated-product",
          operation);
    }
  }

  private static void checkAlgorithm(Spec spec) {
    require(
        spec.operation().usesAlgorithm() || spec.algorithm() == Algorithm.AUTO,
        "%s uses no determinant algorithm; leave out --algo",
        spec.operation());
    Signature signature = Signature.of(spec);
    if (spec.algorithm() == Algorithm.GAUSS) {
      require(
          signature.has(Signature.Trait.ELIMINATION),
          "gauss does not compute %s; use --algo auto, or one of %s",
          spec.operation(),
          Signature.names(other -> other.has(Signature.Trait.ELIMINATION)));
      require(
          spec.ring().isField(),
          "gauss divides, and %s is no field; use --algo auto, or samuelson, which does not divide",
          spec.ring());
    } else {
      require(
          signature.has(Signature.Trait.DIVISION_FREE) || spec.algorithm() == Algorithm.AUTO,
          "%s is computed by elimination; use --algo gauss, or leave --algo out",
          spec.operation());
    }
    if (spec.algorithm() == Algorithm.CSANKY && !spec.ring().isIntegers()) {
      for (int divisor = 2; divisor <= Math.min(spec.n(), spec.columns()); divisor++) {
        require(
            spec.ring().characteristic().gcd(BigInteger.valueOf(divisor)).equals(ONE),
            "csanky divides by %d, which has no inverse in %s; use berkowitz, which does not"
                + " divide",
            divisor,
            spec.ring());
      }
    }
  }

  private static void checkForm(Spec spec) {
    require(
        spec.stages().isEmpty() || spec.maxStageDepth().isEmpty(),
        "--stages and --max-stage-depth both set the pipeline; give one of them");
    require(
        spec.style() == Style.GATES || (spec.basis() == Basis.XAG && spec.maxFanout().isEmpty()),
        "--style word leaves the gates to synthesis; use --style gates with --basis and"
            + " --max-fanout");
    require(
        spec.goal() != Goal.AND
            || (spec.style() == Style.GATES && spec.architecture() == Architecture.PARALLEL),
        "--optimize and counts the gates of a whole netlist; leave out --style word and --arch"
            + " folded, or use --optimize size");
    require(
        !spec.axis() || spec.isClocked(),
        "--axis%s wraps a clocked design; add --stages S or --arch folded",
        spec.axisBits().isPresent() ? "-bits" : "");
    spec.axisBits()
        .ifPresent(
            bits ->
                require(
                    bits >= Byte.SIZE && bits <= MAX_AXIS_BITS && Integer.bitCount(bits) == 1,
                    "--axis-bits %d is not offered; use a power of two from %d to %d",
                    bits,
                    Byte.SIZE,
                    MAX_AXIS_BITS));
    require(
        spec.reset() == Reset.ASYNC || spec.isClocked(),
        "--reset is for a clocked design; add --stages S or --arch folded");
    require(
        !spec.within().containsKey(Metric.LATENCY) || spec.isClocked(),
        "--within latency counts clocks; add --max-stage-depth D or --arch folded, or limit depth");
    if (spec.architecture() == Architecture.PARALLEL) {
      require(
          spec.lanes().isEmpty(),
          "--lanes counts the multipliers of a folded design; add --arch folded");
      require(
          spec.entries() == 1,
          "--entries sets the width of a folded design's stream; add --arch folded");
    } else {
      checkEngine(spec);
    }
  }

  private static void checkEngine(Spec spec) {
    require(
        spec.matrix().isEmpty(),
        "a constant matrix needs no engine; leave out --arch, and use --stages for a clock");
    Signature signature = Signature.of(spec);
    boolean hasHorner = signature.has(Signature.Trait.HORNER_ENGINE);
    boolean hasGauss = signature.has(Signature.Trait.GAUSS_ENGINE);
    require(
        hasHorner || hasGauss,
        "--arch folded computes %s; use --arch parallel for %s",
        Signature.names(
            other ->
                other.has(Signature.Trait.HORNER_ENGINE)
                    || other.has(Signature.Trait.GAUSS_ENGINE)),
        spec.operation());
    require(
        signature.folds(spec.ring()),
        "--arch folded computes %s by elimination, and %s is no field; use --arch parallel",
        spec.operation(),
        spec.ring());
    require(
        switch (spec.algorithm()) {
          case AUTO -> true;
          case SAMUELSON, BERKOWITZ -> hasHorner;
          case GAUSS -> hasGauss;
          default -> false;
        },
        "--arch folded has no engine for %s by %s; leave out --algo %s",
        spec.operation(),
        spec.algorithm(),
        spec.algorithm());
    require(
        spec.pattern().isEmpty() && spec.structure().isEmpty() && spec.maxFanout().isEmpty(),
        "--pattern, --structure and --max-fanout shape a parallel circuit; leave them out with"
            + " --arch folded");
  }

  private static void checkBetween(String flag, OptionalInt value, int least, int most) {
    value.ifPresent(
        k -> {
          require(k >= least, "%s %d is too small; use %d or more", flag, k, least);
          require(k <= most, "%s %d is past the limit; use %d or less", flag, k, most);
        });
  }

  static void require(boolean holds, String format, Object... arguments) {
    if (!holds) {
      throw new InvalidInputException(format, arguments);
    }
  }
}
