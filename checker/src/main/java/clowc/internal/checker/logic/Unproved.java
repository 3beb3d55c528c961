package clowc.internal.checker.logic;

/** A step could not be confirmed. That shows no fault, only the lack of a proof. */
public final class Unproved extends RuntimeException {
  /** The reason of a check that has run out of room, and not into a doubt. */
  public static final String TOO_MANY_CASES = "there are too many cases";

  /** With the reason, in words for a user. */
  public Unproved(String reason) {
    super(reason);
  }

  /** Throws with the reason if the condition does not hold. */
  public static void require(boolean holds, String reason) {
    if (!holds) {
      throw new Unproved(reason);
    }
  }
}
