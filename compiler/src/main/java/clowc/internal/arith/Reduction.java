package clowc.internal.arith;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.gate.Bits;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Signal;
import clowc.internal.math.Range;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces a bit heap mod m by one plan. High columns are folded into low ones, bit by bit or
 * through tables, until the top few bits can pick the last multiple of m to take away. The most
 * that the heap can hold is carried through every step, and the result is checked against it.
 */
record Reduction(Summer summer, Modulus modulus, Target target, Plan plan) {
  /** The most multiples of m that are subtracted side by side. */
  private static final int MAX_CANDIDATES = 5;

  private static final int MAX_TABLE_BITS = 6;

  /**
   * A way to reduce.
   *
   * @param savedRounds how many folds come before any carry chain
   * @param group how many high bits share a table; 1 folds each by the digits of its weight
   * @param tableBits how many top bits may index the last table
   * @param races whether the last multiples are subtracted side by side, and one is picked
   */
  record Plan(int savedRounds, int group, int tableBits, boolean races) {}

  Bits apply(Heap start) {
    Heap heap = start;
    for (int round = 0;
        round < plan.savedRounds && heap.max().bitLength() > modulus.width() + 1;
        round++) {
      heap = fold(summer.twoRows(heap));
    }
    while (true) {
      heap = heap.withConstant(heap.constant().mod(modulus.value()));
      BigInteger total = heap.max().add(heap.constant());
      if (plan.races
          && total.divide(modulus.value()).compareTo(BigInteger.valueOf(MAX_CANDIDATES)) < 0) {
        return race(heap, total);
      }
      if (total.compareTo(bound()) < 0) {
        Bits sum = summer.sum(heap);
        return target.canonical() && total.compareTo(modulus.value()) >= 0
            ? subtractOnce(summer, sum, modulus.value())
            : sum.slice(0, target.width());
      }
      heap = shrink(heap, total);
    }
  }

  /** One carry chain, and then a fold or a table. */
  private Heap shrink(Heap heap, BigInteger total) {
    // A constant is cheapest in the last heap of several rows, and free in a table.
    boolean takesConstant =
        heap.height() > 1 && total.bitLength() - modulus.width() <= plan.tableBits;
    BigInteger pending = takesConstant ? ZERO : heap.constant();
    BigInteger max = total.subtract(pending);
    Bits sum = summer.sum(heap.withConstant(heap.constant().subtract(pending)));
    int high = sum.width() - modulus.width();
    if (high > plan.tableBits) {
      Heap row = Heap.of(sum);
      row.limit(max);
      Heap folded = fold(row.withConstant(pending));
      if (high > MAX_TABLE_BITS
          || folded.max().add(folded.constant().mod(modulus.value())).bitLength() < sum.width()) {
        return folded;
      }
    }
    // Take the highest split that finishes. Failing that, two splits at the residue's width do.
    int split =
        IntStream.iterate(
                modulus.width(), at -> at >= 0 && sum.width() - at <= plan.tableBits, at -> at - 1)
            .filter(
                at ->
                    Modulus.foldedMax(max, at, multiples(pending, at, max)).compareTo(bound()) < 0)
            .findFirst()
            .orElse(modulus.width());
    List<BigInteger> table = multiples(pending, split, max);
    Heap result = Heap.of(sum.slice(0, split));
    result.add(summer.lookup(sum.slice(split, Math.max(split, sum.width())), table), ONE);
    result.limit(Modulus.foldedMax(max, split, table));
    return result;
  }

  private List<BigInteger> multiples(BigInteger offset, int split, BigInteger max) {
    return modulus.multiples(offset, split, max.shiftRight(split).intValueExact());
  }

  /** What a sum must be below, for no more than one conditional subtraction to finish it. */
  private BigInteger bound() {
    return target.canonical() ? modulus.value().shiftLeft(1) : ONE.shiftLeft(target.width());
  }

  private Heap fold(Heap heap) {
    return plan.group == 1 ? foldDigits(heap, modulus) : foldTables(heap);
  }

  /** Replaces each high bit by the digits of its weight mod m. */
  static Heap foldDigits(Heap heap, Modulus modulus) {
    Heap folded = new Heap();
    folded.add(heap.constant());
    for (int column = 0; column < heap.width(); column++) {
      for (int bit : heap.column(column)) {
        folded.add(bit, modulus.power(column));
      }
    }
    return folded;
  }

  /** Replaces each group of high bits by a table of their total weight mod m. */
  private Heap foldTables(Heap heap) {
    Heap folded = heap.part(0, modulus.width());
    BigInteger max = folded.max().add(heap.constant());
    folded.add(heap.constant());
    IntList bits = new IntArrayList();
    IntList columns = new IntArrayList();
    for (int column = modulus.width(); column < heap.width(); column++) {
      bits.addAll(heap.column(column));
      columns.addAll(Collections.nCopies(heap.column(column).size(), column));
    }
    for (int first = 0; first < bits.size(); first += plan.group) {
      int end = Math.min(bits.size(), first + plan.group);
      List<BigInteger> table = new ArrayList<>(List.of(ZERO));
      for (int column : columns.subList(first, end)) {
        List.copyOf(table)
            .forEach(entry -> table.add(entry.add(ONE.shiftLeft(column)).mod(modulus.value())));
      }
      folded.add(summer.lookup(new Bits(bits.subList(first, end), false), table), ONE);
      max = max.add(Collections.max(table));
    }
    folded.limit(max);
    return folded;
  }

  /** Subtracts every multiple of m that may fit, and keeps the last that leaves no borrow. */
  private Bits race(Heap heap, BigInteger total) {
    GateBuilder gates = summer.gates();
    Heap rows = summer.twoRows(heap);
    List<Bits> candidates = new ArrayList<>();
    IntList fits = new IntArrayList();
    for (BigInteger multiple = ZERO;
        multiple.compareTo(total) <= 0;
        multiple = multiple.add(modulus.value())) {
      Range range = new Range(heap.constant().subtract(multiple), total.subtract(multiple));
      int width = Math.max(range.signedWidth(), modulus.width() + 1);
      candidates.add(summer.sum(rows.withConstant(rows.constant().subtract(multiple)), width));
      fits.add(
          range.isSigned()
              ? Signal.not(candidates.get(candidates.size() - 1).get(width - 1))
              : Signal.TRUE);
    }
    return Bits.of(
        modulus.width(),
        bit ->
            pick(
                gates,
                fits,
                candidates.stream().mapToInt(candidate -> candidate.get(bit)).toArray(),
                0,
                fits.size()));
  }

  private static int pick(GateBuilder gates, IntList fits, int[] bits, int from, int to) {
    int middle = (from + to) / 2;
    return to - from == 1
        ? bits[from]
        : gates.choose(
            fits.getInt(middle),
            pick(gates, fits, bits, middle, to),
            pick(gates, fits, bits, from, middle));
  }

  /** The residue of a value below 2m. */
  static Bits subtractOnce(Summer summer, Bits value, BigInteger modulus) {
    int width = modulus.subtract(ONE).bitLength();
    Heap excess = Heap.of(value);
    excess.add(modulus.negate());
    int top = Math.max(width, value.width());
    int fits = Signal.not(summer.sum(excess, top + 1).get(top));
    Heap corrected = Heap.of(value.slice(0, width));
    corrected.add(Bits.of(width, i -> modulus.negate().testBit(i) ? fits : Signal.FALSE), ONE);
    return summer.sum(corrected, width);
  }
}
