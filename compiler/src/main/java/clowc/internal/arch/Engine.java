package clowc.internal.arch;

import clowc.internal.certify.Part;
import clowc.internal.design.Figures;
import clowc.internal.signature.Signature;
import clowc.spec.Algorithm;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/**
 * The part of a folded design that computes. It keeps to the design's protocol, at its own widths.
 */
sealed interface Engine permits HornerEngine, GaussEngine {
  /** The registry of engines. Where either would do, the quicker one is taken. */
  static Engine of(Spec spec) {
    Signature signature = Signature.of(spec);
    if (!signature.has(Signature.Trait.HORNER_ENGINE) || spec.algorithm() == Algorithm.GAUSS) {
      return GaussEngine.of(spec);
    }
    HornerEngine horner = HornerEngine.of(spec);
    boolean mayEliminate =
        spec.algorithm() == Algorithm.AUTO
            && signature.has(Signature.Trait.GAUSS_ENGINE)
            && spec.ring().isField();
    return mayEliminate && GaussEngine.roughLatency(spec, horner.stages()) < horner.latency()
        ? GaussEngine.of(spec)
        : horner;
  }

  /** The entries in one of its input transfers. */
  int takes();

  /** The entries in one of its output transfers. */
  int gives();

  /** As for {@link Hardware}. */
  long latency();

  /** The exact figures, with so many further flip-flops around it. */
  Figures figures(long registers);

  /** What --max-stage-depth does not bound, as the start of a sentence. */
  String unbounded();

  /** Writes its own module, which uses those of its parts. */
  void writeModule(String name, List<Port> ports, Writer out) throws IOException;

  /** Its arithmetic. */
  List<Part> parts();

  /** Takes one input through its arithmetic, in gates. */
  Map<String, List<BigInteger>> run(Map<String, List<BigInteger>> vector);
}
