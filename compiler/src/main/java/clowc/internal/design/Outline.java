package clowc.internal.design;

import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.Term;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A word circuit over GF(2) that is too large to hold term by term. An inner product keeps only its
 * two vectors, which it has in common with many others, and lists its terms again when asked. So
 * memory grows with the sums, which are about n times fewer than the products.
 *
 * <p>It takes the same steps as the circuit builder: like terms cancel, equal sums are one, dead
 * ones are dropped, and a sum that is only added to one other is merged into that.
 */
final class Outline implements Algebra<Outline.Step> {
  /** A sum of the products of two lists, or an input if those are empty. */
  static final class Step {
    final int id;
    final Label label;
    private final List<Step> lefts;
    private final List<Step> rights;
    private int uses;
    private boolean isAdded;

    /** The step that stands for this one once sums are merged. */
    private Step image = this;

    private Step(int id, Label label, List<Step> lefts, List<Step> rights) {
      this.id = id;
      this.label = label;
      this.lefts = lefts;
      this.rights = rights;
    }

    private boolean isMerged() {
      return uses == 1 && isAdded && !lefts.isEmpty();
    }
  }

  /** Is told of each sum that is left, after its operands. */
  interface Visitor {
    void sum(Step step, long[] terms);
  }

  /** The id of the second factor of a term that has only one. */
  static final int UNIT = 1;

  private final List<Step> steps = new ArrayList<>();
  private final Step zero = input(Label.of("zero"));
  private final Step one = input(Label.of("one"));

  /** The sums by a hash of their terms. One whose place is taken has the next free one. */
  private final Long2ObjectMap<Step> known = new Long2ObjectOpenHashMap<>();

  Step input(Label label) {
    steps.add(new Step(steps.size(), label, List.of(), List.of()));
    return steps.get(steps.size() - 1);
  }

  int size() {
    return steps.size();
  }

  Label label(int id) {
    return steps.get(id).label;
  }

  /** The id of a term's later factor. */
  static int left(long term) {
    return (int) (term >>> Integer.SIZE);
  }

  /** The id of its earlier one. */
  static int right(long term) {
    return (int) term;
  }

  @Override
  public Step constant(BigInteger value) {
    return value.testBit(0) ? one : zero;
  }

  @Override
  public Step sum(Label label, List<Term<Step>> terms) {
    List<Term<Step>> odd = terms.stream().filter(term -> term.coefficient().testBit(0)).toList();
    return innerProduct(
        label, odd.stream().map(Term::left).toList(), odd.stream().map(Term::second).toList());
  }

  @Override
  public Step innerProduct(Label label, List<Step> row, List<Step> column) {
    Step fresh = new Step(steps.size(), label, row, column);
    Step step = share(fresh, terms(fresh));
    if (step.id == steps.size()) {
      steps.add(step);
    }
    return step;
  }

  @Override
  public Step divide(Label label, Step value, BigInteger divisor) {
    return value;
  }

  @Override
  public boolean isZero(Step value) {
    return value.id == zero.id;
  }

  /** Goes through the sums that some outputs need, and returns the id of each output's sum. */
  int[] visit(List<Step> outputs, Visitor visitor) {
    // A step learns its uses only once all are known, since they decide which terms a sum has.
    int[] uses = new int[steps.size()];
    outputs.forEach(output -> uses[output.id]++);
    BitSet added = new BitSet();
    for (int id = uses.length - 1; id > UNIT; id--) {
      for (long term : uses[id] == 0 ? new long[0] : terms(steps.get(id))) {
        uses[left(term)]++;
        uses[right(term)]++;
        if (right(term) == UNIT) {
          added.set(left(term));
        }
      }
    }
    known.clear();
    for (Step step : steps) {
      step.uses = uses[step.id];
      step.isAdded = added.get(step.id);
      if (step.uses > 0 && !step.lefts.isEmpty() && !step.isMerged()) {
        long[] terms = terms(step);
        step.image = share(step, terms);
        if (step.image.id == step.id) {
          visitor.sum(step, terms);
        }
      }
    }
    return outputs.stream().mapToInt(output -> output.image.id).toArray();
  }

  /** An earlier step with the same value as a sum, or else the sum itself. */
  private Step share(Step sum, long[] terms) {
    if (terms.length == 0 || (terms.length == 1 && right(terms[0]) == UNIT)) {
      return terms.length == 0 ? zero : steps.get(left(terms[0]));
    }
    long hash = 0;
    for (long term : terms) {
      hash = HashCommon.murmurHash3(hash + term);
    }
    for (Step other = known.putIfAbsent(hash, sum);
        other != null;
        other = known.putIfAbsent(++hash, sum)) {
      if (Arrays.equals(terms(other), terms)) {
        return other;
      }
    }
    return sum;
  }

  /** The terms in order, without those that come twice. */
  private long[] terms(Step sum) {
    LongArrayList all = new LongArrayList(sum.lefts.size());
    collect(sum, all);
    long[] terms = all.elements();
    Arrays.sort(terms, 0, all.size());
    int kept = 0;
    for (int i = 0; i < all.size(); i++) {
      if (kept > 0 && terms[kept - 1] == terms[i]) {
        kept--;
      } else {
        terms[kept++] = terms[i];
      }
    }
    return Arrays.copyOf(terms, kept);
  }

  private void collect(Step sum, LongArrayList terms) {
    for (int i = 0; i < sum.lefts.size(); i++) {
      Step a = sum.lefts.get(i).image;
      Step b = sum.rights.get(i).image;
      Step later = a.id > b.id ? a : b;
      int earlier = Math.min(a.id, b.id);
      if (earlier == UNIT && later.isMerged()) {
        collect(later, terms);
      } else if (earlier != zero.id) {
        terms.add((long) later.id << Integer.SIZE | earlier);
      }
    }
  }
}
