package clowc.internal.checker.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes and joins arrays and lists. */
public final class Sequences {
  private Sequences() {}

  public static int[] ints(int count, IntUnaryOperator element) {
    int[] ints = new int[count];
    Arrays.setAll(ints, element);
    return ints;
  }

  public static int[] filled(int count, int value) {
    int[] ints = new int[count];
    Arrays.fill(ints, value);
    return ints;
  }

  /** So many elements from a place on, with zeros past the end. */
  public static int[] slice(int[] all, int from, int count) {
    return Arrays.copyOfRange(all, from, from + count);
  }

  public static int[] join(Collection<int[]> parts) {
    IntArrayList all = new IntArrayList();
    parts.forEach(part -> all.addElements(all.size(), part));
    return all.toIntArray();
  }

  /** Takes joined parts of some widths apart again. */
  public static List<int[]> split(int[] all, List<Integer> widths) {
    PrimitiveIterator.OfInt next = IntStream.of(all).iterator();
    return map(widths, width -> ints(width, i -> next.nextInt()));
  }

  public static <T> List<T> list(int count, IntFunction<T> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  public static <T, R> List<R> map(Collection<T> elements, Function<T, R> function) {
    return elements.stream().map(function).toList();
  }

  public static <T> List<T> filter(Collection<T> elements, Predicate<T> isKept) {
    return elements.stream().filter(isKept).toList();
  }

  public static <T> T fold(Collection<T> elements, T start, BinaryOperator<T> operator) {
    return elements.stream().reduce(start, operator);
  }

  public static <T> List<T> flat(Collection<List<T>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  public static <T> List<T> concat(List<T> first, List<T> second) {
    return flat(List.of(first, second));
  }

  public static <T> T last(List<T> elements) {
    return elements.get(elements.size() - 1);
  }

  /** Does something for each index below a count. */
  public static void each(int count, IntConsumer action) {
    IntStream.range(0, count).forEach(action);
  }

  public static <T> boolean all(Collection<T> elements, Predicate<T> holds) {
    return elements.stream().allMatch(holds);
  }

  /** Whether a test holds for each index below a count. */
  public static boolean all(int count, IntPredicate holds) {
    return IntStream.range(0, count).allMatch(holds);
  }
}
