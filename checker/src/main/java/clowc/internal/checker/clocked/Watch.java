package clowc.internal.checker.clocked;

/**
 * What has happened at a wrapper's ports, and at those of its design.
 *
 * @param in how far the present frame has come
 * @param place how many stages of the design the frame that is followed has entered, or zero
 * @param tag that frame's tag
 * @param out how far the present answer has come
 */
record Watch(In in, int place, int tag, Out out) {
  /** This stands for no beat, or for the tag of a frame that is not followed. */
  static final int NONE = -1;

  static final int LAST = 1;
  static final int PARTIAL = 2;
  static final int SHORT = 1;
  static final int LONG = 2;
  static final Watch START = new Watch(In.START, 0, NONE, Out.START);

  /**
   * A frame on its way in.
   *
   * @param beats how many the wrapper has taken, but at most one less than a frame has
   * @param offer the kind of beat that waits: a sum of LAST and PARTIAL
   * @param given how many transfers the design has taken
   */
  record In(int beats, int offer, int status, boolean hasEnded, int given) {
    static final In START = new In(0, NONE, 0, false, 0);
  }

  /**
   * An answer on its way out.
   *
   * @param waits whether the design has offered a transfer that it must still hold
   * @param taken how many transfers the wrapper has taken
   * @param sent how many beats it has sent
   */
  record Out(boolean waits, int taken, int sent, int tag) {
    static final Out START = new Out(false, 0, 0, NONE);
  }
}
