package clowc.sim.internal.check;

import clowc.internal.signature.Ports;
import clowc.internal.text.Spelling;
import clowc.sim.Simulator;
import clowc.sim.Verdict;
import clowc.sim.internal.reference.Reference;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Compares results with the reference, counts those that agree, and describes the first fault. */
final class Tally implements Verdict {
  private static final int MAX_FORESEEN = 20_000;

  /** A failure shows at most this many entries of a matrix. */
  private static final int MOST_SHOWN = 10_000;

  private final Spec spec;
  private final Simulator simulator;
  private final Vectors vectors;
  private List<Map<String, List<BigInteger>>> foreseen = List.of();
  private volatile boolean isForeseeing = true;
  private int agreed;
  private Optional<String> failure = Optional.empty();

  Tally(Spec spec, Simulator simulator, Vectors vectors) {
    this.spec = spec;
    this.simulator = simulator;
    this.vectors = vectors;
  }

  /** Works out the first results ahead of the simulation, on one core. */
  void foresee() {
    foreseen =
        IntStream.range(0, Math.min(vectors.size(), MAX_FORESEEN))
            .takeWhile(i -> isForeseeing)
            .mapToObj(this::expect)
            .toList();
  }

  /** Ends that work, which is of no use once the simulator has failed. */
  void stopForeseeing() {
    isForeseeing = false;
  }

  private Map<String, List<BigInteger>> expect(int index) {
    return Reference.of(spec, vectors.get(index));
  }

  /** Checks the results of a run of vectors. An empty result stands for one with unknown bits. */
  void check(int first, List<Map<String, List<BigInteger>>> results) {
    List<Map<String, List<BigInteger>>> expected =
        IntStream.range(first, first + results.size())
            .parallel()
            .mapToObj(i -> i < foreseen.size() ? foreseen.get(i) : expect(i))
            .toList();
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i).equals(expected.get(i))) {
        agreed++;
      } else if (passed()) {
        fail(
            "vector "
                + (first + i + 1)
                + " gives a wrong result\n"
                + show("input", vectors.get(first + i))
                + (results.get(i).isEmpty()
                    ? "  circuit    unknown bits (x or z)\n"
                    : show("circuit", results.get(i)))
                + show("reference", expected.get(i)).stripTrailing());
      }
    }
  }

  void fail(String description) {
    failure = failure.or(() -> Optional.of(description));
  }

  private String show(String title, Map<String, List<BigInteger>> values) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, List<BigInteger>> port : new TreeMap<>(values).entrySet()) {
      int columns = Ports.shape(spec, port.getKey()).columns(spec);
      text.append(Spelling.format("  %-10s %s = [", title, port.getKey()));
      for (int i = 0; i < Math.min(MOST_SHOWN, port.getValue().size()); i++) {
        text.append(i == 0 ? "" : columns > 1 && i % columns == 0 ? "; " : " ");
        text.append(port.getValue().get(i));
      }
      text.append(port.getValue().size() > MOST_SHOWN ? " ...]\n" : "]\n");
    }
    return text.toString();
  }

  @Override
  public Simulator simulator() {
    return simulator;
  }

  @Override
  public int vectors() {
    return vectors.size();
  }

  @Override
  public int agreed() {
    return agreed;
  }

  @Override
  public boolean exhaustive() {
    return vectors.isExhaustive();
  }

  @Override
  public Optional<String> failure() {
    return failure;
  }
}
