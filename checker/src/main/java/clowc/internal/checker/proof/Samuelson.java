package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.list;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** The characteristic polynomial by Samuelson's recurrence, over any commutative ring. */
public record Samuelson<T>(T one, UnaryOperator<T> negated, BiFunction<List<T>, List<T>, T> dot) {
  /**
   * The coefficients of det(xI - A), from the highest, for the leading square of an order. The dot
   * product must go as far as its second list.
   */
  public List<T> of(List<List<T>> a, int order) {
    if (order == 0) {
      return List.of(one);
    }
    int k = order - 1;
    List<T> series = new ArrayList<>(List.of(one));
    List<T> walk = list(order, i -> negated.apply(a.get(i).get(k)));
    for (int length = 0; length < order; length++) {
      List<T> last = walk.subList(0, k);
      series.add(walk.get(k));
      walk = length < k ? list(order, i -> dot.apply(a.get(i), last)) : walk;
    }
    List<T> c = of(a, k);
    return list(order + 1, j -> dot.apply(c, list(Math.min(j, k) + 1, i -> series.get(j - i))));
  }
}
