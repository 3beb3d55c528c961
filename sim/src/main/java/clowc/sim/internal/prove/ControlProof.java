package clowc.sim.internal.prove;

import static clowc.internal.checker.logic.Unproved.require;

import clowc.internal.arch.Hardware;
import clowc.internal.axis.Wrapper;
import clowc.internal.checker.clocked.EngineCheck;
import clowc.internal.checker.clocked.WrapperCheck;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.proof.Task;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.run.Stepper;
import clowc.internal.stream.Protocol;
import clowc.internal.text.Spelling;
import clowc.sim.Proof.Method;
import clowc.sim.internal.prove.Findings.Finding;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The claims about an engine's control and about a wrapper, as far as they are within reach. The
 * limits keep a proof to some minutes.
 */
final class ControlProof {
  /** The cases grow about as the fifth power of a solver's rows, or in a triangle as the fourth. */
  private static final int MAX_ROWS = 16;

  private static final int MAX_TRIANGLE_ROWS = 48;

  /**
   * Past this, not even patience helps. A row may have twice as many entries as these limits say.
   */
  private static final int MAX_STRICT_ROWS = 64;

  /** The checker takes some thousand clocks a second, and keeps each sum that it has seen. */
  private static final long MAX_CLOCKS = 1 << 20;

  /** A wrapper has some hundred states for each beat of a frame or its answer. */
  private static final int MAX_BEATS = 1 << 13;

  final List<Finding> claims = new ArrayList<>();

  final List<String> assumptions = new ArrayList<>();

  /** Why the rest can only be tested, if there is any. */
  Optional<String> gap = Optional.empty();

  private final String name;
  private final Spec spec;
  private final Source text;
  private final Patience patience;

  ControlProof(String name, Spec spec, Source text, Patience patience) {
    this.name = name;
    this.spec = spec;
    this.text = text;
    this.patience = patience;
  }

  void proveEngine(List<Task> parts, long latency) {
    int size = Math.max(spec.n(), (Protocol.framed(spec).in().length() + 1) / 2);
    EngineCheck.Method method = Tasks.method(name, text);
    boolean isSolver = method != EngineCheck.Method.DIVISION_FREE;
    if (isSolver && size > MAX_STRICT_ROWS) {
      gap = Optional.of("it is too large to prove");
      return;
    }
    int rows = method == EngineCheck.Method.TRIANGLE ? MAX_TRIANGLE_ROWS : MAX_ROWS;
    prove(
        name,
        (!isSolver || size <= rows) && latency <= MAX_CLOCKS,
        Spelling.format(
            "the engine gives %s in %s clocks, with any stalls and after any frame or reset",
            spec.operation(), Spelling.count(latency)),
        Method.PROBABILISTIC,
        () ->
            new EngineCheck(Tasks.of(name, spec), patience)
                .check(text, Placements.engine(name, spec), method, parts, latency));
    if (gap.isEmpty()) {
      assumptions.addAll(Assumptions.ofEngine(name, spec, text, method));
    }
  }

  /** An engine has no stages. The wrapper relies on a design that is not ready in a reset. */
  void proveWrapper(int stages, boolean isReadyInReset) {
    Protocol protocol = Wrapper.of(spec, Hardware.protocol(spec)).orElseThrow().protocol();
    prove(
        Wrapper.top(spec, name),
        spec.axisBits().isEmpty()
            || protocol.in().transfers() + protocol.out().transfers() <= MAX_BEATS,
        "the AXI wrapper carries every frame in and its answer out, with any stalls",
        Method.PROVED,
        () -> {
          require(!isReadyInReset, "the design in it may be ready during a reset");
          new WrapperCheck(text, new Wrappings(name, spec, stages).get()).check(patience);
        });
  }

  private void prove(
      String module, boolean isInReach, String claim, Method method, Runnable check) {
    if (!isInReach && !patience.isUnbounded()) {
      gap = Optional.of("it is so large that only --strict tries to prove it");
      return;
    }
    Optional<String> doubt;
    try {
      // Control that cannot be read is tested, whatever a check would say of it first.
      Stepper.read(text, module);
      doubt = Doubts.of(check, "its modules do not fit together as clowc writes them");
    } catch (Unreadable refusal) {
      gap = Optional.of("the checker cannot read it: " + refusal.getMessage());
      return;
    } catch (OutOfMemoryError full) {
      gap = Optional.of("its proof needs a larger heap; raise -Xmx in CLOWC_JAVA_OPTS");
      return;
    }
    if (doubt.equals(Optional.of(Unproved.TOO_MANY_CASES))) {
      gap =
          Optional.of(
              "it has too many cases"
                  + (patience.isUnbounded() ? "" : ", unless --strict is given"));
    } else {
      claims.add(Finding.of(claim, method, doubt));
    }
  }
}
