package clowc.internal.checker.verilog;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A Verilog file. */
public final class Source {
  private final Map<String, Lexer> starts = new LinkedHashMap<>();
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
      if (Lexer.DIRECTIVES.contains(lexer.peek())) {
        lexer.next();
        continue;
      }
      lexer.expect("module");
      if (starts.put(lexer.peek(), lexer.copy()) != null) {
        throw lexer.refusal("a second module has this name");
      }
      while (!lexer.accept("endmodule")) {
        if (lexer.peek().isEmpty()
            || lexer.peek().equals("module")
            || Lexer.DIRECTIVES.contains(lexer.peek())) {
          throw lexer.unexpected();
        }
        lexer.next();
      }
    }
  }

  /** The same file, in which some modules have only their ports. */
  public Source outlining(Collection<String> modules) {
    Source outlined = new Source("");
    outlined.starts.putAll(starts);
    modules.forEach(name -> outlined.units.put(name, machine(name).outline()));
    return outlined;
  }

  /** Whether there is a module of a name. */
  public boolean has(String name) {
    return starts.containsKey(name);
  }

  /**
   * Checks that the file holds just a top module and those below it. Call it before asking for any
   * other module. The modules above the parts are only scanned for their instances, and the lexer
   * ensures that none can reach into another.
   *
   * @param parts the modules that are read whole, with all below them; each must be used
   * @throws Unreadable if the modules are not just those
   */
  public void readAll(String top, List<String> parts) {
    parts.forEach(this::unit);
    Set<String> used = new HashSet<>();
    scan(top, parts, used);
    starts.forEach(
        (name, start) -> {
          if (!used.contains(name) && (parts.contains(name) || !units.containsKey(name))) {
            throw start.refusal(name + " is no part of the design");
          }
        });
  }

  /** Two names in a row start an instance, unless the first is the label of a block. */
  private void scan(String module, List<String> parts, Set<String> used) {
    Lexer lexer = start(module).copy();
    boolean isControl = used.add(module) && !parts.contains(module);
    while (isControl && !lexer.peek().equals("endmodule")) {
      boolean isName = lexer.atName();
      String token = lexer.next();
      if (token.equals("begin") && lexer.accept(":")) {
        lexer.name();
      } else if (isName && lexer.atName()) {
        if (!has(token) || (units.containsKey(token) && !parts.contains(token))) {
          throw lexer.refusal(module + " uses " + token + " in place of " + parts);
        }
        scan(token, parts, used);
      }
    }
  }

  private Lexer start(String name) {
    Lexer start = starts.get(name);
    if (start == null) {
      throw new Unreadable(1, "there is no module " + name);
    }
    return start;
  }

  /**
   * The module of a name, which must be arithmetic or a pipeline.
   *
   * @throws Unreadable if there is none, or it is not understood
   */
  public Unit unit(String name) {
    Unit unit = machine(name);
    if (unit.control().isPresent()) {
      throw unit.control().get();
    }
    return unit;
  }

  /** The same for a module that may have any control. */
  public synchronized Unit machine(String name) {
    Lexer start = start(name);
    Unit unit = units.get(name);
    if (unit == null) {
      if (!begun.add(name)) {
        throw start.refusal(name + " holds itself");
      }
      try {
        unit =
            new UnitReader(
                    start.copy(),
                    other -> has(other) ? Optional.of(machine(other)) : Optional.empty())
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
