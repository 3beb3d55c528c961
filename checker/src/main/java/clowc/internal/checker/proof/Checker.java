package clowc.internal.checker.proof;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Interval;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Unproved;
import clowc.internal.checker.verilog.Datapath;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.internal.checker.verilog.Unreadable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Takes one task through every check. Together the checks show that its text computes its
 * operation.
 */
public final class Checker {
  /** The chance that a false identity passes is below 2 to the minus this. */
  private static final int CERTAINTY = 110;

  /** A trial that gains fewer bits of certainty than this is not worth repeating. */
  private static final int MIN_GAIN = 10;

  /** What is checked. */
  public enum Check {
    OPERATORS,
    RECIPROCALS,
    MATCHING,
    WIRING,
    IDENTITY
  }

  /** An operator that failed a check, with the gates in doubt: its own or a Verilog module's. */
  public record Suspect(String name, Operator operator, Network gates) {}

  private final Task task;
  private final Instant deadline;
  private final Map<Check, Optional<String>> doubts = new EnumMap<>(Check.class);
  private final List<Suspect> suspects = Collections.synchronizedList(new ArrayList<>());
  private Optional<Circuit> circuit = Optional.empty();
  private boolean eliminates;

  /**
   * Checks the lines of a certificate against a text.
   *
   * @throws Unreadable if the text is not understood
   */
  public Checker(Task task, Source text, List<String> certificate, Instant deadline) {
    this.task = task;
    this.deadline = deadline;
    List<Unit> units = task.modules().stream().map(text::unit).toList();
    String top = units.get(units.size() - 1).name();
    Optional<String> unread =
        attempt(
            () ->
                circuit = Optional.of(new Circuit(task, Certificate.read(certificate, top, text))));
    BiConsumer<Check, Consumer<Circuit>> run =
        (check, body) ->
            doubts.put(check, unread.or(() -> attempt(() -> body.accept(circuit.orElseThrow()))));
    run.accept(Check.OPERATORS, this::checkOperators);
    if (circuit.filter(read -> !read.reciprocals.isEmpty()).isPresent()) {
      run.accept(Check.RECIPROCALS, read -> ReciprocalCheck.check(read, this::checkTime));
    }
    run.accept(Check.MATCHING, read -> checkMatching(read, text, units));
    run.accept(Check.WIRING, this::checkWiring);
    run.accept(Check.IDENTITY, this::checkIdentity);
  }

  /** Each check that applies, with why it failed if it did. */
  public Map<Check, Optional<String>> doubts() {
    return doubts;
  }

  /** Whether the circuit was found to agree with Gaussian elimination. */
  public boolean eliminates() {
    return eliminates;
  }

  /**
   * Whether the check of a reciprocal draws random numbers, as that of a wide one does unless the
   * modulus is odd.
   */
  public boolean samplesReciprocals() {
    return doubts.containsKey(Check.RECIPROCALS)
        && task.domain().elements().max().bitLength() > ReciprocalCheck.MAX_BITS
        && !task.domain().characteristic().testBit(0);
  }

  /** Whether a reciprocal is checked as a binary GCD. */
  public boolean usesEuclid() {
    return circuit.stream()
        .flatMap(read -> read.reciprocals.values().stream())
        .anyMatch(one -> one.rounds() > 0);
  }

  /** Where to look for operands that show a fault. */
  public List<Suspect> suspects() {
    return suspects;
  }

  /** How many operators the certificate has. */
  public int operators() {
    return circuit.map(read -> read.certificate.operators().size()).orElse(0);
  }

  /** The certificate's own gates between the task's ports, if its operators are proved. */
  public Optional<Network> model() {
    return requireNonNull(doubts.get(Check.OPERATORS)).isPresent()
        ? Optional.empty()
        : circuit.map(read -> read.network(Circuit::own));
  }

  private void checkOperators(Circuit read) {
    List<String> failures =
        read.certificate.operators().parallelStream()
            .flatMap(one -> failure(one).stream())
            .toList();
    Unproved.unless(failures.isEmpty(), failures.stream().findFirst().orElse(""));
  }

  private Optional<String> failure(Operator operator) {
    Optional<String> doubt = attempt(() -> operator.check(task.domain(), this::checkTime));
    doubt.ifPresent(
        any -> suspects.add(new Suspect(operator.name(), operator, operator.network())));
    return doubt.map(reason -> operator.name() + ": " + reason);
  }

  private void checkMatching(Circuit read, Source text, List<Unit> units) {
    Matching matching = new Matching(read, text, this::checkTime);
    for (Matching.Twin twin : matching.differing()) {
      suspects.add(new Suspect(twin.unit().name(), twin.operator(), twin.unit().network()));
    }
    matching.check(Datapath.of(units, task.inputs(), task.outputs()));
  }

  private void checkWiring(Circuit read) {
    IntFunction<Optional<Interval>> bounds =
        task.domain().characteristic().signum() != 0
            ? bus -> Optional.empty()
            : task.isMatvec()
                ? new LinearBounds(read)::bound
                : new Hadamard(read, new Trial(read, new Points(ZERO), this::checkTime))::bound;
    new Wiring(read, bounds).check(this::checkTime);
  }

  /**
   * Repeats trials until the chance of error is small enough, by the Schwartz-Zippel lemma. The
   * degree of elimination grows with each column, so a field's first trial may call for more bits.
   */
  private void checkIdentity(Circuit read) {
    Points points = new Points(task.domain().characteristic());
    for (int certainty = 0; certainty < CERTAINTY; ) {
      Trial trial = new Trial(read, points, this::checkTime);
      boolean holds = computesOperation(read, trial);
      int lost = trial.symbols.lostBits();
      int gain = points.bits - lost;
      if (gain < MIN_GAIN && task.domain().isField()) {
        points = new Points(task.domain().characteristic(), lost + CERTAINTY);
      } else {
        Unproved.unless(holds, "the word circuit gives another result at a random point");
        Unproved.unless(gain > 0, "the circuit's degree is too high for its ring");
        certainty += gain;
      }
    }
  }

  /** Either formula will do. The likelier comes first, since Bird's determinant is slow. */
  private boolean computesOperation(Circuit read, Trial trial) {
    Definition definition = new Definition(read, trial);
    if (!read.picksPivots() && definition.holds()) {
      return true;
    }
    eliminates = task.domain().isField() && new Elimination(task, trial, definition).holds();
    return eliminates || (read.picksPivots() && definition.holds());
  }

  private void checkTime() {
    checkTime(deadline);
  }

  /** Gives up once a deadline has passed. */
  public static void checkTime(Instant deadline) {
    Unproved.unless(Instant.now().isBefore(deadline), "out of time; raise --timeout");
  }

  /** Runs a check, and returns why it failed. A damaged certificate may make any step throw. */
  private static Optional<String> attempt(Runnable check) {
    return attempt(check, "the certificate is damaged");
  }

  /** The same, with what to say if a step throws for no reason that it knows. */
  public static Optional<String> attempt(Runnable check, String damage) {
    try {
      check.run();
      return Optional.empty();
    } catch (Unproved | Unreadable doubt) {
      return Optional.of(String.valueOf(doubt.getMessage()));
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException
        | NoSuchElementException
        | NullPointerException
        | NegativeArraySizeException damaged) {
      return Optional.of(damage);
    } catch (StackOverflowError deep) {
      return Optional.of("a step is too large");
    }
  }
}
