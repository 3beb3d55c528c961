package clowc.internal.pass;

import clowc.internal.gate.Netlist;
import clowc.internal.gate.Network;
import clowc.internal.gate.Operator;
import clowc.internal.gate.Timing;
import clowc.internal.math.Heuristics;
import clowc.internal.share.Annealing;
import clowc.spec.Basis;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Runs {@link ShareXors} on each operator of a netlist, or on its {@link LinearTail}. */
public final class WalkOperators {
  private WalkOperators() {}

  /** The netlist with fewer XORs. What is used more often gets more of the moves. */
  public static Netlist apply(
      Netlist netlist, Basis basis, boolean keepsDepth, Annealing annealing) {
    Map<Object, Job> jobs = new LinkedHashMap<>();
    netlist
        .operators()
        .forEach(
            (operator, uses) -> {
              Network xors =
                  basis == Basis.XAG ? operator.network() : Rebase.withXors(operator.network());
              Optional<LinearTail> tail = LinearTail.of(xors);
              Job job =
                  jobs.computeIfAbsent(
                      tail.<Object>map(LinearTail::columns).orElse(operator),
                      first -> new Job(tail.map(LinearTail::gates).orElse(xors)));
              job.uses += uses;
              job.operators.put(operator, gates -> tail.map(any -> any.with(gates)).orElse(gates));
            });
    jobs.values()
        .removeIf(
            job ->
                job.size() < Heuristics.FEWEST_WALKED_GATES
                    || job.size() > (long) Heuristics.MOST_WALKED_GATES * annealing.effort());
    double total = jobs.values().stream().mapToDouble(Job::weight).sum();
    Annealing each = jobs.size() > 1 ? annealing.alone() : annealing;
    AtomicInteger done = new AtomicInteger();
    Map<Operator, Operator> walked = new ConcurrentHashMap<>();
    List.copyOf(jobs.values()).parallelStream()
        .forEach(
            job -> {
              long moves = (long) (Heuristics.DESIGN_MOVES * job.weight() / total);
              Network shared =
                  ShareXors.apply(
                      job.gates,
                      keepsDepth ? OptionalInt.of(Timing.depth(job.gates)) : OptionalInt.empty(),
                      each,
                      Math.min(Annealing.moves(job.size()), moves));
              if (shared.size() < job.gates.size()) {
                job.operators.forEach(
                    (operator, whole) ->
                        walked.put(operator, operator.with(Rebase.in(basis, whole.apply(shared)))));
              }
              annealing.tell(done.incrementAndGet(), jobs.size());
            });
    return netlist.with(
        netlist.cells().stream()
            .map(cell -> cell.with(walked.getOrDefault(cell.operator(), cell.operator())))
            .toList());
  }

  /** Some gates to walk, and how to make each operator that has them from the result. */
  private static final class Job {
    final Network gates;
    final Map<Operator, UnaryOperator<Network>> operators = new HashMap<>();
    long uses;

    Job(Network gates) {
      this.gates = gates;
    }

    int size() {
      return gates.size() - gates.firstGate();
    }

    double weight() {
      return Math.sqrt((double) uses * size());
    }
  }
}
