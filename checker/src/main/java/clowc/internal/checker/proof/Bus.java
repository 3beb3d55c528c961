package clowc.internal.checker.proof;

import clowc.internal.checker.proof.Certificate.Cell;
import clowc.internal.checker.proof.Certificate.Operator;
import clowc.internal.checker.proof.Contract.Word;
import java.util.List;

/**
 * A result of a cell. The inputs are the results of a cell of their own.
 *
 * @param result which of the cell's results it is
 */
public record Bus(int index, Operator operator, Cell cell, List<Bus> operands, int result) {
  public Contract contract() {
    return operator.contract();
  }

  public Word word() {
    return contract().results().get(result);
  }

  public int width() {
    return word().width();
  }

  /** The index of its cell's first result. */
  public int first() {
    return index - result;
  }

  boolean divides() {
    return cell.divisor().signum() != 0;
  }
}
