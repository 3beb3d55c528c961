package clowc.internal.certify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.arith.Heap;
import clowc.internal.arith.Lemmas;
import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Formula;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Operator;
import clowc.internal.gate.Signal;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Derives an operator's contract while it is built. Each construction says that what it makes, less
 * what it was made from, vanishes. Those facts wait here with the gates that have been made, until
 * a larger construction adds them all up.
 */
final class Ledger implements Lemmas {
  private final GateBuilder gates;
  private final clowc.internal.gate.Contract source;
  private final Domain domain;
  private final boolean adds;
  private final Consumer<String> done;
  private final Steps steps = new Steps();
  private final IntArrayList opened = new IntArrayList();
  private final List<Steps.Use> pending = new ArrayList<>();
  private final List<Fact> requires = new ArrayList<>();
  private final List<Fact> ensures = new ArrayList<>();
  private final Map<Fact, Steps.Known> known = new HashMap<>();
  private final Map<Bits, Fact> triples = new HashMap<>();

  /** The value of the last top column, its parity, and where the gates for that begin. */
  private record Top(Polynomial value, int parity, int firstGate) {}

  private Optional<Top> top = Optional.empty();
  private boolean hasStarted;
  private boolean isTrying;

  /** Inside a construction that is proved as a whole, its parts need no lemmas. */
  private boolean isMuted;

  /** Gives the operator's lines, after its name, to a consumer when it is complete. */
  Ledger(
      GateBuilder gates,
      clowc.internal.gate.Contract source,
      Domain domain,
      boolean adds,
      Consumer<String> done) {
    this.gates = gates;
    this.source = source;
    this.domain = domain;
    this.done = done;
    // The checker needs no help with tables, flags or sums without carries.
    this.adds = adds && source.formula() instanceof Formula.Congruence sum && !sum.isPolynomial();
    this.isMuted = !this.adds;
    gates.listen(opened::add);
  }

  /** The gates and the facts of one construction, with what it made. */
  private record Scope<T>(T made, IntList gates, List<Steps.Use> uses) {}

  /** Builds, and unless this is muted, proves something of the result. */
  private <T> T prove(boolean isWhole, Supplier<T> build, Consumer<Scope<T>> proof) {
    if (isMuted) {
      return build.get();
    }
    start();
    int firstGate = opened.size();
    int firstUse = pending.size();
    isMuted = isWhole;
    T made = build.get();
    isMuted = false;
    Scope<T> scope =
        new Scope<>(
            made,
            new IntArrayList(opened.subList(firstGate, opened.size())),
            List.copyOf(pending.subList(firstUse, pending.size())));
    top = top.map(last -> new Top(last.value, last.parity, last.firstGate - firstGate));
    opened.size(firstGate);
    pending.subList(firstUse, pending.size()).clear();
    proof.accept(scope);
    return made;
  }

  /**
   * The premises come first, once all triples are known. The inputs are the contract's variables.
   */
  private void start() {
    if (!hasStarted) {
      hasStarted = true;
      Statement.of(source, domain, requires, List.of())
          .premises()
          .forEach(fact -> known.put(fact, steps.given(fact)));
    }
  }

  @Override
  public boolean allowsReuse() {
    return isTrying || !adds;
  }

  @Override
  public <T> T trial(Supplier<T> build) {
    isTrying = true;
    T made = prove(true, build, scope -> {});
    isTrying = false;
    return made;
  }

  @Override
  public Bits equal(Heap heap, Supplier<Bits> build) {
    return prove(
        false,
        build,
        scope -> {
          Steps.Known exact =
              steps.exact(congruence(scope, Views.number(heap)), List.of(), List.of());
          pending.add(exact.times(1));
          steps.bound(
              Fact.atMost(Views.number(scope.made), heap.max().add(heap.constant())),
              List.of(exact.times(-1)));
        });
  }

  @Override
  public Bits product(Bits a, Bits b, Supplier<Bits> build) {
    return prove(
        false,
        build,
        scope -> {
          Polynomial x = Views.number(a);
          Polynomial y = Views.number(b);
          pending.add(steps.exactProduct(congruence(scope, x.times(y)), x, y).times(1));
        });
  }

  private Steps.Known congruence(Scope<Bits> scope, Polynomial value) {
    return steps.algebra(
        Fact.zero(Views.number(scope.made).minus(value), ONE.shiftLeft(scope.made.width())),
        scope.gates,
        scope.uses);
  }

  @Override
  public Bits weighted(BigInteger weight, Bits plus, Bits minus, Supplier<Bits> build) {
    return prove(
        false,
        build,
        scope -> {
          Polynomial factor = Views.number(plus).minus(Views.number(minus)).times(weight);
          scope.uses.forEach(use -> pending.add(use.known().times(use.factor().times(factor))));
        });
  }

