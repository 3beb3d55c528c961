package clowc.internal.signature;

import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.Spec;

/** What the goals have in common, so that few places name one. */
public final class Goals {
  private Goals() {}

  /** Whether a spec's goal takes any depth for a gate less. */
  public static boolean ignoreDepth(Spec spec) {
    return switch (spec.goal()) {
      case SIZE, AND -> true;
      case BALANCED, DEPTH -> false;
    };
  }

  /** Whether a XOR costs nothing under a spec's goal. */
  public static boolean haveFreeXors(Spec spec) {
    return spec.goal() == Goal.AND && spec.basis() == Basis.XAG;
  }
}
