package clowc.internal.checker.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import clowc.internal.checker.logic.Unproved;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A word circuit at one random point. */
final class Trial {
  /** Past this degree, the values at a random integer point would grow too long. */
  private static final int MAX_DEGREE = 1 << 14;

  final Points points;
  final Symbols symbols;
  final Runnable checkTime;
  private final Circuit circuit;
  private final List<Value> values = new ArrayList<>();

  Trial(Circuit circuit, Points points, Runnable checkTime) {
    this.circuit = circuit;
    this.points = points;
    this.symbols = new Symbols(circuit.task, points);
    this.checkTime = checkTime;
    for (int bus = 0; bus < circuit.buses.size(); bus++) {
      checkTime.run();
      values.add(evaluate(bus));
      checkDegree(values.get(bus).degree());
    }
  }

  /** The value of a bus. */
  BigInteger at(int bus) {
    return values.get(bus).at();
  }

  private Value evaluate(int bus) {
    Circuit.Reciprocal inverted = circuit.reciprocals.get(bus);
    Optional<Certificate.Cell> driver = circuit.buses.get(bus).cell();
    if (inverted != null) {
      Value inverse = values.get(inverted.operand()).reciprocal();
      BigInteger scaled = points.term(ONE.shiftLeft(inverted.rounds()), inverse.at(), ONE);
      BigInteger anyMultiple = points.term(inverted.modulus(), points.random(), ONE);
      return new Value(symbols, points.reduce(scaled.add(anyMultiple)), inverse.degree());
    }
    if (driver.isEmpty()) {
      return variable();
    }
    Certificate.Cell cell = driver.get();
    Contract contract = cell.operator().contract();
    List<Value> operands = cell.operands().stream().map(values::get).toList();
    if (cell.divisor().signum() != 0) {
      BigInteger[] quotient = operands.get(0).at().divideAndRemainder(cell.divisor());
      Unproved.unless(quotient[1].signum() == 0, "a quotient is not exact");
      return new Value(symbols, quotient[0], operands.get(0).degree());
    }
    return switch (contract.kind()) {
      case SUM, FIELD -> sum(contract, operands);
      case NONZERO -> Value.anyNonZero(symbols, operands, false);
      case FIRST -> Value.first(operands, bus - circuit.buses.get(bus).first());
      case OPAQUE, LAST, SHIFT -> variable();
    };
  }

  private void checkDegree(double degree) {
    Unproved.unless(
        degree <= MAX_DEGREE || circuit.task.domain().characteristic().signum() != 0,
        "the circuit's degree is too high");
  }

  private Value variable() {
    return new Value(symbols, points.random(), 1);
  }

  private Value sum(Contract contract, List<Value> operands) {
    BigInteger sum = ZERO;
    double degree = 1;
    for (Contract.Term term : contract.terms()) {
      List<Value> factors = term.factors().stream().map(operands::get).toList();
      degree = Math.max(degree, factors.stream().mapToDouble(Value::degree).sum());
      checkDegree(degree);
      BigInteger rest = factors.stream().skip(1).map(Value::at).reduce(points::times).orElse(ONE);
      boolean isElement = factors.isEmpty() && contract.kind() == Contract.Kind.FIELD;
      BigInteger first =
          isElement
              ? symbols.constant(term.coefficient())
              : factors.isEmpty() ? ONE : factors.get(0).at();
      sum = sum.add(points.term(isElement ? ONE : term.coefficient(), first, rest));
    }
    return new Value(symbols, points.reduce(sum), degree);
  }
}
