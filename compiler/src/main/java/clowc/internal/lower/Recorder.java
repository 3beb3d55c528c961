package clowc.internal.lower;

import clowc.internal.arith.Lemmas;
import clowc.internal.gate.Bus;
import clowc.internal.gate.Contract;
import clowc.internal.gate.GateBuilder;
import java.math.BigInteger;

/** Is told what a lowering does, for a certificate. By default it takes no note. */
public interface Recorder {
  Recorder NONE = new Recorder() {};

  /**
   * An operator is about to be built.
   *
   * @param adds whether it is made of heaps and adders
   */
  default Lemmas operator(GateBuilder gates, Contract contract, boolean adds) {
    return Lemmas.NONE;
  }

  /** Some cells make one bus the reciprocal of another. */
  default void reciprocal(Bus result, Bus operand) {}

  /** Some cells make a bus an exact quotient. */
  default void quotient(Bus result, BigInteger divisor) {}
}
