package clowc.internal.checker.verilog;

import static clowc.internal.checker.logic.Sequences.join;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Sequences.split;
import static clowc.internal.checker.logic.Unproved.require;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Words of signals by their names, in order. */
public record Wires(Map<String, int[]> words) {
  public Wires() {
    this(new LinkedHashMap<>());
  }

  public Set<String> names() {
    return words.keySet();
  }

  /** A name that it lacks has no bits. */
  public int[] get(String name) {
    return words.getOrDefault(name, new int[0]);
  }

  /** A word that must have a width. */
  public int[] get(String name, int width) {
    require(get(name).length == width, "the port " + name + " is not as the spec says");
    return get(name);
  }

  /** Changes it, and returns it. */
  public Wires put(String name, int... signals) {
    words.put(name, signals);
    return this;
  }

  /** All its words, end to end. */
  public int[] bits() {
    return join(words.values());
  }

  /** Other words, given the name and the width of each. */
  public Wires with(BiFunction<String, Integer, int[]> word) {
    Wires other = new Wires();
    words.forEach((name, own) -> other.put(name, word.apply(name, own.length)));
    return other;
  }

  /** Other words, given end to end. */
  public Wires holding(int[] bits) {
    Iterator<int[]> next = split(bits, map(words.values(), word -> word.length)).iterator();
    return with((name, width) -> next.next());
  }
}
