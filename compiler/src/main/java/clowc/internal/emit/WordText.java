package clowc.internal.emit;

import static java.math.BigInteger.ZERO;

import clowc.internal.gate.BusType;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Formula;
import clowc.internal.math.Digit;
import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Item;
import clowc.internal.rtl.Name;
import clowc.internal.rtl.Op;
import clowc.internal.rtl.Operation;
import clowc.internal.rtl.Type;
import clowc.internal.rtl.Value;
import clowc.internal.word.Sum;
import clowc.internal.word.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The body of an operator in word style. Every term of a sum is extended to the sum's width by
 * hand, so that a language's rules for widths and signs have nothing to decide.
 */
final class WordText {
  /** The widest signed product that Verilator accepts, in bits. */
  private static final int WIDEST_SIGNED_PRODUCT = 512;

  private final Contract contract;
  private final List<Name> operands;
  private final Name result;
  private final int width;
  private final List<Item> items = new ArrayList<>();

  WordText(Contract contract, List<Name> operands, Name result) {
    this.contract = contract;
    this.operands = operands;
    this.result = result;
    this.width = result.width();
  }

  List<Item> body() {
    Formula formula = contract.formula();
    Value value =
        formula instanceof Formula.Congruence congruence
            ? sum(congruence.sum())
            : formula instanceof Formula.Reweighing reweighing
                ? reweigh(reweighing.lookups())
                : subtractOnce(((Formula.SubtractOnce) formula).modulus());
    items.add(new Item.Assignment(result, value));
    return items;
  }

  private Value sum(Sum<Integer> sum) {
    List<Value> added = new ArrayList<>();
    List<Value> subtracted = new ArrayList<>();
    int[] read = new int[operands.size()];
    for (Term<Integer> term : sum.terms()) {
      // A constant factor is written as shifts, so that it takes no DSP block.
      for (Digit digit : Digit.of(term.coefficient())) {
        int room = width - digit.exponent();
        if (room > 0) {
          Value value = term.isProduct() ? product(term, room) : operand(term.left(), room);
          (digit.negative() ? subtracted : added)
              .add(
                  room == width
                      ? value
                      : Value.join(List.of(Constant.word(digit.exponent(), ZERO), value)));
          term.factors().forEach(i -> read[i] = Math.max(read[i], room));
        }
      }
    }
    for (int i = 0; i < read.length; i++) {
      int unread = type(i).width() - read[i];
      if (unread > 0) {
        wire("unused_x" + i, operands.get(i).slice(read[i], unread));
      }
    }
    if (sum.constant().signum() != 0 || added.isEmpty()) {
      added.add(Constant.word(width, sum.constant()));
    }
    subtracted.add(0, chain(Op.ADD, added));
    return chain(Op.SUBTRACT, subtracted);
  }

  /** Each product has a wire of its own width, which is what a DSP block is inferred from. */
  private Value product(Term<Integer> term, int room) {
    int bits = Math.min(room, type(term.left()).width() + type(term.second()).width());
    boolean signed = type(term.left()).signed() || type(term.second()).signed();
    boolean isExtended = signed && bits > WIDEST_SIGNED_PRODUCT;
    IntFunction<Value> factor =
        i ->
            operand(
                i,
                isExtended
                    ? bits
                    : Math.min(bits, type(i).width() + (signed && !type(i).signed() ? 1 : 0)));
    Op op = signed && !isExtended ? Op.SIGNED_MULTIPLY : Op.MULTIPLY;
    return wire(
            "product" + items.size(),
            new Operation(
                op, Type.word(bits), factor.apply(term.left()), factor.apply(term.second())))
        .resized(room, signed);
  }

  private Value reweigh(List<Formula.Lookup> lookups) {
    List<Value> terms =
        new ArrayList<>(List.of(operands.get(0).slice(0, lookups.get(0).lowest()).resized(width)));
    for (Formula.Lookup lookup : lookups) {
      Name index =
          wire("index" + terms.size(), operands.get(0).slice(lookup.lowest(), lookup.bits()));
      List<BigInteger> entries = lookup.entries();
      List<Value> bits = new ArrayList<>();
      for (int bit = 0; bit < Math.max(1, Collections.max(entries).bitLength()); bit++) {
        BigInteger column = ZERO;
        for (int i = 0; i < entries.size(); i++) {
          column = entries.get(i).testBit(bit) ? column.setBit(i) : column;
        }
        bits.add(
            wire("table" + terms.size() + "_" + bit, Constant.word(entries.size(), column))
                .bit(index));
      }
      terms.add(wire("residue" + terms.size(), Value.join(bits)).resized(width));
    }
    return chain(Op.ADD, terms);
  }

  private Value subtractOnce(BigInteger modulus) {
    int bits = Math.max(width, type(0).width()) + 1;
    Name excess =
        wire(
            "excess",
            new Operation(
                Op.SUBTRACT, Type.word(bits), operand(0, bits), Constant.word(bits, modulus)));
    if (bits > width + 1) {
      wire("unused_excess", excess.slice(width, bits - width - 1));
    }
    return excess.bit(bits - 1).choose(operand(0, width), excess.slice(0, width));
  }

  private Value chain(Op op, List<Value> terms) {
    return terms.size() == 1 ? terms.get(0) : new Operation(op, result.type(), terms);
  }

  private Value operand(int index, int wanted) {
    return operands.get(index).resized(wanted, type(index).signed());
  }

  private BusType type(int index) {
    return contract.operands().get(index);
  }

  private Name wire(String name, Value value) {
    Name wire = new Name(name, Type.word(value.width()));
    items.add(new Item.Wire(wire, value));
    return wire;
  }
}
