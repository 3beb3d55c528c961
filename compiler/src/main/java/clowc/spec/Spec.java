package clowc.spec;

import clowc.internal.signature.Ports;
import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A validated, immutable request for a circuit. It is a class with a builder, not a record, so that
 * options can be added without breaking callers.
 */
public final class Spec {
  private final Builder values;

  private Spec(Builder values) {
    this.values = values;
  }

  /** Starts a spec for n by n matrices, with every option at its default. */
  public static Builder of(Operation operation, int n, Ring ring) {
    return new Builder(operation, n, ring);
  }

  /** Starts a spec that is like this one. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** What the circuit computes. */
  public Operation operation() {
    return values.operation;
  }

  /** The number of rows of A, and unless {@link #columns} says otherwise, of its columns. */
  public int n() {
    return values.n;
  }

  /** The number of columns of A. */
  public int columns() {
    return values.columns;
  }

  /** The number of right-hand sides: the columns of b and of x. */
  public int rhs() {
    return values.rhs;
  }

  /** Where the entries live. */
  public Ring ring() {
    return values.ring;
  }

  /** The algorithm asked for, which may be {@link Algorithm#AUTO}. */
  public Algorithm algorithm() {
    return values.algorithm;
  }

  /** What to minimise. */
  public Goal goal() {
    return values.goal;
  }

  /** How arithmetic is written. */
  public Style style() {
    return values.style;
  }

  /** The gates allowed. */
  public Basis basis() {
    return values.basis;
  }

  /** Parallel or folded. */
  public Architecture architecture() {
    return values.architecture;
  }

  /** Which entries of A may be non-zero, if not all. */
  public Optional<Sparsity> pattern() {
    return values.pattern;
  }

  /** Which entries of A are equal or constant, if any. */
  public Optional<Structure> structure() {
    return values.structure;
  }

  /** The rows of A if it is a constant, and no port. Mod M, they hold least residues. */
  public Optional<List<List<BigInteger>>> matrix() {
    return values.matrix;
  }

  /** Multiplies the moves of the walk that shares XORs and adders; by default 1. */
  public int effort() {
    return values.effort;
  }

  /** The bound on fan-out, if any. */
  public OptionalInt maxFanout() {
    return values.maxFanout;
  }

  /** The number of pipeline stages, if it is fixed. */
  public OptionalInt stages() {
    return values.stages;
  }

  /** The bound on the depth of a pipeline stage, if any. */
  public OptionalInt maxStageDepth() {
    return values.maxStageDepth;
  }

  /** The most multipliers of a folded design, if not the default of one. */
  public OptionalInt lanes() {
    return values.lanes;
  }

  /** The most entries of a row in one transfer of a folded design. */
  public int entries() {
    return values.entries;
  }

  /** Whether a clocked design comes with an AXI4-Stream wrapper. */
  public boolean axis() {
    return values.axis || values.axisBits.isPresent();
  }

  /**
   * The bits of TDATA, if the wrapper is the one that packs entries into beats of a fixed width.
   */
  public OptionalInt axisBits() {
    return values.axisBits;
  }

  /** The kind of reset of a clocked design. */
  public Reset reset() {
    return values.reset;
  }

  /** The exponent of a power, or the number of matrices in an iterated product. */
  public OptionalInt factors() {
    return values.factors;
  }

  /** The most that some figures may be. The goal picks among the designs within these limits. */
  public Map<Metric, Long> within() {
    return Collections.unmodifiableMap(values.within);
  }

