package clowc.internal.emit;

import static java.util.stream.Collectors.joining;

import clowc.internal.rtl.Constant;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.text.Spelling;
import clowc.spec.Format;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** VHDL-2008. A flag is a std_logic and a word a std_logic_vector, which arithmetic converts. */
public final class Vhdl extends Language {
  public static final Vhdl TEXT = new Vhdl();

  private Vhdl() {
    super(
        Format.VHDL,
        "ALL:and ANY:or AND:and OR:or XOR:xor REMAINDER:mod EQUAL:?= UNEQUAL:?/= LESS:?<"
            + " AT_LEAST:?>=");
  }

  /** The type of a value. */
  public String type(Value value) {
    return switch (value.type().form()) {
      case FLAG -> "std_logic";
      case INTEGER -> "natural";
      case WORD -> "std_logic_vector(" + (value.width() - 1) + " downto 0)";
    };
  }

  /** The right side of an assignment, which is the one place for "when". */
  public String assigned(Value target, Value value) {
    if (value instanceof Operation choice && choice.op() == Op.CHOOSE) {
      String yes = as(target.type(), choice.operand(1)) + " when " + flag(choice.operand(0));
      return filled(List.of(yes, assigned(target, choice.operand(2))), " else");
    }
    return as(target.type(), value);
  }

  /** A value of one bit as a condition. */
  public String flag(Value value) {
    return as(Type.FLAG, value);
  }

  /** A value in a type of its width. */
  public String as(Type type, Value value) {
    if (value.type().isFlag() == type.isFlag()) {
      return of(value);
    }
    if (value instanceof Constant constant) {
      return literal(new Constant(type, constant.number(), ""));
    }
    return type.isFlag()
        ? value instanceof Name ? of(value) + "(0)" : "(or " + above(5, value, this::of) + ")"
        : "std_logic_vector'(0 => " + of(value) + ")";
  }

  /** A constant, or several that are joined, in hex. */
  public String hex(Value constants) {
    return constants instanceof Operation join
        ? filled(descending(join, this::hex), " &")
        : constants.width() + "x\"" + ((Constant) constants).number().toString(16) + '"';
  }

  /** A unit must come after those that it uses. */
  @Override
  public void write(List<Supplier<ModuleText>> modules, Writer out) throws IOException {
    List<Supplier<ModuleText>> reversed = new ArrayList<>(modules);
    Collections.reverse(reversed);
    super.write(reversed, out);
  }

  @Override
  String literal(Constant constant) {
    BigInteger number = constant.number();
    return switch (constant.type().form()) {
      case FLAG -> "'" + number + "'";
      case INTEGER -> number.toString();
      case WORD ->
          constant.width()
              + (isSmall(constant) ? "d\"" + number : "x\"" + number.toString(16))
              + '"';
    };
  }

  @Override
  String spell(Operation operation) {
    Type type = operation.type();
    Value first = operation.operand(0);
    Value last = operation.operand(operation.operands().size() - 1);
    return switch (operation.op()) {
      case NOT, INVERT -> "not " + above(5, first, any -> as(type, any));
      case PARITY -> "xor " + above(5, first, this::of);
      case ALL, ANY, AND, OR, XOR -> infix(operation, any -> as(type, any));
      case EQUAL, UNEQUAL, LESS, AT_LEAST -> comparison(operation, first, last);
      case CHOOSE ->
          Stream.concat(masked(operation.operand(1), first, type), masked(last, first.not(), type))
              .collect(joining(" or "));
      case JOIN -> filled(descending(operation, part -> above(3, part, this::of)), " &");
      case SLICE ->
          first.type().isWord()
              ? of(first)
                  + "("
                  + (lowest(operation) + type.width() - 1)
                  + " downto "
                  + lowest(operation)
                  + ")"
              : "std_logic_vector(to_unsigned(" + of(first) + ", " + type.width() + "))";
      case ELEMENT, ENTRY -> of(first) + "(" + place(operation, last) + ")";
      default ->
          type.isWord()
              ? "std_logic_vector(" + number(operation) + ")"
              : infix(operation, this::of);
    };
  }

  @Override
  int level(Value value) {
    return value instanceof Operation operation && operation.op() == Op.JOIN
        ? 3
        : super.level(value);
  }

  private Stream<String> masked(Value value, Value flag, Type type) {
    return value.isConstant(0)
        ? Stream.empty()
        : Stream.of(
            "("
                + above(1, value, any -> as(type, any))
                + " and "
                + above(1, flag, this::flag)
                + ")");
  }

  private String comparison(Operation operation, Value first, Value last) {
    if (Stream.of(first, last)
        .allMatch(any -> any instanceof Constant || any.type().equals(Type.INTEGER))) {
      return "to_flag(" + infix(operation, this::number).replace("?", "") + ")";
    }
    boolean isOfStates = last instanceof Constant state && !state.name().isEmpty();
    return infix(operation, isOfStates ? this::of : this::number);
  }

  private String place(Operation operation, Value index) {
    String position =
        index.type().equals(Type.INTEGER)
            ? above(4, index, this::of)
            : "to_integer(" + number(index) + ")";
    int width = operation.width();
    return operation.op() == Op.ENTRY || operation.type().isFlag()
        ? position
        : Spelling.format("%1$s*%2$d + %3$d downto %1$s*%2$d", position, width, width - 1);
  }

  /** A value as an unsigned or a natural, for the operators of numeric_std. */
  private String number(Value value) {
    if (value instanceof Constant constant) {
      return isSmall(constant)
          ? constant.number().toString()
          : "unsigned'(" + literal(constant) + ")";
    }
    if (!value.type().isWord()) {
      return value.type().isFlag() ? "unsigned'(0 => " + of(value) + ")" : of(value);
    }
    if (!(value instanceof Operation operation)) {
      return "unsigned(" + of(value) + ")";
    }
    Value first = operation.operand(0);
    String width = ", " + value.width() + ")";
    return switch (operation.op()) {
      case ADD, SUBTRACT -> infix(operation, this::number);
      case MULTIPLY -> "resize(" + infix(operation, this::number) + width;
      case SIGNED_MULTIPLY ->
          "resize(unsigned(" + infix(operation, any -> "signed(" + number(any) + ")") + ")" + width;
      case EXTEND -> "resize(" + number(first) + width;
      case SIGN_EXTEND -> "unsigned(resize(signed(" + of(first) + ")" + width + ")";
      case SLICE, ELEMENT -> "unsigned(" + of(value) + ")";
      default -> "unsigned(std_logic_vector'(" + of(value) + "))";
    };
  }
}
