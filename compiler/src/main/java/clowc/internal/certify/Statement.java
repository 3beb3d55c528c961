package clowc.internal.certify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Domain;
import clowc.internal.gate.Bits;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.Formula;
import clowc.internal.gate.Signal;
import clowc.internal.text.Spelling;
import clowc.internal.word.Sum;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts an operator's contract into the checker's terms. */
final class Statement {
  private Statement() {}

  /** The contract, with some further facts in its variables. */
  static Contract of(
      clowc.internal.gate.Contract contract,
      Domain domain,
      List<Fact> requires,
      List<Fact> ensures) {
    int count = contract.operands().size();
    Formula formula = contract.formula();
    Contract.Kind kind = Contract.Kind.SUM;
    BigInteger parameter = ZERO;
    List<Contract.Term> terms = List.of(term(ONE, 0));
    int exclusive = 0;
    if (formula instanceof Formula.Congruence congruence) {
      Sum<Integer> sum = congruence.sum();
      terms =
          Stream.concat(
                  Stream.of(term(sum.constant())),
                  sum.terms().stream()
                      .map(term -> new Contract.Term(term.coefficient(), term.factors().toList())))
              .filter(term -> term.coefficient().signum() != 0)
              .toList();
      // Whether a sum of words is exact is for the wiring to tell, from the ranges of its operands.
      parameter =
          congruence.modulus().signum() == 0
              ? ONE.shiftLeft(contract.results().get(0).width())
              : congruence.modulus();
      kind =
          !congruence.isPolynomial()
              ? kind
              : congruence.modulus().equals(domain.polynomial())
                  ? Contract.Kind.FIELD
                  : Contract.Kind.OPAQUE;
      terms = contract.results().get(0).encoding() == Encoding.TRIPLE ? List.of() : terms;
    } else if (formula instanceof Formula.Named named) {
      boolean isElement =
          domain.polynomial().signum() != 0
              && contract.results().get(0).encoding() != Encoding.FLAG;
      kind =
          switch (named.function()) {
            case NON_ZERO -> Contract.Kind.NONZERO;
            case LAST_SET -> Contract.Kind.LAST;
            case FIRST_SET -> Contract.Kind.FIRST;
            case NOT, ALL, COUNT -> Contract.Kind.SUM;
            case SELECT -> isElement ? Contract.Kind.FIELD : Contract.Kind.SUM;
          };
      terms =
          switch (named.function()) {
            case NON_ZERO, LAST_SET, FIRST_SET -> List.of();
            case NOT -> List.of(term(ONE), term(ONE.negate(), 0));
            case ALL -> List.of(term(ONE, IntStream.range(0, count).toArray()));
            case COUNT -> IntStream.range(0, count).mapToObj(i -> term(ONE, i)).toList();
            case SELECT ->
                IntStream.range(0, count / 2).mapToObj(i -> term(ONE, i, count / 2 + i)).toList();
          };
      exclusive = named.function() == Formula.Function.SELECT && count > 2 ? count / 2 : 0;
    } else if (formula instanceof Formula.Expansion expansion) {
      kind = expansion.degree() == domain.degree() ? Contract.Kind.FIELD : Contract.Kind.OPAQUE;
    } else if (formula instanceof Formula.Shift shift) {
      kind = Contract.Kind.SHIFT;
      parameter = BigInteger.valueOf(shift.places());
    } else if (formula instanceof Formula.Described) {
      kind = Contract.Kind.OPAQUE;
    } else {
      parameter = domain.characteristic();
    }
    boolean isOpaque = kind == Contract.Kind.OPAQUE;
    Function<List<BusType>, List<Contract.Word>> words =
        types ->
            types.stream()
                .map(
                    type ->
                        isOpaque ? Contract.Word.binary(type.width(), false) : word(type, domain))
                .toList();
    return new Contract(
        kind,
        parameter,
        isOpaque ? List.of() : terms,
        exclusive,
        words.apply(contract.operands()),
        words.apply(contract.results()),
        isOpaque
            ? List.of()
            : Stream.concat(invariants(contract.operands(), 0, domain), requires.stream()).toList(),
        isOpaque
            ? List.of()
            : Stream.concat(
                    invariants(
                        contract.results(),
                        contract.operands().stream().mapToInt(BusType::width).sum(),
                        domain),
                    ensures.stream())
                .toList());
  }

  /** The lines of a contract, the first of which goes on from the operator's name. */
  static String text(Contract contract) {
    StringBuilder text =
        new StringBuilder(
            Spelling.format(
                "%s %s %s %d\n",
                contract.kind(),
                Printing.number(contract.parameter()),
                Printing.list(
                    contract.terms().stream()
                        .map(term -> Printing.term(term.coefficient(), term.factors().stream()))),
                contract.exclusive()));
    BiConsumer<String, Contract.Word> line =
        (key, word) ->
            text.append(
                Spelling.format(
                    "%s %d %s %s %s\n",
                    key,
                    word.width(),
                    Printing.polynomial(word.view()),
                    Printing.number(word.range().min()),
                    Printing.number(word.range().max())));
    contract.operands().forEach(word -> line.accept("operand", word));
    contract.results().forEach(word -> line.accept("result", word));
    contract.requires().forEach(fact -> text.append("requires " + Printing.fact(fact) + "\n"));
    contract.ensures().forEach(fact -> text.append("ensures " + Printing.fact(fact) + "\n"));
    return text.toString();
  }

  private static Contract.Term term(BigInteger coefficient, int... factors) {
    return new Contract.Term(coefficient, IntStream.of(factors).boxed().toList());
  }

  private static Contract.Word word(BusType type, Domain domain) {
    Polynomial view = Views.of(type.encoding(), variables(type, 0), domain);
    return new Contract.Word(
        type.width(),
        view,
        Encoding.BINARY.admits(type.encoding())
            ? new Interval(type.range().min(), type.range().max())
            : view.interval());
  }

  private static Stream<Fact> invariants(List<BusType> types, int before, Domain domain) {
    List<Fact> facts = new ArrayList<>();
    int offset = before;
    for (BusType type : types) {
      facts.addAll(Views.invariants(type.encoding(), variables(type, offset), domain));
      offset += type.width();
    }
    return facts.stream();
  }

  /** Signals for the variables of a word, after so many others. */
  static Bits variables(BusType type, int before) {
    return Bits.of(type.width(), i -> Signal.of(before + i + 1)).signed(type.signed());
  }
}
