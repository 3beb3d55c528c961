package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.certify.Part;
import clowc.internal.design.Candidate;
import clowc.internal.design.Lowered;
import clowc.internal.design.Search;
import clowc.internal.gate.Cost;
import clowc.internal.math.Ceilings;
import clowc.internal.math.Heuristics;
import clowc.internal.math.Range;
import clowc.internal.pipeline.Pipeline;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.signature.Ports;
import clowc.internal.signature.Signature;
import clowc.internal.stream.Channel;
import clowc.internal.word.CircuitBuilder;
import clowc.internal.word.Label;
import clowc.internal.word.SumBuilder;
import clowc.internal.word.Word;
import clowc.spec.Algorithm;
import clowc.spec.Operation;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samuelson's recurrence in Horner's form. For the leading block B with rows 0 to m, and the
 * coefficients p of the block before it, pass i computes
 *
 * <pre>(w, y) = B (w, p[i]);   p[i + 1] -= y</pre>
 *
 * starting from w = 0. Every pass is a matrix-vector product, so one inner product is the whole
 * datapath.
 *
 * @param dot the inner product of a chunk of a row and of the vector
 * @param add adds up the chunks of a row, if a row can have several
 */
record HornerEngine(
    Spec spec, int multipliers, Part dot, int stages, Optional<Part> add, Part subtract)
    implements Engine {
  /** The clocks before the inner product: one to read the memories and one to pick the operands. */
  private static final int FETCH_CLOCKS = 2;

  /** An engine for each number of lanes. Lanes past n would have nothing to do. */
  static Stream<Candidate<Supplier<Stream<Candidate<Engine>>>>> offers(
      Spec spec, int fewest, int most) {
    boolean serves =
        Signature.of(spec).has(Signature.Trait.HORNER_ENGINE)
            && spec.algorithm() != Algorithm.GAUSS
            && spec.n() <= Ceilings.MAX_N;
    double product = Heuristics.HEAP_BIT * spec.ring().width() * Ports.outputs(spec).get(0).width();
    return IntStream.rangeClosed(Math.min(fewest, spec.n()), Math.min(most, spec.n()))
        .filter(lanes -> serves)
        .mapToObj(
            lanes -> {
              double gates = lanes * product;
              Cost cost = Cost.of(gates, 0).clocked(1, latency(spec, lanes, 1));
              return Candidate.estimated(
                  () -> Stream.of(Candidate.exact(of(spec, lanes), cost)),
                  cost,
                  Heuristics.ROUGH_ERROR,
                  gates);
            });
  }

  private static HornerEngine of(Spec spec, int lanes) {
    Port word = Ports.outputs(spec).get(0);
    Lowered dot = lower(spec, Ports.inputs(spec).get(0), lanes, (sum, a, b) -> sum.dot(a, b));
    Pipeline pipeline =
        Pipeline.of(dot.netlist(), spec, Pipeline.demand(spec).orElse(new Pipeline.FpgaPace()));
    BiFunction<String, Terms, Part> part =
        (suffix, terms) -> {
          Lowered best = lower(spec, word, 1, terms);
          return new Part(best.job(), suffix, best.netlist());
        };
    return new HornerEngine(
        spec,
        lanes,
        new Part(dot.job(), "_dot", pipeline.netlist()),
        pipeline.stages(),
        lanes < spec.n()
            ? Optional.of(part.apply("_add", (sum, a, b) -> sum.plus(a.get(0)).plus(b.get(0))))
            : Optional.empty(),
        part.apply("_subtract", (sum, a, b) -> sum.plus(a.get(0)).minus(b.get(0))));
  }

  @Override
  public List<Part> parts() {
    return Stream.of(Stream.of(dot), add.stream(), Stream.of(subtract))
        .flatMap(some -> some)
        .toList();
  }

  private interface Terms {
    SumBuilder<Word> add(SumBuilder<Word> sum, List<Word> a, List<Word> b);
  }

  /**
   * Lowers a sum of two lists of {@code count} words: a is typed like a port, and b like the
   * result.
   */
  private static Lowered lower(Spec spec, Port like, int count, Terms terms) {
    Port word = Ports.outputs(spec).get(0);
    CircuitBuilder builder = new CircuitBuilder(spec.ring().characteristic());
    List<Word> a = builder.input(port("a_i", count, like), i -> Label.of("a", i));
    List<Word> b = builder.input(port("b_i", count, word), i -> Label.of("b", i));
    builder.output(
        port("y_o", 1, word), List.of(terms.add(builder.sum(Label.of("sum")), a, b).value()));
    return Search.best(spec, builder.build());
  }

  private static Port port(String name, int count, Port like) {
    return new Port(name, name.endsWith("i"), count, like.width(), like.signed());
  }

  @Override
  public int takes() {
    return 1;
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.SAMUELSON;
  }

  @Override
  public long latency() {
    return latency(spec, multipliers, stages);
  }

  /** A block of m rows takes m passes, each of which drains the pipeline. */
  private static long latency(Spec spec, int lanes, int stages) {
    int drain = FETCH_CLOCKS + stages + (lanes < spec.n() ? 1 : 0);
    return Ports.inputs(spec).get(0).count()
        + IntStream.rangeClosed(1, spec.n())
            .mapToLong(m -> m * ((long) m * Range.parts(m, lanes) + drain))
            .sum()
        + Ports.outputs(spec).get(0).count();
  }

  @Override
  public Map.Entry<Integer, Long> quickest() {
    return Map.entry(spec.n(), latency(spec, spec.n(), stages));
  }

  @Override
  public Channel build(Circuit circuit, Channel in) {
    circuit.describe(
        """
        For each leading block B of the matrix, with rows 0 to head, and for each pass from 0 to head:
          (walks, y) = B (walks, coefficient[pass]);  subtract y from the next coefficient.
        The rows and the vector are cut into chunks, with an entry for each lane. Lanes: %d.
        """,
        multipliers);
    boolean isDet = spec.operation() == Operation.DET;
    HornerControl control = new HornerControl(circuit, in, spec.n(), multipliers, !isDet);
    Type word = Type.word(Ports.outputs(spec).get(0).width());
    Net y = circuit.top().forward(word);
    Net coefficient = circuit.top().forward(word);
    y.otherwise(
        innerProduct(circuit, control, operands(circuit, control, in.entries(), y, coefficient)));

    Scope s =
        circuit.module(
            "coefficients",
            "Address 0 holds c1. A pass replaces a coefficient, and keeps the old value for the"
                + " next pass.");
    Scope.Memory all = s.memory("coefficients", spec.n(), word);
    Value stored = all.read("stored", control.canSend, control.pass.value());
    Value previous = s.delay("previous", stored.onlyIf(control.lastPass.not()), 1);
    Value restarts = control.loading.or(control.passEnds.and(control.lastPass));
    coefficient.otherwise(
        s.register("coefficient", word).when(restarts, 1).when(control.passEnds, previous));
    s.note("For odd n the determinant is -cn, which is the last y itself.");
    Value isDone =
        s.wire(
            "is_determinant",
            Constant.of(isDet && spec.n() % 2 == 1).and(control.lastPass).and(control.lastHead));
    Value difference =
        s.use(
            "_subtract",
            subtract.netlist(),
            Map.of("a_i", previous, "b_i", y),
            isDone.isConstant(1) ? "unused_difference" : "difference");
    all.write(control.passEnds, control.pass.value(), isDone.choose(y, difference));
    return new Channel(
        control.valid,
        control.ready,
        control.last,
        List.of(s.wire("result", stored.onlyIf(control.valid))));
  }

  private Map<String, Value> operands(
      Circuit circuit, HornerControl control, Value entry, Value y, Value coefficient) {
    Scope s =
        circuit.module(
            "operands",
            "Holds the matrix and the vector, and gives a chunk of each, with zeros beyond the"
                + " block.");
    int slots = add.isPresent() ? 1 << control.chunk.value().width() : 1;
    BinaryOperator<Value> address =
        (high, chunk) -> add.isPresent() ? Value.join(List.of(chunk, high)) : high;
    Value atHead = s.delay("reads_head_chunk", control.lastChunk, 1);
    Scope.Loop lanes = s.loop("lane", multipliers);
    Scope each = lanes.body();
    Value isTarget = each.wire("is_target", control.putLane.value().is(lanes.index()));
    Value isHead = each.wire("is_head", atHead.and(control.headLane.value().is(lanes.index())));
    Value isBeyond =
        each.wire(
            "is_beyond",
            atHead
                .and(lanes.index().is(0).not())
                .and(control.headLane.value().isBelow(lanes.index())));
    Scope.Memory matrix = each.memory("matrix", spec.n() * slots, entry.type());
    matrix.write(
        control.loads.and(isTarget),
        address.apply(control.row.value(), control.putChunk.value()),
        entry);
    Value read =
        matrix.read("read_entry", TRUE, address.apply(control.row.value(), control.chunk.value()));
    Scope.Memory vector = each.memory("vector", 2 * slots, y.type());
    vector.write(
        control.hasY.and(isTarget), address.apply(control.half.not(), control.putChunk.value()), y);
    Value walk = vector.read("read_walk", TRUE, address.apply(control.half, control.chunk.value()));
    Value factor =
        isHead.choose(
            coefficient, isBeyond.or(control.pass.value().is(0)).choose(walk.constant(0), walk));
    return Map.of(
        "a_i", lanes.gather("entries", each.delay("entry", read.onlyIf(isBeyond.not()), 1)),
        "b_i", lanes.gather("factors", each.delay("factor", factor, 1)));
  }

  private Value innerProduct(Circuit circuit, HornerControl control, Map<String, Value> operands) {
    Scope s =
        circuit.module(
            "product",
            "Multiplies the chunks of a row, which come on consecutive clocks, and adds them up.");
    Value part = s.use("_dot", dot.netlist(), operands, "dot");
    control.hasY.otherwise(
        s.command("has_y", control.issuesRow, FETCH_CLOCKS + stages + (add.isPresent() ? 1 : 0)));
    if (add.isEmpty()) {
      return part;
    }
    Value starts = s.delay("row_starts", control.chunk.value().is(0), FETCH_CLOCKS + stages);
    Net y = s.register("y", part.type());
    return y.otherwise(
        starts.choose(
            part, s.use("_add", add.get().netlist(), Map.of("a_i", y, "b_i", part), "sum")));
  }
}
