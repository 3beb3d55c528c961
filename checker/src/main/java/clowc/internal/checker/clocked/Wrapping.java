package clowc.internal.checker.clocked;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a wrapper must do for the design in it. Both carry the same elements, each in its own
 * placement. The wrapper's answer may have one more, the tag.
 *
 * @param operands the width of each element that goes in
 * @param results the same for those that come out
 * @param stages those of the design if it is a pipeline, and else zero
 */
public record Wrapping(
    Clocked wrapper,
    Clocked design,
    List<Integer> operands,
    List<Integer> results,
    Tag tag,
    int stages) {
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
    for (int i = design.out().size() - 1; i >= 0; i--) {
      for (Placement.Place place : design.out().transfers().get(i)) {
        arrivals.put(place.element(), place.element() < 0 ? 0 : i);
      }
    }
    int[] needs = new int[wrapper.out().size()];
    int latest = 0;
    for (int beat = 0; beat < needs.length; beat++) {
      for (Placement.Place place : wrapper.out().transfers().get(beat)) {
        latest = Math.max(latest, arrivals.getOrDefault(place.element(), 0));
      }
      needs[beat] = latest;
    }
    return needs;
  }
}
