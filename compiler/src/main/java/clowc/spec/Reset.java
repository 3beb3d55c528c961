package clowc.spec;

import clowc.internal.text.Spelling;

/** When the registers of a clocked design obey its reset. */
public enum Reset {
  /** At once. */
  ASYNC,
  /** At the next rising edge of the clock. */
  SYNC;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
