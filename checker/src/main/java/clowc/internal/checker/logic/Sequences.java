package clowc.internal.checker.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  public static <T> List<T> list(int count, IntFunction<T> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  public static <T, R> List<R> map(Collection<T> elements, Function<T, R> function) {
    return elements.stream().map(function).toList();
  }

  public static <T> List<T> concat(Collection<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  public static <T> boolean all(Collection<T> elements, Predicate<T> holds) {
    return elements.stream().allMatch(holds);
  }

  /** Whether a test holds for each index below a count. */
  public static boolean all(int count, IntPredicate holds) {
    return IntStream.range(0, count).allMatch(holds);
  }
}
