package clowc.internal.rtl;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An expression. Its methods make larger ones, in which constants fold. */
public sealed interface Value permits Constant, Name, Net, Operation {
  Type type();

  default int width() {
    return type().width();
  }

  /** Whether it is this constant, under any name. */
  default boolean isConstant(long number) {
    return this instanceof Constant constant
        && constant.number().equals(BigInteger.valueOf(number));
  }

  /** A number that it stays below. */
  default long bound() {
    return this instanceof Net net && net.role == Net.Role.INDEX
        ? net.count
        : 1L << Math.min(width(), Long.SIZE - 2);
  }

  /** The constants and names in it. */
  default Stream<Value> leaves() {
    return Stream.of(this);
  }

  /** The same expression over other leaves. */
  default Value map(UnaryOperator<Value> leaves) {
    return leaves.apply(this);
  }

  default Value not() {
    return Operation.of(Op.NOT, Type.FLAG, this);
  }

  default Value and(Value other) {
    return Operation.of(Op.ALL, Type.FLAG, this, other);
  }

  default Value or(Value other) {
    return Operation.of(Op.ANY, Type.FLAG, this, other);
  }

  default Value xor(Value other) {
    return Operation.of(Op.XOR, type(), this, other);
  }

  /** The sum, at this value's width. */
  default Value plus(Value other) {
    return Operation.of(Op.ADD, type(), this, other.resized(width()));
  }

  default Value plus(long number) {
    Op op = number < 0 ? Op.SUBTRACT : Op.ADD;
    return Operation.of(op, type(), this, constant(Math.abs(number)));
  }

  /** An operator of integers, such as the remainder of a loop's index. */
  default Value apply(Op op, int number) {
    return Operation.of(op, type(), this, constant(number));
  }

  default Value is(Value other) {
    return Operation.of(Op.EQUAL, Type.FLAG, this, other);
  }

  default Value is(long number) {
    return is(constant(number));
  }

  default Value isBelow(Value other) {
    int wider = Math.max(width(), other.width());
    return type().isWord() && other.type().isWord()
        ? Operation.of(Op.LESS, Type.FLAG, resized(wider), other.resized(wider))
        : Operation.of(Op.LESS, Type.FLAG, this, other);
  }

  default Value isBelow(long number) {
    return number <= 0 || number >= bound() ? Constant.of(number > 0) : isBelow(constant(number));
  }

  /** Of a flag: the first value if it is set, and else the second. */
  default Value choose(Value yes, Value no) {
    return Operation.of(Op.CHOOSE, yes.type(), this, yes, no);
  }

  /** This value where a flag is set, and else zero. */
  default Value onlyIf(Value flag) {
    return flag.choose(this, constant(0));
  }

  /** A constant of this value's type. */
  default Constant constant(long number) {
    return Constant.of(type(), number);
  }

  /** Some bits. Like the next four methods, it needs a value that has a name. */
  default Value slice(int lowest, int width) {
    return Operation.of(Op.SLICE, Type.word(width), this, Constant.integer(lowest));
  }

  default Value element(Value index, Type element) {
    return Operation.of(Op.ELEMENT, element, this, index);
  }

  default Value bit(Value index) {
    return element(index, Type.FLAG);
  }

  default Value bit(int index) {
    return bit(Constant.integer(index));
  }

  default Value resized(int width, boolean signed) {
    return width < width()
        ? slice(0, width)
        : Operation.of(signed ? Op.SIGN_EXTEND : Op.EXTEND, Type.word(width), this);
  }

  default Value resized(int width) {
    return resized(width, false);
  }

  /** The word with its lowest bits moved to the top. */
  default Value rotated(int bits) {
    int moved = Math.floorMod(bits, width());
    return moved == 0 ? this : join(List.of(slice(moved, width() - moved), slice(0, moved)));
  }

  /** One word of some parts, from the lowest. */
  static Value join(List<? extends Value> parts) {
    Type type = Type.word(parts.stream().mapToInt(Value::width).sum());
    return Operation.of(Op.JOIN, type, parts.toArray(Value[]::new));
  }
}
