package clowc.internal.lower;

import clowc.internal.arith.Summer;
import clowc.internal.gate.Behaviour;
import clowc.internal.gate.Bits;
import java.util.List;

/**
 * Makes the gates of an operator. Equal recipes on like operands share one, so they are records.
 */
interface Recipe {
  /** A word for what the operator does. */
  default String kind() {
    return "sum";
  }

  List<Bits> build(Summer summer, List<Bits> operands);

  default Behaviour behaviour() {
    return new Behaviour.Gates();
  }

  /** Whether it has adders, so that another way of adding would give other gates. */
  default boolean adds() {
    return true;
  }
}
