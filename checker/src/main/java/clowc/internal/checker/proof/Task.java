package clowc.internal.checker.proof;

import clowc.internal.checker.verilog.Pins;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * What some modules must compute. It comes from the user's spec, and not from the certificate.
 *
 * @param modules those that make up the datapath, in a row
 * @param operation the name of an operation, or of a part of an engine
 * @param rows those of A
 * @param columns those of A
 * @param factors the exponent of a power
 * @param pattern whether an entry of A counts, by its row and column
 * @param branches whether it picks pivots or counts a rank, so that it is no polynomial identity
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
    BiPredicate<Integer, Integer> pattern,
    boolean branches) {
  /** The port of each element of some ports. */
  static List<Pins> elements(List<Pins> ports) {
    return ports.stream()
        .flatMap(port -> Collections.nCopies(port.count(), port).stream())
        .toList();
  }
}
