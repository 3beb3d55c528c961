package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;

import clowc.internal.checker.logic.Bdd;
import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Domain;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives elements their bits, and finds them again in signals. A <i>choice</i> maps elements to
 * guards that do not overlap.
 */
final class Words {
  /**
   * The forms of an element: as it comes in, as a part gives it, and either of them prepared as a
   * factor.
   */
  static final int RAW = 0;

  static final int REDUCED = -1;
  static final int PREPARED_RAW = -2;
  static final int PREPARED = -3;

  /**
   * Some bits that hold an element. A positive form counts the rounds of a GCD on it. Equal words
   * must have equal bits.
   */
  record Word(Element value, int form, int width) {}

  /** That some bits of a word have given values. */
  private record Match(Word word, BigInteger bits, BigInteger ones) {}

  final Guards guards;
  final Bdd bdd;
  final Element minusOne;
  final boolean isBinary;

  /** The guard under which an element is not zero. Only there do its bits appear. */
  final Map<Element, Integer> nonZero = new HashMap<>();

  private final Domain domain;
  private final boolean isOdd;
  private final Map<Object, Integer> firstLeaves = new HashMap<>();
  private final TreeMap<Integer, Object> owners = new TreeMap<>();
  private int leaves = 2;

  Words(Domain domain, Bdd bdd) {
    this.bdd = bdd;
    guards = new Guards(bdd, this::leafAnd);
    this.domain = domain;
    boolean isTwo = domain.characteristic().equals(BigInteger.TWO);
    isOdd = domain.isField() && !isTwo;
    isBinary = isTwo && !domain.isGalois();
    minusOne = isTwo ? Element.ONE : Element.MINUS_ONE;
  }

  /** The signals of a choice, in a form. */
  int[] bits(Map<Element, Integer> choice, int form, int width) {
    Map<Word, Integer> words = new HashMap<>();
    split(choice).forEach((value, guard) -> words.put(new Word(value, form, width), guard));
    return bits(words, width);
  }

  int[] bits(Map<Word, Integer> words, int width) {
    return guards.merged(
        words.entrySet().stream()
            .filter(word -> word.getValue() != FALSE)
            .map(word -> Map.entry(bits(word.getKey()), word.getValue()))
            .toList(),
        width);
  }

  /** Where every input is reduced, as in characteristic 2, a raw word is a reduced one. */
  int[] bits(Word word) {
    boolean isPlain = word.form == RAW || word.form == REDUCED;
    BigInteger number = isPlain ? numbers(word.width).get(word.value) : null;
    if (number != null) {
      return Logic.constant(number, word.width);
    }
    if (word.form == RAW && domain.characteristic().bitCount() == 1) {
      return bits(new Word(word.value, REDUCED, word.width));
    }
    int first = leaves(word, word.width);
    return IntStream.range(0, word.width).map(i -> first + 2 * i).toArray();
  }

  /** The words that some signals hold whole, each with its guard. */
  Map<Word, Integer> words(int[] signals) {
    Map<Word, Integer> words = new HashMap<>();
    for (int leaf : guards.cases(signals[signals.length - 1]).keySet()) {
      if (leaf > TRUE && owners.floorEntry(leaf).getValue() instanceof Word word) {
        words.put(word, guards.where(signals, bits(word)));
      }
    }
    return words;
  }

  /** The elements that some signals hold, prepared or else plain. */
  Map<Element, Integer> choice(int[] signals, boolean isPrepared) {
    Map<Element, Integer> choice = new HashMap<>();
    words(signals)
        .forEach(
            (word, guard) -> {
              if (isPrepared ? word.form < REDUCED : word.form == RAW || word.form == REDUCED) {
                add(choice, word.value, guard);
              }
            });
    if (!isPrepared) {
      numbers(signals.length)
          .forEach((value, number) -> add(choice, value, where(signals, number)));
      if (isOdd && signals.length == domain.characteristic().bitLength()) {
        add(choice, Element.ZERO, where(signals, domain.characteristic()));
      }
    }
    return choice;
  }

