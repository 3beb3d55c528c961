package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Words.REDUCED;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.slice;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.verilog.Unit;
import java.util.Arrays;
import java.util.List;

/** The module that gives a chunk of the identity, which stands in the right half of a matrix. */
record Identity(Words words, Unit unit, int width, List<List<Element>> matrix) {
  /** Its outputs, with a name for each entry of a row that it gives rightly. */
  int[] chunk(int[] diagonal, int row) {
    int[] bits = unit.network().apply(words.guards, diagonal);
    int offset = Logic.number(diagonal.length, i -> diagonal[i] == TRUE).intValue();
    for (int at = 0; at + width <= bits.length; at += width) {
      int j = (row + at / width - offset) & ((1 << diagonal.length) - 1);
      int[] wanted = ints(width, i -> i == 0 && row == j ? TRUE : FALSE);
      if (j < matrix.size() && Arrays.equals(slice(bits, at, width), wanted)) {
        Choice<Element> name = words.only(matrix.get(row).get(matrix.size() + j), TRUE);
        System.arraycopy(words.bits(name, REDUCED, width), 0, bits, at, width);
      }
    }
    return bits;
  }
}
