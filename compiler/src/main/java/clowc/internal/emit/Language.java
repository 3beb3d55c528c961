package clowc.internal.emit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import clowc.internal.rtl.Constant;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Value;
import clowc.internal.text.Spelling;
import clowc.internal.text.Templates;
import clowc.spec.Format;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A hardware description language. It spells values, and its templates print modules of them. */
public abstract sealed class Language permits Verilog, Vhdl {
  /** An expression goes on in a new line after about this many characters. */
  private static final int LINE = 72;

  /** Smaller numbers are written in decimal. */
  private static final int DECIMAL_BITS = 16;

  private final Format format;
  private final Map<Op, String> symbols = new EnumMap<>(Op.class);

  /** Each of the symbols is written as OP:symbol. */
  Language(Format format, String symbols) {
    this.format = format;
    Spelling.words(symbols).stream()
        .map(pair -> pair.split(":", -1))
        .forEach(pair -> this.symbols.put(Op.valueOf(pair[0]), pair[1]));
  }

  /** The language of a format, if it is one. */
  public static Optional<Language> of(Format format) {
    return Stream.<Language>of(Verilog.TEXT, Vhdl.TEXT)
        .filter(any -> any.format == format)
        .findFirst();
  }

  public Format format() {
    return format;
  }

  /** Prints a template of this language, in which {@code $text} is the language. */
  public void write(String template, Map<String, ?> values, Writer out) throws IOException {
    Templates.render(format + "/" + template, with(values), out);
  }

  /** Prints modules, which are given each before those that it uses. */
  public void write(List<Supplier<ModuleText>> modules, Writer out) throws IOException {
    for (Supplier<ModuleText> module : modules) {
      write("module", Map.of("module", module.get()), out);
    }
  }

  /** The text of such a template. */
  public String text(String template, Map<String, ?> values) {
    return Templates.text(format + "/" + template, with(values));
  }

  /** The text of some small modules. */
  public String text(List<Supplier<ModuleText>> modules) {
    return modules.stream()
        .map(module -> text("module", Map.of("module", module.get())))
        .collect(joining());
  }

  private Map<String, Object> with(Map<String, ?> values) {
    Map<String, Object> all = new HashMap<>(values);
    all.put("text", this);
    return all;
  }

  /** The text of a value. */
  public String of(Value value) {
    if (value instanceof Constant constant) {
      return constant.name().isEmpty() ? literal(constant) : constant.name();
    }
    return value instanceof Operation operation ? spell(operation) : ((Name) value).name();
  }

  abstract String literal(Constant constant);

  abstract String spell(Operation operation);

  String symbol(Operation operation) {
    return switch (operation.op()) {
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY, SIGNED_MULTIPLY -> "*";
      case DIVIDE -> "/";
      default -> requireNonNull(symbols.get(operation.op()));
    };
  }

  /** An operator between its operands, which stand in parentheses unless they bind tighter. */
  String infix(Operation operation, Function<Value, String> text) {
    List<String> parts = new ArrayList<>();
    for (Value operand : operation.operands()) {
      int level = level(operation);
      boolean continues = parts.isEmpty() && level > 2 && level(operand) == level;
      parts.add(continues ? text.apply(operand) : above(level, operand, text));
    }
    return filled(parts, " " + symbol(operation));
  }

  /** A value, in parentheses unless it binds tighter than a level. */
  String above(int level, Value value, Function<Value, String> text) {
    return level(value) > level ? text.apply(value) : "(" + text.apply(value) + ")";
  }

  /** Operators that a reader might confuse share a level, so they never meet bare. */
  int level(Value value) {
    return switch (value instanceof Operation operation ? operation.op() : Op.SLICE) {
      case CHOOSE -> 0;
      case ALL, ANY, AND, OR, XOR, PARITY -> 1;
      case EQUAL, UNEQUAL, LESS, AT_LEAST -> 2;
      case ADD, SUBTRACT -> 3;
      case MULTIPLY, SIGNED_MULTIPLY, DIVIDE, REMAINDER -> 4;
      case NOT, INVERT -> 5;
      default -> 6;
    };
  }

  /** Parts with a mark between them, in as many lines as they need. */
  static String filled(List<String> parts, String mark) {
    StringBuilder text = new StringBuilder(parts.get(0));
    int lineStart = 0;
    for (String part : parts.subList(1, parts.size())) {
      boolean isFull = text.length() + part.length() - lineStart > LINE;
      lineStart = isFull ? text.length() : lineStart;
      text.append(mark).append(isFull ? "\n      " : " ").append(part);
    }
    return text.toString();
  }

  /** The parts of a concatenation, from the highest. */
  static List<String> descending(Operation join, Function<Value, String> text) {
    List<String> parts = new ArrayList<>(join.operands().stream().map(text).toList());
    Collections.reverse(parts);
    return parts;
  }

  static boolean isSmall(Constant constant) {
    return constant.number().bitLength() <= DECIMAL_BITS;
  }

  static int lowest(Operation slice) {
    return ((Constant) slice.operand(1)).number().intValue();
  }
}
