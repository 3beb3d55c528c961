package clowc.internal.checker.verilog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A Verilog file. A module is read when it is asked for, so the others may hold anything. */
public final class Source {
  private final Map<String, Lexer> starts = new HashMap<>();
  private final Map<String, Unit> units = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  /**
   * Finds the modules.
   *
   * @throws Unreadable if there is anything else
   */
  public Source(String text) {
    Lexer lexer = new Lexer(text, 0, 1);
    while (!lexer.peek().isEmpty()) {
      if (lexer.accept("`default_nettype")) {
        lexer.expect(lexer.peek().equals("none") ? "none" : "wire");
        continue;
      }
      lexer.expect("module");
      if (starts.put(lexer.peek(), lexer.copy()) != null) {
        throw lexer.refusal("a second module has this name");
      }
      while (!lexer.accept("endmodule")) {
        if (lexer.peek().isEmpty()
            || lexer.peek().equals("module")
            || lexer.peek().equals("defparam")) {
          throw lexer.unexpected();
        }
        lexer.next();
      }
    }
  }

  /** Whether there is a module of a name. */
  public boolean has(String name) {
    return starts.containsKey(name);
  }

  /**
   * The module of a name.
   *
   * @throws Unreadable if there is none, or it is not understood
   */
  public synchronized Unit unit(String name) {
    Lexer start = starts.get(name);
    if (start == null) {
      throw new Unreadable(1, "there is no module " + name);
    }
    Unit unit = units.get(name);
    if (unit == null) {
      if (!begun.add(name)) {
        throw start.refusal(name + " holds itself");
      }
      try {
        unit =
            new UnitReader(
                    start.copy(), other -> has(other) ? Optional.of(unit(other)) : Optional.empty())
                .read();
      } catch (StackOverflowError deep) {
        throw start.refusal("an expression in " + name + " is nested too deeply");
      } finally {
        begun.remove(name);
      }
      units.put(name, unit);
    }
    return unit;
  }
}
