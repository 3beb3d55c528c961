package clowc.internal.checker.clocked;

import clowc.internal.checker.proof.Checker;
import java.time.Instant;

/**
 * How long a check may go on.
 *
 * @param isUnbounded whether only the deadline stops it; else it gives up once it has many cases
 */
public record Patience(Instant deadline, boolean isUnbounded) {
  void checkTime() {
    Checker.checkTime(deadline);
  }
}
