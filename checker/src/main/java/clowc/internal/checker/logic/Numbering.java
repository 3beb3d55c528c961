package clowc.internal.checker.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives equal things the same signal, and others different ones. */
public final class Numbering<T> {
  private final List<T> things = new ArrayList<>();
  private final Map<T, Integer> signals = new HashMap<>();

  /** The first thing gets the signal zero. */
  public Numbering(T first) {
    signal(first);
  }

  public int signal(T thing) {
    int signal = signals.computeIfAbsent(thing, any -> Math.multiplyExact(2, things.size()));
    things.addAll(signal == 2 * things.size() ? List.of(thing) : List.of());
    return signal;
  }

  /** The thing of a signal, or of its complement. */
  public T get(int signal) {
    return things.get(signal / 2);
  }
}
