package clowc.sim.internal.vector;

import clowc.internal.signature.Ports;
import clowc.internal.signature.Shape;
import clowc.internal.stream.Packing;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A list of inputs, each made from its index on demand, so that a long list takes no memory. */
public final class Vectors extends AbstractList<Map<String, List<BigInteger>>> {
  /** Inputs of up to this many bits are tried in every combination. */
  private static final int EXHAUSTIVE_BITS = 16;

  /** If {@link Aim} applies, runs of this many inputs alternate between plain and aimed. */
  private static final int RUN = 28;

  /** One input in this many comes from {@link Pivots}. It is coprime to the other periods. */
  private static final int PIVOT_SHARE = 5;

  /** With more entries than this, only a few inputs are tried, so each must be a telling one. */
  private static final int LARGE = 100_000;

  private final Spec spec;
  private final List<Port> ports;
  private final List<Map<String, List<BigInteger>>> given;
  private final int count;
  private final long seed;
  private final boolean exhaustive;

  private Vectors(
      Spec spec,
      List<Map<String, List<BigInteger>>> given,
      int count,
      long seed,
      boolean mayExhaust) {
    this.spec = spec;
    this.ports = Ports.inputs(spec);
    this.given = given;
    this.seed = seed;
    long bits = ports.stream().mapToLong(Port::bits).sum();
    this.exhaustive = mayExhaust && bits <= EXHAUSTIVE_BITS;
    this.count = exhaustive ? 1 << bits : count;
  }

  /** The given inputs, and then every input if they are few, or else a sample. */
  public static Vectors of(
      Spec spec, List<Map<String, List<BigInteger>>> given, int count, long seed) {
    return new Vectors(spec, given, count, seed, true);
  }

  /** Inputs that find faults, mixed with random ones. A longer sample starts with a shorter one. */
  public static Vectors sample(Spec spec, int count, long seed) {
    return new Vectors(spec, List.of(), count, seed, false);
  }

  /** Whether every input is among these. */
  public boolean isExhaustive() {
    return exhaustive;
  }

  private boolean isLarge() {
    return ports.stream().mapToLong(Port::count).sum() > LARGE;
  }

  @Override
  public int size() {
    return given.size() + count;
  }

  @Override
  public Map<String, List<BigInteger>> get(int position) {
    if (position < given.size()) {
      return given.get(position);
    }
    int index = position - given.size();
    if (exhaustive) {
      return Packing.unpack(ports, BigInteger.valueOf(index));
    }
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
    if (isLarge() && Pivots.matter(spec)) {
      return new Pivots(spec, random).makeLarge(index);
    }
    if (index % PIVOT_SHARE == PIVOT_SHARE - 1 && Pivots.matter(spec)) {
      return new Pivots(spec, random).make(index / PIVOT_SHARE);
    }
    Map<String, List<BigInteger>> vector = new LinkedHashMap<>();
    Matrices matrices = new Matrices(spec, random);
    boolean aims = index / RUN % 2 != 0 && Aim.helps(spec);
    for (Port port : ports) {
      // The other ports are mostly random, so that a zero in them does not hide what A would show.
      int kind = port.equals(ports.get(0)) || index % 3 == 2 ? index : Matrices.RANDOM;
      Shape shape = Ports.shape(spec, port.name());
      vector.put(port.name(), matrices.make(kind, shape.rows(spec), shape.columns(spec)));
    }
    return aims ? new Aim(spec, random).apply(vector) : vector;
  }
}
