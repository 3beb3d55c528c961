package clowc.internal.algo;

import static java.util.Objects.requireNonNull;

import clowc.internal.signature.Ports;
import clowc.internal.signature.Signature;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.Machine;
import clowc.internal.word.Word;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each operation in terms of an algorithm. Operands and results are in their signature's order. */
public final class Operations<E> {
  private final Machine<E> machine;
  private final Spec spec;
  private final Variant variant;

  private Operations(Machine<E> machine, Spec spec, Variant variant) {
    this.machine = machine;
    this.spec = spec;
    this.variant = variant;
  }

  /**
   * The word circuit of a spec.
   *
   * @param pairsProducts whether to trade half the products of matrices for sums
   */
  public static WordCircuit circuit(Spec spec, Variant variant, boolean pairsProducts) {
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic(), pairsProducts);
    List<Port> outputs = Ports.outputs(spec);
    Map<String, List<Word>> inputs = new HashMap<>();
    for (Port port : Ports.inputs(spec)) {
      String name = port.name().substring(0, 1);
      int columns = Ports.shape(spec, port.name()).columns(spec);
      inputs.put(
          port.name(),
          builder.input(
              port,
              i -> columns == 1 ? Label.of(name, i) : Label.of(name, i / columns, i % columns)));
    }
    Map<String, List<Word>> results = run(builder, spec, variant, inputs);
    outputs.forEach(port -> builder.output(port, requireNonNull(results.get(port.name()))));
    return builder.build();
  }

  /** Takes the steps of a spec's operation on any machine. Values go by port name. */
  public static <E> Map<String, List<E>> run(
      Machine<E> machine, Spec spec, Variant variant, Map<String, List<E>> inputs) {
    Signature signature = Signature.of(spec);
    Iterator<List<E>> results =
        new Operations<>(machine, spec, variant)
            .compute(
                signature.operands().stream()
                    .map(operand -> requireNonNull(inputs.get(operand.name() + "_i")))
                    .toList())
            .iterator();
    Map<String, List<E>> outputs = new LinkedHashMap<>();
    signature.results().forEach(result -> outputs.put(result.name() + "_o", results.next()));
    return outputs;
  }

  /** Roughly how many products a spec's operation takes on dense n by n matrices. */
  public static double products(Spec spec, Variant variant, int n) {
    double cube = Math.pow(n, 3);
    double charpoly = variant.products(n);
    int factors = spec.factors().orElse(2);
    return switch (spec.operation()) {
      case DET, CHARPOLY -> charpoly;
      case ADJUGATE, INVERSE -> variant.adjugateProducts(n);
      case SOLVE -> charpoly + cube;
      case RANK -> variant.rankProducts(n, spec.ring());
      case RANDOM_RANK ->
          charpoly * (variant.algorithm() == Algorithm.SAMUELSON ? 1 : 1 + n / 5.0) + 2 * cube;
      case PRODUCT, ITERATED_PRODUCT -> (factors - 1) * cube;
      case POWER ->
          (BigInteger.valueOf(factors).bitLength() + Integer.bitCount(factors) - 2) * cube;
      case TRIANGULAR_INVERSE, RECURRENCE -> cube / 6;
    };
  }

  private List<List<E>> compute(List<List<E>> inputs) {
    Matrix<E> a = patterned(inputs.get(0), 0);
    return switch (spec.operation()) {
      case DET -> List.of(List.of(variant.det(a)));
      case CHARPOLY -> List.of(variant.charpoly(a).coefficients().subList(1, a.size() + 1));
      case ADJUGATE -> {
        Variant.Scaled<E> adjugate = variant.adjugate(machine, a, spec.ring());
        yield List.of(adjugate.numerators(), List.of(adjugate.det()));
      }
      case INVERSE -> divide("inverse", variant.adjugate(machine, a, spec.ring()));
      case SOLVE -> divide("x", variant.solve(a, inputs.get(1)));
      case RANK -> rank(variant.rankWitnesses(a, spec.ring()));
      case RANDOM_RANK ->
          rank(
              leadingMinors(
                  dense(inputs.get(1), 0)
                      .times(Label.of("ba"), a)
                      .times(Label.of("bac"), dense(inputs.get(2), 0))));
      case PRODUCT -> List.of(a.times(Label.of("product"), dense(inputs.get(1), 0)).elements());
      case POWER -> List.of(new Powers<>(a, 0).power(spec.factors().orElseThrow()).elements());
      case ITERATED_PRODUCT ->
          List.of(product(inputs.get(0), 0, spec.factors().orElseThrow()).elements());
      case TRIANGULAR_INVERSE -> triangularInverse(a);
      case RECURRENCE -> List.of(Triangular.recurrence(a, inputs.get(1)));
    };
  }

  /** Divides by the determinant, or over the integers leaves the fraction as it is. */
  private List<List<E>> divide(String phase, Variant.Scaled<E> fraction) {
    List<E> numerators = fraction.numerators();
    if (Signature.of(spec).has(Signature.Trait.FRACTION)) {
      return List.of(
          numerators,
          List.of(fraction.det()),
          List.of(machine.anyNonZero(Label.of("invertible"), List.of(fraction.det()))));
    }
    E reciprocal = machine.reciprocal(Label.of("reciprocal"), fraction.det());
    List<E> quotients =
        IntStream.range(0, numerators.size())
            .mapToObj(
                i -> machine.sum(Label.of(phase, i)).plus(numerators.get(i), reciprocal).value())
            .toList();
    return List.of(quotients, List.of(isUnit(Label.of("invertible"), fraction.det(), reciprocal)));
  }

  private E isUnit(Label label, E value, E reciprocal) {
    return machine.anyNonZero(label, List.of(spec.ring().isField() ? value : reciprocal));
  }

  private List<List<E>> rank(List<List<E>> witnesses) {
    List<E> flags =
        IntStream.range(0, witnesses.size())
            .mapToObj(k -> machine.anyNonZero(Label.of("has_rank", k + 1), witnesses.get(k)))
            .toList();
    return List.of(List.of(machine.lastSet(Label.of("rank"), flags)));
  }

  /** Each block is turned round, since the algorithms grow a determinant from the last row. */
  private List<List<E>> leadingMinors(Matrix<E> m) {
    return IntStream.rangeClosed(1, m.size())
        .mapToObj(k -> List.of(variant.det(m.like(k, k, (i, j) -> m.at(k - 1 - i, k - 1 - j)))))
        .toList();
  }

  private Matrix<E> product(List<E> factors, int from, int to) {
    if (to - from == 1) {
      return patterned(factors, from);
    }
    int middle = (from + to) / 2;
    return product(factors, from, middle)
        .times(Label.of("product", from, to), product(factors, middle, to));
  }

  /** Every entry of the inverse is a multiple of a reciprocal, so clearing those clears it. */
  private List<List<E>> triangularInverse(Matrix<E> a) {
    List<E> reciprocals = new ArrayList<>();
    List<E> units = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      reciprocals.add(machine.reciprocal(Label.of("reciprocal", i), a.at(i, i)));
      units.add(isUnit(Label.of("is_unit", i), a.at(i, i), reciprocals.get(i)));
    }
    E invertible = all(units, 0, units.size());
    List<E> masked =
        IntStream.range(0, a.size())
            .mapToObj(
                i ->
                    machine
                        .sum(Label.of("diagonal", i))
                        .plus(reciprocals.get(i), invertible)
                        .value())
            .toList();
    return List.of(Triangular.inverse(a, masked, 0).elements(), List.of(invertible));
  }

  private E all(List<E> flags, int from, int to) {
    if (to - from == 1) {
      return flags.get(from);
    }
    int middle = (from + to) / 2;
    Label label = Label.of("invertible", from, to);
    return machine.anyNonZero(
        label,
        List.of(machine.sum(label).plus(all(flags, from, middle), all(flags, middle, to)).value()));
  }

  private Matrix<E> dense(List<E> elements, int index) {
    int n = spec.n();
    return Matrix.of(
        machine, n, n, Ports.entries(spec.ring()), (i, j) -> elements.get((index * n + i) * n + j));
  }

  private Matrix<E> patterned(List<E> elements, int index) {
    Matrix<E> a = dense(elements, index);
    return spec.pattern()
        .map(
            pattern ->
                a.like(
                    a.size(), a.size(), (i, j) -> pattern.has(i, j) ? a.at(i, j) : machine.zero()))
        .orElse(a);
  }
}
