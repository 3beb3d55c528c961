package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Datapath;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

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

  boolean isMatvec() {
    return operation.equals("matvec");
  }

  /** Whether some entries repeat, or are constants other than zero. */
  public boolean isStructured() {
    IntPredicate isZero = i -> entries.get(i).index < 0 && entries.get(i).constant.signum() == 0;
    return !all(entries.size(), isZero.or(i -> entries.get(i).index == i));
  }

  /** Its modules in a text, as one network. */
  public Network datapath(Source text) {
    return new Datapath().of(map(modules, text::unit), inputs, outputs);
  }

  /** The port of each element of some ports. */
  public static List<Pins> elements(List<Pins> ports) {
    return ports.stream()
        .flatMap(port -> Collections.nCopies(port.count(), port).stream())
        .toList();
  }
}
