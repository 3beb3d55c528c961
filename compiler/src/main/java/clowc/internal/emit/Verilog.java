package clowc.internal.emit;

import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Rule;
import clowc.internal.rtl.Value;
import clowc.spec.Format;
import java.math.BigInteger;
import java.util.List;

/** Verilog-2005. */
public final class Verilog extends Language {
  public static final Verilog TEXT = new Verilog();

  private static final int COLUMNS = 100;

  private Verilog() {
    super(
        Format.VERILOG,
        "NOT:! ALL:&& ANY:|| INVERT:~ AND:& OR:| XOR:^ PARITY:^ REMAINDER:% EQUAL:== UNEQUAL:!="
            + " LESS:< AT_LEAST:>=");
  }

  /** A name after its range, if it has one. */
  public String declared(Name net) {
    return net.type().isWord() ? "[" + (net.width() - 1) + ":0] " + net.name() : net.name();
  }

  /** A rule after some words, on a second line if one would be too long. */
  public String of(String words, Rule rule, String indent) {
    String head = (words + (rule.isAlways() ? "" : " if (" + of(rule.when()) + ")")).strip();
    String body = of(rule.target()) + " <= " + of(rule.value()) + ";";
    boolean fits = head.isEmpty() || indent.length() + head.length() + body.length() < COLUMNS;
    return (fits ? (head + " " + body).strip() : head + "\n  " + body).replace("\n", "\n" + indent);
  }

  @Override
  String literal(Constant constant) {
    BigInteger number = constant.number();
    return switch (constant.type().form()) {
      case FLAG -> "1'b" + number;
      case INTEGER -> number.toString();
      case WORD ->
          constant.width() + (isSmall(constant) ? "'d" + number : "'h" + number.toString(16));
    };
  }

  @Override
  String spell(Operation operation) {
    Value first = operation.operand(0);
    int width = operation.width();
    int added = width - first.width();
    return switch (operation.op()) {
      case NOT, INVERT, PARITY -> symbol(operation) + above(5, first, this::of);
      case SIGNED_MULTIPLY -> infix(operation, factor -> "$signed(" + of(factor) + ")");
      case CHOOSE ->
          filled(
              List.of(
                  above(0, first, this::of) + " ? " + above(0, operation.operand(1), this::of),
                  of(operation.operand(2))),
              " :");
      case JOIN -> "{" + filled(descending(operation, this::of), ",") + "}";
      case EXTEND -> "{" + added + "'d0, " + of(first) + "}";
      case SIGN_EXTEND ->
          "{{" + added + "{" + of(first) + "[" + (first.width() - 1) + "]}}, " + of(first) + "}";
      case SLICE ->
          of(first)
              + "["
              + (width == 1 ? "" : (lowest(operation) + width - 1) + ":")
              + lowest(operation)
              + "]";
      case ELEMENT, ENTRY ->
          operation.op() == Op.ENTRY || width == 1
              ? of(first) + "[" + of(operation.operand(1)) + "]"
              : of(first)
                  + "["
                  + above(4, operation.operand(1), this::of)
                  + "*"
                  + width
                  + " +: "
                  + width
                  + "]";
      default -> infix(operation, this::of);
    };
  }
}
