package clowc.internal.rtl;

import java.util.List;
import java.util.Optional;

/** A declaration or a statement. A template tells them apart by their {@link #kind}. */
public sealed interface Item {
  default String kind() {
    return getClass().getSimpleName();
  }

  /** An empty line, and a comment unless the text is empty. */
  record Note(String text) implements Item {
    public List<String> lines() {
      return text.lines().toList();
    }
  }

  /** A constant with a name. */
  record Parameter(Name net, Value value) implements Item {}

  /** A wire with its value. */
  record Wire(Name net, Value value) implements Item {}

  /** A wire that an instance or some assignments drive. */
  record Signal(Name net) implements Item {}

  /** Flip-flops. */
  record Register(Name net) implements Item {}

  /** An array of registers. */
  record Memory(Name net, int entries) implements Item {}

  /** An array of wires. */
  record Table(Name net, int entries) implements Item {}

  /** Drives a port, or a part of a wire. */
  record Assignment(Value target, Value value) implements Item {}

  /**
   * What a register or a memory does at a clock.
   *
   * @param reset an asynchronous one, which the first rule is for
   */
  record Update(Name clock, Optional<Name> reset, List<Rule> rules) implements Item {}

  /** A use of another module. */
  record Instance(String module, String name, List<Connection> connections) implements Item {}

  /** A port of an instance, and what is on it. */
  record Connection(Name port, Value value) {}

  /** Items that are repeated, for each index from the first to just below the end. */
  record Loop(String label, String index, int first, int end, List<Item> items) implements Item {}
}
