package clowc.internal.signature;

import static java.math.BigInteger.ZERO;

import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where each entry of A comes from, under a spec's pattern and structure. */
public final class Layout {
  /** What an entry is. */
  public sealed interface Source {}

  /**
   * An element of the port, counted row by row: the entry's own, or that of an earlier equal one.
   */
  public record Read(int index) implements Source {}

  /** A fixed element, as a port would hold it. */
  public record Fixed(BigInteger value) implements Source {}

  private final List<Source> sources = new ArrayList<>();

  private Layout(Spec spec) {
    Map<String, Source> names = new HashMap<>();
    int columns = spec.columns();
    for (int index = 0; index < spec.n() * columns; index++) {
      int row = index / columns;
      int column = index % columns;
      Source own = new Read(index);
      boolean isZero = spec.pattern().filter(pattern -> !pattern.has(row, column)).isPresent();
      sources.add(
          isZero
              ? new Fixed(ZERO)
              : spec.structure()
                  .map(structure -> structure.entry(row, column, columns))
                  .map(
                      entry ->
                          constant(entry, spec.ring())
                              .<Source>map(Fixed::new)
                              .orElseGet(() -> names.computeIfAbsent(entry, first -> own)))
                  .orElse(own));
    }
  }

  /** The layout of a spec. */
  public static Layout of(Spec spec) {
    return new Layout(spec);
  }

  /** The element that an entry of a structure stands for, unless it is a name. */
  public static Optional<BigInteger> constant(String entry, Ring ring) {
    boolean isResidue = ring.parameter().equals(ring.characteristic());
    return Optional.of(entry)
        .filter(text -> text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))
        .map(BigInteger::new)
        .map(value -> isResidue ? value.mod(ring.parameter()) : value);
  }

  /** The source of each entry, row by row. */
  public List<Source> sources() {
    return sources;
  }

  /** The entries of A, or of each of its factors in turn, given the elements of its port. */
  public <E> List<E> entries(List<E> port, Function<BigInteger, E> constant) {
    List<E> entries = new ArrayList<>();
    for (int first = 0; first < port.size(); first += sources.size()) {
      for (Source source : sources) {
        entries.add(
            source instanceof Read read
                ? port.get(first + read.index)
                : constant.apply(((Fixed) source).value));
      }
    }
    return entries;
  }
}
