package clowc.internal.rtl;

import java.util.List;
import java.util.function.UnaryOperator;

/** A target takes a value when a flag is set, unless an earlier rule applies. */
public record Rule(Value when, Value target, Value value) {
  public boolean isAlways() {
    return when.isConstant(1);
  }

  Rule map(UnaryOperator<Value> leaves) {
    return new Rule(when.map(leaves), target.map(leaves), value.map(leaves));
  }

  /** The value of the first of some rules that applies, or else that of the last. */
  static Value chosen(List<Rule> rules) {
    Rule first = rules.get(0);
    return rules.size() == 1
        ? first.value
        : first.when.choose(first.value, chosen(rules.subList(1, rules.size())));
  }
}
