package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.all;
import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
  /** A limit on the bits of an operator, so that its signals cannot overflow an int. */
  private static final int MAX_BITS = 1 << 26;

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
  public record Term(BigInteger coefficient, List<Integer> factors) {}

  /**
   * An operand or a result.
   *
   * @param view the number that its bits stand for, in variables counted from 1
   */
  public record Word(int width, Polynomial view, Interval range) {
    public Word {
      boolean hasRange = range.min().compareTo(range.max()) <= 0;
      require(width > 0 && view.lastVariable() <= width && hasRange, "a word has no meaning");
    }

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

  /** Refuses a contract that speaks of bits that it does not have, or has no meaning. */
  public Contract {
    int inputs = bits(operands);
    int all = inputs + bits(results);
    boolean hasOne = results.size() == 1;
    boolean fits =
        switch (kind) {
          case OPAQUE -> true;
          case SUM, FIELD -> hasOne;
          case NONZERO -> hasOne && all(operands, Word::isBinary) && results.get(0).isFlag();
          case FIRST ->
              results.size() == inputs + 1 && all(concat(operands, results), Word::isFlag);
          case LAST -> hasOne && all(operands, Word::isFlag) && results.get(0).isBinary(false);
          case SHIFT ->
              hasOne && operands.size() == 1 && all(concat(operands, results), Word::isBinary);
        };
    require(
        fits
            && parameter.signum() >= 0
            && exclusive <= operands.size()
            && all(terms, term -> all(term.factors, i -> i >= 0 && i < operands.size()))
            && all(requires, fact -> fact.value().lastVariable() <= inputs)
            && all(ensures, fact -> fact.value().lastVariable() <= all),
        "a contract has no meaning");
  }

  /** A contract that says nothing. */
  public static Contract opaque(List<Word> operands, List<Word> results) {
    return new Contract(Kind.OPAQUE, ZERO, List.of(), 0, operands, results, List.of(), List.of());
  }

  public static int bits(List<Word> words) {
    long bits = words.stream().mapToLong(Word::width).sum();
    require(bits < MAX_BITS, "an operator is too large");
    return (int) bits;
  }

  /** Whether it is a sum under no modulus, as the logic of flags is. */
  boolean isExactSum() {
    return kind == Kind.SUM && parameter.signum() == 0;
  }

  /** Whether it gives the number of its flags that are set, or the position of the last. */
  boolean isCount() {
    List<Term> each = list(operands.size(), i -> new Term(ONE, List.of(i)));
    return (kind == Kind.LAST || (isExactSum() && terms.equals(each)))
        && all(operands, Word::isFlag);
  }

  /** The facts that may be assumed of the operands, without those that always hold. */
  public List<Fact> premises() {
    List<Polynomial> views = views();
    List<Fact> premises = concat(requires, ranges(operands, views));
    Fact oneAtMost = Fact.atMost(Polynomial.sum(views.stream().limit(exclusive)), ONE);
    return concat(premises, List.of(oneAtMost)).stream().filter(fact -> !fact.isPlain()).toList();
  }

  /** What must be shown, with the formula of a sum first. */
  public List<Fact> obligations(Domain domain) {
    List<Polynomial> views = views();
    List<Fact> formula = kind == Kind.FIELD ? components(domain, views) : List.of();
    if (kind == Kind.SUM) {
      Function<Term, Polynomial> value =
          term ->
              map(term.factors, views::get).stream()
                  .reduce(Polynomial.of(term.coefficient), Polynomial::times);
      Polynomial sum = Polynomial.sum(terms.stream().map(value));
      formula = List.of(Fact.zero(views.get(operands.size()).minus(sum), parameter));
    }
    return concat(
        concat(formula, ranges(results, views.subList(operands.size(), views.size()))), ensures);
  }

  private static List<Fact> ranges(List<Word> words, List<Polynomial> views) {
    return list(words.size(), i -> Fact.within(views.get(i), words.get(i).range)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Whether the results are right, for a kind that gates define. Any other kind allows all. */
  public boolean allows(Logic logic, int[] x, Supplier<int[]> found) {
    int n = x.length;
    IntUnaryOperator isFirst =
        i -> i < n ? logic.and(x[i], logic.any(x, 0, i) ^ 1) : logic.any(x, 0, n);
    return switch (kind) {
      case OPAQUE, SUM, FIELD -> true;
      case NONZERO -> found.get()[0] == logic.any(x, 0, n);
      case FIRST -> Arrays.equals(found.get(), ints(n + 1, isFirst));
      case LAST -> Arrays.equals(found.get(), last(logic, x, n));
      case SHIFT -> {
        int[] whole = Logic.extended(x, n + 1, operands.get(0).isBinary(true));
        int places = parameter.min(BigInteger.valueOf(n)).intValue();
        yield Arrays.equals(found.get(), ints(bits(results), i -> whole[Math.min(n, i + places)]));
      }
    };
  }

  private static int[] last(Logic logic, int[] flags, int count) {
    int[] position =
        Logic.constant(BigInteger.valueOf(count), BigInteger.valueOf(flags.length).bitLength());
    return count == 0
        ? position
        : logic.choose(flags[count - 1], position, last(logic, flags, count - 1));
  }

  /** The view of each operand and then of each result, in the variables of the contract. */
  private List<Polynomial> views() {
    List<Polynomial> views = new ArrayList<>();
    int offset = 0;
    for (Word word : concat(operands, results)) {
      int before = offset;
      views.add(word.view.at(bit -> 2 * (before + bit)));
      offset += word.width;
    }
    return views;
  }

  /**
   * The formula of a sum in GF(2^k), as one fact mod 2 for each bit of an element. A constant is an
   * element, and any other coefficient says how often its term is added.
   */
  private List<Fact> components(Domain domain, List<Polynomial> views) {
    require(
        domain.isGalois() && all(views, view -> isElement(domain, view)),
        "a sum is not over the design's field");
    Map<Monomial, BigInteger> difference = new HashMap<>(views.get(operands.size()).terms());
    for (Term term : terms) {
      BigInteger weight = term.factors.isEmpty() ? term.coefficient : term.coefficient.mod(TWO);
      require(domain.elements().contains(Interval.of(weight)), "a constant is no element");
      expand(domain, new Monomial(), weight, map(term.factors, views::get), difference);
    }
    Polynomial all = new Polynomial(difference);
    return list(
        domain.degree(),
        bit -> Fact.zero(all.map(weight -> weight.testBit(bit) ? ONE : ZERO), TWO));
  }

  /** Adds to a sum the product of a monomial, an element and some views. */
  private static void expand(
      Domain domain,
      Monomial a,
      BigInteger x,
      List<Polynomial> views,
      Map<Monomial, BigInteger> sum) {
    if (views.isEmpty()) {
      sum.merge(a, x, BigInteger::xor);
    } else {
      List<Polynomial> rest = views.subList(1, views.size());
      views
          .get(0)
          .terms()
          .forEach((b, y) -> expand(domain, a.times(b), domain.times(x, y), rest, sum));
    }
  }

  /** No two weights of an element may share a bit, so that + is XOR. */
  private static boolean isElement(Domain domain, Polynomial view) {
    BigInteger bits = view.terms().values().stream().reduce(ZERO, BigInteger::or);
    return domain.elements().contains(view.interval()) && view.interval().max().equals(bits);
  }
}
