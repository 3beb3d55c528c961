package clowc.cli;

import clowc.cli.read.Context;
import clowc.cli.read.Grid;
import clowc.cli.read.NamedRing;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.internal.text.Spelling;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A user's files as the operands of an operation, whose shapes they decide.
 *
 * @param operation the one asked for, or solve-any or matvec if the operands are not square
 */
record Operands(Operation operation, List<Grid> grids) {
  /** With fewer rows than this, a first column may well count up by chance. */
  private static final int TELLING_ROWS = 3;

  /**
   * The ring that one file names is known to those after it.
   *
   * @param lift the size of a block, if each operand but b is a table of shifts
   */
  static Operands read(
      Operation asked,
      List<String> files,
      Optional<Ring> given,
      Optional<Integer> lift,
      Console console)
      throws IOException {
    Signature signature = Signature.of(asked);
    boolean isSystem = signature.takes(Shape.RIGHT_SIDES);
    boolean isProduct = asked == Operation.PRODUCT || asked == Operation.MATVEC;
    boolean isAnyShape = signature.takes(Shape.MATRIX) || asked == Operation.SOLVE;
    List<Grid> grids = new ArrayList<>();
    for (String file : files) {
      Optional<Ring> ring =
          given.or(
              () ->
                  grids.stream()
                      .flatMap(grid -> grid.ring().flatMap(NamedRing::stated).stream())
                      .findFirst());
      boolean isB = signature.hasRightSides() && !grids.isEmpty();
      if (isB && lift.isPresent()) {
        console.notice("--lift does not apply to b, whose entries are read as they stand");
      }
      boolean square = !isB && !(grids.isEmpty() && isAnyShape);
      grids.add(console.read(file, new Context(ring, square, lift.filter(size -> !isB))));
    }
    if (isProduct && grids.size() == 2) {
      return product(asked, grids.get(0), grids.get(1), console);
    }
    Grid first = grids.get(0);
    int last = first.width() - 1;
    if (isSystem
        && grids.size() == 1
        && lift.isEmpty()
        && last > 0
        && (last == first.height() || asked == Operation.SOLVE_ANY)) {
      console.notice("the last column of " + first.source() + " is taken as b");
      grids.clear();
      grids.addAll(List.of(first.columns(0, last), first.columns(last, last + 1)));
    }
    Grid a = isAnyShape ? grids.get(0) : grids.get(0).square();
    if (isSystem && grids.size() == 2) {
      grids.set(1, rightSides(grids.get(1), a.height(), true));
    }
    boolean handsOver = asked == Operation.SOLVE && a.height() != a.width() && grids.size() == 2;
    if (signature.takes(Shape.MATRIX) || handsOver) {
      boolean mayBeLabels = a.height() >= TELLING_ROWS && a.height() != a.width() && a.countsUp();
      console.notice(
          Spelling.format("%s is read as %d by %d", a.source(), a.height(), a.width())
              + (mayBeLabels
                  ? "; its first column counts up, but is taken as entries, so remove it if it"
                      + " holds labels"
                  : "")
              + (handsOver ? "; the system is not square, so solve-any runs instead" : ""));
    }
    return new Operands(handsOver ? Operation.SOLVE_ANY : asked, grids);
  }

  private static Operands product(Operation asked, Grid a, Grid given, Console console) {
    Grid b = rightSides(given, a.width(), asked == Operation.MATVEC);
    boolean isSquare = a.height() == a.width() && b.height() == b.width();
    if (asked == Operation.PRODUCT && !isSquare) {
      console.notice("the operands are not both square, so matvec runs instead");
    }
    return new Operands(isSquare ? asked : Operation.MATVEC, List.of(a, b));
  }

  /** Checks the height of b. A vector may be written as a row, where that means nothing else. */
  private static Grid rightSides(Grid given, int rows, boolean mayBeRow) {
    Grid b = mayBeRow && given.height() == 1 && given.width() == rows ? given.upright() : given;
    return b.shaped(
        b.height() == rows,
        "a vector of " + rows + " entries is needed, or a matrix of so many rows");
  }

  /** Gives a spec the shapes of the files, unless the user's options say what they must be. */
  Spec shape(Spec.Builder spec, FormOptions form) {
    Signature signature = Signature.of(operation);
    boolean hasFactors = signature.takes(Shape.FACTORS);
    int wanted = hasFactors ? form.factors().orElse(grids.size()) : signature.operands().size();
    if (grids.size() != wanted) {
      throw new InvalidInputException(
          "%s takes %d operand%s, not %d; give a file for each",
          operation, wanted, wanted == 1 ? "" : "s", grids.size());
    }
    if (hasFactors) {
      spec.factors(wanted);
    }
    int sides = signature.hasRightSides() ? grids.get(1).width() : 1;
    return spec.columns(form.columns().orElse(grids.get(0).width()))
        .rhs(form.rhs().orElse(sides))
        .build();
  }

  /**
   * The elements by port name.
   *
   * @param anyWidth whether integers may be wider than the spec's ring
   */
  Map<String, List<BigInteger>> inputs(Spec spec, boolean anyWidth) {
    List<Signature.Value> operands = Signature.of(spec.operation()).operands();
    Map<String, List<BigInteger>> inputs = new HashMap<>();
    for (int i = spec.matrix().isPresent() ? 1 : 0; i < grids.size(); i++) {
      Signature.Value operand = operands.get(Math.min(i, operands.size() - 1));
      Shape shape = operand.shape();
      Grid grid =
          grids
              .get(i)
              .sized(shape == Shape.FACTORS ? spec.n() : shape.rows(spec), shape.columns(spec));
      if (operand.equals(operands.get(0))) {
        Elements.checkLayout(grid, spec);
      }
      inputs
          .computeIfAbsent(operand.name() + "_i", first -> new ArrayList<>())
          .addAll(anyWidth ? grid.entries() : Elements.of(grid, spec.ring()));
    }
    return inputs;
  }
}