  /** Where some signals hold an element as a part would give it. */
  int whereReduced(int[] signals, Element value) {
    return guards.where(signals, bits(new Word(value, REDUCED, signals.length)));
  }

  private int where(int[] signals, BigInteger number) {
    return guards.where(signals, Logic.constant(number, signals.length));
  }

  void add(Map<Element, Integer> choice, Element value, int guard) {
    if (guard != FALSE) {
      choice.merge(value, guard, bdd::or);
    }
  }

  /** The same choice, with a case for zero beside each element that has a test. */
  Map<Element, Integer> split(Map<Element, Integer> choice) {
    Map<Element, Integer> split = new HashMap<>();
    choice.forEach(
        (value, guard) -> {
          int isSet = nonZero.getOrDefault(value, TRUE);
          boolean isOne = isBinary && nonZero.containsKey(value);
          add(split, isOne ? Element.ONE : value, bdd.and(guard, isSet));
          add(split, Element.ZERO, bdd.and(guard, isSet ^ 1));
        });
    return split;
  }

  /** An operator on two choices. */
  Map<Element, Integer> apply(
      Map<Element, Integer> a, Map<Element, Integer> b, BinaryOperator<Element> operator) {
    Map<Element, Integer> result = new HashMap<>();
    a.forEach(
        (x, g) ->
            b.forEach(
                (y, h) -> {
                  if (bdd.and(g, h) != FALSE) {
                    add(result, operator.apply(x, y), bdd.and(g, h));
                  }
                }));
    return result;
  }

  /** The constants that have their own bits. A single bit may be a sign, unless all is mod 2. */
  private Map<Element, BigInteger> numbers(int width) {
    return isOdd
        ? Map.of(
            Element.ZERO, BigInteger.ZERO,
            Element.ONE, BigInteger.ONE,
            Element.MINUS_ONE, domain.characteristic().subtract(BigInteger.ONE))
        : width > 1 || isBinary
            ? Map.of(Element.ZERO, BigInteger.ZERO, Element.ONE, BigInteger.ONE)
            : Map.of(Element.ZERO, BigInteger.ZERO);
  }

  private int leaves(Object owner, int count) {
    return firstLeaves.computeIfAbsent(
        owner,
        fresh -> {
          int first = leaves;
          leaves += 2 * count;
          Unproved.unless(leaves < Guards.UNKNOWN, Unproved.TOO_MANY_CASES);
          owners.put(first, owner);
          return first;
        });
  }

  /** This follows a comparison with a constant, bit by bit, of a word that is not zero. */
  private int leafAnd(int a, int b) {
    Match x = match(a);
    Match y = match(b);
    if (x == null || y == null || !x.word.equals(y.word) || x.bits.and(y.bits).signum() != 0) {
      return a == b ? a : Guards.UNKNOWN;
    }
    Match both = new Match(x.word, x.bits.or(y.bits), x.ones.or(y.ones));
    boolean isZero =
        both.ones.signum() == 0 || (isOdd && both.ones.equals(domain.characteristic()));
    return isZero && both.bits.bitCount() == x.word.width ? FALSE : leaves(both, 1);
  }

  private @Nullable Match match(int leaf) {
    Map.Entry<Integer, Object> owner = owners.floorEntry(leaf);
    if (owner.getValue() instanceof Word word) {
      BigInteger bit = BigInteger.ONE.shiftLeft((leaf - owner.getKey()) / 2);
      return nonZero.containsKey(word.value) && (word.form == RAW || word.form == REDUCED)
          ? new Match(word, bit, leaf % 2 == 0 ? bit : BigInteger.ZERO)
          : null;
    }
    return leaf % 2 == 0 ? (Match) owner.getValue() : null;
  }
}
