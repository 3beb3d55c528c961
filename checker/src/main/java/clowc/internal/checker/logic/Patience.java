package clowc.internal.checker.logic;

import java.time.Instant;

/**
 * How long a check may go on.
 *
 * @param isUnbounded whether only the deadline stops it; else it gives up once it has many cases
 */
public record Patience(Instant deadline, boolean isUnbounded) {
  /** Gives up once the deadline has passed. */
  public void checkTime() {
    Unproved.require(Instant.now().isBefore(deadline), "out of time; raise --timeout");
  }
}
