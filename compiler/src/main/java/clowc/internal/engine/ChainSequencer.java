package clowc.internal.engine;

import static java.math.BigInteger.ZERO;

import clowc.internal.math.Range;
import clowc.internal.rtl.Circuit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Counter;
import clowc.internal.rtl.Net;
import clowc.internal.rtl.Scope;
import clowc.internal.rtl.StateMachine;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;

/** The schedule of a {@link ChainEngine}. All of it is for the slot that is being read. */
final class ChainSequencer {
  private enum State {
    LOAD,
    RUN,
    DRAIN,
    SEND
  }

  final Phase phase;
  final Value slot;
  final Value slotRow;
  final Value reads;

  /** If every column must have a pivot, whether the row is open. */
  final Value readsOpen;

  final Value isSpare;
  final Value firstSpare;
  final Value ends;

  /** Whether the pass is that of the chunk with the step's columns. */
  final Value leads;

  /** Whether this is the first clock of sending. */
  final Value isFinal;

  ChainSequencer(Circuit circuit, ChainPlan plan) {
    Scope s =
        circuit.module(
            "sequencer",
            """
            Counts the slots of a pass: one for each row, and then a spare one for each pivot to leave by.
            A step has a pass for each chunk that is not done. The first is the lead, with the step's columns.
            """);
    Chunks chunks = plan.chunks();
    StateMachine<State> state = StateMachine.of(s, State.class);
    Counter slots = Counter.of(s, "slot", plan.slots());
    Counter step = Counter.of(s, "step", plan.steps());
    Counter turn = Counter.of(s, "step_in_chunk", plan.stepsPerChunk());
    Counter chunk = chunks.counter(s, s.cleared("chunk", chunks.address()));
    Counter lead = chunks.counter(s, s.cleared("lead_chunk", chunks.address()));
    Net hasLoaded =
        s.note("Loading is a pass of its own, and this is set after it.")
            .cleared("is_loaded", Type.FLAG);

    slot = slots.value();
    Value loading = s.note("").wire("loading", state.is(State.LOAD));
    Value sending = s.wire("sending", state.is(State.SEND));
    Value running = s.wire("running", state.is(State.RUN));
    Value clears = plan.startsAtOnce() ? running : s.wire("clears", running.and(hasLoaded));
    phase =
        Phase.of(
            s,
            loading,
            sending,
            s.wire("first_row", slot.is(0)),
            s.wire("last_row", slot.is(plan.rows() - 1)),
            chunk);
    Value stores = phase.stores();
    Value drops = phase.drops();
    Value isRow = s.wire("is_row", slot.isBelow(plan.rows()));
    slotRow =
        plan.rows() == 1
            ? Constant.word(1, ZERO)
            : s.wire("slot_row", slot.resized(Range.indexWidth(plan.rows())));
    reads = s.wire("reads", running.and(isRow));
    Net open =
        s.note("Each column closes a row, or else the result is zero anyway.")
            .register("open_rows", Type.below(plan.rows() + 1));
    readsOpen = plan.steps() == 1 ? reads : s.wire("reads_open", running.and(slot.isBelow(open)));
    isSpare =
        s.wire("is_spare", clears.and(isRow.not()).and(slot.isBelow(plan.rows() + plan.columns())));
    firstSpare = s.wire("starts_spares", clears.and(slot.is(plan.rows())));
    Value lastSpare = s.wire("last_spare", running.and(slot.is(plan.rows() + plan.columns() - 1)));
    ends = s.wire("ends", lastSpare.or(drops));
    leads = s.wire("leads", chunk.value().is(lead.value()));
    Value rowEnds = s.wire("row_ends", stores.and(chunk.isLast()));
    Value passEnds = s.wire("pass_ends", clears.and(slots.isLast()));
    Value stepEnds = s.wire("step_ends", passEnds.and(chunk.isLast()));
    Value isDone = s.wire("is_done", clears.and(lastSpare).and(chunk.isLast()).and(step.isLast()));
    Value hasDrained = s.command("has_drained", isDone, ChainPlan.READ_CLOCKS + plan.delay());
    isFinal = s.command("is_final", hasDrained, 1);
    Value nextLead =
        s.wire("next_lead", turn.isLast().choose(lead.value().plus(plan.rows()), lead.value()));

    state
        .go(rowEnds.and(phase.lastRow()), State.RUN)
        .go(isDone, State.DRAIN)
        .go(hasDrained, State.SEND)
        .go(phase.sent(), State.LOAD);
    slots.clear(sending.or(drops)).step(rowEnds.or(loading.not()));
    open.when(loading, plan.rows()).when(stepEnds, open.plus(-plan.columns()));
    step.clear(sending).step(stepEnds);
    turn.clear(sending).step(stepEnds);
    lead.clear(sending).when(stepEnds, nextLead);
    chunk.clear(sending.or(drops)).when(stepEnds, nextLead).step(stores.or(passEnds));
    hasLoaded.when(sending, 0).when(slots.isLast(), 1);
  }
}
