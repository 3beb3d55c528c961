package clowc.sim.internal.check;

import clowc.internal.arch.Hardware;
import clowc.internal.signature.Signature;
import clowc.internal.store.Manifest;
import clowc.sim.Simulator;
import clowc.sim.internal.vector.Aim;
import clowc.spec.Operation;
import clowc.spec.Spec;

/** How many vectors a design gets if the user does not say. */
public final class DefaultVectors {
  private static final int DEFAULT_VECTORS = 2000;
  private static final int FEWEST_VECTORS = 6;

  /** The slowest designs get this many, which is enough for each kind of reset. */
  private static final int FEWEST_SLOW_VECTORS = 3;

  /** Bounds on a folded design's default run: its clocks, and its clocks times its gates. */
  private static final long DEFAULT_CLOCKS = 400_000;

  private static final long DEFAULT_GATE_CLOCKS = 4_000_000_000L;

  /**
   * It takes this many vectors to include dense matrices of several ranks, so a slow design gets
   * more clocks to reach them.
   */
  private static final int VARIED_VECTORS = 20;

  private static final long VARIED_CLOCKS = 4_000_000;

  /**
   * The built-in simulator gets about this many evaluations of a gate, which take a few seconds.
   */
  private static final long BUILTIN_GATE_CLOCKS = 1_000_000_000;

  /** Icarus and GHDL run gates about a thousand times slower than Verilator, so they get fewer. */
  private static final int ICARUS_SHARE = 10;

  /**
   * A rank shows only a few bits of what went on inside, and a wide modulus has corrections that
   * are rarely at work. Their faults take more vectors.
   */
  private static final int HARD_VECTORS = 40_000;

  /** The extra vectors of a wide modulus are bounded by this many evaluations of a gate. */
  private static final long WIDE_BUDGET = 1_000_000_000;

  /** About this many products in the reference bound the vectors of a rank or a constant A. */
  private static final long REFERENCE_BUDGET = 200_000_000;

  private DefaultVectors() {}

  /** The count for a design and a simulator. */
  public static int count(Manifest manifest, Simulator simulator) {
    Spec spec = manifest.spec();
    long cycles = Hardware.protocol(spec).cycles(manifest.latency());
    long gates = figure(manifest, "gates");
    long count = DEFAULT_VECTORS;
    if (cycles > 1) {
      long clocks =
          (simulator == Simulator.BUILTIN ? BUILTIN_GATE_CLOCKS : DEFAULT_GATE_CLOCKS) / gates;
      count = Math.min(count, Math.min(DEFAULT_CLOCKS, clocks) / cycles);
      count = Math.max(count, Math.min(VARIED_VECTORS, VARIED_CLOCKS / cycles));
    }
    if (simulator == Simulator.ICARUS || simulator == Simulator.GHDL) {
      count /= ICARUS_SHARE;
    } else if (cycles == 1 && Signature.of(spec).givesOnlyRank()) {
      count =
          Math.max(
              count,
              Math.min(HARD_VECTORS, REFERENCE_BUDGET / spec.n() / spec.n() / spec.columns()));
    } else if (cycles == 1 && Aim.helps(spec)) {
      count = Math.max(count, Math.min(HARD_VECTORS, WIDE_BUDGET / gates));
    }
    if (simulator == Simulator.BUILTIN && spec.isClocked()) {
      count = Math.min(count, Math.max(VARIED_VECTORS, BUILTIN_GATE_CLOCKS / gates));
    }
    if (spec.matrix().isPresent()) {
      long elimination = spec.operation() == Operation.SOLVE ? spec.n() : 0;
      count =
          Math.min(
              count, REFERENCE_BUDGET / spec.n() / spec.columns() / (spec.rhs() + elimination));
    }
    return (int)
        Math.max(
            cycles > VARIED_CLOCKS / FEWEST_VECTORS ? FEWEST_SLOW_VECTORS : FEWEST_VECTORS, count);
  }

  private static long figure(Manifest manifest, String key) {
    return manifest.stats().get(key) instanceof Number figure ? Math.max(1, figure.longValue()) : 1;
  }
}
