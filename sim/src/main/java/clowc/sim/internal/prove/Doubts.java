package clowc.sim.internal.prove;

import clowc.internal.checker.logic.Unproved;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Turns a check that throws into the reason why it failed. */
final class Doubts {
  private Doubts() {}

  /**
   * Runs a check. A damaged certificate, or a text that has been edited, may make any step throw.
   *
   * @param damage what to say if a step throws for no reason that it knows
   * @throws Unreadable if a module is not understood
   */
  static Optional<String> of(Runnable check, String damage) {
    try {
      check.run();
      return Optional.empty();
    } catch (Unproved doubt) {
      return Optional.of(String.valueOf(doubt.getMessage()));
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException
        | NoSuchElementException
        | NullPointerException
        | NegativeArraySizeException damaged) {
      return Optional.of(damage);
    } catch (StackOverflowError deep) {
      return Optional.of("a step is too large");
    }
  }
}
