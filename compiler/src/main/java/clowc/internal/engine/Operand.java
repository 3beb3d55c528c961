package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Value;
import java.util.function.Function;

/**
 * A solver's register for one chunk of a row. All that is loaded, multiplied or sent goes through
 * it.
 */
final class Operand {
  final Scope scope;
  final Value word;
  private final Scope.Loop lanes;
  private final Net entry;
  private final Net takesInner;

  /**
   * Adds its module.
   *
   * @param takes whether it takes what the solver has read or worked out, which the function gives
   */
  Operand(
      Circuit circuit, Chunks chunks, Loader loader, Value takes, Function<Scope, Value> inner) {
    scope =
        circuit.module(
            "operand", "Holds the chunk of a row that is being loaded, multiplied or sent.");
    takesInner = scope.choice("takes_inner", takes);
    Value own = inner.apply(scope);
    lanes = scope.loop("lane", chunks.lanes());
    entry = lanes.body().register("entry", chunks.problem().entry());
    entry.when(
        loader.loads().choose(loader.takes().bit(lanes.index()), takesInner),
        loader.loads().choose(lanes.share(loader.entries()), lanes.share(own)));
    word = lanes.gather("operand", entry);
  }

  void take(Value when) {
    takesInner.override(when, TRUE);
  }

  void clear(Value when) {
    entry.override(when, entry.constant(0));
  }

  void setFirst(Value when, Value value) {
    entry.override(when.and(lanes.index().is(0)), value);
  }
}
