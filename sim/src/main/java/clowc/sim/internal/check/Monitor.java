package clowc.sim.internal.check;

import clowc.internal.arch.Protocol;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Reads the driver's log, and checks the handshakes: order, latency, that a stalled output holds,
 * and that a reset leaves nothing behind. Each line is a clock on which something happened: its
 * number, five flags, and the output word.
 */
final class Monitor {
  private static final int BATCH = 4096;

  private final Wiring wiring;
  private final Tally tally;
  private final Protocol protocol;

  /** For each matrix in flight, when its first output is due, counted in clocks without a stall. */
  private final Deque<Long> due = new ArrayDeque<>();

  private final List<String> words = new ArrayList<>();
  private final List<Map<String, List<BigInteger>>> batch = new ArrayList<>();
  private long accepted;
  private long stalls;
  private int results;
  private boolean wasReset;

  /** The line that a stalled output must repeat, as its clock and its word. */
  private long heldClock = -1;

  private String heldWord = "";

  private Monitor(Wiring wiring, Tally tally) {
    this.wiring = wiring;
    this.tally = tally;
    this.protocol = wiring.protocol();
  }

  /** Checks a log, and returns whether the driver got to its end. */
  static boolean read(Wiring wiring, Tally tally, Path log) throws IOException {
    if (!Files.exists(log)) {
      return false;
    }
    Monitor monitor = new Monitor(wiring, tally);
    try (BufferedReader in = Files.newBufferedReader(log, StandardCharsets.ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] fields = line.split(" ", -1);
        if (fields.length != 3 || !fields[0].matches("\\d{1,18}") || fields[1].length() != 5) {
          return (line.equals("end") || line.equals("stuck"))
              && monitor.finish(line.equals("stuck"));
        }
        monitor.clock(Long.parseLong(fields[0]), fields[1], fields[2]);
      }
    }
    return false;
  }

  private void clock(long clock, String flags, String word) {
    boolean reset = flags.charAt(0) == '0';
    boolean offered = flags.charAt(1) == '1';
    boolean ready = flags.charAt(2) == '1';
    boolean valid = flags.charAt(3) == '1';
    boolean taken = flags.charAt(4) == '1';
    if (reset) {
      expect(!valid, clock, "valid_o is high during a reset");
      expect(
          !ready || !wiring.manifest().readyLowInReset(), clock, "ready_o is high during a reset");
      wasReset |= accepted > 0;
      due.clear();
      words.clear();
      accepted = 0;
      heldClock = -1;
      return;
    }
    expect(flags.matches("[01]+"), clock, "a handshake signal is unknown (x or z)");
    expect(
        heldClock < 0 || (clock == heldClock && valid && word.equals(heldWord)),
        clock,
        "a stalled output did not hold");
    expect(
        protocol.isFramed() || !offered || ready || (valid && !taken),
        clock,
        "ready_o is low though nothing stalls");
    if (offered && ready && ++accepted % protocol.in().transfers() == 0) {
      // A pipeline takes a matrix on a clock that is no stall, and an engine has no output then.
      int otherTransfers = protocol.in().transfers() + protocol.out().transfers() - 2;
      due.add(clock - stalls + wiring.manifest().latency() - otherTransfers);
    }
    if (valid && heldClock < 0 && words.isEmpty()) {
      expect(!due.isEmpty(), clock, "valid_o is high with no matrix in flight");
      long early = due.isEmpty() ? 0 : due.remove() - (clock - stalls);
      String way = early > 0 ? "earlier" : "later";
      expect(
          early == 0,
          clock,
          "a result is " + Math.abs(early) + " clocks " + way + " than the manifest's latency");
    }
    heldClock = valid && !taken ? clock + 1 : -1;
    heldWord = word;
    stalls += valid && !taken ? 1 : 0;
    if (valid && taken) {
      take(clock, word);
    }
  }

  private void take(long clock, String word) {
    words.add(word);
    if (words.size() < protocol.out().transfers()) {
      return;
    }
    boolean isKnown = words.stream().allMatch(text -> text.matches("[0-9a-f]+"));
    List<BigInteger> values =
        isKnown ? words.stream().map(text -> new BigInteger(text, 16)).toList() : List.of();
    for (int i = 0; i < values.size() && protocol.isFramed(); i++) {
      expect(
          values.get(i).testBit(wiring.bits(protocol.out()) - 1) == (i == values.size() - 1),
          clock,
          "last_o does not mark the last element alone");
    }
    words.clear();
    boolean isExpected =
        results + batch.size()
            < (wasReset || !protocol.isClocked()
                ? tally.vectors()
                : Stimulus.beforeReset(tally.vectors()));
    expect(isExpected, clock, "there are more results than matrices");
    if (isExpected) {
      batch.add(wiring.values(values));
    }
    if (batch.size() == BATCH) {
      flush();
    }
  }

  private void flush() {
    tally.check(results, batch);
    results += batch.size();
    batch.clear();
  }

  /** A combinational design cannot lose a result, so if one is missing the simulator lost it. */
  private boolean finish(boolean stuck) {
    flush();
    if (stuck) {
      tally.fail("ready_o stays low, so the design takes no more input");
    }
    if (results < tally.vectors()) {
      tally.fail("only " + results + " of " + tally.vectors() + " results came out");
    }
    return results == tally.vectors() || protocol.isClocked();
  }

  private void expect(boolean holds, long clock, String fault) {
    if (!holds) {
      tally.fail("at clock " + clock + ", " + fault);
    }
  }
}
