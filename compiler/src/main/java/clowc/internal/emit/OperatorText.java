package clowc.internal.emit;

import clowc.internal.gate.BusType;
import clowc.internal.gate.Census;
import clowc.internal.gate.Operator;
import clowc.internal.rtl.ModuleText;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The module of one operator. */
public final class OperatorText {
  /** The lines of a comment, of which those after the first will be indented. */
  private static final Pattern WRAPPED = Pattern.compile("(\\S.{0,88}(?!\\S)|\\S+) *");

  /** Verilator builds sooner if it does not inline an operator with more gates than this. */
  private static final int LARGEST_INLINED = 100;

  private OperatorText() {}

  /** The ports of an operator's operands and then its results. */
  static List<Name> ports(Operator operator) {
    List<String> names = operator.contract().names();
    List<BusType> types = operator.contract().types();
    int inputs = operator.contract().operands().size();
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new Name(
                    names.get(i) + (i < inputs ? "_i" : "_o"), Type.word(types.get(i).width())))
        .toList();
  }

  /** An operator's module, with a comment that says how often it is used. */
  public static ModuleText of(Operator operator, String module, int uses) {
    List<Name> ports = ports(operator);
    int inputs = operator.contract().operands().size();
    List<Name> operands = ports.subList(0, inputs);
    boolean isGates = operator.form() == Operator.Form.GATES;
    long gates = isGates ? Census.of(operator).gates() : 0;
    List<String> lines = new ArrayList<>(operator.contract().lines());
    if (!operator.unread().isEmpty()) {
      lines.add(
          "but nothing reads these bits of the results, so they are tied to 0: "
              + operator.unread().toString().replaceAll("[{}]", ""));
    }
    lines.add(
        "Used "
            + uses
            + (uses == 1 ? " time" : " times")
            + (gates > 0 ? "; " + gates + " gates." : "."));
    return new ModuleText(
        module,
        lines.stream()
            .flatMap(line -> WRAPPED.matcher(line).results())
            .map(line -> (line.start() == 0 ? "" : "    ") + line.group(1))
            .toList(),
        IntStream.range(0, ports.size())
            .mapToObj(i -> new ModuleText.Pin(ports.get(i), i < inputs, List.of()))
            .toList(),
        isGates
            ? new GateText(operator.network()).body(operands, ports.subList(inputs, ports.size()))
            : new WordText(operator.contract(), operands, ports.get(inputs)).body(),
        true,
        uses > 1 && gates > LARGEST_INLINED);
  }
}
