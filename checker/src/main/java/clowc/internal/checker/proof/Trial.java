package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.last;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static clowc.internal.checker.proof.Contract.Kind.FIELD;
import static clowc.internal.checker.proof.Contract.Kind.FIRST;
import static clowc.internal.checker.proof.Contract.Kind.LAST;
import static clowc.internal.checker.proof.Contract.Kind.SHIFT;
import static clowc.internal.checker.proof.Contract.Kind.SUM;
import static java.math.BigInteger.ONE;

import clowc.internal.checker.proof.Certificate.Reciprocal;
import clowc.internal.checker.proof.Contract.Term;
import clowc.internal.checker.verilog.Pins;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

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
    symbols = new Symbols(task.domain(), points, circuit.certificate.constants(), circuit.patience);
    circuit.buses.forEach(bus -> values.add(evaluate(bus, at(bus.operands()))));
    inputs = byPort(task.inputs(), values);
    outputs = byPort(task.outputs(), at(circuit.outputs));
    int count = task.operation().equals("matvec") ? task.entries().size() : inputs.get(0).size();
    a = Matrix.of(list(count, this::entry), count / task.columns());
  }

  private List<Value> at(List<Bus> buses) {
    return map(buses, bus -> values.get(bus.index()));
  }

  private Value entry(int i) {
    Task.Entry entry = task.entries().get(i % task.entries().size());
    int index = i - i % task.entries().size() + entry.index();
    return entry.index() < 0 ? symbols.element(entry.constant()) : values.get(index);
  }

  /** A reciprocal under a part of the modulus may be off by any multiple of that part. */
  private Value evaluate(Bus bus, List<Value> operands) {
    Reciprocal claim = circuit.claim(bus);
    if (claim != null) {
      Value scale = symbols.integer(ONE.shiftLeft(claim.rounds()));
      Value multiple = symbols.integer(claim.modulus()).times(symbols.variable());
      return symbols.reciprocal(values.get(claim.from())).times(scale).plus(multiple);
    }
    if (bus.divides()) {
      BigInteger[] quotient = operands.get(0).at().divideAndRemainder(bus.cell().divisor());
      require(quotient[1].signum() == 0, "a quotient is not exact");
      return new Value(symbols, quotient[0], operands.get(0).degree());
    }
    return switch (bus.contract().kind()) {
      case SUM, FIELD -> sum(bus.contract().terms(), bus.contract().kind() == FIELD, operands);
      case NONZERO -> symbols.anyNonZero(operands, false);
      case FIRST -> symbols.first(operands, bus.result());
      case OPAQUE, LAST, SHIFT -> symbols.variable();
    };
  }

  /** A constant counts as of degree one, so that the limit on the degree limits its powers too. */
  private Value sum(List<Term> terms, boolean isField, List<Value> operands) {
    List<Value> weights = map(terms, term -> weight(term, isField && term.factors().isEmpty()));
    Value sum = symbols.dot(weights, map(terms, term -> symbols.product(term.of(operands))));
    return new Value(symbols, sum.at(), Math.max(1, sum.degree()));
  }

  private Value weight(Term term, boolean isElement) {
    return isElement ? symbols.element(term.coefficient()) : symbols.integer(term.coefficient());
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
   * Whether the cell of the rank is of a kind, and its flags pass a test. Without such a cell, the
   * rank is read as an element, and only zero will do.
   */
  boolean hasRank(Contract.Kind kind, Predicate<List<BigInteger>> areRight) {
    Bus rank = last(circuit.outputs);
    return circuit.counts()
        ? rank.contract().kind() == kind && areRight.test(map(at(rank.operands()), Value::at))
        : is(outputs.size() - 1, List.of(symbols.zero)) && areRight.test(List.of());
  }

  private static List<List<Value>> byPort(List<Pins> ports, List<Value> elements) {
    Iterator<Value> next = elements.iterator();
    return map(ports, port -> list(port.count(), i -> next.next()));
  }
}
