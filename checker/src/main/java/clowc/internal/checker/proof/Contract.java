package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Logic.constant;
import static clowc.internal.checker.logic.Logic.extended;
import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.slice;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Monomial;
import clowc.internal.checker.logic.Polynomial;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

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
    /** Its factors, given something for each operand. */
    <T> List<T> of(List<T> operands) {
      return map(factors, operands::get);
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
      int[] bits = ints(width, i -> 2 * (i + 1));
      return new Word(width, Polynomial.word(bits, signed), Interval.ofBits(width, signed));
    }

    boolean isBinary(boolean signed) {
      return view.equals(binary(width, signed).view);
    }

    boolean isBinary() {
      return isBinary(false) || isBinary(true);
    }

    boolean isFlag() {
      return width == 1 && isBinary(false);
    }
  }

  /** Refuses a contract whose words do not suit its kind, or speak of bits that they lack. */
  public Contract {
    List<Word> words = concat(operands, results);
    boolean fits =
        switch (kind) {
          case OPAQUE, SUM, FIELD -> true;
          case NONZERO -> all(operands, Word::isBinary) && all(results, Word::isFlag);
          case FIRST -> all(words, Word::isFlag);
          case LAST -> all(operands, Word::isFlag) && results.get(0).isBinary(false);
          case SHIFT -> operands.size() == 1 && all(words, Word::isBinary);
        };
    fits &= kind == Kind.OPAQUE || kind == Kind.FIRST || results.size() == 1;
    fits &= all(words, word -> word.width > 0 && word.view.lastVariable() <= word.width);
    require(fits && parameter.signum() >= 0, "a contract has no meaning");
  }

  /** A contract that says nothing. */
  public static Contract opaque(List<Word> operands, List<Word> results) {
    return new Contract(Kind.OPAQUE, ZERO, List.of(), 0, operands, results, List.of(), List.of());
  }

  public static int bits(List<Word> words) {
    return fold(map(words, Word::width), 0, Math::addExact);
  }

  /** Whether it is a sum under no modulus, as the logic of flags is. */
  boolean isExactSum() {
    return kind == Kind.SUM && parameter.signum() == 0;
  }

  /** Whether it gives the number of its flags that are set, or the position of the last. */
  boolean isCount() {
    boolean adds = terms.equals(list(operands.size(), i -> new Term(ONE, List.of(i))));
    return ((adds && isExactSum()) || kind == Kind.LAST) && all(operands, Word::isFlag);
  }

  /** The facts that may be assumed of the operands, without those that always hold. */
  public List<Fact> premises() {
    List<Polynomial> x = views(operands, 0);
    var oneAtMost = List.of(Fact.atMost(Polynomial.sum(x.subList(0, exclusive).stream()), ONE));
    return filter(flat(List.of(requires, ranges(operands, x), oneAtMost)), fact -> !fact.isPlain());
  }

  /** What must be shown, with the formula of a sum first. */
  public List<Fact> obligations(Domain domain) {
    List<Polynomial> x = views(operands, 0);
    List<Polynomial> y = views(results, bits(operands));
    List<Fact> formula = kind == Kind.FIELD ? components(domain, x, y.get(0)) : List.of();
    formula = kind == Kind.SUM ? List.of(Fact.zero(y.get(0).minus(sum(x)), parameter)) : formula;
    return flat(List.of(formula, ranges(results, y), ensures));
  }

  /** The sum of its terms, given the value of each operand. */
  Polynomial sum(List<Polynomial> x) {
    var products = map(terms, t -> fold(t.of(x), Polynomial.of(t.coefficient), Polynomial::times));
    return Polynomial.sum(products.stream());
  }

  private static List<Fact> ranges(List<Word> words, List<Polynomial> views) {
    return flat(list(words.size(), i -> Fact.within(views.get(i), words.get(i).range)));
  }

  /** Whether the results are right, for a kind that gates define. Any other kind allows all. */
  public boolean allows(Logic logic, int[] x, Supplier<int[]> found) {
    int n = x.length;
    IntUnaryOperator first =
        i -> i < n ? logic.and(x[i], logic.any(x, 0, i) ^ 1) : logic.any(x, 0, n);
    return switch (kind) {
      case OPAQUE, SUM, FIELD -> true;
      case NONZERO -> found.get()[0] == logic.any(x, 0, n);
      case FIRST -> Arrays.equals(found.get(), ints(n + 1, first));
      case LAST -> Arrays.equals(found.get(), lastSet(logic, x, n));
      case SHIFT -> {
        int places = parameter.min(BigInteger.valueOf(n)).intValue();
        int[] whole = extended(x, places + bits(results), operands.get(0).isBinary(true));
        yield Arrays.equals(found.get(), slice(whole, places, bits(results)));
      }
    };
  }

  private static int[] lastSet(Logic logic, int[] x, int count) {
    int[] here = constant(BigInteger.valueOf(count), BigInteger.valueOf(x.length).bitLength());
    return count == 0 ? here : logic.choose(x[count - 1], here, lastSet(logic, x, count - 1));
  }

  /** The views of some words, in the variables of the contract that come after so many. */
  private static List<Polynomial> views(List<Word> words, int before) {
    List<int[]> bits = split(ints(bits(words), i -> 2 * (before + i + 1)), map(words, Word::width));
    return list(words.size(), i -> words.get(i).view.at(bit -> bits.get(i)[bit - 1]));
  }

  /**
   * The formula of a sum in GF(2^k), as one fact mod 2 for each bit of an element. A constant is an
   * element, and any other coefficient says how often its term is added.
   */
  private List<Fact> components(Domain field, List<Polynomial> x, Polynomial y) {
    boolean fits = field.isGalois() && all(concat(x, List.of(y)), view -> isElement(field, view));
    Map<Monomial, BigInteger> sum = new HashMap<>(y.terms());
    for (Term term : terms) {
      BigInteger weight = term.factors.isEmpty() ? term.coefficient : term.coefficient.mod(TWO);
      fits &= field.has(weight);
      Polynomial product = fold(term.of(x), Polynomial.of(weight), (a, b) -> times(field, a, b));
      product.terms().forEach((monomial, element) -> sum.merge(monomial, element, BigInteger::xor));
    }
    require(fits, "a sum is not over the design's field");
    IntFunction<Polynomial> bit = i -> new Polynomial(sum).map(any -> any.shiftRight(i).mod(TWO));
    return list(field.degree(), i -> Fact.zero(bit.apply(i), TWO));
  }

  /** The product of two polynomials whose coefficients are elements. */
  private static Polynomial times(Domain field, Polynomial p, Polynomial q) {
    Map<Monomial, BigInteger> sum = new HashMap<>();
    BiConsumer<Monomial, BigInteger> add = (term, value) -> sum.merge(term, value, BigInteger::xor);
    p.terms()
        .forEach((a, x) -> q.terms().forEach((b, y) -> add.accept(a.times(b), field.times(x, y))));
    return new Polynomial(sum);
  }

  /** No two weights of an element may share a bit, so that + is XOR. */
  private static boolean isElement(Domain field, Polynomial view) {
    BigInteger bits = fold(view.terms().values(), ZERO, BigInteger::or);
    return field.has(bits) && view.interval().max().equals(bits);
  }
}
