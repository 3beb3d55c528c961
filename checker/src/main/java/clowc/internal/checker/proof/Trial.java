package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A word circuit at one random point. */
public final class Trial {
  /** The value of each bus. */
  public final List<Value> values = new ArrayList<>();

  final Circuit circuit;
  final Task task;
  final Symbols symbols;

  /** The elements of each port. */
  final List<List<Value>> inputs;

  final List<List<Value>> outputs;

  /** The matrix A. For an iterated product, the factors are stacked one below the other. */
  final Matrix a;

  Trial(Circuit circuit, Points points) {
    this.circuit = circuit;
    task = circuit.task;
    symbols = new Symbols(circuit.domain, points, circuit.patience);
    if (task.isStructured() && !task.isMatvec() && !circuit.domain.isGalois()) {
      admitConstants();
    }
    circuit.buses.forEach(bus -> values.add(evaluate(bus, circuit.reciprocals.get(values.size()))));
    inputs = byPort(task.inputs(), values);
    outputs = byPort(task.outputs(), map(circuit.certificate.outputs(), values::get));
    int size = task.entries().size();
    int count = task.isMatvec() ? size : inputs.get(0).size();
    a =
        Matrix.of(
            list(count, i -> entry(task.entries().get(i % size), i - i % size)),
            count / task.columns());
  }

  /**
   * Outside a field, only the diagonal entries and the determinant of A are inverted. If one of
   * them does not depend on the inputs, it has the value that it has where all of those are zero.
   */
  private void admitConstants() {
    symbols.hasAllConstants = circuit.domain.isField();
    if (!symbols.hasAllConstants && task.rows() == task.columns()) {
      Matrix fixed =
          Matrix.of(map(task.entries(), entry -> symbols.integer(entry.constant())), task.rows());
      concat(list(task.rows(), i -> fixed.at(i, i)), List.of(fixed.determinant()))
          .forEach(symbols::admit);
    }
  }

  private Value entry(Task.Entry entry, int first) {
    return entry.index() < 0
        ? symbols.element(entry.constant())
        : values.get(first + entry.index());
  }

  private Value evaluate(Circuit.Bus bus, Certificate.@Nullable Reciprocal claim) {
    if (claim != null) {
      List<Value> weights =
          map(List.of(ONE.shiftLeft(claim.rounds()), claim.modulus()), symbols::integer);
      return symbols.dot(
          weights, List.of(symbols.reciprocal(values.get(claim.from())), symbols.variable()));
    }
    List<Value> operands = map(bus.operands(), values::get);
    if (bus.divides()) {
      BigInteger[] quotient = operands.get(0).at().divideAndRemainder(bus.cell().divisor());
      require(quotient[1].signum() == 0, "a quotient is not exact");
      return new Value(symbols, quotient[0], operands.get(0).degree());
    }
    return switch (bus.contract().kind()) {
      case SUM, FIELD -> sum(bus.contract(), operands);
      case NONZERO -> symbols.anyNonZero(operands, false);
      case FIRST -> symbols.first(operands, bus.result());
      case OPAQUE, LAST, SHIFT -> symbols.variable();
    };
  }

  /** A constant counts as of degree one, so that the limit on the degree limits its powers too. */
  private Value sum(Contract contract, List<Value> operands) {
    Function<Contract.Term, Value> weight =
        term ->
            term.factors().isEmpty() && contract.kind() == Contract.Kind.FIELD
                ? symbols.element(term.coefficient())
                : symbols.integer(term.coefficient());
    List<Value> products =
        map(contract.terms(), term -> symbols.product(map(term.factors(), operands::get)));
    Value sum = symbols.dot(map(contract.terms(), weight), products);
    return new Value(symbols, sum.at(), Math.max(1, sum.degree()));
  }

  /** A later operand, which has as many rows as A. */
  Matrix operand(int port) {
    return Matrix.of(inputs.get(port), task.rows());
  }

  Matrix identity() {
    return Matrix.of(task.rows(), task.rows(), (i, j) -> i.equals(j) ? symbols.one : symbols.zero);
  }

  /** Whether an output has some elements. */
  boolean is(int port, List<Value> expected) {
    return map(outputs.get(port), Value::at).equals(map(expected, Value::at));
  }

  /**
   * The flags that the cell of the rank counts, or of which it gives the last that is set. Without
   * such a cell, the rank is read as an element, and only zero will do.
   */
  Optional<List<BigInteger>> rankFlags(Contract.Kind kind) {
    if (circuit.rank().isEmpty()) {
      return is(outputs.size() - 1, List.of(symbols.zero))
          ? Optional.of(List.of())
          : Optional.empty();
    }
    Circuit.Bus count = circuit.buses.get(circuit.rank().getAsInt());
    List<BigInteger> flags = map(count.operands(), bus -> values.get(bus).at());
    return count.contract().kind() == kind ? Optional.of(flags) : Optional.empty();
  }

  private static List<List<Value>> byPort(List<Pins> ports, List<Value> elements) {
    Iterator<Value> next = elements.iterator();
    return map(ports, port -> list(port.count(), i -> next.next()));
  }
}
