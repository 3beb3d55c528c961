package clowc.internal.arith;

import clowc.internal.gate.Bits;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Operator;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Is told what each construction achieves, so that a certificate can show it. Each method builds by
 * calling its last argument once. By default that is all, and no gate ever depends on these calls.
 */
public interface Lemmas {
  Lemmas NONE = new Lemmas() {};

  /** Whether a construction may be taken from an earlier one, and not be gone through again. */
  default boolean allowsReuse() {
    return true;
  }

  /** Gates that are built only to be measured. */
  default <T> T trial(Supplier<T> build) {
    return build.get();
  }

  /** A word that equals a heap. */
  default Bits equal(Heap heap, Supplier<Bits> build) {
    return build.get();
  }

  /** A word that equals a product. */
  default Bits product(Bits a, Bits b, Supplier<Bits> build) {
    return build.get();
  }

  /** A word that counts in the result with a weight, times the difference of two other words. */
  default Bits weighted(BigInteger weight, Bits plus, Bits minus, Supplier<Bits> build) {
    return build.get();
  }

  /** The filling of an empty heap with a sum of products, which also bounds it. */
  default void filled(Heap heap, Sum<Bits> sum, Runnable build) {
    build.run();
  }

  /** The low bits of the sum of two rows. */
  default Bits carried(Bits first, Bits second, Supplier<Bits> build) {
    return build.get();
  }

  /**
   * The bits that a column comes to, once it has sent its carries to the next. What a column holds
   * is single bits, and pairs: one of two bits, and whether they differ.
   */
  default IntList column(
      int exponent, Supplier<List<Bits>> own, Supplier<List<Bits>> next, Supplier<IntList> build) {
    return build.get();
  }

  /** The sum mod 2 of what a top column holds. */
  default int parity(Supplier<List<Bits>> column, IntSupplier build) {
    return build.getAsInt();
  }

  /** A heap of two rows that equals another, though its top column keeps only its parity. */
  default Heap compressed(Heap heap, Supplier<Heap> build) {
    return build.get();
  }

  /** A heap that is congruent to another, and within its own bound, by tables or a subtraction. */
  default Heap congruent(Heap heap, Supplier<Heap> build) {
    return build.get();
  }

  /** The least residue of a word below twice the modulus. */
  default Bits subtracted(Bits value, Supplier<Bits> build) {
    return build.get();
  }

  /**
   * The least residue of the first of the words that were just made, each a modulus below the last.
   */
  default Bits picked(List<Bits> candidates, BigInteger max, Supplier<Bits> build) {
    return build.get();
  }

  /** A term of factors in an encoding that has few patterns, added to a heap. */
  default void added(Heap heap, Term<Bits> term, Encoding factors, Runnable build) {
    build.run();
  }

  /** A trit that holds a small sum of others. */
  default Bits trit(Sum<Bits> sum, Supplier<Bits> build) {
    return build.get();
  }

  /**
   * That a word holds the differences of another from its triple, as an operand or as the result.
   */
  default void triple(Bits word, Bits differences, boolean isResult) {}

  /** That a row with a weight takes such a triple where two digits are equal. */
  default void tripled(Bits differences, Bits digits, BigInteger weight) {}

  /** That the operator is complete. */
  default void finish(Operator.Form form, List<Bits> results) {}
}
