package clowc.internal.word;

import java.util.Arrays;
import java.util.List;

/** What a value holds: a phase of its algorithm, and its place in that phase. */
public record Label(String phase, List<Integer> indices) {
  /** The label that prints as {@code phase_i_j}. */
  public static Label of(String phase, int... indices) {
    return new Label(phase, List.of()).at(indices);
  }

  /** The label of a part of this value. */
  public Label at(int... more) {
    Integer[] all = new Integer[indices.size() + more.length];
    Arrays.setAll(all, i -> i < indices.size() ? indices.get(i) : more[i - indices.size()]);
    return new Label(phase, List.of(all));
  }

  /** The label of something made from this value, such as another form of it. */
  public Label prefixed(String prefix) {
    return new Label(prefix + "_" + phase, indices);
  }

  @Override
  public String toString() {
    StringBuilder name = new StringBuilder(phase);
    indices.forEach(index -> name.append('_').append(index));
    return name.toString();
  }
}
