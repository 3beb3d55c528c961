package clowc.internal.share;

import clowc.internal.gate.Gate;
import clowc.internal.gate.GateBuilder;
import clowc.internal.math.Digit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Linear forms with the sums that they share. The nodes are the inputs and then those sums, each
 * after its parts.
 *
 * @param sums the parts of each shared sum
 * @param outputs the parts of each form
 */
public record Forms(int inputs, List<List<Part>> sums, List<List<Part>> outputs) {
  /** A node times a signed power of two. */
  public record Part(int node, int shift, boolean negative) {
    /** A node as it is. */
    public Part(int node) {
      this(node, 0, false);
    }

    /** The signed power of two. */
    public BigInteger scale() {
      return new Digit(shift, negative).value();
    }

    /** This part within a sum that is itself shifted and signed as another part is. */
    public Part within(Part outer) {
      return new Part(node, shift + outer.shift, negative != outer.negative);
    }
  }

  /** The additions of two words that the forms take. */
  public int adders() {
    return sums.size() + outputs.stream().mapToInt(form -> Math.max(0, form.size() - 1)).sum();
  }

  /** The signal of each form over GF(2), every sum in its shallowest tree. */
  public IntList xors(GateBuilder gates, IntList given) {
    IntList signals = new IntArrayList(given);
    ToIntFunction<List<Part>> tree =
        parts -> gates.tree(Gate.XOR, parts.stream().mapToInt(part -> signals.getInt(part.node())));
    sums.forEach(parts -> signals.add(tree.applyAsInt(parts)));
    return IntArrayList.toList(outputs.stream().mapToInt(tree));
  }
}
