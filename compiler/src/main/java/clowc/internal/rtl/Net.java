package clowc.internal.rtl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value with a name, in a circuit that is being built. Any module may read it: {@link Hierarchy}
 * adds the ports that this takes, and leaves out the nets that nothing reads.
 */
public final class Net implements Value {
  enum Role {
    PORT,
    /** The index of a loop. */
    INDEX,
    /** An output of a {@link Use}. */
    RESULT,
    WIRE,
    /** A wire with no name, which stands for a value that is made later. */
    FORWARD,
    /** A wire with an element from each turn of a loop. */
    GATHERED,
    REGISTER,
    /** A register that the reset clears. */
    CLEARED,
    MEMORY
  }

  final Scope scope;
  final Role role;
  final String name;
  final Optional<String> note;

  /** The entries of a memory or a table, or the turns of a loop. */
  final int count;

  private final Type type;
  private final List<Rule> rules = new ArrayList<>();
  private @Nullable List<Rule> simplified;

  Net(Scope scope, Role role, String name, Type type, int count, Optional<String> note) {
    this.scope = scope;
    this.role = role;
    this.name = name;
    this.type = type;
    this.count = count;
    this.note = note;
  }

  @Override
  public Type type() {
    return type;
  }

  /** Adds a rule, which yields to those before it. A register holds while none applies. */
  public Net when(Value flag, Value value) {
    return add(new Rule(flag, this, value));
  }

  public Net when(Value flag, long number) {
    return when(flag, constant(number));
  }

  public Net otherwise(Value value) {
    return when(Constant.TRUE, value);
  }

  /** Adds a rule to which those before it yield. */
  public void override(Value flag, Value value) {
    rules.add(0, new Rule(flag, this, value));
  }

  Net add(Rule rule) {
    rules.add(rule);
    return this;
  }

  boolean isRegister() {
    return role == Role.REGISTER || role == Role.CLEARED;
  }

  boolean isClocked() {
    return isRegister() || role == Role.MEMORY;
  }

  /** All that it depends on. */
  Stream<Value> sources() {
    return Stream.of(
            Stream.<Value>of(scope.circuit.clock()).filter(clock -> isClocked()),
            Stream.<Value>of(scope.circuit.running()).filter(reset -> role == Role.CLEARED),
            rules().stream().flatMap(rule -> Stream.of(rule.when(), rule.target(), rule.value())))
        .flatMap(values -> values);
  }

  /** The rules that can apply, once the circuit is complete. A wire has one. */
  List<Rule> rules() {
    if (simplified == null) {
      List<Rule> open = new ArrayList<>();
      for (Rule rule :
          role == Role.WIRE || role == Role.FORWARD
              ? List.of(new Rule(Constant.TRUE, this, Rule.chosen(rules)))
              : rules) {
        Rule simple = rule.map(leaf -> leaf == this ? this : simplify(leaf));
        if (!simple.when().isConstant(0) && open.stream().noneMatch(Rule::isAlways)) {
          boolean isLike =
              !open.isEmpty()
                  && open.get(open.size() - 1).value().equals(simple.value())
                  && isRegister();
          open.add(
              isLike
                  ? new Rule(
                      open.remove(open.size() - 1).when().or(simple.when()), this, simple.value())
                  : simple);
        }
      }
      simplified = open;
    }
    return simplified;
  }

  /** A second name for a net is of no use, unless it tells linters that some bits are unused. */
  boolean isNeededFor(Value value) {
    return value instanceof Operation || name.contains("unused");
  }

  /** What a leaf stands for: a wire is left out if it is a constant or another net. */
  static Value simplify(Value leaf) {
    if (leaf instanceof Net net && (net.role == Role.WIRE || net.role == Role.FORWARD)) {
      Value value = net.rules().get(0).value();
      return net.role == Role.WIRE && net.isNeededFor(value) ? net : value;
    }
    return leaf;
  }
}
