package clowc.internal.engine;

import clowc.internal.rtl.Value;
import java.util.List;

/** The reduced matrix of a solver, as its read-out sees it. */
interface RowStore {
  /**
   * What is found out about the columns, one at a time and in order.
   *
   * @param decides whether the rest is valid
   * @param found whether the column has a pivot
   * @param place the fields that say where its row is; none if the rows of the result lie in order
   */
  record Decisions(Value decides, Value column, Value found, List<Value> place) {}

  Decisions decisions();

  /** The register that takes a row, a clock after it is read. */
  Operand operand();

  /**
   * Lets the read-out read rows.
   *
   * @param advance whether its pipeline moves
   * @param chunk the chunk that it will read at its next move
   * @param reads whether it reads now, at the given place or else the given row of the result
   * @return whether that row has anything in that chunk
   */
  Value read(Value advance, Value chunk, Value reads, List<Value> place);
}
