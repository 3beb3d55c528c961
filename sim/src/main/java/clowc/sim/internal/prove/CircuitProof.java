package clowc.sim.internal.prove;

import static clowc.internal.checker.logic.Sequences.all;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Logic;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.proof.Bus;
import clowc.internal.checker.proof.Certificate;
import clowc.internal.checker.proof.Checker;
import clowc.internal.checker.proof.Circuit;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Matching;
import clowc.internal.checker.proof.ReciprocalCheck;
import clowc.internal.checker.proof.Rules;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import clowc.sim.internal.advice.CertificateReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one task through the checks of its circuit, and keeps what they find. */
public final class CircuitProof {
  /** What is checked. */
  public enum Check {
    OPERATORS,
    RECIPROCALS,
    MATCHING,
    WIRING,
    IDENTITY
  }

  /** An operator that failed a check, with the gates in doubt: its own or a Verilog module's. */
  record Suspect(String name, Certificate.Operator operator, Network gates) {}

  private final Task task;
  private final Source text;
  private final Map<Check, Optional<String>> doubts = new EnumMap<>(Check.class);
  private final List<Suspect> broken = new ArrayList<>();
  private Optional<Circuit> circuit = Optional.empty();
  private boolean eliminates;

  /**
   * Checks the lines of a certificate against a text.
   *
   * @throws Unreadable if the text is not understood
   */
  public CircuitProof(Task task, Source text, List<String> certificate, Patience patience) {
    this.task = task;
    this.text = text;
    task.modules().forEach(text::unit);
    CertificateReader reader = new CertificateReader(text, patience);
    Optional<String> unread =
        attempt(
            () ->
                circuit = Optional.of(new Circuit(task, reader.read(certificate, task), patience)));
    for (Check check : Check.values()) {
      if (check != Check.RECIPROCALS || reciprocals().findAny().isPresent()) {
        doubts.put(check, unread.or(() -> doubt(check, new Checker(circuit.orElseThrow()))));
      }
    }
  }

  /** Each check that applies, with why it failed if it did. */
  public Map<Check, Optional<String>> doubts() {
    return doubts;
  }

  /** The certificate's own gates between the task's ports, if its operators are proved. */
  public Optional<Network> model() {
    return circuit
        .filter(any -> requireNonNull(doubts.get(Check.OPERATORS)).isEmpty())
        .map(CircuitProof::own);
  }

  /** Whether the circuit was found to agree with Gaussian elimination. */
  boolean eliminates() {
    return eliminates;
  }

  /**
   * Whether the check of a reciprocal draws random numbers, as it does for a wide one unless the
   * modulus is odd.
   */
  boolean samplesReciprocals() {
    return doubts.containsKey(Check.RECIPROCALS)
        && task.domain().elements().max().bitLength() > ReciprocalCheck.MAX_BITS
        && !task.domain().characteristic().testBit(0);
  }

  /** Whether a reciprocal is checked as a binary GCD. */
  boolean usesEuclid() {
    return reciprocals().anyMatch(claim -> !claim.cuts().isEmpty());
  }

  /** How many operators the certificate has. */
  int operators() {
    return circuit.map(read -> read.certificate.operators().size()).orElse(0);
  }

  /** Where to look for operands that show a fault. */
  Stream<Suspect> suspects() {
    List<Suspect> differing = new ArrayList<>();
    if (doubts.getOrDefault(Check.MATCHING, Optional.empty()).isPresent()) {
      circuit.ifPresent(read -> attempt(() -> addDiffering(read, differing)));
    }
    differing.sort(Comparator.comparing(Suspect::name));
    return Stream.concat(broken.stream(), differing.stream());
  }

  private static Network own(Circuit read) {
    Network network = new Network();
    return read.whole(network, (bus, inputs) -> network.call(bus.operator().gates(), inputs));
  }

  private Stream<Certificate.Reciprocal> reciprocals() {
    return circuit.stream().flatMap(read -> read.certificate.reciprocals().values().stream());
  }

  private Optional<String> doubt(Check check, Checker checker) {
    return switch (check) {
      case OPERATORS ->
          attempt(checker::checkOperators).map(any -> blame(checker.circuit()).orElse(any));
      case RECIPROCALS -> attempt(checker::checkReciprocals);
      case MATCHING -> attempt(() -> checker.checkMatching(text));
      case WIRING -> attempt(checker::checkWiring);
      case IDENTITY -> identity(checker);
    };
  }

  /** Notes each operator that fails by itself, and says why the first does. */
  private Optional<String> blame(Circuit read) {
    List<Certificate.Operator> operators = read.certificate.operators();
    List<Optional<String>> reasons =
        operators.parallelStream()
            .map(
                one ->
                    attempt(() -> new Rules(one, task.domain()).check())
                        .map(why -> one.name() + ": " + why))
            .toList();
    IntStream.range(0, operators.size())
        .filter(i -> reasons.get(i).isPresent())
        .mapToObj(operators::get)
        .forEach(one -> broken.add(new Suspect(one.name(), one, one.gates())));
    return reasons.stream().flatMap(Optional::stream).findFirst();
  }

  /** Either formula will do. The likelier comes first, and its doubt is the one to report. */
  private Optional<String> identity(Checker checker) {
    boolean picksPivots =
        checker.circuit().certificate.operators().stream()
            .anyMatch(operator -> operator.contract().kind() == Contract.Kind.FIRST);
    Optional<String> doubt = attempt(() -> checker.checkIdentity(picksPivots));
    boolean mayEliminate =
        task.operation().matches("det|charpoly|inverse|solve|rank|solve-any|echelon|nullspace");
    boolean isOther =
        mayEliminate
            && doubt.isPresent()
            && attempt(() -> checker.checkIdentity(!picksPivots)).isEmpty();
    eliminates = isOther ? !picksPivots : picksPivots && doubt.isEmpty();
    return doubt.filter(any -> !isOther);
  }

  /** The modules that differ from their operators in some output that is not tied to zero. */
  private void addDiffering(Circuit read, List<Suspect> suspects) {
    Set<List<Network>> seen = new HashSet<>();
    for (Bus bus : read.buses) {
      List<Network> pair = Matching.pair(bus);
      Network twin = pair.get(1);
      if (bus.cell().twin().isPresent() && seen.add(pair)) {
        BitSet agreed = new Matching(read).agreeing(pair, List.of());
        int[] outputs = twin.outputs.toIntArray();
        if (!all(outputs.length, i -> agreed.get(i) || outputs[i] == Logic.FALSE)) {
          suspects.add(new Suspect(moduleOf(twin), bus.operator(), twin));
        }
      }
    }
  }

  private String moduleOf(Network gates) {
    return text.modules().stream()
        .filter(name -> text.isRead(name) && text.unit(name).network().equals(gates))
        .findFirst()
        .orElseThrow();
  }

  private static Optional<String> attempt(Runnable check) {
    try {
      return Doubts.of(check, "the certificate is damaged; delete it, or compile again");
    } catch (Unreadable refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
  }
}
