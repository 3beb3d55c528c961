package clowc.bench;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A BLIF file, read and simulated with none of the compiler's code. */
public record BlifModel(List<String> inputs, List<String> outputs, List<Cover> tables) {
  /** A {@code .names}: bit k of the truth table is its value when the operands spell k. */
  public record Cover(List<String> operands, String net, int truth) {}

  /** Reads a model whose tables are in topological order. */
  public static BlifModel parse(String text) {
    BlifModel model = new BlifModel(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (String statement : text.replace("\\\n", " ").split("\n(?=\\.)", -1)) {
      List<String> lines = statement.lines().toList();
      List<String> words = List.of(lines.get(0).split(" +", -1));
      List<String> names = words.subList(1, words.size());
      switch (words.get(0)) {
        case ".inputs" -> model.inputs.addAll(names);
        case ".outputs" -> model.outputs.addAll(names);
        case ".names" ->
            model.tables.add(
                new Cover(
                    names.subList(0, names.size() - 1),
                    names.get(names.size() - 1),
                    truth(names.size() - 1, lines.subList(1, lines.size()))));
        default -> {}
      }
    }
    return model;
  }

  private static int truth(int operands, List<String> cubes) {
    return IntStream.range(0, 1 << operands)
        .filter(
            k ->
                cubes.stream()
                    .anyMatch(
                        cube ->
                            IntStream.range(0, operands)
                                .allMatch(
                                    i ->
                                        cube.charAt(i) == '-'
                                            || cube.charAt(i) - '0' == ((k >> i) & 1))))
        .map(k -> 1 << k)
        .sum();
  }

  /** The text of the model. */
  public String text() {
    StringBuilder text =
        new StringBuilder(
            ".model m\n.inputs "
                + String.join(" ", inputs)
                + "\n.outputs "
                + String.join(" ", outputs)
                + "\n");
    for (Cover table : tables) {
      List<String> operands = table.truth == 0 ? List.of() : table.operands;
      text.append(".names ")
          .append(String.join(" ", operands))
          .append(' ')
          .append(table.net)
          .append('\n');
      IntStream.range(0, 1 << operands.size())
          .filter(k -> ((table.truth >> k) & 1) == 1)
          .forEach(
              k ->
                  text.append(
                          IntStream.range(0, operands.size())
                              .mapToObj(i -> String.valueOf((k >> i) & 1))
                              .collect(joining()))
                      .append(operands.isEmpty() ? "1\n" : " 1\n"));
    }
    return text + ".end\n";
  }

  /** The longest path, on which each table weighs so much. */
  public int depth(ToIntFunction<Cover> weight) {
    Map<String, Integer> depths = new HashMap<>();
    tables.forEach(
        table ->
            depths.put(
                table.net,
                weight.applyAsInt(table)
                    + table.operands.stream()
                        .mapToInt(net -> depths.getOrDefault(net, 0))
                        .max()
                        .orElse(0)));
    return outputs.stream().mapToInt(net -> depths.getOrDefault(net, 0)).max().orElse(0);
  }

  /** The most tables that read one net. */
  public long maxFanout() {
    Set<String> constants =
        tables.stream()
            .filter(table -> table.operands.isEmpty())
            .map(Cover::net)
            .collect(Collectors.toSet());
    return Collections.max(
        tables.stream()
            .flatMap(table -> table.operands.stream())
            .filter(net -> !constants.contains(net))
            .collect(Collectors.groupingBy(net -> net, Collectors.counting()))
            .values());
  }

  /** The same model with another truth table in one place. */
  public BlifModel with(int index, int truth) {
    List<Cover> changed = new ArrayList<>(tables);
    changed.set(index, new Cover(tables.get(index).operands, tables.get(index).net, truth));
    return new BlifModel(inputs, outputs, changed);
  }

  /** The outputs for some inputs. Each signal is a bit set, with a bit for each vector. */
  public List<BigInteger> simulate(List<BigInteger> inputValues, int vectors) {
    BigInteger all = ONE.shiftLeft(vectors).subtract(ONE);
    Map<String, BigInteger> values = new HashMap<>();
    IntStream.range(0, inputs.size()).forEach(i -> values.put(inputs.get(i), inputValues.get(i)));
    for (Cover table : tables) {
      BigInteger value = ZERO;
      for (int k = 0; k < 1 << table.operands.size(); k++) {
        BigInteger term = ((table.truth >> k) & 1) == 1 ? all : ZERO;
        for (int i = 0; i < table.operands.size() && term.signum() != 0; i++) {
          BigInteger operand = requireNonNull(values.get(table.operands.get(i)));
          term = ((k >> i) & 1) == 1 ? term.and(operand) : term.andNot(operand);
        }
        value = value.or(term);
      }
      values.put(table.net, value);
    }
    return outputs.stream().map(net -> requireNonNull(values.get(net))).toList();
  }

  /** Flat Verilog, with a wire for each table. */
  String verilog(String name) {
    Map<String, String> texts = new HashMap<>();
    IntStream.range(0, inputs.size()).forEach(i -> texts.put(inputs.get(i), "a_i[" + i + "]"));
    StringBuilder text =
        new StringBuilder(
            "module "
                + name
                + "(input "
                + Syntax.range(inputs.size())
                + "a_i, output "
                + Syntax.range(outputs.size())
                + "y_o);\n");
    for (Cover table : tables) {
      List<String> operands =
          table.operands.stream().map(net -> requireNonNull(texts.get(net))).toList();
      if (operands.size() == 2) {
        text.append("  wire ")
            .append(table.net)
            .append(" = ")
            .append(
                String.join(
                    table.truth == 0b1000 ? " & " : table.truth == 0b0110 ? " ^ " : " | ",
                    operands))
            .append(";\n");
      }
      texts.put(
          table.net,
          operands.size() == 2
              ? table.net
              : operands.isEmpty()
                  ? "1'b" + table.truth
                  : table.truth == 1 ? "(~" + operands.get(0) + ")" : operands.get(0));
    }
    IntStream.range(0, outputs.size())
        .forEach(
            i ->
                text.append("  assign y_o[")
                    .append(i)
                    .append("] = ")
                    .append(texts.get(outputs.get(i)))
                    .append(";\n"));
    return text + "endmodule\n";
  }
}
