package clowc.cli;

import clowc.cli.read.Grid;
import clowc.cli.read.NamedRing;
import clowc.internal.lower.RingFamily;
import clowc.internal.math.Range;
import clowc.internal.signature.Layout;
import clowc.internal.signature.Ports;
import clowc.internal.text.Spelling;
import clowc.internal.word.Numbers;
import clowc.spec.InvalidInputException;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Turns a user's entries into the values of a port, and refuses any that the port would change. */
final class Elements {
  private Elements() {}

  /** The bits of the narrowest two's complement word that holds every entry. */
  static int signedWidth(List<Grid> grids) {
    return grids.stream()
        .flatMap(grid -> grid.entries().stream())
        .mapToInt(entry -> Range.of(entry.value()).signedWidth())
        .max()
        .orElseThrow();
  }

  /** Says so if a file names another ring than the one in use. */
  static void checkRing(Grid grid, Ring ring, Console console) {
    grid.ring()
        .filter(named -> !named.allows(ring))
        .ifPresent(
            named ->
                console.notice(
                    Spelling.format(
                        "%s names %s, but the ring in use is %3$s, so the result is over %3$s",
                        grid.source(), named.name(), ring)));
  }

  /** The ring that the files name, for a user who gave none. */
  static Optional<Ring> namedRing(List<Grid> grids, Console console) {
    Optional<Ring> chosen = Optional.empty();
    for (Grid grid : grids.stream().filter(grid -> grid.ring().isPresent()).toList()) {
      NamedRing named = grid.ring().orElseThrow();
      if (chosen.isEmpty()) {
        chosen =
            Optional.of(
                named
                    .ring()
                    .orElseThrow(
                        () ->
                            new InvalidInputException(
                                "%s names %s, which is no ring that clowc knows by that name; give"
                                    + " --ring with mod:M or gf2:POLY",
                                grid.source(), named.name())));
        console.notice(
            "using "
                + chosen.get()
                + (named.assumed()
                    ? ", since "
                        + grid.source()
                        + " names "
                        + named.name()
                        + " and that is its usual polynomial; a number stands for the polynomial"
                        + " with its bits"
                    : ", which " + grid.source() + " names"));
      } else if (!named.allows(chosen.get())) {
        throw new InvalidInputException(
            "%s names %s, but an earlier file names %s; choose one with --ring",
            grid.source(), named.name(), chosen.get());
      }
    }
    return chosen;
  }

  /** The entries, row by row. Mod M, one that does not fit the port is reduced first. */
  static List<BigInteger> of(Grid grid, Ring ring) {
    Range range = Ports.entries(ring);
    return grid.entries().stream()
        .map(
            entry ->
                range.contains(entry.value())
                    ? entry.value()
                    : switch (ring.kind()) {
                      case MOD -> entry.value().mod(ring.parameter());
                      case INT, UINT ->
                          throw misfit(
                              entry,
                              ring,
                              "use a ring that holds every entry, such as int:"
                                  + signedWidth(List.of(grid)));
                      case GF2 ->
                          throw misfit(
                              entry,
                              ring,
                              "write an element as the number with its coefficients for bits");
                    })
        .toList();
  }

  private static InvalidInputException misfit(Grid.Entry entry, Ring ring, String cure) {
    Range range = Ports.entries(ring);
    return entry
        .place()
        .error(
            "%s does not fit %s, which holds %d to %d; %s",
            Spelling.quote(entry.value().toString()), ring, range.min(), range.max(), cure);
  }

  /** Refuses a matrix A that does not fit its spec's pattern or structure. */
  static void checkLayout(Grid grid, Spec spec) {
    Numbers numbers = RingFamily.of(spec.ring()).numbers();
    List<Grid.Entry> entries = grid.entries();
    List<BigInteger> given = entries.stream().map(entry -> numbers.element(entry.value())).toList();
    Layout layout = Layout.of(spec);
    List<BigInteger> expected = layout.entries(given, numbers::element);
    for (int i = 0; i < given.size(); i++) {
      if (!given.get(i).equals(expected.get(i))) {
        int width = grid.width();
        boolean isPatterned =
            spec.pattern().isPresent() && !spec.pattern().get().has(i / width, i % width);
        throw entries
            .get(i)
            .place()
            .error(
                "the %s says that this entry is %s; correct the one or the other",
                isPatterned ? "pattern" : "structure",
                layout.sources().get(i) instanceof Layout.Read first
                    ? Spelling.format(
                        "equal to that in row %d and column %d",
                        first.index() / width + 1, first.index() % width + 1)
                    : "always " + expected.get(i));
      }
    }
  }
}
