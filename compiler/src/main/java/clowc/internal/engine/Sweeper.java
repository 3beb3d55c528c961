package clowc.internal.engine;

import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.Map;

/**
 * What the solvers with one pivot at a time have in common. They fetch a chunk of the pivot's row
 * into the operand, scale it in the lanes, and add multiples of it to the other rows.
 */
final class Sweeper {
  /** What follows the sequencer's clocks down the pipeline. */
  record Commands(
      Value sweeps, Value readsPivot, Value hasPivotRow, Value scales, Value hasScaled) {
    static Commands of(Scope s, Value sweeping, Value fetching, Value startsScaling, int stages) {
      Value sweeps =
          s.note("After one clock the matrix is read, and after two the multipliers start.")
              .command("sweeps", sweeping, 1);
      Value readsPivot = s.command("reads_pivot", fetching, 1);
      Value hasPivotRow = s.command("has_pivot_row", readsPivot, 1);
      Value scales = s.command("scales", startsScaling, 1);
      return new Commands(
          sweeps, readsPivot, hasPivotRow, scales, s.command("has_scaled", scales, stages));
    }
  }

  final Operand operand;
  final Multiplier multiplier;

  /** It is told whether reads go on. */
  final Net advance;

  /** What the first lane gives. */
  final Net firstProduct;

  /** The factor outside a sweep, which a read-out may override. */
  final Net commonFactor;

  private final Chunks chunks;
  private final Commands commands;
  private final Net fetched;
  private final Net products;
  private final Net namedFactor;

  /** Adds the operand. */
  Sweeper(Circuit circuit, Chunks chunks, Multiplier multiplier, Loader loader, Commands commands) {
    this.chunks = chunks;
    this.multiplier = multiplier;
    this.commands = commands;
    advance = circuit.top().forward(Type.FLAG);
    fetched = circuit.top().forward(chunks.word());
    products = circuit.top().forward(chunks.word());
    commonFactor = circuit.top().forward(chunks.problem().entry());
    namedFactor = circuit.top().forward(commonFactor.type());
    firstProduct = circuit.top().forward(commonFactor.type());
    operand =
        new Operand(
            circuit,
            chunks,
            loader,
            commands.hasScaled.or(commands.hasPivotRow),
            own -> own.wire("inner", commands.hasScaled.choose(products, fetched)));
  }

  /**
   * Closes the loop, in the module of the matrix.
   *
   * @param row what has been read of the pivot's row
   * @param scale the factor for that row; one that is being loaded gets a one
   * @param sums what the lanes of one memory give
   */
  void connect(Scope s, Value row, Value scale, Value sums) {
    fetched.otherwise(row);
    commonFactor.otherwise(commands.scales.choose(scale, scale.constant(1)));
    namedFactor.otherwise(s.choice("common_factor", commonFactor));
    products.otherwise(sums);
    firstProduct.otherwise(s.wire("first_product", sums.slice(0, scale.width())));
  }

  /**
   * Adds the lanes of one memory, and returns their sums.
   *
   * @param isPivot whether the row of a sweep is the pivot's, which the operand then replaces
   * @param lead otherwise, its entry in the pivot's column
   * @param passes whether a row goes through unchanged, outside a sweep
   */
  Value lanes(Scope s, Value row, Value isPivot, Value lead, Value passes) {
    Value own = isPivot.choose(chunks.problem().pivotFactor(), lead);
    Map<String, Value> factor =
        multiplier.prepare(
            s,
            "factor",
            s.wire("factor", commands.sweeps.choose(own, namedFactor.onlyIf(passes.not()))),
            1);
    Value keeps = s.delay("keeps_row", commands.sweeps.and(isPivot.not()).or(passes), 1);
    Scope.Loop lanes = s.loop("lane", chunks.lanes());
    Value kept = lanes.body().wire("kept", lanes.share(row).onlyIf(keeps));
    return lanes.gather(
        "sums", multiplier.lane(lanes.body(), factor, lanes.share(operand.word), kept, "sum"));
  }
}
