package clowc.internal.arch;

import clowc.internal.design.Breakdown;
import clowc.internal.design.Figures;
import clowc.internal.design.Objective;
import clowc.internal.design.Search;
import clowc.internal.gate.Cost;
import clowc.internal.gate.Netlist;
import clowc.internal.rtl.ModuleText;
import clowc.internal.stream.Protocol;
import clowc.internal.word.WordCircuit;
import clowc.spec.Algorithm;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A compiled design, in any architecture. */
public sealed interface Hardware permits Parallel, Folded {
  /** Compiles a spec. */
  static Hardware compile(Spec spec) {
    return compile(spec, notice -> {}, progress -> {});
  }

  /**
   * The same, with listeners for what its user should know before a long wait, and during it.
   *
   * @throws OutsideLimitsException if no design is within the spec's limits
   */
  static Hardware compile(Spec spec, Consumer<String> notices, Consumer<String> progress) {
    Hardware design = nearest(spec, new Search(spec, notices, progress));
    if (!design.isWithinLimits()) {
      throw new OutsideLimitsException(design);
    }
    return design;
  }

  /** The registry of architectures. The design is the best within the limits, or the nearest. */
  static Hardware nearest(Spec spec, Search search) {
    return switch (spec.architecture()) {
      case PARALLEL -> Parallel.of(spec, search);
      case FOLDED -> Folded.of(spec);
    };
  }

  /** The protocol that a spec's design has, in this release and in every other. */
  static Protocol protocol(Spec spec) {
    return switch (spec.architecture()) {
      case PARALLEL -> Parallel.protocol(spec);
      case FOLDED -> Protocol.framed(spec);
    };
  }

  /** What was asked for. */
  Spec spec();

  /** The clocks from taking a matrix's first input to offering its last output, without stalls. */
  long latency();

  /** The exact figures. */
  Figures figures();

  /** Where the gates and the depth are, as far as that can be told. */
  Breakdown breakdown();

  /** Where the design falls short of what its spec seems to ask for, in words for its user. */
  List<String> caveats();

  /** The whole design as one netlist, unless it has loops. */
  Optional<Netlist> wholeNetlist();

  /** The whole design as a word circuit, if there is one. */
  Optional<WordCircuit> wholeCircuit();

  /** What the Verilog's header says of the design's timing and of the order of its elements. */
  List<String> datasheet();

  /** The top module and all below it, each before those that it uses. */
  List<Supplier<ModuleText>> modules(String name);

  /** Writes the certificate for those modules. */
  void writeCertificate(String name, Writer out) throws IOException;

  /** Simulates the gates on some vectors, each with all the elements of a matrix by port name. */
  List<Map<String, List<BigInteger>>> run(List<Map<String, List<BigInteger>>> vectors);

  /** The algorithm in use; {@link Algorithm#AUTO} for an operation that needs none. */
  default Algorithm algorithm() {
    return figures().algorithm();
  }

  /** The figures that a search goes by. */
  default Cost cost() {
    return figures().cost(latency());
  }

  /** Whether it keeps to its spec's {@code --within}. */
  default boolean isWithinLimits() {
    return Objective.of(spec()).admits(cost());
  }

  /** Every port, in the order of the Verilog module. */
  default List<Port> ports() {
    return protocol(spec()).ports();
  }
}
