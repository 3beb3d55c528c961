package clowc.sim.internal.advice;

import static clowc.internal.checker.logic.Logic.FALSE;
import static clowc.internal.checker.logic.Sequences.map;
import static clowc.internal.checker.logic.Unproved.require;
import static java.util.Objects.requireNonNull;

import clowc.internal.certify.CertificateText;
import clowc.internal.checker.logic.Fact;
import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Certificate;
import clowc.internal.checker.proof.Circuit;
import clowc.internal.checker.proof.Contract;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads the part of a certificate's text that is about one module. docs/proofs.md has the format.
 */
public final class CertificateReader {
  /** A limit on the nodes of an operator, so that a damaged number cannot fill the heap. */
  private static final int MAX_NODES = 1 << 26;

  private static final Map<String, Network.Kind> GATES =
      Map.of("A", Network.Kind.AND, "O", Network.Kind.OR, "X", Network.Kind.XOR);

  private final Source text;
  private final Patience patience;

  /** An operator without gates of its own takes those of its module in the text. */
  public CertificateReader(Source text, Patience patience) {
    this.text = text;
    this.patience = patience;
  }

  /** The certificate of a task, with advice for each check. */
  public Certificate read(List<String> lines, Task task) {
    require(
        !lines.isEmpty() && lines.get(0).equals(CertificateText.HEADING),
        "the certificate does not start with " + CertificateText.HEADING);
    String module = task.modules().get(task.modules().size() - 1);
    int at = lines.indexOf("circuit " + module) + 1;
    require(at > 0, "the certificate says nothing of " + module);
    List<List<String>> blocks = new ArrayList<>();
    while (lines.get(at).startsWith("operator ")) {
      int length = lines.subList(at, lines.size()).indexOf("end");
      blocks.add(lines.subList(at, at + length));
      at += length + 1;
    }
    List<Certificate.Operator> operators = blocks.parallelStream().map(this::operator).toList();
    List<Certificate.Cell> cells = new ArrayList<>();
    Map<Integer, Integer> reciprocals = new TreeMap<>();
    while (true) {
      List<String> line = Notation.words(lines.get(at++));
      List<Integer> buses = Notation.parts(line.get(1)).map(Notation::index).toList();
      switch (line.get(0)) {
        case "cell" -> cells.add(cell(line, buses));
        case "reciprocal" -> reciprocals.put(buses.get(0), buses.get(1));
        case "outputs" -> {
          Certificate bare =
              new Certificate(operators, cells, Map.of(), buses, minors -> {}, Set.of());
          return advised(new Circuit(task, bare, patience), reciprocals);
        }
        default -> throw new Unproved("line " + at + " of the certificate is not understood");
      }
    }
  }

  private static Certificate advised(Circuit bare, Map<Integer, Integer> reciprocals) {
    ReciprocalSearch search = new ReciprocalSearch(bare);
    reciprocals.forEach((to, from) -> search.add(from, to));
    return new Certificate(
        search.operators,
        bare.certificate.cells(),
        search.claims,
        bare.certificate.outputs(),
        bounds -> new MinorSearch(bare, bounds).run(),
        Constants.of(bare.task));
  }

  private Certificate.Cell cell(List<String> line, List<Integer> operands) {
    Optional<String> module = Optional.of(line.get(3)).filter(name -> !name.equals("-"));
    return new Certificate.Cell(
        Notation.index(line.get(2)),
        module.map(name -> text.unit(name).network()),
        Notation.number(line.get(4)),
        operands);
  }

  /** Reads the lines from {@code operator} up to {@code end}. */
  private Certificate.Operator operator(List<String> lines) {
    List<String> head = Notation.words(lines.get(0));
    int end = lines.indexOf("steps");
    Map<String, List<List<String>>> parts =
        lines.subList(1, end).stream()
            .map(Notation::words)
            .collect(Collectors.groupingBy(line -> line.get(0)));
    Function<String, List<List<String>>> each = key -> parts.getOrDefault(key, List.of());
    Function<List<String>, Fact> fact = line -> Notation.fact(line.get(1), line.get(2));
    Contract contract =
        new Contract(
            Contract.Kind.valueOf(head.get(2)),
            Notation.number(head.get(3)),
            Notation.terms(head.get(4)),
            Notation.index(head.get(5)),
            map(each.apply("operand"), CertificateReader::word),
            map(each.apply("result"), CertificateReader::word),
            map(each.apply("requires"), fact),
            map(each.apply("ensures"), fact));
    Network gates =
        parts.containsKey("gates")
            ? gates(each.apply("gates").get(0), Contract.bits(contract.operands()))
            : text.unit(head.get(1)).network();
    List<String> steps = lines.subList(end + 1, lines.size());
    return new Certificate.Operator(
        head.get(1),
        contract,
        gates,
        rules -> new Replay(rules, contract, gates).run(steps, patience));
  }

  private static Contract.Word word(List<String> line) {
    return new Contract.Word(
        Notation.index(line.get(1)),
        Notation.polynomial(line.get(2)),
        new Interval(Notation.number(line.get(3)), Notation.number(line.get(4))));
  }

  /** Reads a line of gates: the outputs, then for each gate its node, kind and two operands. */
  private static Network gates(List<String> line, int inputs) {
    Network network = new Network();
    network.input(inputs);
    for (String gate : line.subList(2, line.size())) {
      String[] parts = gate.split(",", -1);
      int node = Notation.index(parts[0]);
      require(node >= network.size() && node < MAX_NODES, "the gates are out of order");
      while (network.size() < node) {
        network.add(Network.Kind.AND, FALSE, FALSE);
      }
      network.add(
          requireNonNull(GATES.get(parts[1])), Notation.index(parts[2]), Notation.index(parts[3]));
    }
    Notation.parts(line.get(1)).mapToInt(Notation::index).forEach(network.outputs::add);
    return network;
  }
}
