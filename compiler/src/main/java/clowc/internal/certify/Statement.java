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
import clowc.internal.word.Sum;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts an operator's contract into the checker's terms. */
final class Statement {
  private Statement() {}

  /** A formula in the checker's terms. */
  private record Meaning(Contract.Kind kind, BigInteger parameter, List<Contract.Term> terms) {
    static final Meaning NONE = new Meaning(Contract.Kind.OPAQUE);

    Meaning(Contract.Kind kind, Contract.Term... terms) {
      this(kind, ZERO, List.of(terms));
    }
  }

  /** The contract, with some further facts in its variables. */
  static Contract of(
      clowc.internal.gate.Contract contract,
      Domain domain,
      List<Fact> requires,
      List<Fact> ensures) {
    Meaning meaning =
        meaning(contract.formula(), contract.operands().size(), contract.results().get(0), domain);
    if (meaning.equals(Meaning.NONE)) {
      Function<List<BusType>, List<Contract.Word>> bits =
          types -> types.stream().map(type -> Contract.Word.binary(type.width(), false)).toList();
      return Contract.opaque(bits.apply(contract.operands()), bits.apply(contract.results()));
    }
    boolean selects =
        contract.formula() instanceof Formula.Named named
            && named.function() == Formula.Function.SELECT;
    int inputs = contract.operands().stream().mapToInt(BusType::width).sum();
    return new Contract(
        meaning.kind,
        meaning.parameter,
        meaning.terms,
        selects && meaning.terms.size() > 1 ? meaning.terms.size() : 0,
        contract.operands().stream().map(type -> word(type, domain)).toList(),
        contract.results().stream().map(type -> word(type, domain)).toList(),
        Stream.concat(invariants(contract.operands(), 0, domain), requires.stream()).toList(),
        Stream.concat(invariants(contract.results(), inputs, domain), ensures.stream()).toList());
  }

  /** The cells in a subfield have no meaning here, since their reciprocal is checked as a whole. */
  private static Meaning meaning(Formula formula, int count, BusType result, Domain domain) {
    if (formula instanceof Formula.Congruence congruence) {
      Sum<Integer> sum = congruence.sum();
      // The differences from a triple stand for nothing but what their operator ensures of them.
      List<Contract.Term> terms =
          Stream.concat(
                  Stream.of(term(sum.constant())),
                  sum.terms().stream()
                      .map(term -> new Contract.Term(term.coefficient(), term.factors().toList())))
              .filter(
                  term -> term.coefficient().signum() != 0 && result.encoding() != Encoding.TRIPLE)
              .toList();
      if (congruence.isPolynomial()) {
        return congruence.modulus().equals(domain.polynomial())
            ? new Meaning(Contract.Kind.FIELD, ZERO, terms)
            : Meaning.NONE;
      }
      // Whether a sum of words is exact is for the wiring to tell, from the ranges of its operands.
      return new Meaning(
          Contract.Kind.SUM,
          congruence.modulus().signum() == 0 ? ONE.shiftLeft(result.width()) : congruence.modulus(),
          terms);
    }
    if (formula instanceof Formula.Named named) {
      boolean isElement = domain.polynomial().signum() != 0 && result.encoding() != Encoding.FLAG;
      return switch (named.function()) {
        case NON_ZERO -> new Meaning(Contract.Kind.NONZERO);
        case LAST_SET -> new Meaning(Contract.Kind.LAST);
        case FIRST_SET -> new Meaning(Contract.Kind.FIRST);
        case NOT -> new Meaning(Contract.Kind.SUM, term(ONE), term(ONE.negate(), 0));
        case ALL -> new Meaning(Contract.Kind.SUM, term(ONE, IntStream.range(0, count).toArray()));
        case COUNT ->
            new Meaning(
                Contract.Kind.SUM,
                ZERO,
                IntStream.range(0, count).mapToObj(i -> term(ONE, i)).toList());
        case SELECT ->
            new Meaning(
                isElement ? Contract.Kind.FIELD : Contract.Kind.SUM,
                ZERO,
                IntStream.range(0, count / 2).mapToObj(i -> term(ONE, i, count / 2 + i)).toList());
      };
    }
    if (formula instanceof Formula.Expansion expansion) {
      return expansion.degree() == domain.degree()
          ? new Meaning(Contract.Kind.FIELD, term(ONE, 0))
          : Meaning.NONE;
    }
    if (formula instanceof Formula.Shift shift) {
      return new Meaning(Contract.Kind.SHIFT, BigInteger.valueOf(shift.places()), List.of());
    }
    return formula instanceof Formula.Described
        ? Meaning.NONE
        : new Meaning(Contract.Kind.SUM, domain.characteristic(), List.of(term(ONE, 0)));
  }

  /** The lines of a contract, the first of which goes on from the operator's name. */
  static String text(Contract contract) {
    Stream<String> terms =
        contract.terms().stream()
            .map(term -> Printing.term(term.coefficient(), term.factors().stream()));
    StringBuilder text =
        new StringBuilder(
            Printing.line(
                contract.kind(), contract.parameter(), Printing.list(terms), contract.exclusive()));
    BiConsumer<String, Contract.Word> line =
        (key, word) ->
            text.append(
                Printing.line(
                    key, word.width(), word.view(), word.range().min(), word.range().max()));
    contract.operands().forEach(word -> line.accept("operand", word));
    contract.results().forEach(word -> line.accept("result", word));
    contract.requires().forEach(fact -> text.append(Printing.line("requires", fact)));
    contract.ensures().forEach(fact -> text.append(Printing.line("ensures", fact)));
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
    List<Bits> words = Bits.inputs(types, before);
    return IntStream.range(0, types.size())
        .mapToObj(i -> Views.invariants(types.get(i).encoding(), words.get(i), domain))
        .flatMap(List::stream);
  }

  /** Signals for the variables of a word, after so many others. */
  static Bits variables(BusType type, int before) {
    return Bits.inputs(List.of(type), before).get(0);
  }
}
