package clowc.internal.arith;

import clowc.internal.gate.Bits;
import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.share.Forms;
import clowc.internal.share.Pairing;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix over GF(2) in XOR gates, with the sums that several outputs have in common made once.
 */
public final class LinearMap {
  /** Past this, pairing would take longer than all the rest of a design. */
  private static final int MAX_PAIRED_INPUTS = 24;

  private LinearMap() {}

  /** Applies the matrix: the XOR of {@code images[i]} over every input bit i that is set. */
  public static Bits apply(GateBuilder gates, Bits inputs, List<BigInteger> images, int width) {
    List<List<Forms.Part>> rows =
        IntStream.range(0, width)
            .mapToObj(
                bit ->
                    IntStream.range(0, images.size())
                        .filter(i -> images.get(i).testBit(bit))
                        .mapToObj(Forms.Part::new)
                        .toList())
            .toList();
    if (images.size() > MAX_PAIRED_INPUTS) {
      return Bits.of(width, bit -> inRuns(gates, inputs, rows.get(bit), width));
    }
    Forms paired = Pairing.apply(new Forms(images.size(), List.of(), rows), Pairing.Rule.ANY);
    return Bits.of(width, paired.xors(gates, inputs.signals())::getInt);
  }

  /** A large matrix adds its inputs in short runs, whose few possible sums the outputs share. */
  private static int inRuns(GateBuilder gates, Bits inputs, List<Forms.Part> row, int rows) {
    int run = BigInteger.valueOf(rows).bitLength() - 2;
    int[] runs = new int[(inputs.signals().size() + run - 1) / run];
    for (Forms.Part part : row) {
      runs[part.node() / run] = gates.xor(runs[part.node() / run], inputs.get(part.node()));
    }
    return gates.tree(Gate.XOR, IntStream.of(runs));
  }
}
