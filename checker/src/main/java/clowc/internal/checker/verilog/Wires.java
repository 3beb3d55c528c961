package clowc.internal.checker.verilog;

import static java.util.Objects.requireNonNull;

import clowc.internal.checker.logic.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nets of a module. Each bit must be driven once, and outside control before it is read. */
final class Wires {
  /** A bit that has been read but not driven holds this minus the input that stands for it. */
  private static final int UNDRIVEN = -1;

  /** Some bits of a net. */
  record Slice(String name, int lowest, int width) {}

  private final Lexer lexer;
  private final Network network;
  private final State state;
  private final Map<String, int[]> signals = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Set<String> vectors = new HashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> strides = new HashMap<>();
  private final Map<String, Unreadable> readEarly = new HashMap<>();
  private Optional<Unreadable> control = Optional.empty();

  Wires(Lexer lexer, Network network, State state) {
    this.lexer = lexer;
    this.network = network;
    this.state = state;
  }

  /** Notes that the module has something that arithmetic may not. */
  void markControl(Supplier<Unreadable> why) {
    control = control.or(() -> Optional.of(why.get()));
  }

  Optional<Unreadable> control() {
    return control;
  }

  /** Reads a name, after any range, and declares it. */
  Slice declare() {
    if (!lexer.accept("[")) {
      return declare(lexer.name(), 1);
    }
    int width = lexer.number() + 1;
    lexer.expect(": 0 ]");
    vectors.add(lexer.peek());
    return declare(lexer.name(), width);
  }

  /** The name of an instance is declared with no bits. */
  Slice declare(String name, int width) {
    int[] bits = new int[width];
    Arrays.fill(bits, UNDRIVEN);
    if (signals.put(name, bits) != null) {
      throw lexer.refusal(name + " is declared twice");
    }
    names.add(name);
    return new Slice(name, 0, width);
  }

  /** Makes an array of a wire that has just been declared. */
  void repeat(Slice element, int count) {
    if ((long) count * element.width > ExpressionReader.MAX_WIDTH) {
      throw lexer.refusal(element.name + " is too large");
    }
    signals.put(
        element.name,
        IntStream.generate(() -> UNDRIVEN).limit((long) count * element.width).toArray());
    strides.put(element.name, element.width);
    vectors.add(element.name);
  }

  /** The bits that an index picks. */
  int stride(String name) {
    return strides.getOrDefault(name, 1);
  }

  /** Declares an integer, such as the index of a loop. */
  void bind(String name, Expression.Whole value) {
    drive(declare(name, value.width()), value.alone(network));
    vectors.add(name);
    numbers.put(name, value.number());
  }

  Optional<Integer> number(String name) {
    return Optional.ofNullable(numbers.get(name));
  }

  /** How many names are declared. */
  int count() {
    return names.size();
  }

  /** Checks that all that was read of the names after so many is driven, and returns them. */
  List<String> finish(int kept) {
    List<String> ended = names.subList(kept, names.size());
    for (String name : ended) {
      Unreadable early = readEarly.remove(name);
      if (early != null && IntStream.of(bits(name)).anyMatch(bit -> bit < UNDRIVEN)) {
        throw early;
      }
    }
    return ended;
  }

  /** Ends a turn of a loop, which began with so many names. */
  void forget(int kept) {
    List<String> ended = finish(kept);
    Stream.of(signals.keySet(), vectors, numbers.keySet(), strides.keySet())
        .forEach(set -> ended.forEach(set::remove));
    ended.clear();
  }

  /** Whether a selection follows a name. Tools differ on one from a net that has no range. */
  boolean acceptSelection(String name) {
    return vectors.contains(name) && lexer.accept("[");
  }

  Slice whole(String name) {
    return new Slice(name, 0, bits(name).length);
  }

  /** Ends a selection of some bits. */
  Slice part(String name, int lowest, int width) {
    int stride = stride(name);
    if (width < 1 || (stride > 1 && width > 1) || lowest > bits(name).length / stride - width) {
      throw lexer.refusal(name + " has no such bits");
    }
    lexer.expect("]");
    return new Slice(name, lowest * stride, width * stride);
  }

  int[] read(Slice slice) {
    int[] bits = bits(slice.name);
    int[] read = new int[slice.width];
    for (int i = 0, bit = slice.lowest; i < read.length; i++, bit++) {
      if (bits[bit] == UNDRIVEN) {
        bits[bit] -= network.input(1)[0];
        readEarly.computeIfAbsent(
            slice.name, name -> lexer.refusal(name + " is needed before anything drives it"));
      }
      read[i] = bits[bit] < 0 ? UNDRIVEN - bits[bit] : bits[bit];
    }
    return read;
  }

  void drive(Slice slice, int[] values) {
    int[] bits = bits(slice.name);
    for (int i = 0; i < slice.width; i++) {
      int before = bits[slice.lowest + i];
      if (before >= 0) {
        throw lexer.refusal(slice.name + " is driven twice");
      }
      if (before != UNDRIVEN) {
        state.links().put(UNDRIVEN - before, values[i]);
        markControl(() -> requireNonNull(readEarly.get(slice.name)));
      }
      bits[slice.lowest + i] = values[i];
    }
  }

  /** Makes the bits of a register inputs of the network, and returns those. */
  int[] hold(Slice register) {
    int[] held = read(register);
    signals.put(register.name, held);
    return held;
  }

  Map<String, int[]> all() {
    return signals;
  }

  private int[] bits(String name) {
    int[] bits = signals.get(name);
    if (bits == null || bits.length == 0) {
      throw lexer.refusal(name + " is not declared");
    }
    return bits;
  }
}