  @Override
  public void filled(Heap heap, Sum<Bits> sum, Runnable build) {
    prove(
        false,
        () -> run(heap, build),
        scope -> {
          Steps.Known exact =
              steps.algebra(
                  Fact.zero(Views.number(heap).minus(Views.number(sum, Views::number)), ZERO),
                  scope.gates,
                  scope.uses);
          pending.add(exact.times(1));
          List<Steps.Use> reasons = new ArrayList<>(List.of(exact.times(-1)));
          sum.products()
              .forEach(
                  term ->
                      reasons.add(
                          steps
                              .product(Views.number(term.left()), Views.number(term.second()))
                              .get(term.coefficient().signum() < 0 ? 1 : 0)
                              .times(Polynomial.of(term.coefficient().abs()))));
          steps.bound(Fact.atMost(Views.number(heap), sum.range(Bits::range).max()), reasons);
        });
  }

  /** The lemma starts from each column's sum and carry, since one bit may lie in far columns. */
  @Override
  public Bits carried(Bits first, Bits second, Supplier<Bits> build) {
    return prove(
        true,
        build,
        scope -> {
          int before = opened.size();
          Bits sums = Bits.of(first.width(), i -> gates.xor(first.get(i), second.get(i)));
          Bits carries = Bits.of(first.width(), i -> gates.and(first.get(i), second.get(i)));
          Polynomial both =
              Polynomial.sum(
                  IntStream.range(0, first.width())
                      .mapToObj(
                          i ->
                              Polynomial.signal(sums.get(i))
                                  .times(Polynomial.signal(carries.get(i)))
                                  .times(ONE.shiftLeft(i + 1))));
          Steps.Known never =
              steps.algebra(
                  Fact.zero(both, ZERO), opened.subList(before, opened.size()), List.of());
          Polynomial value = Views.number(sums).plus(Views.number(carries).times(TWO));
          pending.add(
              steps
                  .cases(
                      Fact.zero(
                          Views.number(scope.made).minus(value), ONE.shiftLeft(first.width())),
                      scope.gates,
                      List.of(never))
                  .times(1));
        });
  }

  @Override
  public int parity(IntStream singles, Stream<Bits> pairs, IntSupplier build) {
    if (isMuted) {
      return build.getAsInt();
    }
    Polynomial value =
        Polynomial.sum(
            Stream.concat(
                singles.mapToObj(Polynomial::signal),
                pairs.map(
                    pair ->
                        Polynomial.signal(pair.get(0)).plus(Views.xor(pair.get(0), pair.get(1))))));
    int firstGate = opened.size();
    int parity = build.getAsInt();
    top = Optional.of(new Top(value, parity, firstGate));
    return parity;
  }

  /** The heap's bound leaves room for one bit in the top column, and for none above it. */
  @Override
  public Heap compressed(Heap heap, Supplier<Heap> build) {
    top = Optional.empty();
    return prove(
        false,
        build,
        scope -> {
          int width = heap.max().bitLength();
          Top last = top.orElse(new Top(Polynomial.of(ZERO), Signal.FALSE, 0));
          BigInteger weight = ONE.shiftLeft(width - 1);
          Polynomial high =
              last.value.times(weight).plus(Views.number(heap.part(width, heap.width())));
          Polynomial lost = Polynomial.signal(last.parity).times(weight).minus(high);
          Steps.Known low =
              steps.algebra(
                  Fact.zero(Views.number(scope.made).minus(lost).minus(Views.number(heap)), ZERO),
                  scope.gates.subList(0, last.firstGate),
                  List.of());
          Steps.Known few = steps.bound(Fact.atMost(high, heap.max()), List.of(low.times(-1)));
          Steps.Known kept =
              steps.cases(
                  Fact.zero(lost, ZERO),
                  scope.gates.subList(last.firstGate, scope.gates.size()),
                  List.of(few));
          pending.addAll(List.of(low.times(1), kept.times(1)));
          steps.bound(bound(scope.made), List.of(low.times(-1), kept.times(-1)));
        });
  }

  @Override
  public Heap congruent(Heap heap, Supplier<Heap> build) {
    return prove(
        true,
        build,
        scope ->
            residue(
                Views.number(heap),
                List.of(steps.bound(bound(heap), List.of())),
                Views.number(scope.made),
                bound(scope.made),
                scope.gates));
  }

  @Override
  public Bits subtracted(Bits value, Supplier<Bits> build) {
    Polynomial number = Views.number(value);
    return prove(
        true,
        build,
        scope ->
            least(
                number,
                List.of(
                    steps.bound(
                        Fact.atMost(number, domain.characteristic().shiftLeft(1).subtract(ONE)),
                        List.of())),
                scope));
  }

  @Override
  public Bits picked(List<Bits> candidates, BigInteger max, Supplier<Bits> build) {
    return prove(
        true,
        build,
        scope -> {
          List<Steps.Use> made =
              pending.subList(pending.size() - candidates.size(), pending.size());
          Steps.Known first = made.get(0).known();
          Polynomial number = Views.number(candidates.get(0));
          List<Steps.Known> given =
              new ArrayList<>(
                  List.of(
                      steps.bound(Fact.atMost(number, max), List.of()),
                      steps.bound(Fact.nonNegative(number), List.of(first.times(1)))));
          for (Steps.Use other : made.subList(1, made.size())) {
            given.add(
                steps.algebra(
                    Fact.zero(other.value().minus(first.fact().value()), ZERO),
                    IntList.of(),
                    List.of(other, first.times(-1))));
          }
          made.subList(1, made.size()).clear();
          least(number, given, scope);
        });
  }

