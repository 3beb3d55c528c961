package clowc.internal.arith;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.gate.BitSimulator;
import clowc.internal.gate.Bits;
import clowc.internal.gate.Bus;
import clowc.internal.gate.BusType;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Encoding;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Timing;
import clowc.internal.math.Range;
import clowc.internal.word.Label;
import clowc.spec.Basis;
import clowc.spec.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds gates over some input words with random arrivals, and runs them on numbers. */
final class Rig {
  static final List<AdderStyle> ADDINGS =
      Stream.of(AdderStyle.Pairing.values())
          .flatMap(
              pairing ->
                  Stream.of(AdderStyle.Carries.values())
                      .map(carries -> new AdderStyle(pairing, carries)))
          .toList();

  private static final int EXHAUSTIVE_BITS = 12;

  final GateBuilder gates;
  final List<Bits> words = new ArrayList<>();
  private final Random random;

  Rig(Basis basis, Random random, List<BusType> fields) {
    this(basis, Timing.Delay.GATES, random, fields);
  }

  Rig(Basis basis, Timing.Delay delay, Random random, List<BusType> fields) {
    this.random = random;
    this.gates =
        new GateBuilder(
            basis,
            random
                .ints(fields.stream().mapToInt(BusType::width).sum(), 0, 1 + random.nextInt(12))
                .toArray(),
            delay);
    int offset = 0;
    for (BusType field : fields) {
      int first = offset;
      words.add(Bits.of(field.width(), i -> gates.input(first + i)).signed(field.signed()));
      offset += field.width();
    }
  }

  /** Tries every input if there are few, and else extremes and random ones. */
  void check(Bits result, BiPredicate<List<BigInteger>, BigInteger> isRight) {
    Map<Port, List<Bus>> inputs = new LinkedHashMap<>();
    words.forEach(
        word ->
            inputs.put(
                new Port("x" + inputs.size(), true, 1, word.width(), word.signed()),
                List.of(
                    new Bus(
                        inputs.size(),
                        Label.of("x"),
                        BusType.of(Encoding.BINARY, word.width(), word.signed())))));
    List<Bus> operands = inputs.values().stream().map(buses -> buses.get(0)).toList();
    List<Bus> results =
        List.of(
            new Bus(
                words.size(),
                Label.of("y"),
                BusType.of(Encoding.BINARY, result.width(), result.signed())));
    Netlist netlist =
        new Netlist(
            inputs,
            List.of(Cell.of("test", "", operands, results, gates.finish(result.signals()))),
            Map.of(new Port("y", false, 1, result.width(), result.signed()), results),
            words.size() + 1);
    int bits = netlist.inputBits();
    List<List<BigInteger>> cases =
        IntStream.range(0, bits <= EXHAUSTIVE_BITS ? 1 << bits : 128)
            .mapToObj(index -> values(index, bits <= EXHAUSTIVE_BITS))
            .toList();
    var outputs =
        BitSimulator.run(
            netlist,
            cases.stream()
                .map(
                    values ->
                        IntStream.range(0, values.size())
                            .boxed()
                            .collect(Collectors.toMap(i -> "x" + i, i -> List.of(values.get(i)))))
                .toList());
    assertThat(
            IntStream.range(0, cases.size())
                .filter(i -> !isRight.test(cases.get(i), outputs.get(i).get("y").get(0)))
                .mapToObj(cases::get)
                .limit(1))
        .isEmpty();
  }

  private List<BigInteger> values(int index, boolean exhaustive) {
    List<BigInteger> values = new ArrayList<>();
    int rest = index;
    for (Bits word : words) {
      Range range = word.range();
      BigInteger offset =
          exhaustive
              ? BigInteger.valueOf(rest % (1 << word.width()))
              : new BigInteger(word.width(), random);
      values.add(
          exhaustive || index % 2 == 0
              ? range.min().add(offset)
              : index == 1 || random.nextBoolean() ? range.max() : range.min());
      rest = exhaustive ? rest >> word.width() : rest;
    }
    return values;
  }
}
