package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Sequences.each;
import static clowc.internal.checker.logic.Sequences.fold;
import static clowc.internal.checker.logic.Sequences.ints;
import static clowc.internal.checker.logic.Sequences.map;

import clowc.internal.checker.clocked.Placement.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a wrapper must do for the design in it. Both carry the same elements, each in its own
 * placement. The wrapper's answer may have one more, the tag.
 *
 * @param in the width of each element that goes in
 * @param out the same for those that come out
 * @param stages those of the design if it is a pipeline, and else zero
 */
public record Wrapping(
    Clocked wrapper, Clocked design, List<Integer> in, List<Integer> out, Tag tag, int stages) {
  /** What an answer says of its frame. */
  public enum Tag {
    /** Nothing: the two streams pass through, each a transfer at a time. */
    NONE,
    /** The TLAST of its one transfer. */
    LAST,
    /** 0, or 1 if it was too short and 2 if it was too long. The results are then zeros. */
    STATUS
  }

  boolean isPipeline() {
    return stages > 0;
  }

  /** For each beat of an answer, the last transfer of the design that it must wait for. */
  int[] needs() {
    Map<Integer, Integer> arrivals = new HashMap<>();
    List<List<Place>> given = design.out().transfers();
    each(given.size(), i -> given.get(i).forEach(at -> arrivals.putIfAbsent(at.element(), i)));
    arrivals.keySet().removeIf(element -> element < 0);
    Function<Place, Integer> arrival = place -> arrivals.getOrDefault(place.element(), 0);
    List<List<Place>> beats = wrapper.out().transfers();
    int[] needs = ints(beats.size(), i -> fold(map(beats.get(i), arrival), 0, Math::max));
    Arrays.parallelPrefix(needs, Math::max);
    return needs;
  }
}