  private void least(Polynomial value, List<Steps.Known> given, Scope<Bits> scope) {
    Polynomial result = Views.number(scope.made);
    residue(
        value,
        given,
        result,
        Fact.atMost(result, domain.characteristic().subtract(ONE)),
        scope.gates);
  }

  private void residue(
      Polynomial value, List<Steps.Known> given, Polynomial result, Fact bound, IntList used) {
    pending.add(
        steps.cases(Fact.zero(result.minus(value), domain.characteristic()), used, given).times(1));
    steps.cases(bound, used, given);
  }

  @Override
  public void added(Heap heap, Term<Bits> term, Encoding factors, Runnable build) {
    Polynomial before = Views.number(heap);
    prove(
        true,
        () -> run(heap, build),
        scope -> encoded(Views.number(heap).minus(before), Sum.of(term), factors, scope.gates));
  }

  @Override
  public Bits trit(Sum<Bits> sum, Supplier<Bits> build) {
    return prove(
        true,
        build,
        scope -> {
          List<Steps.Known> given =
              encoded(Views.of(Encoding.TRIT, scope.made, domain), sum, Encoding.TRIT, scope.gates);
          Views.invariants(Encoding.TRIT, scope.made, domain)
              .forEach(fact -> known.put(fact, steps.cases(fact, scope.gates, given)));
        });
  }

  /** Shows that a value is a sum of words, and returns what their encoding says of those. */
  private List<Steps.Known> encoded(
      Polynomial value, Sum<Bits> sum, Encoding encoding, IntList used) {
    List<Steps.Known> given =
        sum.terms().stream()
            .flatMap(Term::factors)
            .flatMap(word -> Views.invariants(encoding, word, domain).stream())
            .filter(known::containsKey)
            .map(known::get)
            .toList();
    pending.add(
        steps
            .cases(
                Fact.zero(
                    value.minus(Views.number(sum, word -> Views.of(encoding, word, domain))),
                    domain.characteristic()),
                used,
                given)
            .times(1));
    return given;
  }

  @Override
  public void triple(Bits word, Bits differences, boolean isResult) {
    if (isResult) {
      ensures.add(
          Views.triple(word, Statement.variables(source.results().get(0), word.width()), domain));
    } else {
      requires.add(Views.triple(word, differences, domain));
      triples.put(differences, requires.get(requires.size() - 1));
    }
  }

  @Override
  public void tripled(Bits differences, Bits digits, BigInteger weight) {
    start();
    Polynomial sign =
        Polynomial.signal(digits.get(0))
            .plus(Polynomial.signal(digits.get(1)))
            .minus(Polynomial.of(ONE));
    pending.add(requireNonNull(known.get(triples.get(differences))).times(sign.times(weight)));
  }

  @Override
  public void finish(Operator.Form form, List<Bits> results) {
    Contract contract = Statement.of(source, domain, requires, ensures);
    if (form == Operator.Form.WORDS) {
      done.accept(
          Statement.text(contract)
              + "steps\n"
              + WordSteps.of(
                  new Operator(source, form, gates.finish(IntList.of())), contract, domain));
      return;
    }
    IntList outputs =
        IntArrayList.toList(results.stream().flatMapToInt(result -> result.signals().intStream()));
    if (adds) {
      conclude(contract, outputs);
    }
    StringBuilder text = new StringBuilder(Statement.text(contract));
    text.append("gates ").append(Printing.list(outputs.intStream().boxed()));
    steps.mentioned().addAll(outputs);
    gates.visit(
        steps.mentioned(),
        (node, gate, left, right) ->
            text.append(' ')
                .append(node)
                .append(',')
                .append(gate.name().charAt(0))
                .append(',')
                .append(left)
                .append(',')
                .append(right));
    done.accept(text.append("\nsteps\n").append(steps).toString());
  }

  /** Adds up all that waits. A word of odd digits stands for twice its bits. */
  private void conclude(Contract contract, IntList outputs) {
    start();
    int inputs = contract.operands().stream().mapToInt(Contract.Word::width).sum();
    IntUnaryOperator pins =
        variable ->
            variable <= inputs ? Signal.of(variable) : outputs.getInt(variable - inputs - 1);
    List<Fact> obligations = contract.obligations(domain);
    BigInteger scale = source.results().get(0).encoding() == Encoding.ODD_DIGITS ? TWO : ONE;
    steps.algebra(
        (ensures.isEmpty() ? obligations : ensures).get(0).at(pins),
        opened,
        pending.stream().map(use -> use.known().times(use.factor().times(scale))).toList());
    obligations.stream()
        .map(fact -> fact.at(pins))
        .filter(fact -> fact.isBound() && !fact.isPlain())
        .forEach(fact -> steps.bound(fact, List.of()));
  }

  private static Fact bound(Heap heap) {
    return Fact.atMost(Views.number(heap), heap.max().add(heap.constant()));
  }

  private static Heap run(Heap heap, Runnable build) {
    build.run();
    return heap;
  }
}
