package clowc.internal.stream;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.math.Range;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  public Stream<Map<String, List<BigInteger>>> split(Map<String, List<BigInteger>> values) {
    return streamed.isEmpty()
        ? Stream.of(values)
        : IntStream.range(0, rows).boxed().flatMap(i -> split(values, i));
  }

  private Stream<Map<String, List<BigInteger>>> split(
      Map<String, List<BigInteger>> values, int index) {
    List<BigInteger> row = new ArrayList<>(row(values, index));
    row.addAll(Collections.nCopies(entries(), ZERO));
    return IntStream.range(0, transfersPerRow())
        .mapToObj(
            transfer -> {
              Map<String, List<BigInteger>> part = new HashMap<>(values);
              part.put(
                  data.get(0).name(),
                  row.subList(transfer * entries(), (transfer + 1) * entries()));
              return part;
            });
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

  /** The elements in the packed transfers of a side on which at most one matrix streams. */
  public Map<String, List<BigInteger>> join(List<BigInteger> words) {
    Map<String, List<BigInteger>> values = Packing.unpack(data, words.get(0));
    for (Block block : streamed) {
      List<BigInteger> elements = new ArrayList<>();
      for (int i = 0; i < words.size(); i++) {
        int left = block.columns - i % transfersPerRow() * entries();
        elements.addAll(
            Packing.unpack(data.get(0), words.get(i)).subList(0, Math.min(left, entries())));
      }
      values.put(block.port, elements);
    }
    return values;
  }
}
