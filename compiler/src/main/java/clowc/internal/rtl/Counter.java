package clowc.internal.rtl;

/**
 * A register that goes through the multiples of a stride, and then starts again. If there is just
 * one, it is the constant zero.
 *
 * @param isLast whether it is at its last value
 */
public record Counter(Net register, Value value, Value isLast, int count, int stride) {
  /** A counter that the reset clears. */
  public static Counter of(Scope scope, String name, int count) {
    return of(scope, scope.cleared(name, Type.below(count)), count, 1);
  }

  /** A counter in a given register. */
  public static Counter of(Scope scope, Net register, int count, int stride) {
    Value value = count == 1 ? register.constant(0) : register;
    String flag = "last_" + register.name.replaceFirst("_q$", "");
    return new Counter(
        register, value, scope.wire(flag, value.is((count - 1L) * stride)), count, stride);
  }

  /** Adds a rule, as {@link Net#when} does. */
  public Counter when(Value flag, Value next) {
    register.when(flag, next);
    return this;
  }

  public Counter clear(Value flag) {
    return when(flag, value.constant(0));
  }

  public Counter step(Value flag) {
    return count(flag, (long) count * stride == value.bound() ? Constant.FALSE : isLast);
  }

  /** Steps when the first flag is set, but to zero if the second is set too. */
  public Counter count(Value flag, Value wraps) {
    return when(flag, wraps.choose(value.constant(0), value.plus(stride)));
  }
}
