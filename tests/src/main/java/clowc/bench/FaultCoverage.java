package clowc.bench;

import clowc.Design;
import clowc.internal.signature.Ports;
import clowc.internal.store.DesignFolder;
import clowc.internal.stream.Packing;
import clowc.sim.Simulator;
import clowc.sim.internal.check.DefaultVectors;
import clowc.sim.internal.check.Settings;
import clowc.sim.internal.vector.Vectors;
import clowc.spec.Algorithm;
import clowc.spec.Format;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many single-gate faults the default vectors catch. A fault ties a gate to 0 or 1, or makes it
 * another of AND, OR and XOR. One that the vectors miss counts against them unless ABC proves that
 * it leaves the function as it was.
 *
 * @param missed the faults that change the function and were not caught
 */
public record FaultCoverage(int injected, int caught, int missed) {
  /** Designs with too many input bits to be checked exhaustively. */
  public static final List<Rows.Row> DESIGNS =
      List.of(
          new Rows.Row(Operation.DET, 2, "mod:251"),
          new Rows.Row(Operation.DET, 3, "int:3"),
          new Rows.Row(Operation.CHARPOLY, 3, "mod:11"),
          new Rows.Row(Operation.INVERSE, 2, "mod:26"),
          new Rows.Row(Operation.RANK, 5, "mod:2"),
          new Rows.Row(Operation.RANK, 3, "int:3"));

  /** The same for elimination, whose faults may show only where a pivot is missed. */
  public static final List<Spec.Builder> ELIMINATIONS =
      Stream.of(
              new Rows.Row(Operation.DET, 4, "mod:7").spec(),
              new Rows.Row(Operation.SOLVE, 4, "gf2:0x13").spec(),
              new Rows.Row(Operation.INVERSE, 6, "mod:2").spec(),
              new Rows.Row(Operation.CHARPOLY, 4, "mod:3").spec(),
              new Rows.Row(Operation.RANK, 8, "mod:2").spec(),
              new Rows.Row(Operation.RANK, 3, "mod:7").spec(),
              new Rows.Row(Operation.ECHELON, 3, "gf2:0x13").spec().columns(4),
              new Rows.Row(Operation.NULLSPACE, 4, "mod:3").spec().columns(5),
              new Rows.Row(Operation.SOLVE_ANY, 3, "mod:7").spec().columns(4))
          .map(spec -> spec.algorithm(Algorithm.GAUSS).goal(Goal.SIZE))
          .toList();

  /** The worst design known for the default vectors. */
  static final Rows.Row HARDEST = new Rows.Row(Operation.RANK, 3, "uint:3");

  /**
   * A design with a wide modulus. ABC takes seconds over each fault that is left, so they are
   * sampled.
   */
  static final Rows.Row WIDE = new Rows.Row(Operation.DET, 2, "mod:2^31-1");

  static final int WIDE_SAMPLE = 2000;

  /** How ABC compares two files. This suits narrow designs, but takes minutes over a wide one. */
  private static final String SWEEPING = "cec good.blif %s\n";

  /** A fault that this leaves undecided counts as missed. */
  private static final String BOUNDED = "miter good.blif %s; &get; &glucose2 -C 1000000\n";

  /** The first so many vectors catch most faults, and are quick to try. */
  private static final int FEW = 256;

  private static final List<Integer> FAULTS = List.of(0b0000, 0b1111, 0b1000, 0b1110, 0b0110);

  /** Injects a seeded sample of all faults, or all if there are no more than that. */
  public static FaultCoverage measure(Spec spec, int sample, Path folder) throws IOException {
    return measure(spec, sample, spec.equals(WIDE.spec().build()) ? BOUNDED : SWEEPING, folder);
  }

  private static FaultCoverage measure(Spec spec, int sample, String comparison, Path folder)
      throws IOException {
    Design.compile(spec).write(folder, "good", Format.BLIF);
    BlifModel good = BlifModel.parse(Files.readString(folder.resolve("good.blif")));
    Vectors vectors =
        Vectors.of(
            spec,
            List.of(),
            DefaultVectors.count(DesignFolder.open(folder).manifest(), Simulator.VERILATOR),
            Settings.DEFAULT.seed());
    List<BigInteger> words =
        vectors.stream().map(vector -> Packing.pack(Ports.inputs(spec), vector)).toList();
    List<BigInteger> inputs =
        IntStream.range(0, good.inputs().size())
            .mapToObj(
                bit -> {
                  StringBuilder digits = new StringBuilder();
                  words.forEach(word -> digits.append(word.testBit(bit) ? '1' : '0'));
                  return new BigInteger(digits.toString(), 2);
                })
            .toList();
    List<Supplier<BlifModel>> faults = new ArrayList<>();
    IntStream.range(0, good.tables().size())
        .filter(i -> good.tables().get(i).operands().size() == 2)
        .forEach(
            i ->
                FAULTS.stream()
                    .filter(truth -> truth != good.tables().get(i).truth())
                    .forEach(truth -> faults.add(() -> good.with(i, truth))));
    Collections.shuffle(faults, new Random(1));
    int injected = Math.min(sample, faults.size());
    List<BigInteger> expected = good.simulate(inputs, words.size());
    List<BigInteger> few =
        inputs.stream().map(bits -> bits.shiftRight(words.size() - FEW)).toList();
    List<BigInteger> expectedOfFew = good.simulate(few, FEW);
    List<BlifModel> survivors =
        faults.subList(0, injected).parallelStream()
            .map(Supplier::get)
            .filter(faulty -> faulty.simulate(few, FEW).equals(expectedOfFew))
            .filter(faulty -> faulty.simulate(inputs, words.size()).equals(expected))
            .toList();
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < survivors.size(); i++) {
      Files.writeString(folder.resolve("faulty" + i + ".blif"), survivors.get(i).text());
      script.append(comparison.replace("%s", "faulty" + i + ".blif"));
    }
    Files.writeString(folder.resolve("script"), script);
    long harmless =
        Shell.run(folder, "berkeley-abc", "-f", "script")
            .orFail()
            .out()
            .lines()
            .filter(
                line ->
                    line.contains("Networks are equivalent") || line.startsWith("UNSATISFIABLE"))
            .count();
    return new FaultCoverage(
        injected, injected - survivors.size(), survivors.size() - (int) harmless);
  }

  /** The share that was caught of the faults that change the function. */
  public double share() {
    return (double) caught / (caught + missed);
  }
}
