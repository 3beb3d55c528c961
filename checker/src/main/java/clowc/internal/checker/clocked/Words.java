package clowc.internal.checker.clocked;

import static clowc.internal.checker.clocked.Element.MINUS_ONE;
import static clowc.internal.checker.clocked.Element.ONE;
import static clowc.internal.checker.clocked.Element.ZERO;
import static clowc.internal.checker.clocked.Guards.UNKNOWN;
import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.TWO;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Domain;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives elements their bits, and finds them again in signals. */
final class Words {
  /**
   * The forms of an element: as it comes in, as a part gives it, and either prepared as a factor.
   */
  static final int RAW = 0;

  static final int REDUCED = -1;
  static final int PREPARED_RAW = -2;
  static final int PREPARED = -3;

  /**
   * Some bits that hold an element. A positive form counts the rounds of a GCD on it. Equal words
   * must have equal bits.
   */
  record Word(Element value, int form, int width) {
    boolean isPlain() {
      return form == RAW || form == REDUCED;
    }
  }

  /** That some bits of a word have given values. With no bits, it stands for the word itself. */
  private record Match(Word word, BigInteger bits, BigInteger ones) {}

  final Domain domain;
  final Bdd bdd;
  final Guards guards;
  final Element minusOne;

  /** The guard under which an element is not zero. Only there do its bits appear. */
  final Map<Element, Integer> nonZero = new HashMap<>();

  private final BigInteger modulus;
  private final boolean isOdd;
  private final Map<Match, Integer> firstLeaves = new HashMap<>();
  private final TreeMap<Integer, Match> owners = new TreeMap<>();
  private int leaves = TRUE + 1;

  Words(Domain domain, Bdd bdd) {
    this.domain = domain;
    this.bdd = bdd;
    modulus = domain.characteristic();
    guards = new Guards(bdd, this::leafAnd);
    isOdd = domain.isField() && modulus.testBit(0);
    minusOne = modulus.equals(TWO) ? ONE : MINUS_ONE;
  }

  /** An element where a guard holds, and else unknown. */
  Choice<Element> only(Element value, int guard) {
    return new Choice<Element>(bdd).add(value, guard);
  }

  /** The same choice, with a case for zero beside each element that has a test. */
  Choice<Element> split(Choice<Element> choice) {
    UnaryOperator<Element> ifSet = x -> domain.isBinary() && nonZero.containsKey(x) ? ONE : x;
    return choice.then(x -> Choice.of(bdd, nonZero.getOrDefault(x, TRUE), ifSet.apply(x), ZERO));
  }

  /** The signals of a choice, in a form. */
  int[] bits(Choice<Element> choice, int form, int width) {
    return bits(split(choice).map(value -> new Word(value, form, width)), width);
  }

  int[] bits(Choice<Word> choice, int width) {
    return guards.merged(choice.map(this::bits), width);
  }

  /** Where the characteristic is a power of two, a raw word is already reduced. */
  int[] bits(Word word) {
    if (word.isPlain() && constants(word.width).contains(word.value)) {
      BigInteger number = word.value.equals(MINUS_ONE) ? domain.elements().max() : word.value.at();
      return Logic.constant(number, word.width);
    }
    int form = word.form == RAW && modulus.bitCount() == 1 ? REDUCED : word.form;
    Word named = new Word(word.value, form, word.width);
    int first = leaves(new Match(named, BigInteger.ZERO, BigInteger.ZERO), word.width);
    return ints(word.width, i -> first + 2 * i);
  }

  /** The signals of an input. An odd modulus may come in as it is, and stands for zero. */
  int[] raw(Element entry, int width) {
    int isZero = isOdd ? nonZero.getOrDefault(entry, TRUE) ^ 1 : FALSE;
    int isModulus = guards.flag(isZero == FALSE ? FALSE : bdd.and(isZero, bdd.variable()));
    int[] bits = bits(only(entry, TRUE), RAW, width);
    return guards.choose(isModulus, Logic.constant(modulus, width), bits);
  }

  /** The words of some forms that some signals hold whole. */
  Choice<Word> words(int[] signals, Predicate<Word> hasForm) {
    Choice<Word> words = new Choice<>(bdd);
    for (int leaf : guards.leaves(signals[signals.length - 1]).cases().keySet()) {
      if (leaf > TRUE && hasForm.test(owners.floorEntry(leaf).getValue().word)) {
        Word word = owners.floorEntry(leaf).getValue().word;
        words.add(word, guards.where(signals, bits(word)));
      }
    }
    return words;
  }

  /** The elements that some signals hold. An odd modulus stands for zero. */
  Choice<Element> elements(int... signals) {
    Choice<Element> choice = words(signals, Word::isPlain).map(Word::value);
    constants(signals.length).forEach(value -> choice.add(value, whereReduced(signals, value)));
    int[] zero = Logic.constant(modulus, modulus.bitLength());
    return choice.add(ZERO, isOdd ? guards.where(signals, zero) : FALSE);
  }

  /** Where some signals hold an element as a part would give it. */
  int whereReduced(int[] signals, Element value) {
    return guards.where(signals, bits(new Word(value, REDUCED, signals.length)));
  }

  /** The constants that have their own bits. A single bit may be a sign, unless all is mod 2. */
  private List<Element> constants(int width) {
    return List.of(ZERO, ONE, MINUS_ONE)
        .subList(0, isOdd ? 3 : width > 1 || domain.isBinary() ? 2 : 1);
  }

  private int leaves(Match owner, int count) {
    int first = firstLeaves.computeIfAbsent(owner, any -> leaves);
    if (first == leaves) {
      owners.put(first, owner);
      leaves += 2 * count;
      require(leaves < UNKNOWN, Unproved.TOO_MANY_CASES);
    }
    return first;
  }

  /** This follows a comparison with a constant, bit by bit, of a word that is not zero. */
  private int leafAnd(int a, int b) {
    Match x = match(a);
    Match y = match(b);
    if (x == null || y == null || !x.word.equals(y.word) || x.bits.and(y.bits).signum() != 0) {
      return a == b ? a : UNKNOWN;
    }
    Match both = new Match(x.word, x.bits.or(y.bits), x.ones.or(y.ones));
    boolean isZero = both.ones.signum() == 0 || (isOdd && both.ones.equals(modulus));
    return isZero && both.bits.bitCount() == x.word.width ? FALSE : leaves(both, 1);
  }

  private @Nullable Match match(int leaf) {
    Match owner = owners.floorEntry(leaf).getValue();
    if (owner.bits.signum() != 0) {
      return leaf % 2 == 0 ? owner : null;
    }
    BigInteger bit = BigInteger.ONE.shiftLeft((leaf - owners.floorKey(leaf)) / 2);
    boolean isTested = nonZero.containsKey(owner.word.value) && owner.word.isPlain();
    return isTested ? new Match(owner.word, bit, leaf % 2 == 0 ? bit : BigInteger.ZERO) : null;
  }
}