  /** Whether the design has a clock, a reset and handshakes. */
  public boolean isClocked() {
    return architecture() == Architecture.FOLDED
        || stages().isPresent()
        || maxStageDepth().isPresent();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spec spec
        && toString().equals(spec.toString())
        && matrix().equals(spec.matrix());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The command-line arguments that ask for this spec, with FILE for a large constant matrix. */
  @Override
  public String toString() {
    return CommandWords.of(this);
  }

  /** Collects the options of a spec. Each is described at its accessor in {@link Spec}. */
  public static final class Builder {
    private final Operation operation;
    private final int n;
    private final Ring ring;
    private final Map<Metric, Long> within = new EnumMap<>(Metric.class);
    private int columns;
    private int rhs = 1;
    private int entries = 1;
    private int effort = 1;
    private boolean axis;
    private Reset reset = Reset.ASYNC;
    private Algorithm algorithm = Algorithm.AUTO;
    private Goal goal = Goal.BALANCED;
    private Style style = Style.GATES;
    private Basis basis = Basis.XAG;
    private Architecture architecture = Architecture.PARALLEL;
    private Optional<Sparsity> pattern = Optional.empty();
    private Optional<Structure> structure = Optional.empty();
    private Optional<List<List<BigInteger>>> matrix = Optional.empty();
    private OptionalInt maxFanout = OptionalInt.empty();
    private OptionalInt stages = OptionalInt.empty();
    private OptionalInt maxStageDepth = OptionalInt.empty();
    private OptionalInt lanes = OptionalInt.empty();
    private OptionalInt axisBits = OptionalInt.empty();
    private OptionalInt factors = OptionalInt.empty();

    private Builder(Operation operation, int n, Ring ring) {
      this.operation = operation;
      this.n = n;
      this.ring = ring;
      this.columns = n;
    }

    public Builder columns(int columns) {
      this.columns = columns;
      return this;
    }

    public Builder rhs(int rhs) {
      this.rhs = rhs;
      return this;
    }

    public Builder algorithm(Algorithm algorithm) {
      this.algorithm = algorithm;
      return this;
    }

    public Builder goal(Goal goal) {
      this.goal = goal;
      return this;
    }

    public Builder style(Style style) {
      this.style = style;
      return this;
    }

    public Builder basis(Basis basis) {
      this.basis = basis;
      return this;
    }

    public Builder architecture(Architecture architecture) {
      this.architecture = architecture;
      return this;
    }

    public Builder pattern(Sparsity pattern) {
      this.pattern = Optional.of(pattern);
      return this;
    }

    public Builder structure(Structure structure) {
      this.structure = Optional.of(structure);
      return this;
    }

    /** Also sets the columns. Mod M, the entries may be any integers. */
    public Builder matrix(List<List<BigInteger>> rows) {
      this.matrix =
          Optional.of(
              rows.stream()
                  .map(row -> row.stream().map(entry -> Ports.reduced(ring, entry)).toList())
                  .toList());
      return columns(rows.isEmpty() ? n : rows.get(0).size());
    }

    public Builder effort(int effort) {
      this.effort = effort;
      return this;
    }

    public Builder maxFanout(int maxFanout) {
      this.maxFanout = OptionalInt.of(maxFanout);
      return this;
    }

    public Builder stages(int stages) {
      this.stages = OptionalInt.of(stages);
      return this;
    }

    public Builder maxStageDepth(int maxStageDepth) {
      this.maxStageDepth = OptionalInt.of(maxStageDepth);
      return this;
    }

    public Builder lanes(int lanes) {
      this.lanes = OptionalInt.of(lanes);
      return this;
    }

    public Builder entries(int entries) {
      this.entries = entries;
      return this;
    }

    public Builder axis(boolean axis) {
      this.axis = axis;
      return this;
    }

    public Builder axisBits(int bits) {
      this.axisBits = OptionalInt.of(bits);
      return this;
    }

    public Builder reset(Reset reset) {
      this.reset = reset;
      return this;
    }

    public Builder factors(int factors) {
      this.factors = OptionalInt.of(factors);
      return this;
    }

    public Builder within(Metric metric, long most) {
      within.put(metric, most);
      return this;
    }

    /**
     * Checks the options and returns the spec.
     *
     * @throws InvalidInputException if they make no sense together
     */
    public Spec build() {
      Spec spec = new Spec(copy());
      SpecRules.check(spec);
      return spec;
    }

    private Builder copy() {
      Builder copy =
          new Builder(operation, n, ring)
              .columns(columns)
              .rhs(rhs)
              .entries(entries)
              .axis(axis)
              .reset(reset)
              .algorithm(algorithm)
              .goal(goal)
              .style(style)
              .basis(basis)
              .architecture(architecture);
      copy.pattern = pattern;
      copy.structure = structure;
      copy.matrix = matrix;
      copy.effort = effort;
      copy.maxFanout = maxFanout;
      copy.stages = stages;
      copy.maxStageDepth = maxStageDepth;
      copy.lanes = lanes;
      copy.axisBits = axisBits;
      copy.factors = factors;
      copy.within.putAll(within);
      return copy;
    }
  }
}
