package clowc.internal.checker.proof;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.NormalForms;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Pins;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shows that a text has the function of a certificate's gates, since their normal forms are equal.
 */
final class Matching {
  /** A module of the text that is said to stand for an operator. */
  record Twin(Operator operator, Unit unit) {
    /** The outputs in which module and operator agree. An unread one may be tied to zero. */
    BitSet agreed(Runnable checkTime) {
      checkTime.run();
      Network own = operator.network();
      Network text = Operator.combinational(unit);
      Unproved.unless(
          own.inputs().length == text.inputs().length
              && own.outputs().length == text.outputs().length,
          unit.name() + " has other ports than its operator");
      return agreeing(own, text, List.of());
    }
  }

  private final Circuit circuit;
  private final Source text;
  private final Map<Twin, BitSet> twins;

  Matching(Circuit circuit, Source text, Runnable checkTime) {
    this.circuit = circuit;
    this.text = text;
    List<Twin> distinct =
        circuit.certificate.cells().stream()
            .flatMap(cell -> twin(cell).stream())
            .distinct()
            .toList();
    this.twins =
        distinct.parallelStream()
            .collect(Collectors.toMap(twin -> twin, twin -> twin.agreed(checkTime)));
  }

  /** The twins that differ in some output that is not tied to zero. */
  List<Twin> differing() {
    return twins.keySet().stream()
        .filter(this::differs)
        .sorted(Comparator.comparing(twin -> twin.unit.name()))
        .toList();
  }

  private boolean differs(Twin twin) {
    BitSet agreed = requireNonNull(twins.get(twin));
    int[] outputs = twin.unit.network().outputs();
    return IntStream.range(0, outputs.length)
        .anyMatch(i -> !agreed.get(i) && outputs[i] != Logic.FALSE);
  }

  /** Checks that the text's datapath has the same normal form as the certificate's circuit. */
  void check(Network datapath) {
    Network model = circuit.network(this::modelOf);
    List<Network> modules = twins.keySet().stream().map(twin -> twin.unit.network()).toList();
    int bit = agreeing(model, datapath, modules).nextClearBit(0);
    for (Pins port : circuit.task.outputs()) {
      Unproved.unless(
          bit >= port.bits(),
          "bit " + bit + " of " + port.name() + " has other gates than in the certificate");
      bit -= port.bits();
    }
  }

  /** The outputs with equal normal forms, as the gates stand or with their XORs found. */
  private static BitSet agreeing(Network own, Network text, List<Network> keptWhole) {
    BitSet agreed = new BitSet();
    for (boolean findsXors : List.of(false, true)) {
      if (agreed.cardinality() < text.outputs().length) {
        NormalForms forms = new NormalForms(keptWhole, findsXors);
        int[] inputs = forms.variables(own.inputs().length);
        int[] expected = own.apply(forms, inputs);
        int[] found = text.apply(forms, inputs);
        IntStream.range(0, found.length).filter(i -> found[i] == expected[i]).forEach(agreed::set);
      }
    }
    return agreed;
  }

  /** Calls the cell's twin if it has one. An output in which the two differ is left unknown. */
  private int[] modelOf(Network network, Certificate.Cell cell, int[] inputs) {
    Twin twin = twin(cell).orElse(null);
    if (twin == null) {
      return Circuit.own(network, cell, inputs);
    }
    BitSet agreed = requireNonNull(twins.get(twin));
    int[] outputs = network.call(twin.unit.network(), inputs);
    Arrays.setAll(outputs, i -> agreed.get(i) ? outputs[i] : network.input(1)[0]);
    return outputs;
  }

  private Optional<Twin> twin(Certificate.Cell cell) {
    return cell.module().map(name -> new Twin(cell.operator(), text.unit(name)));
  }
}
