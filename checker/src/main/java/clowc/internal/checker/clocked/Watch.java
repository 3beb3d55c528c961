package clowc.internal.checker.clocked;

import static clowc.internal.checker.logic.Sequences.filter;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.checker.clocked.Wrapping.Tag;
import java.util.List;

/**
 * What has happened at a wrapper's ports and at those of its design, and what may happen next.
 *
 * @param place how many stages of the design the frame that is followed has entered, or zero. An
 *     engine counts as one stage
 * @param tag that frame's tag
 */
record Watch(In in, int place, int tag, Out out) {
  /** This stands for no beat, or for the tag of a frame that is not followed. */
  static final int NONE = -1;

  /** The kind of a beat is a sum of these. */
  static final int LAST = 1;

  static final int PARTIAL = 2;
  static final Watch START =
      new Watch(new In(0, NONE, 0, false, 0), 0, NONE, new Out(false, 0, 0, NONE));

  /** The tags of a frame that is too short, and of one that is too long. */
  private static final int SHORT = 1;

  private static final int LONG = 2;

  /**
   * A frame on its way in.
   *
   * @param beats how many the wrapper has taken, but at most one less than a frame has
   * @param offer the kind of beat that the sender offers, and must hold until it is taken
   * @param tag what the beats that were taken make of the frame's tag
   * @param given how many transfers the design has taken
   */
  record In(int beats, int offer, int tag, boolean hasEnded, int given) {
    /** Each thing that the sender may do in the next clock. */
    List<In> offers(Wrapping job) {
      int kinds = job.tag() == Tag.STATUS ? 4 : job.tag() == Tag.LAST ? 2 : 1;
      List<In> all = list(kinds + 1, i -> new In(beats, NONE + i, tag, hasEnded, given));
      return offer == NONE ? all : List.of(this);
    }

    /** The tag with the beat that is offered. */
    int tagSoFar(Wrapping job) {
      if (hasEnded || offer == NONE || job.tag() != Tag.STATUS) {
        return hasEnded || offer == NONE ? tag : offer;
      }
      boolean isLast = (offer & LAST) != 0;
      boolean isDue = beats == job.wrapper().in().size() - 1;
      boolean isShort = isLast != isDue || offer >= PARTIAL;
      return isDue && !isLast ? LONG : Math.max(tag, isShort ? SHORT : 0);
    }

    /** After a clock in which the wrapper may take the beat, and the design a transfer. */
    In after(Wrapping job, boolean enters, boolean gives) {
      boolean hasBeats = job.tag() == Tag.STATUS;
      boolean ends = hasEnded || (enters && (!hasBeats || (offer & LAST) != 0));
      boolean isWhole = isWhole(job, gives);
      boolean isInStep = hasBeats ? !(enters && hasEnded) && (ends || !isWhole) : enters == gives;
      require(isInStep, "a transfer may be lost or repeated");
      int taken = ends ? 0 : Math.min(beats + (enters ? 1 : 0), job.wrapper().in().size() - 1);
      int held = enters ? NONE : offer;
      In next = new In(taken, held, enters ? tagSoFar(job) : tag, ends, given + (gives ? 1 : 0));
      return isWhole ? new In(taken, held, 0, false, 0) : next;
    }

    /** Whether the design now gets the frame's last transfer. */
    boolean isWhole(Wrapping job, boolean gives) {
      return gives && given + 1 == job.design().in().size();
    }
  }

  /**
   * An answer on its way out.
   *
   * @param waits whether the design has offered a transfer that it must still hold
   * @param taken how many transfers the wrapper has taken
   * @param sent how many beats it has sent
   */
  record Out(boolean waits, int taken, int sent, int tag) {
    /** The next answer, once this one has gone. */
    Out orNext(Wrapping job) {
      boolean isSent = sent == job.wrapper().out().size();
      require(!isSent || hasAll(job), "a result may be repeated");
      return isSent ? new Out(waits, 0, 0, NONE) : this;
    }

    boolean hasAll(Wrapping job) {
      return taken == job.design().out().size();
    }
  }

  /** The values that the design's valid_o may have. An engine offers nothing without a frame. */
  List<Boolean> valids(Wrapping job) {
    boolean may = job.isPipeline() || job.tag() == Tag.NONE || place > 0;
    boolean must = out.waits || (job.isPipeline() && place == job.stages());
    return filter(List.of(false, true), valid -> valid ? may : !must);
  }

  /**
   * The same for its ready_o, given whether its result waits. An engine takes one frame at a time.
   */
  List<Boolean> readies(Wrapping job, boolean waits) {
    return job.isPipeline() ? List.of(!waits) : place == 0 ? List.of(false, true) : List.of(false);
  }

  /** The tag of the answer that is going out. */
  int answerTag(Wrapping job) {
    int arriving = place == Math.max(1, job.stages()) ? tag : NONE;
    return job.tag() == Tag.NONE ? 0 : out.hasAll(job) ? out.tag : arriving;
  }

  /** The place after a clock in which the design is ready or not, and its answer gets so far. */
  int nextPlace(Wrapping job, boolean ready, Out next) {
    boolean advances = job.isPipeline() ? ready : next.hasAll(job) && !out.hasAll(job);
    return advances && place > 0 ? (place + 1) % (Math.max(1, job.stages()) + 1) : place;
  }
}
