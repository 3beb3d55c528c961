package clowc.internal.lower;

import clowc.internal.arith.AdderStyle;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Encoding;
import clowc.internal.signature.Goals;
import clowc.internal.word.Numbers;
import clowc.internal.word.WordCircuit;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.Collections;
import java.util.List;

/** All that the compiler does differently from one kind of ring to another. */
public abstract sealed class RingFamily permits BinaryFamily, ModularFamily, GaloisFamily {
  /** The only tuning where there is nothing to choose, or synthesis chooses. */
  public static final List<Tuning> UNTUNED =
      List.of(new Tuning(AdderStyle.FAST, Tuning.Products.ARRAY));

  /** What the sums of a ring have to do, which decides their cost. */
  public enum Sums {
    /** They are XORs. */
    CARRYLESS,
    /** They have carries, and drop those past the width. */
    WRAPPING,
    /** They have carries, and then a reduction. */
    REDUCING,
    /** They have carries, and their words widen from level to level. */
    WIDENING
  }

  final Ring ring;

  RingFamily(Ring ring) {
    this.ring = ring;
  }

  /** The registry of rings. */
  public static RingFamily of(Ring ring) {
    return switch (ring.kind()) {
      case INT, UINT -> new BinaryFamily(ring, Sums.WIDENING);
      case MOD ->
          ring.parameter().bitCount() > 1
              ? new ModularFamily(ring)
              : new BinaryFamily(ring, ring.width() > 1 ? Sums.WRAPPING : Sums.CARRYLESS);
      case GF2 ->
          ring.width() > 1 ? new GaloisFamily(ring) : new BinaryFamily(ring, Sums.CARRYLESS);
    };
  }

  /** The adders for a goal that ignores depth. */
  static AdderStyle leanest(Spec spec) {
    return Goals.haveFreeXors(spec) ? AdderStyle.FEWEST_ANDS : AdderStyle.SMALLEST;
  }

  /** What its sums do. */
  public abstract Sums sums();

  /** A guess at some gates and their depth. */
  public record Cost(double gates, double depth) {}

  /** What a reciprocal takes. */
  public abstract Cost reciprocal();

  /** Its elements as plain numbers. */
  public abstract Numbers numbers();

  /**
   * The tunings that are worth trying for a spec's circuit, with the one that most often wins
   * first.
   */
  public abstract List<Tuning> tunings(Spec spec, WordCircuit circuit);

  /** The same for a circuit with a factor that very many products will share. */
  public List<Tuning> sharedFactorTunings(Spec spec, WordCircuit circuit) {
    return tunings(spec, circuit);
  }

  abstract Arithmetic arithmetic(Spec spec, WordCircuit circuit, Assembler assembler);

  /** The type of each step of a circuit, in plain binary. */
  public List<BusType> types(WordCircuit circuit) {
    return Collections.nCopies(
        circuit.steps().size(), BusType.of(Encoding.BINARY, ring.width(), false));
  }
}
