package clowc.sim.internal.check;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.verilog.Lexer;
import clowc.internal.checker.verilog.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which modules a Verilog file holds, and how large they are. */
public final class Modules {
  private final Source text;
  private final List<String> parts;
  private final Set<String> used = new HashSet<>();

  private Modules(Source text, List<String> parts) {
    this.text = text;
    this.parts = parts;
  }

  /**
   * Checks that a file holds just a top module and those below it. Call it before reading any other
   * module. Those above the parts are only scanned for their instances.
   *
   * @param parts the modules that are read whole, with all below them; each must be used
   * @throws Unreadable if the modules are not just those
   */
  public static void check(Source text, String top, List<String> parts) {
    parts.forEach(text::unit);
    Modules modules = new Modules(text, parts);
    modules.scan(top);
    for (String name : text.modules()) {
      if (!modules.used.contains(name) && (parts.contains(name) || !text.isRead(name))) {
        text.tokens(name).require(false, name + " is no part of the design");
      }
    }
  }

  /** About how many nodes a network has once every call is expanded. */
  public static long flatSize(Network network) {
    return flatSize(network, new HashMap<>());
  }

  private static long flatSize(Network network, Map<Network, Long> known) {
    if (!known.containsKey(network)) {
      double inCalls =
          network.calls.stream().mapToDouble(call -> flatSize(call.callee(), known)).sum();
      known.put(network, (long) (network.size() + inCalls));
    }
    return requireNonNull(known.get(network));
  }

  /** Two names in a row start an instance, unless the first is the label of a block. */
  private void scan(String module) {
    Lexer lexer = text.tokens(module);
    boolean isControl = used.add(module) && !parts.contains(module);
    while (isControl && !lexer.peek().equals("endmodule")) {
      boolean isName = lexer.atName();
      String token = lexer.next();
      if (token.equals("begin") && lexer.accept(":")) {
        lexer.next();
      } else if (isName && lexer.atName()) {
        lexer.require(
            text.modules().contains(token) && (parts.contains(token) || !text.isRead(token)),
            module + " uses " + token + " in place of " + parts);
        scan(token);
      }
    }
  }
}
