package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Logic.TRUE;
import static clowc.internal.checker.logic.Sequences.fold;
import static java.util.Objects.requireNonNullElse;

import clowc.internal.checker.logic.Bdd;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;

/** Some values, each under a guard. No two guards overlap, and where none holds, it is unknown. */
record Choice<T>(Bdd bdd, Map<T, Integer> cases) {
  Choice(Bdd bdd) {
    this(bdd, new HashMap<>());
  }

  /** One value where a guard holds, and else another. */
  static <T> Choice<T> of(Bdd bdd, int guard, T ifTrue, T ifFalse) {
    return new Choice<T>(bdd).add(ifTrue, guard).add(ifFalse, guard ^ 1);
  }

  /** Changes this choice, and returns it. */
  Choice<T> add(T value, int guard) {
    if (guard != FALSE) {
      cases.merge(value, guard, bdd::or);
    }
    return this;
  }

  /** The same for all the cases of another, under a further guard. */
  Choice<T> addAll(Choice<T> other, int guard) {
    other.cases.forEach((value, own) -> add(value, bdd.and(guard, own)));
    return this;
  }

  int where(T value) {
    return cases.getOrDefault(value, FALSE);
  }

  /** The same, and the value becomes unknown. */
  int take(T value) {
    return requireNonNullElse(cases.remove(value), FALSE);
  }

  /** Where any of its cases holds. */
  int known() {
    return fold(cases.values(), FALSE, bdd::or);
  }

  /** The other values become unknown. */
  Choice<T> filter(Predicate<T> isKept) {
    return then(value -> new Choice<T>(bdd).add(value, isKept.test(value) ? TRUE : FALSE));
  }

  <R> Choice<R> map(Function<T, R> function) {
    Choice<R> result = new Choice<>(bdd);
    cases.forEach((value, guard) -> result.add(function.apply(value), guard));
    return result;
  }

  /** A further choice for each value. */
  <R> Choice<R> then(Function<T, Choice<R>> function) {
    Choice<R> result = new Choice<>(bdd);
    cases.forEach((value, guard) -> result.addAll(function.apply(value), guard));
    return result;
  }

  /** An operator on two choices. It is applied only to values that can meet. */
  Choice<T> with(Choice<T> other, BinaryOperator<T> operator) {
    Choice<T> result = new Choice<>(bdd);
    for (T a : cases.keySet()) {
      Choice<T> met = new Choice<T>(bdd).addAll(other, where(a));
      met.cases.forEach((b, guard) -> result.add(operator.apply(a, b), guard));
    }
    return result;
  }
}
