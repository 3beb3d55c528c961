package clowc.sim.internal.check;

import clowc.internal.axis.Packets;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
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
import java.util.Locale;
import java.util.Map;

/**
 * Reads the driver's log, and checks the handshakes: order, latency, that a stalled output holds,
 * that a reset leaves nothing behind, and that a design which promises it shows only results. Each
 * line is a clock on which something happened: its number, six flags, and the output word, in hex.
 */
final class Monitor {
  private static final int BATCH = 4096;

  private final BenchPorts ports;
  private final Tally tally;
  private final Protocol protocol;

  /**
   * A matrix that has gone in.
   *
   * @param due when its last output is offered if the sink never stalls
   * @param stalls how often the sink had stalled before this matrix started
   * @param isLast the last flag of its last transfer
   * @param status what the answer to a packet must say of it
   */
  private record Flight(long due, long stalls, boolean isLast, int status) {}

  private final Deque<Flight> flights = new ArrayDeque<>();
  private final List<String> words = new ArrayList<>();
  private final List<Map<String, List<BigInteger>>> batch = new ArrayList<>();
  private long stalls;
  private int results;

  /** How many transfers of the next matrix have gone in. The two fields below become its flight. */
  private int accepted;

  private long due;
  private long stallsBefore;

  /** The line that a stalled output must repeat, as its clock and its word. */
  private long heldClock = -1;

  private String heldWord = "";

  private Monitor(BenchPorts ports, Tally tally) {
    this.ports = ports;
    this.tally = tally;
    this.protocol = ports.protocol();
  }

  /** Checks a log, and returns whether the driver got to its end. */
  static boolean read(BenchPorts ports, Tally tally, Path log) throws IOException {
    if (!Files.exists(log)) {
      return false;
    }
    Monitor monitor = new Monitor(ports, tally);
    try (BufferedReader in = Files.newBufferedReader(log, StandardCharsets.ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] fields = line.toLowerCase(Locale.ROOT).split(" ", -1);
        if (fields.length != 3 || !fields[0].matches("[0-9a-f]{1,15}") || fields[1].length() != 6) {
          return (line.equals("end") || line.equals("stuck"))
              && monitor.finish(line.equals("stuck"));
        }
        monitor.clock(Long.parseLong(fields[0], 16), fields[1], fields[2]);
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
    expect(
        valid
            || !ports.manifest().zeroUnlessValid()
            || word.chars().allMatch(digit -> digit == '0'),
        clock,
        "an output is not zero while valid_o is low");
    if (reset) {
      expect(!valid, clock, "valid_o is high during a reset");
      expect(
          !ready || !ports.manifest().readyLowInReset(), clock, "ready_o is high during a reset");
      flights.clear();
      words.clear();
      accepted = 0;
      heldClock = -1;
      return;
    }
    expect(flags.matches("[01]+"), clock, "a handshake signal is unknown (x or z)");
    boolean isHeld = heldClock >= 0;
    expect(
        !isHeld || (clock == heldClock && valid && word.equals(heldWord)),
        clock,
        "a stalled output did not hold");
    expect(
        protocol.isFramed() || !offered || ready || (ports.isBuffered() ? isHeld : valid && !taken),
        clock,
        "ready_o is low though nothing stalls");
    if (ready && offered) {
      accept(clock, flags.charAt(5) == '1');
    } else if (ready) {
      due++;
    }
    if (valid && !isHeld) {
      expect(!flights.isEmpty(), clock, "valid_o is high with no matrix in flight");
      if (!flights.isEmpty()
          && words.size() == protocol.out().transfers() - 1
          && ports.packets().isEmpty()) {
        checkTime(clock, flights.element());
      }
    }
    heldClock = valid && !taken ? clock + 1 : -1;
    heldWord = word;
    stalls += valid && !taken ? 1 : 0;
    if (valid && taken) {
      take(clock, word);
    }
  }

  private void accept(long clock, boolean isLast) {
    if (accepted == 0) {
      due = clock + ports.manifest().latency();
      stallsBefore = stalls;
    }
    int excess = ++accepted - protocol.in().transfers();
    if (ports.packets().isPresent() ? isLast : excess == 0) {
      int status = excess == 0 ? Packets.WHOLE : excess < 0 ? Packets.TOO_SHORT : Packets.TOO_LONG;
      flights.add(new Flight(due, stallsBefore, isLast, status));
      accepted = 0;
    } else if (isLast) {
      accepted = 0;
    }
  }

  /** Each stall of the sink costs one clock, or behind a skid buffer at most one. */
  private void checkTime(long clock, Flight flight) {
    long latest = flight.due + stalls - flight.stalls;
    long earliest = ports.isBuffered() ? flight.due : latest;
    long off = Math.max(earliest - clock, clock - latest);
    String gap =
        off + (off == 1 ? " clock" : " clocks") + (clock < earliest ? " earlier" : " later");
    expect(
        earliest <= clock && clock <= latest,
        clock,
        "a result is " + gap + " than the manifest's latency");
  }

  private void take(long clock, String word) {
    words.add(word);
    Side side = protocol.out();
    if (words.size() < side.transfers()) {
      return;
    }
    Flight flight = flights.poll();
    int status = flight == null ? Packets.WHOLE : flight.status;
    Map<String, List<BigInteger>> values = Map.of();
    if (words.stream().allMatch(text -> text.matches("[0-9a-f]+"))) {
      List<BigInteger> given = words.stream().map(text -> new BigInteger(text, 16)).toList();
      values = ports.values(given);
      if (status != Packets.WHOLE) {
        expect(
            given.equals(ports.words(side, Map.of(), status)),
            clock,
            "the answer to a frame of the wrong length is not its status and zeros");
        words.clear();
        return;
      }
      if (ports.hasLast()) {
        checkFraming(clock, given, values, protocol.isFramed() || flight == null || flight.isLast);
      }
    }
    words.clear();
    boolean isExpected = results + batch.size() < tally.vectors();
    expect(isExpected, clock, "there are more results than matrices");
    if (isExpected) {
      batch.add(values);
    }
    if (batch.size() == BATCH) {
      flush();
    }
  }

  /** Packing the values again must give the same words, which checks padding, flags and last_o. */
  private void checkFraming(
      long clock, List<BigInteger> given, Map<String, List<BigInteger>> values, boolean isMarked) {
    Side side = protocol.out();
    List<BigInteger> plain = ports.words(side, values);
    for (int i = 0; i < given.size(); i++) {
      boolean isLast = given.get(i).testBit(ports.bits(side) - 1);
      expect(
          isLast == (isMarked && i == given.size() - 1),
          clock,
          protocol.isFramed()
              ? "last_o does not mark the last element alone"
              : "TLAST does not come out with its matrix");
      expect(
          given.get(i).equals(ports.marked(side, plain.get(i), isLast)),
          clock,
          ports.packets().isPresent()
              ? "an answer has a wrong status, TKEEP or padding"
              : "a flag changes within a frame, or a row is not filled up with zeros");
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
    if (flights.stream().anyMatch(flight -> flight.status != Packets.WHOLE)
        && results == tally.vectors()) {
      tally.fail("a frame of the wrong length got no answer");
    }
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
