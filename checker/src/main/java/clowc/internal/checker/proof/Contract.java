package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Monomial;
import clowc.internal.checker.logic.Polynomial;
import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a certificate says that an operator does. Its facts have the bits of all operands and then
 * of all results as variables, counted from 1.
 *
 * @param parameter the modulus of a sum, or the places of a shift
 * @param exclusive how many of the first operands are flags of which at most one is set
 */
public record Contract(
    Kind kind,
    BigInteger parameter,
    List<Term> terms,
    int exclusive,
    List<Word> operands,
    List<Word> results,
    List<Fact> requires,
    List<Fact> ensures) {
  /** A limit on the bits and nodes of an operator, so that its signals cannot overflow an int. */
  static final int MAX_NODES = 1 << 26;

  /** What the results are. */
  public enum Kind {
    /** Nothing is said. */
    OPAQUE,
    /** The sum of the terms, under the modulus. */
    SUM,
    /** The sum of the terms in GF(2^k), where a view is linear and its weights are elements. */
    FIELD,
    /** Whether any bit of any operand is set. */
    NONZERO,
    /** For each flag, whether it is the first that is set; and then whether any is. */
    FIRST,
    /** The position, from 1, of the last flag that is set, or 0. */
    LAST,
    /** The bits of the operand from a place on. */
    SHIFT
  }

  /** A multiple of a product of operands, which go by their index. */
  public record Term(BigInteger coefficient, List<Integer> factors) {
    private Polynomial at(List<Polynomial> views) {
      return factors.stream().map(views::get).reduce(Polynomial.of(coefficient), Polynomial::times);
    }
  }

  /**
   * An operand or a result.
   *
   * @param view the number that its bits stand for, in variables counted from 1
   */
  public record Word(int width, Polynomial view, Interval range) {
    /** Any number in some bits. */
    public static Word binary(int width, boolean signed) {
      return new Word(
          width,
          Polynomial.word(IntStream.rangeClosed(1, width).map(i -> 2 * i).toArray(), signed),
          Interval.ofBits(width, signed));
    }

    boolean isBinary(boolean signed) {
      return view.equals(binary(width, signed).view);
    }

    boolean isBinary() {
      return isBinary(false) || isBinary(true);
    }
  }

  /** Refuses a contract that speaks of bits that it does not have, or has no meaning. */
  public Contract {
    int inputs = bits(operands);
    int all = inputs + bits(results);
    Predicate<Word> isSound =
        word ->
            word.width > 0
                && word.view.variables().allMatch(bit -> bit <= word.width)
                && word.range.min().compareTo(word.range.max()) <= 0;
    boolean isLogic = kind != Kind.OPAQUE && kind != Kind.SUM && kind != Kind.FIELD;
    Unproved.unless(
        Stream.concat(operands.stream(), results.stream())
                .allMatch(isSound.and(word -> !isLogic || word.isBinary()))
            && (kind == Kind.SHIFT
                || !isLogic
                || results.stream().allMatch(word -> word.isBinary(false)))
            && (kind == Kind.OPAQUE
                || results.size() == (kind == Kind.FIRST ? operands.size() + 1 : 1))
            && (kind != Kind.SHIFT || operands.size() == 1)
            && ((kind != Kind.FIRST && kind != Kind.LAST)
                || (inputs == operands.size()
                    && operands.stream().allMatch(word -> word.isBinary(false))))
            && parameter.signum() >= 0
            && exclusive <= operands.size()
            && terms.stream()
                .flatMap(term -> term.factors.stream())
                .allMatch(i -> i >= 0 && i < operands.size())
            && requires.stream()
                .flatMapToInt(fact -> fact.value().variables())
                .allMatch(bit -> bit <= inputs)
            && ensures.stream()
                .flatMapToInt(fact -> fact.value().variables())
                .allMatch(bit -> bit <= all),
        "a contract has no meaning");
  }

  static int bits(List<Word> words) {
    long bits = words.stream().mapToLong(Word::width).sum();
    Unproved.unless(bits < MAX_NODES, "an operator is too large");
    return (int) bits;
  }

  /** Whether it is a sum under no modulus, as the logic of flags is. */
  boolean isExactSum() {
    return kind == Kind.SUM && parameter.signum() == 0;
  }

  /** Whether it gives the number of its flags that are set, or the position of the last. */
  boolean isCount() {
    List<Term> each =
        IntStream.range(0, operands.size()).mapToObj(i -> new Term(ONE, List.of(i))).toList();
    return (kind == Kind.LAST || (isExactSum() && terms.equals(each)))
        && operands.stream().allMatch(word -> word.width == 1 && word.isBinary(false));
  }

  /** The facts that may be assumed of the operands, without those that always hold. */
  public List<Fact> premises() {
    List<Polynomial> views = views();
    List<Fact> premises = new ArrayList<>(requires);
    IntStream.range(0, operands.size())
        .forEach(i -> premises.addAll(Fact.within(views.get(i), operands.get(i).range)));
    premises.add(Fact.atMost(Polynomial.sum(views.stream().limit(exclusive)), ONE));
    premises.removeIf(Fact::isPlain);
    return premises;
  }

  /** What must be shown, with the formula of a sum first. */
  public List<Fact> obligations(Domain domain) {
    List<Polynomial> views = views();
    List<Fact> obligations = new ArrayList<>();
    if (kind == Kind.SUM) {
      Polynomial sum = Polynomial.sum(terms.stream().map(term -> term.at(views)));
      obligations.add(Fact.zero(views.get(operands.size()).minus(sum), parameter));
    } else if (kind == Kind.FIELD) {
      obligations.addAll(components(domain, views));
    }
    for (int i = 0; i < results.size(); i++) {
      obligations.addAll(Fact.within(views.get(operands.size() + i), results.get(i).range));
    }
    obligations.addAll(ensures);
    return obligations;
  }

  /** Whether the results are right, for a kind that gates define. Any other kind allows all. */
  public boolean allows(Logic logic, int[] inputs, Supplier<int[]> found) {
    int count = inputs.length;
    IntUnaryOperator isFirst =
        i ->
            i == count
                ? logic.any(inputs, 0, i)
                : logic.and(inputs[i], logic.any(inputs, 0, i) ^ 1);
    IntUnaryOperator bitOfLast =
        bit ->
            IntStream.range(0, count)
                .filter(i -> ((i + 1) >> bit & 1) == 1)
                .map(i -> logic.and(inputs[i], logic.any(inputs, i + 1, count) ^ 1))
                .reduce(Logic.FALSE, logic::or);
    IntUnaryOperator extended =
        i ->
            i < count || operands.get(0).isBinary(true)
                ? inputs[Math.min(i, count - 1)]
                : Logic.FALSE;
    Predicate<IntStream> are = expected -> Arrays.equals(expected.toArray(), found.get());
    return switch (kind) {
      case OPAQUE, SUM, FIELD -> true;
      case NONZERO -> are.test(IntStream.of(logic.any(inputs, 0, count)));
      case FIRST -> are.test(IntStream.rangeClosed(0, count).map(isFirst));
      case LAST ->
          are.test(IntStream.range(0, BigInteger.valueOf(count).bitLength()).map(bitOfLast));
      case SHIFT ->
          are.test(
              IntStream.range(0, bits(results))
                  .map(i -> Math.addExact(i, parameter.intValueExact()))
                  .map(extended));
    };
  }

  /** The view of each operand and then of each result, in the variables of the contract. */
  private List<Polynomial> views() {
    List<Polynomial> views = new ArrayList<>();
    int offset = 0;
    for (Word word : Stream.concat(operands.stream(), results.stream()).toList()) {
      int before = offset;
      views.add(word.view.at(bit -> 2 * (before + bit)));
      offset += word.width;
    }
    return views;
  }

  /** The formula of a sum in GF(2^k), as one fact mod 2 for each bit of an element. */
  private List<Fact> components(Domain domain, List<Polynomial> views) {
    Unproved.unless(
        domain.isGalois()
            && Stream.concat(operands.stream(), results.stream())
                .allMatch(word -> isElement(domain, word)),
        "a sum is not over the design's field");
    Map<Monomial, BigInteger> difference = new HashMap<>(views.get(operands.size()).terms());
    for (Term term : terms) {
      // A constant is an element, and any other coefficient says how often its term is added.
      boolean isElement = term.factors.isEmpty();
      Unproved.unless(
          !isElement || domain.elements().contains(Interval.of(term.coefficient)),
          "a constant is no element");
      Map<Monomial, BigInteger> product =
          Map.of(Monomial.of(), isElement ? term.coefficient : term.coefficient.mod(TWO));
      for (int factor : term.factors) {
        Map<Monomial, BigInteger> longer = new HashMap<>();
        Map<Monomial, BigInteger> view = views.get(factor).terms();
        product.forEach(
            (a, x) ->
                view.forEach(
                    (b, y) -> longer.merge(a.times(b), domain.times(x, y), BigInteger::xor)));
        product = longer;
      }
      product.forEach((monomial, element) -> difference.merge(monomial, element, BigInteger::xor));
    }
    Polynomial all = new Polynomial(difference);
    return IntStream.range(0, domain.degree())
        .mapToObj(bit -> Fact.zero(all.map(element -> element.testBit(bit) ? ONE : ZERO), TWO))
        .toList();
  }

  /** Whether a word's view is an element. No two weights may share a bit, so that + is XOR. */
  private static boolean isElement(Domain domain, Word word) {
    Collection<BigInteger> weights = word.view.terms().values();
    return domain.elements().contains(word.view.interval())
        && weights.stream().allMatch(weight -> weight.signum() > 0)
        && weights.stream()
            .reduce(ZERO, BigInteger::add)
            .equals(weights.stream().reduce(ZERO, BigInteger::or));
  }
}
