package clowc.internal.algo;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.share.Forms;
import clowc.internal.share.Forms.Part;
import clowc.internal.signature.ConstantMap;
import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.Machine;
import clowc.internal.word.SumBuilder;
import clowc.internal.word.Term;
import clowc.spec.Algorithm;
import clowc.spec.Spec;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A constant matrix times each column of b.
 *
 * @param shared the rows of the matrix with the sums that they share, unless each is one sum
 */
public record ConstantProduct(Optional<Forms> shared) implements Variant {
  /**
   * Under wider coefficients, an adder would have the same bits in far columns, which is more than
   * a proof can follow.
   */
  private static final int LIMB_BITS = 24;

  @Override
  public <E> List<List<E>> compute(Machine<E> machine, Spec spec, List<Matrix<E>> operands) {
    ConstantMap map = ConstantMap.of(spec);
    Matrix<E> b = operands.get(0);
    List<List<E>> columns =
        IntStream.range(0, b.width())
            .mapToObj(
                j ->
                    shared
                        .map(
                            forms -> new Sums<>(forms, b, j, spec.style() == Style.GATES).outputs())
                        .orElseGet(
                            () -> byRows(machine, map, b.column(j), j, spec.ring().isIntegers())))
            .toList();
    return Stream.concat(
            Stream.of(Matrix.byRows(columns)),
            map.constants().stream().map(value -> List.of(machine.constant(value))))
        .toList();
  }

  private static <E> List<E> byRows(
      Machine<E> machine, ConstantMap map, List<E> b, int column, boolean isIntegers) {
    List<E> results = new ArrayList<>();
    for (List<BigInteger> row : map.rows()) {
      Label label = Label.of("row", results.size(), column);
      if (isIntegers) {
        List<Term<E>> multiples =
            IntStream.range(0, row.size())
                .mapToObj(k -> Term.linear(row.get(k), b.get(k)))
                .toList();
        results.add(inLimbs(machine, label, multiples));
      } else {
        SumBuilder<E> sum = machine.sum(label);
        IntStream.range(0, row.size())
            .filter(k -> row.get(k).signum() != 0)
            .forEach(k -> sum.plus(machine.element(row.get(k)), b.get(k)));
        results.add(sum.value());
      }
    }
    return results;
  }

  /**
   * A sum of multiples. If their coefficients are wide, each limb of those gets a sum of its own.
   */
  private static <E> E inLimbs(Algebra<E> algebra, Label label, List<Term<E>> multiples) {
    int bits =
        multiples.stream().mapToInt(term -> term.coefficient().abs().bitLength()).max().orElse(0);
    SumBuilder<E> whole = algebra.sum(label);
    if (bits <= LIMB_BITS) {
      multiples.forEach(whole::plus);
      return whole.value();
    }
    for (int shift = 0; shift < bits; shift += LIMB_BITS) {
      SumBuilder<E> limb = algebra.sum(label.prefixed("limb").at(shift));
      for (Term<E> term : multiples) {
        BigInteger digits =
            term.coefficient().abs().shiftRight(shift).mod(ONE.shiftLeft(LIMB_BITS));
        limb.plus(
            Term.linear(term.coefficient().signum() < 0 ? digits.negate() : digits, term.left()));
      }
      whole.plus(Term.linear(ONE.shiftLeft(shift), limb.value()));
    }
    return whole.value();
  }

  /**
   * The shared sums of one column. In gates, one that has a single reader is merged into that,
   * which saves a carry chain. An FPGA does better with a chain for each.
   */
  private static final class Sums<E> {
    private final Forms forms;
    private final Matrix<E> b;
    private final int column;
    private final boolean merges;
    private final int[] readers;
    private final List<E> values;

    /** The coefficients of each node, which bound it more tightly than its parts do. */
    private final List<List<BigInteger>> coefficients = new ArrayList<>();

    Sums(Forms forms, Matrix<E> b, int column, boolean merges) {
      this.merges = merges;
      this.forms = forms;
      this.b = b;
      this.column = column;
      this.readers = new int[forms.inputs() + forms.sums().size()];
      Stream.concat(forms.sums().stream(), forms.outputs().stream())
          .flatMap(List::stream)
          .forEach(part -> readers[part.node()]++);
      this.values = new ArrayList<>(b.column(column));
      for (int input = 0; input < forms.inputs(); input++) {
        coefficients.add(new ArrayList<>(Collections.nCopies(forms.inputs(), ZERO)));
        coefficients.get(input).set(input, ONE);
      }
      for (List<Part> parts : forms.sums()) {
        coefficients.add(coefficients(parts));
        int node = values.size();
        values.add(
            isMerged(node)
                ? b.algebra().zero()
                : sum(Label.of("common", node - forms.inputs(), column), parts));
      }
    }

    List<E> outputs() {
      return IntStream.range(0, forms.outputs().size())
          .mapToObj(i -> sum(Label.of("row", i, column), forms.outputs().get(i)))
          .toList();
    }

    private E sum(Label label, List<Part> parts) {
      List<Term<E>> multiples = new ArrayList<>();
      parts.forEach(part -> add(multiples, part));
      return b.algebra()
          .assume(
              inLimbs(b.algebra(), label, multiples),
              () -> ConstantMap.range(coefficients(parts), b.entries()));
    }

    private void add(List<Term<E>> multiples, Part part) {
      if (isMerged(part.node())) {
        forms
            .sums()
            .get(part.node() - forms.inputs())
            .forEach(inner -> add(multiples, inner.within(part)));
      } else {
        multiples.add(Term.linear(part.scale(), values.get(part.node())));
      }
    }

    private boolean isMerged(int node) {
      return node >= forms.inputs() && readers[node] == 1 && merges;
    }

    private List<BigInteger> coefficients(List<Part> parts) {
      return IntStream.range(0, forms.inputs())
          .mapToObj(
              i ->
                  parts.stream()
                      .map(part -> coefficients.get(part.node()).get(i).multiply(part.scale()))
                      .reduce(ZERO, BigInteger::add))
          .toList();
    }
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.AUTO;
  }

  @Override
  public double products(Spec spec, int n) {
    return (double) ConstantMap.of(spec).weight() * spec.rhs() * n / spec.n();
  }

  @Override
  public boolean isLogDepth() {
    return true;
  }
}
