package clowc.internal.share;

import static clowc.internal.math.Heuristics.WALK_ROUNDS;

import clowc.internal.gate.Network;
import clowc.internal.math.Heuristics;
import clowc.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs walks side by side, while the chance of a move that adds a node falls. The walks are seeded
 * and counted in moves, so the result does not depend on the machine.
 *
 * @param effort multiplies the moves
 * @param progress is told now and then how far the walks have come
 */
public record Annealing(int effort, int walks, Consumer<String> progress) {
  /**
   * Starts about √effort walks, rounded up to an even number. So effort makes them both longer and
   * more: one long walk beats several short ones, but keeps only one core busy.
   */
  public Annealing(int effort, Consumer<String> progress) {
    this(effort, 2 * (int) Math.ceil(Math.sqrt(effort) / 2), progress);
  }

  /** A single walk with all the moves, for one of many circuits that are walked at once. */
  public Annealing alone() {
    return new Annealing(effort, 1, any -> {});
  }

  /** Tells how much of the work is done. */
  public void tell(int done, int all) {
    progress.accept(Spelling.format("sharing sums, %d%% done", 100 * done / all));
  }

  /** The smallest circuit is looked for this often. It seldom lasts for fewer moves. */
  private static final int MOVES_PER_LOOK = 256;

  /** Deadlines are made late again after this many moves for each node. */
  private static final int MOVES_PER_SCHEDULE = 16;

  /** The network with the fewest XORs found. It is right unless two keys have collided. */
  public Network xors(Network start, OptionalInt depth, long moves) {
    return run(start, network -> new XorWalk(network, depth), moves, Heuristics.XOR_CHANCE);
  }

  /** The forms with the fewest bits of adders found, for inputs of a width. */
  public Forms adders(Forms start, int inputBits, long moves) {
    return run(start, forms -> new AdderWalk(forms, inputBits), moves, Heuristics.ADDER_CHANCE);
  }

  /** Whether forms that have no sums yet are small enough for {@link #adders}. */
  public static boolean suits(Forms plain) {
    return plain.outputs().stream()
        .allMatch(
            form ->
                form.stream().mapToDouble(part -> Math.scalb(1.0, part.shift())).sum()
                    < 1 << (AdderWalk.MAX_BITS - 2));
  }

  /** The moves that so many nodes take at an effort of 1, if nothing else takes time. */
  public static long moves(long nodes) {
    return Math.min(
        Heuristics.MAX_MOVES,
        nodes * Math.max(Heuristics.MOVES_PER_NODE, Heuristics.MOVES_PER_PAIR * nodes));
  }

  private <R> R run(R start, Function<R, Walk<R>> walkFrom, long moves, double firstChance) {
    List<Walker<R>> walkers = new ArrayList<>();
    for (int seed = 0; seed < walks; seed++) {
      walkers.add(new Walker<>(walkFrom.apply(start), new SplittableRandom(seed)));
    }
    Comparator<Walker<R>> byCost = Comparator.comparingLong(walker -> walker.least);
    for (int round = 0; round < WALK_ROUNDS; round++) {
      tell(round, WALK_ROUNDS);
      double chance = firstChance * StrictMath.pow(Heuristics.COOLING, round / (WALK_ROUNDS - 1.0));
      walkers.parallelStream()
          .forEach(walker -> walker.walk(moves * effort / walks / WALK_ROUNDS, chance));
      // The walk that lags gives way to a copy of the one that leads.
      Walker<R> leader = Collections.min(walkers, byCost);
      Walker<R> last = Collections.max(walkers, byCost);
      if (last.least > leader.least) {
        walkers.set(walkers.indexOf(last), new Walker<>(walkFrom.apply(leader.best), last.random));
      }
    }
    return Collections.min(walkers, byCost).best;
  }

  /** A walk with the best circuit that it has passed. */
  private static final class Walker<R> {
    final SplittableRandom random;
    private final Walk<R> walk;
    R best;
    long least;

    Walker(Walk<R> walk, SplittableRandom random) {
      this.walk = walk;
      this.random = random;
      this.best = walk.result();
      this.least = walk.cost();
    }

    void walk(long moves, double chance) {
      // Saving a circuit takes a step for each node, so a large one is looked at less often.
      int stretch = Math.max(MOVES_PER_LOOK, walk.sumCount);
      long scheduled = 0;
      for (long done = 0; done < moves && walk.sumCount > 0; done += stretch) {
        for (int i = 0; i < stretch && walk.sumCount > 0; i++) {
          walk.move(random, chance);
        }
        if (walk.cost() < least) {
          least = walk.cost();
          best = walk.result();
        } else if (done - scheduled >= (long) MOVES_PER_SCHEDULE * walk.end) {
          scheduled = done;
          walk.schedule();
        }
      }
    }
  }
}
