package clowc.internal.algo;

import clowc.internal.math.Range;
import clowc.internal.signature.Goals;
import clowc.internal.word.Pace;
import clowc.spec.Goal;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the shape of a product of series, by dry runs that tell when each coefficient settles:
 * how many heads are split off at a time, how often their matrices are squared, and whether late
 * coefficients bypass the tree. Each shape that it tries has O(log n) levels.
 */
final class Planner {
  /** Under this size, sharing the corners' squares takes more sums than it saves products. */
  private static final int SMALLEST_SHARED = 12;

  /** Sizes of corners with more binary digits than this are not tried, which saves time. */
  private static final int SIZE_DIGITS = 4;

  private static final int MOST_SPARED = 2;

  /** Even for the least depth, a hundredth of it is worth only so many hundredths more products. */
  private static final int DEPTH_WEIGHT = 8;

  /** The series of some heads, and how they are made and multiplied. */
  record Split(int heads, Powers.Stride stride, boolean bypasses) {}

  /** The splits of a corner from its first head on, when its coefficients settle, and its cost. */
  private record Plan(List<Split> splits, List<Double> arrivals, double products) {}

  private final Pace pace;
  private final int depthWeight;
  private final boolean hasFreeLevels;
  private final int fewestSpared;
  private final Map<List<Object>, Plan> plans = new HashMap<>();

  private Planner(Spec spec, int fewestSpared) {
    this.pace = Pace.of(spec.ring());
    this.depthWeight =
        switch (spec.goal()) {
          case SIZE, AND -> 0;
          case BALANCED -> 1;
          case DEPTH -> DEPTH_WEIGHT;
        };
    this.hasFreeLevels = Goals.ignoreDepth(spec) || pace.isCarryless();
    this.fewestSpared = fewestSpared;
  }

  /**
   * One that leaves out the last squaring, and where depth is all that counts, one that may not.
   */
  static Stream<Planner> of(Spec spec) {
    return (spec.goal() == Goal.DEPTH ? Stream.of(1, 0) : Stream.of(1))
        .map(spared -> new Planner(spec, spared));
  }

  /** The corners of a matrix. Shared squares add levels, which cost no depth if they are XORs. */
  <E> Corners<E> corners(Matrix<E> a) {
    return new Corners<>(a, sharesSquares(a.size()));
  }

  /** The splits for the characteristic polynomial of n rows, from the first head on. */
  List<Split> splits(int n) {
    return plan(n, sharesSquares(n)).splits;
  }

  /** The best way to multiply the series of all n heads at once. */
  Split whole(int n) {
    return best(forms(n).map(split -> dryRun(n, split, plan(0, false), sharesSquares(n))))
        .splits
        .get(0);
  }

  /** Roughly the most products that the walks of n heads take. */
  double products(int n) {
    int squarings = squarings(n, new Powers.Stride(fewestSpared));
    // The last squaring is a luxury, so it is counted twice, and given up well before a limit.
    int unshared = Math.max(0, squarings - (sharesSquares(n) ? 1 : 0)) + 1 - fewestSpared;
    return (unshared + 1.2) * Math.pow(n * (n - 1.0), 2) / 4 + Math.pow(n, 3) / 6;
  }

  private boolean sharesSquares(int n) {
    return hasFreeLevels && n >= SMALLEST_SHARED;
  }

  /** From a quarter to a half of the heads are split off, and the rest takes its own best plan. */
  private Plan plan(int n, boolean shares) {
    if (n == 0) {
      return new Plan(List.of(), List.of(new Arrivals(pace, 1).one()), 0);
    }
    Plan plan = plans.get(List.of(n, shares));
    if (plan == null) {
      plan =
          best(
              IntStream.rangeClosed(Math.max(1, n / 4), Math.max(1, n / 2))
                  .filter(
                      heads ->
                          (n - heads) >> Integer.numberOfTrailingZeros(n - heads)
                              < 1 << SIZE_DIGITS)
                  .boxed()
                  .flatMap(Planner.this::forms)
                  .map(split -> dryRun(n, split, plan(n - split.heads, shares), shares)));
      plans.put(List.of(n, shares), plan);
    }
    return plan;
  }

  private Stream<Split> forms(int heads) {
    return IntStream.rangeClosed(fewestSpared, MOST_SPARED)
        .mapToObj(Powers.Stride::new)
        .flatMap(
            stride -> Stream.of(new Split(heads, stride, false), new Split(heads, stride, true)));
  }

  /** The plan with the least products times depth to the power that the goal gives it. */
  private Plan best(Stream<Plan> plans) {
    return plans
        .min(
            Comparator.comparingDouble(
                plan ->
                    plan.products
                        * StrictMath.pow(pace.depth(Collections.max(plan.arrivals)), depthWeight)))
        .orElseThrow();
  }

  private Plan dryRun(int n, Split split, Plan rest, boolean shares) {
    Arrivals tree = new Arrivals(pace, 1);
    List<Polynomial<Double>> series = new ArrayList<>();
    int squarings = Math.max(0, squarings(n, split.stride) - (shares ? 1 : 0));
    double walks = 0;
    for (int m = n - 1; m >= n - split.heads; m--) {
      // One entry stands for the whole block of m rows below the head.
      int size = Math.min(2, m + 1);
      Matrix<Double> head =
          Matrix.of(new Arrivals(pace, m), size, size, Range.BIT, (i, j) -> Arrivals.INPUT);
      series.add(
          new Polynomial<>(
              tree, ClowSeries.of(new Corners<>(head, false), 0, n, split.stride).coefficients()));
      walks += m * (n - 1.0 + m * (n - 2.0 + (double) m * squarings));
    }
    Polynomial<Double> arrivals =
        new ProductTree<>(0, series, n, split.bypasses)
            .times("", new Polynomial<>(tree, rest.arrivals));
    return new Plan(
        Stream.concat(Stream.of(split), rest.splits.stream()).toList(),
        arrivals.coefficients(),
        rest.products + walks + tree.products());
  }

  private static int squarings(int degree, Powers.Stride stride) {
    return Integer.numberOfTrailingZeros(stride.longest((degree - 1) / 2));
  }
}
