package clowc.internal.checker.verilog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Verilog file. */
public final class Source {
  /** All but printable ASCII, a tab, and the end of a line as LF or CR LF. */
  private static final Pattern ODD_BYTE = Pattern.compile("[^ -~\\t\\n](?<!\\r(?=\\n))");

  private final String text;
  private final Map<String, Integer> starts = new LinkedHashMap<>();
  private final Map<String, Unit> outlines = new HashMap<>();
  private final Map<String, Unit> units = new HashMap<>();

  /**
   * Finds the modules.
   *
   * @throws Unreadable if there is anything else
   */
  public Source(String text) {
    this.text = text;
    Matcher odd = ODD_BYTE.matcher(text);
    if (odd.find()) {
      String name = Integer.toHexString(text.charAt(odd.start()));
      throw new Unreadable(text, odd.start(), "tools differ on the byte 0x" + name);
    }
    for (Lexer lexer = new Lexer(text, 0); !lexer.peek().isEmpty(); lexer.next()) {
      if (!Lexer.DIRECTIVES.contains(lexer.peek())) {
        lexer.expect("module");
        lexer.require(starts.put(lexer.peek(), lexer.position()) == null, "a module comes twice");
        for (String token = lexer.peek(); !token.equals("endmodule"); token = lexer.peek()) {
          lexer.expect(!token.isEmpty() && !token.equals("module") && !token.startsWith("`"));
          lexer.next();
        }
      }
    }
  }

  /** The names of the modules. */
  public Set<String> modules() {
    return starts.keySet();
  }

  /** Whether a module has been read, or used by one that has. */
  public synchronized boolean isRead(String name) {
    return units.containsKey(name) || outlines.containsKey(name);
  }

  /** The tokens from a module's name on. */
  public Lexer tokens(String name) {
    Lexer lexer = new Lexer(text, starts.getOrDefault(name, text.length()));
    lexer.require(starts.containsKey(name), 0, "there is no module " + name);
    return lexer;
  }

  /** A module with its ports and nothing in it. */
  public synchronized Unit outline(String name) {
    return outlines.computeIfAbsent(
        name, any -> reader(name, new State(false), this::called).top(false));
  }

  /**
   * A module that is arithmetic or a pipeline. Those below it are called, unless they have a clock.
   *
   * @throws Unreadable if there is none, or it is not understood
   */
  public synchronized Unit unit(String name) {
    Unit known = units.get(name);
    Unit unit = known == null ? reader(name, new State(false), this::called).top(true) : known;
    units.put(name, unit);
    return unit;
  }

  private Optional<Unit> called(String name) {
    return outline(name).hasClock() ? Optional.empty() : Optional.of(unit(name));
  }

  /**
   * A module that may have any control. Those below it are opened, unless they are to be called.
   */
  public Unit machine(String name, Function<String, Optional<Unit>> called) {
    return reader(name, new State(true), called).top(true);
  }

  UnitReader reader(String name, State state, Function<String, Optional<Unit>> called) {
    return new UnitReader(this, called, new Scope(tokens(name), state));
  }
}
