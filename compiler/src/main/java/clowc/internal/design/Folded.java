package clowc.internal.design;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.algo.Ports;
import clowc.internal.gate.BitSimulator;
import clowc.internal.gate.Netlist;
import clowc.internal.lower.Tuning;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.Sum;
import clowc.internal.word.Word;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samuelson's recurrence in Horner's form, on a few multipliers. For the leading block B with rows
 * 0 to m, and the coefficients p of the block before it, pass i computes
 *
 * <pre>(w, y) = B (w, p[i]);   p[i + 1] -= y</pre>
 *
 * starting from w = 0. Every pass is a matrix-vector product, so one inner product is the whole
 * datapath. The control is in the Verilog template; the arithmetic is lowered like any other.
 *
 * @param dot the inner product of a chunk of a row and of the vector
 * @param add adds up the chunks of a row, if a row can have several
 */
public record Folded(
    Spec spec, int lanes, Tuning tuning, Pipeline dot, Optional<Netlist> add, Netlist subtract)
    implements Hardware {
  /** The stage depth without a demand: about what a small FPGA does at 60 MHz. */
  private static final Pipeline.Demand DEFAULT_DEMAND = new Pipeline.MaxDepth(14, false);

  /** The clocks before the inner product: one to read the memories and one to pick the operands. */
  private static final int FETCH_CLOCKS = 2;

  /** Compiles a spec. Lanes past n would have nothing to do. */
  static Folded of(Spec spec) {
    int lanes = Math.min(spec.n(), spec.lanes().orElse(1));
    Port entry = Ports.inputs(spec).get(0);
    Port result = Ports.outputs(spec).get(0);
    Port row = new Port("a_i", true, lanes, entry.width(), entry.signed());
    Port vector = new Port("b_i", true, lanes, result.width(), result.signed());
    Search.Candidate dot =
        datapath(
            spec,
            row,
            vector,
            result,
            (sum, operands) -> sum.dot(operands.get(0), operands.get(1)));
    Port left = new Port("a_i", true, 1, result.width(), result.signed());
    Port right = new Port("b_i", true, 1, result.width(), result.signed());
    Optional<Netlist> add =
        Optional.of(lanes)
            .filter(k -> k < spec.n())
            .map(
                k ->
                    datapath(
                            spec,
                            left,
                            right,
                            result,
                            (sum, operands) ->
                                sum.plus(operands.get(0).get(0)).plus(operands.get(1).get(0)))
                        .netlist());
    Netlist subtract =
        datapath(
                spec,
                left,
                right,
                result,
                (sum, operands) -> sum.plus(operands.get(0).get(0)).minus(operands.get(1).get(0)))
            .netlist();
    return new Folded(
        spec,
        lanes,
        dot.tuning(),
        Pipeline.of(dot.netlist(), spec, Pipeline.demand(spec).orElse(DEFAULT_DEMAND)),
        add,
        subtract);
  }

  private static Search.Candidate datapath(
      Spec spec,
      Port a,
      Port b,
      Port result,
      BiFunction<Sum<Word>, List<List<Word>>, Sum<Word>> terms) {
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    List<List<Word>> operands =
        List.of(builder.input(a, i -> Label.of("a", i)), builder.input(b, i -> Label.of("b", i)));
    builder.output(
        new Port("y_o", false, 1, result.width(), result.signed()),
        List.of(terms.apply(builder.sum(Label.of("sum")), operands).value()));
    return Search.best(spec, builder.build());
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.SAMUELSON;
  }

  @Override
  public List<Port> dataPorts() {
    return Stream.of(Ports.inputs(spec).get(0), Ports.outputs(spec).get(0))
        .map(port -> new Port(port.name(), port.input(), 1, port.width(), port.signed()))
        .toList();
  }

  /** The clocks from the last chunk of a pass going in to the next pass starting. */
  public int drain() {
    return FETCH_CLOCKS + dot.stages() + (add.isPresent() ? 1 : 0);
  }

  @Override
  public long latency() {
    long clocks = (long) spec.n() * spec.n() + Ports.outputs(spec).get(0).count();
    for (long rows = 1; rows <= spec.n(); rows++) {
      clocks += rows * (rows * ((rows + lanes - 1) / lanes) + drain());
    }
    return clocks;
  }

  @Override
  public Figures figures() {
    Figures figures =
        Figures.of(
            spec,
            algorithm(),
            tuning,
            Stream.concat(Stream.of(dot.netlist(), subtract), add.stream()).toList(),
            lanes,
            1,
            outerRegisters());
    figures.extras().put("memory_bits", memoryBits());
    return figures;
  }

  /** The chunks that a row of n entries comes to. */
  public int chunks() {
    return (spec.n() + lanes - 1) / lanes;
  }

  /** The bits of a counter that runs from 0 to below a count. */
  public static int counterBits(int count) {
    return Math.max(1, BigInteger.valueOf(count - 1L).bitLength());
  }

  /** The flip-flops that the template declares, around those of the inner product. */
  private long outerRegisters() {
    int entry = dataPorts().get(0).width();
    int word = dataPorts().get(1).width();
    int tags = FETCH_CLOCKS + dot.stages();
    int counters = 3 * counterBits(spec.n()) + 2 * counterBits(lanes) + 3 * counterBits(chunks());
    int stateAndFlags = 6;
    long operands = (long) FETCH_CLOCKS * lanes * (entry + word);
    int coefficients = 3 * word;
    int accumulator = add.isPresent() ? tags + word + 1 : 0;
    return counters + stateAndFlags + tags + operands + coefficients + accumulator;
  }

  /** A memory holds every address that its index can take. */
  private long memoryBits() {
    long entry = dataPorts().get(0).width();
    long word = dataPorts().get(1).width();
    int rows = 1 << counterBits(spec.n());
    int slots = chunks() == 1 ? 1 : 1 << counterBits(chunks());
    return (long) lanes * slots * (rows * entry + 2 * word) + rows * word;
  }

  @Override
  public List<String> caveats() {
    int depth = figures().depth();
    return depth <= spec.maxStageDepth().orElse(Integer.MAX_VALUE)
        ? List.of()
        : List.of(
            "--max-stage-depth bounds the inner product alone; the engine's adder and subtracter"
                + " lie in loops, and leave a depth of "
                + depth);
  }

  /** Runs the gates of the datapath in the order in which the control does. */
  @Override
  public List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors) {
    return vectors.parallelStream()
        .map(
            vector ->
                Map.of(
                    Ports.outputs(spec).get(0).name(), results(requireNonNull(vector.get("a_i")))))
        .toList();
  }

  private List<BigInteger> results(List<BigInteger> matrix) {
    int n = spec.n();
    List<BigInteger> coefficients = new ArrayList<>(Collections.nCopies(n, ZERO));
    BigInteger last = ZERO;
    for (int head = 0; head < n; head++) {
      List<BigInteger> walks = Collections.nCopies(head, ZERO);
      BigInteger coefficient = ONE;
      for (int pass = 0; pass <= head; pass++) {
        List<BigInteger> product =
            multiply(matrix, Stream.concat(walks.stream(), Stream.of(coefficient)).toList());
        walks = product.subList(0, head);
        last = product.get(head);
        coefficient = coefficients.get(pass);
        coefficients.set(
            pass, apply(subtract, List.of(List.of(coefficient)), List.of(List.of(last))).get(0));
      }
    }
    // The determinant is (-1)^n cn, and cn is zero less the last y.
    return spec.operation() == Operation.CHARPOLY
        ? coefficients
        : List.of(n % 2 == 0 ? coefficients.get(n - 1) : last);
  }

  /**
   * The leading block times a vector. All rows go through the gates in one pass of the simulator.
   */
  private List<BigInteger> multiply(List<BigInteger> matrix, List<BigInteger> vector) {
    int size = vector.size();
    List<List<BigInteger>> rows =
        IntStream.range(0, size)
            .mapToObj(row -> matrix.subList(row * spec.n(), row * spec.n() + size))
            .toList();
    IntFunction<List<BigInteger>> chunk =
        first ->
            apply(
                dot.netlist(),
                rows.stream().map(row -> chunk(row, first)).toList(),
                Collections.nCopies(size, chunk(vector, first)));
    List<BigInteger> sums = chunk.apply(0);
    for (int first = lanes; first < size; first += lanes) {
      sums =
          apply(
              add.orElseThrow(),
              sums.stream().map(List::of).toList(),
              chunk.apply(first).stream().map(List::of).toList());
    }
    return sums;
  }

  private List<BigInteger> chunk(List<BigInteger> values, int first) {
    return IntStream.range(first, first + lanes)
        .mapToObj(i -> i < values.size() ? values.get(i) : ZERO)
        .toList();
  }

  private static List<BigInteger> apply(
      Netlist netlist, List<List<BigInteger>> a, List<List<BigInteger>> b) {
    return BitSimulator.run(
            netlist,
            IntStream.range(0, a.size())
                .mapToObj(i -> Map.of("a_i", a.get(i), "b_i", b.get(i)))
                .toList())
        .stream()
        .map(result -> requireNonNull(result.get("y_o")).get(0))
        .toList();
  }
}
