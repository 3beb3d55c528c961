package clowc.internal.engine;

import static clowc.internal.rtl.Constant.TRUE;

import clowc.internal.certify.Part;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The stages of a {@link ChainEngine}, and what travels through them beside a row. */
final class Chain {
  /**
   * One slot of a pass, at some point of the chain.
   *
   * @param hasRow whether it holds a row
   * @param isOpen whether that row has had no pivot
   * @param ends whether it is the last of its pass
   */
  record Slot(Value row, Value hasRow, Value isOpen, Value ends) {
    private static final List<String> NAMES = List.of("row", "has_row", "is_open", "ends");

    private List<Value> fields() {
      return List.of(row, hasRow, isOpen, ends);
    }

    private static Slot of(List<Value> fields) {
      return new Slot(fields.get(0), fields.get(1), fields.get(2), fields.get(3));
    }
  }

  /**
   * What the stages are told of the schedule, as a slot enters the chain.
   *
   * @param firstSpare whether it is the first spare one
   * @param leads whether its chunk has the step's columns
   * @param clock a counter that goes round once in a pass
   */
  record Cues(Value firstSpare, Value leads, Value clock) {}

  /** What a stage does with its rows. */
  interface Stage {
    /** The columns that it clears. */
    int columns();

    /** The clocks that a row takes through it. */
    int clocks();

    Size size();

    /** Its arithmetic. */
    List<Part> parts();

    /** Adds it, and returns the row that it gives in its last clock. */
    Value build(Scope s, Chain chain, Value row, Value leadEntries);
  }

  /**
   * What a stage takes.
   *
   * @param gates its gates outside the lanes
   * @param dividers its multipliers outside the lanes
   * @param lanesPerReciprocal how many lanes its reciprocal is worth
   */
  record Size(long gates, long laneGates, int dividers, int lanesPerReciprocal) {}

  /** What the search of one column does at a slot. */
  record Search(Value found, Value captures, Value emits) {}

  final Slot out;
  private final Scope each;

  /** The slot as far as the stage at hand has searched it. */
  private Slot slot;

  /** Whether that slot is the spare one of the next column. */
  private Value emits;

  Chain(Circuit circuit, ChainPlan plan, Stage stage, Slot in, Cues cues) {
    Scope s =
        circuit.module(
            "chain",
            """
            Each stage captures the first open row that is not zero in its column, and adds multiples of
            that pivot to the rows after it. Open rows come first. The pivot leaves by a spare slot, reduced.
            A stage rotates the lanes, so that the next one finds its column in lane 0.
            """);
    int stages = plan.columns() / stage.columns();
    Scope.Loop loop = s.loop("stage", stages);
    each = loop.body();
    List<Net> ends = new ArrayList<>();
    List<Value> entering = new ArrayList<>();
    List<Value> leaving = new ArrayList<>();
    for (Value first : in.fields()) {
      String name = Slot.NAMES.get(ends.size());
      Net end =
          first.type().isFlag()
              ? each.cleared("out_" + name, Type.FLAG)
              : each.register("out_" + name, first.type());
      ends.add(end);
      if (stages == 1) {
        entering.add(first);
        leaving.add(end);
      } else {
        UnaryOperator<Value> all = loop.table("all_out_" + name, end);
        Value before = loop.index().plus(stages - 1).apply(Op.REMAINDER, stages);
        entering.add(each.wire("in_" + name, loop.index().is(0).choose(first, all.apply(before))));
        leaving.add(s.wire("chain_" + name, all.apply(Constant.integer(stages - 1))));
      }
    }
    slot = Slot.of(entering);
    out = Slot.of(leaving);
    emits = tap(loop, "first_spare", cues.firstSpare, stage.clocks() + stage.columns());
    Value leads = tap(loop, "in_lead", cues.leads, stage.clocks());

    int bits = stage.columns() * plan.problem().entry().width();
    Scope.Memory log =
        s.note(
                "The other chunks of a step get the entries that each stage saw in the lead, a pass"
                    + " earlier.")
            .memory("log", plan.slots(), Type.word(stages * bits));
    Value replayed = log.read("replayed", TRUE, cues.clock);
    Value entries =
        each.note("")
            .wire("lead_entries", leads.choose(slot.row.slice(0, bits), loop.share(replayed)));
    log.write(
        TRUE, s.delay("slot_before", cues.clock, 1), loop.gather("all_lead_entries", entries));

    ends.get(0)
        .otherwise(each.wire("sums", stage.build(each, this, slot.row, entries)).rotated(bits));
    for (int i = 1; i < ends.size(); i++) {
      ends.get(i)
          .otherwise(
              each.command("late_" + Slot.NAMES.get(i), slot.fields().get(i), stage.clocks() - 1));
    }
  }

  /** Adds the search of a stage's next column, given whether the slot's entry there is not zero. */
  Search search(String column, Value isSet) {
    Net found = each.note("").cleared("found" + column, Type.FLAG);
    Value captures = each.wire("captures" + column, slot.isOpen.and(isSet).and(found.not()));
    found.when(slot.ends, 0).when(captures, 1);
    slot =
        new Slot(
            slot.row,
            each.wire("passes_row" + column, slot.hasRow.and(captures.not()).or(emits.and(found))),
            each.wire("stays_open" + column, slot.isOpen.and(captures.not())),
            slot.ends);
    Search search = new Search(found, captures, emits);
    emits = each.command("next_spare" + column, emits, 1);
    return search;
  }

  /** A flag that reaches each stage so many clocks after the one before. */
  private static Value tap(Scope.Loop stages, String name, Value flag, int clocks) {
    int length = (stages.turns() - 1) * clocks;
    if (length == 0 || flag instanceof Constant) {
      return flag;
    }
    Net line = stages.outer().cleared(name + "_line", Type.word(length));
    line.otherwise(Value.join(List.of(flag, line.slice(0, length - 1))));
    Value before =
        stages.index().apply(Op.MULTIPLY, clocks).plus(length - 1).apply(Op.REMAINDER, length);
    return stages.body().wire(name, stages.index().is(0).choose(flag, line.bit(before)));
  }
}
