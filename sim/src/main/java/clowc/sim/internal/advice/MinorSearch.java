package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Sequences.list;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.proof.Bus;
import clowc.internal.checker.proof.Circuit;
import clowc.internal.checker.proof.Hadamard;
import clowc.internal.checker.proof.Matrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Guesses which minor or coefficient each bus could be, from the entries that it draws on. */
record MinorSearch(Circuit circuit, Hadamard bounds) {
  /** Some rows and columns of a matrix. */
  private record Block(BitSet rows, BitSet columns) {}

  void run() {
    IntStream.range(0, bounds.bases.size()).forEach(this::search);
  }

  private void search(int base) {
    Matrix matrix = bounds.bases.get(base).matrix();
    int n = Math.min(matrix.height(), matrix.width());
    // A repeated entry does not reveal its position, so all leading and trailing blocks are tried.
    for (int order = 1; order <= n && Constants.isStructured(circuit.task); order++) {
      for (int first : List.of(0, n - order)) {
        bounds.knowCoefficients(base, list(order, i -> first + i));
      }
    }
    Set<Block> minors = new HashSet<>();
    Set<BitSet> principal = new HashSet<>();
    List<Block> blocks = blocks(matrix);
    for (int bus = 0; bus < blocks.size(); bus++) {
      Block block = blocks.get(bus);
      Block minor = square(block);
      if (!minor.rows.isEmpty()
          && minor.rows.cardinality() == minor.columns.cardinality()
          && minors.add(minor)) {
        bounds.knowMinor(base, indices(minor.rows), indices(minor.columns));
      }
      BitSet both = (BitSet) block.rows.clone();
      both.or(block.columns);
      if (bounds.bound(circuit.buses.get(bus)).isEmpty()
          && !both.isEmpty()
          && both.length() <= n
          && principal.add(both)) {
        bounds.knowCoefficients(base, indices(both));
      }
    }
  }

  /** A short cross product draws on all three columns for a minor on the last two. */
  private static Block square(Block block) {
    if (block.rows.cardinality() != 2 || block.columns.cardinality() != 3) {
      return block;
    }
    BitSet last = (BitSet) block.columns.clone();
    last.clear(last.nextSetBit(0));
    return new Block(block.rows, last);
  }

  /** For each bus, the rows and the columns that it draws on. */
  private List<Block> blocks(Matrix matrix) {
    int width = matrix.width();
    Map<BigInteger, Integer> places = new HashMap<>();
    IntStream.range(0, matrix.height() * width)
        .forEach(at -> places.putIfAbsent(matrix.at(at / width, at % width).at().abs(), at));
    places.remove(ZERO);
    List<Block> blocks = new ArrayList<>();
    for (Bus bus : circuit.buses) {
      Block block = new Block(new BitSet(), new BitSet());
      Integer place = places.get(bounds.trial.values.get(blocks.size()).at().abs());
      if (place != null) {
        block.rows.set(place / width);
        block.columns.set(place % width);
      } else {
        for (int operand : bus.cell().operands()) {
          block.rows.or(blocks.get(operand).rows);
          block.columns.or(blocks.get(operand).columns);
        }
      }
      blocks.add(block);
    }
    return blocks;
  }

  private static List<Integer> indices(BitSet set) {
    return set.stream().boxed().toList();
  }
}
