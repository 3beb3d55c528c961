package clowc.internal.checker.proof;

import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.List;

/**
 * What some modules must compute. It comes from the user's spec, and not from the certificate.
 *
 * @param modules the modules of the datapath, each of which feeds the next
 * @param operation the name of an operation, or of a part of an engine
 * @param rows the number of rows of A
 * @param columns the number of columns of A
 * @param factors the exponent of a power
 * @param entries the entries of A, row by row
 * @param constants for matvec, the elements of any further outputs
 */
public record Task(
    List<String> modules,
    Domain domain,
    List<Pins> inputs,
    List<Pins> outputs,
    String operation,
    int rows,
    int columns,
    int factors,
    List<Entry> entries,
    List<BigInteger> constants) {
  /** An entry of A: the port's element at the index, or the constant if the index is negative. */
  public record Entry(int index, BigInteger constant) {}
}
