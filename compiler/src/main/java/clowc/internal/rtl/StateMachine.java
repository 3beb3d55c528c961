package clowc.internal.rtl;

import java.math.BigInteger;

/** A register whose values have names. The reset gives it the first. */
public record StateMachine<S extends Enum<S>>(Net register) {
  public static <S extends Enum<S>> StateMachine<S> of(Scope scope, Class<S> states) {
    return new StateMachine<>(scope.cleared("state", Type.below(states.getEnumConstants().length)));
  }

  public Value is(S state) {
    return register.is(code(state));
  }

  /** Adds a transition, which yields to those before it. */
  public StateMachine<S> go(Value when, S to) {
    register.when(when, code(to));
    return this;
  }

  @SuppressWarnings("EnumOrdinal") // The order of the states is their encoding.
  private Constant code(S state) {
    return new Constant(register.type(), BigInteger.valueOf(state.ordinal()), state.name());
  }
}
