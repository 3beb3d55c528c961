package clowc.internal.checker.proof;

import clowc.internal.checker.logic.Network;
import clowc.internal.checker.proof.Powers.Step;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What one module is said to be made of, with advice on how to check that. None of it is trusted.
 * Buses count up from 0: first the elements of the inputs, and then the results of each cell.
 *
 * @param reciprocals by their buses
 * @param outputs the bus of each element of the outputs
 * @param minors picks the minors that may bound a bus
 * @param constants those that are tested or inverted. In a field, any set but the empty one allows
 *     all
 */
public record Certificate(
    List<Operator> operators,
    List<Cell> cells,
    Map<Integer, Reciprocal> reciprocals,
    List<Integer> outputs,
    Consumer<Hadamard> minors,
    Set<BigInteger> constants) {
  /** Some gates, and the steps that derive their contract. The name is only for messages. */
  public record Operator(String name, Contract contract, Network gates, Consumer<Rules> steps) {}

  /**
   * A use of an operator, which goes by its index.
   *
   * @param twin the gates of the Verilog module that implements it, unless its own are inlined
   * @param divisor zero, or the number that it is said to divide by
   */
  public record Cell(
      int operator, Optional<Network> twin, BigInteger divisor, List<Integer> operands) {}

  /**
   * That a bus is 2^rounds times the inverse of another, under a modulus; or zero if that is no
   * unit.
   *
   * @param cuts for a GCD, the buses of its state in each round, and then those that its result
   *     reads
   * @param powers in a wide GF(2^k), the steps
   */
  public record Reciprocal(
      int from, int rounds, BigInteger modulus, List<List<Integer>> cuts, List<Step> powers) {}
}
