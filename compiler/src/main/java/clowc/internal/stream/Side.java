package clowc.internal.stream;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.math.Range;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One direction of a protocol. If any matrices stream, the first port carries their rows side by
 * side, and each row starts a new transfer. Every other port is whole in every transfer.
 *
 * @param data the ports that carry values
 */
public record Side(List<Port> data, int rows, List<Block> streamed) {
  /** A matrix that streams, by the name of its port in a parallel design. */
  public record Block(String port, int columns) {}

  /** A side that takes one transfer. */
  public static Side whole(List<Port> ports) {
    return new Side(ports, 1, List.of());
  }

  /** The entries of one row. */
  public int length() {
    return streamed.stream().mapToInt(Block::columns).sum();
  }

  /** The entries of a row that one transfer holds. */
  public int entries() {
    return data.get(0).count();
  }

  /** The same side with fewer or more entries in a transfer. */
  public Side withEntries(int entries) {
    Port port = data.get(0);
    List<Port> ports = new ArrayList<>(data);
    ports.set(
        0,
        new Port(
            port.name(), port.input(), Math.min(entries, length()), port.width(), port.signed()));
    return new Side(List.copyOf(ports), rows, streamed);
  }

  /** How many transfers one matrix takes. */
  public int transfers() {
    return rows * transfersPerRow();
  }

  public int transfersPerRow() {
    return streamed.isEmpty() ? 1 : Range.parts(length(), entries());
  }

  /**
   * What the ports carry in each transfer, given all elements by port name. Zeros fill up a row.
   */
  public List<Map<String, List<BigInteger>>> split(Map<String, List<BigInteger>> values) {
    if (streamed.isEmpty()) {
      return List.of(values);
    }
    List<Map<String, List<BigInteger>>> parts = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      List<BigInteger> row = new ArrayList<>(row(values, i));
      row.addAll(Collections.nCopies(entries(), ZERO));
      for (int first = 0; first < length(); first += entries()) {
        Map<String, List<BigInteger>> part = new HashMap<>(values);
        part.put(data.get(0).name(), row.subList(first, first + entries()));
        parts.add(part);
      }
    }
    return parts;
  }

  /** A row of the matrices side by side. */
  private List<BigInteger> row(Map<String, List<BigInteger>> values, int row) {
    return streamed.stream()
        .flatMap(
            block ->
                requireNonNull(values.get(block.port))
                    .subList(row * block.columns, (row + 1) * block.columns)
                    .stream())
        .toList();
  }

  /** The inverse of {@link #split}, for a side on which at most one matrix streams. */
  public Map<String, List<BigInteger>> join(List<Map<String, List<BigInteger>>> parts) {
    Map<String, List<BigInteger>> values = new LinkedHashMap<>(parts.get(0));
    for (Block block : streamed) {
      values.put(
          block.port,
          IntStream.range(0, rows * block.columns)
              .mapToObj(
                  i ->
                      requireNonNull(
                              parts
                                  .get(
                                      i / block.columns * transfersPerRow()
                                          + i % block.columns / entries())
                                  .get(block.port))
                          .get(i % block.columns % entries()))
              .toList());
    }
    return values;
  }
}
