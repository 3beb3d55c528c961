package clowc.internal.rtl;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An operator with its operands. The constructor keeps it as given, and {@link #of} folds it. */
public record Operation(Op op, Type type, List<Value> operands) implements Value {
  private static final Map<Op, Op> OPPOSITES =
      Map.of(Op.EQUAL, Op.UNEQUAL, Op.UNEQUAL, Op.EQUAL, Op.LESS, Op.AT_LEAST);

  public Operation(Op op, Type type, Value... operands) {
    this(op, type, List.of(operands));
  }

  /** The simplest value that equals an operation, so that a special case leaves no residue. */
  public static Value of(Op op, Type type, Value... operands) {
    return new Operation(op, type, operands).folded();
  }

  public Value operand(int index) {
    return operands.get(index);
  }

  @Override
  public Value map(UnaryOperator<Value> leaves) {
    return of(op, type, operands.stream().map(any -> any.map(leaves)).toArray(Value[]::new));
  }

  @Override
  public Stream<Value> leaves() {
    return operands.stream().flatMap(Value::leaves);
  }

  private Value folded() {
    if (operands.stream().allMatch(Constant.class::isInstance)) {
      return Gates.evaluate(this);
    }
    Value first = operand(0);
    Value last = operand(operands.size() - 1);
    return switch (op) {
      case NOT -> first instanceof Operation inner ? negated(inner) : this;
      case ALL, ANY -> junction(op == Op.ALL ? 1 : 0);
      case ADD, XOR ->
          operands.size() > 2
              ? this
              : first.isConstant(0) ? last : last.isConstant(0) ? first : this;
      case MULTIPLY, DIVIDE -> last.isConstant(1) ? first : this;
      case REMAINDER ->
          last.isConstant(1) ? Constant.integer(0) : last.isConstant(first.bound()) ? first : this;
      case EQUAL -> first.type().isFlag() && last.isConstant(0) ? first.not() : this;
      case CHOOSE -> choice(first, operand(1), last);
      case JOIN -> operands.size() == 1 ? first : this;
      case PARITY, EXTEND, SIGN_EXTEND, SLICE -> first.width() == width() ? first : this;
      case ELEMENT ->
          first.width() == width()
              ? first
              : type.isWord() && last instanceof Constant index
                  ? first.slice(index.number().intValue() * width(), width())
                  : this;
      default -> this;
    };
  }

  private Value negated(Operation inner) {
    Op opposite = OPPOSITES.get(inner.op);
    return inner.op == Op.NOT
        ? inner.operand(0)
        : opposite == null ? this : new Operation(opposite, type, inner.operands);
  }

  private Value junction(int neutral) {
    List<Value> terms =
        operands.stream()
            .flatMap(
                any ->
                    any instanceof Operation inner && inner.op == op
                        ? inner.operands.stream()
                        : Stream.of(any))
            .filter(any -> !any.isConstant(neutral))
            .distinct()
            .toList();
    return terms.stream()
        .filter(any -> terms.size() == 1 || any instanceof Constant)
        .findFirst()
        .orElse(new Operation(op, type, terms));
  }

  private Value choice(Value flag, Value yes, Value no) {
    if (flag instanceof Constant || yes.equals(no)) {
      return flag.isConstant(0) ? no : yes;
    }
    if (flag instanceof Operation inner && inner.op == Op.NOT) {
      return of(op, type, inner.operand(0), no, yes);
    }
    if (type.isFlag() && yes instanceof Constant) {
      return yes.isConstant(1) ? flag.or(no) : flag.not().and(no);
    }
    if (type.isFlag() && no instanceof Constant) {
      return no.isConstant(1) ? flag.not().or(yes) : flag.and(yes);
    }
    return this;
  }
}
