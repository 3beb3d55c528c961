package clowc.sim.internal.prove;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.Design;
import clowc.internal.arch.Hardware;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import clowc.internal.emit.Verilog;
import clowc.internal.signature.Shape;
import clowc.internal.signature.Signature;
import clowc.sim.Proof;
import clowc.sim.Simulator;
import clowc.sim.Verifier;
import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Format;
import clowc.spec.Operation;
import clowc.spec.Reset;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** That engines and wrappers are proved, and no fault in their control is. */
class ControlProofTest {
  private static final Map<String, List<String>> FAULTS =
      Map.of(
          " && ", List.of(" || ", " && 1'b0 && "),
          " || ", List.of(" && ", " || 1'b1 || "),
          " == ", List.of(" != "),
          " < ", List.of(" <= "),
          " + ", List.of(" - "),
          " ^ ", List.of(" | "),
          "'d0", List.of("'d1"),
          "'d1", List.of("'d0"),
          "'b0", List.of("'b1"),
          "!", List.of(""));
  private static final Pattern PLACES =
      Pattern.compile(
          " && | \\|\\| | == | < (?=\\d+')| \\+ (?=\\d+'|[a-z{])| \\^"
              + " |'d[01]\\b|'b0|!(?!=|rst|ares)");

  @TempDir Path folder;

  /** Each has at most 12 input bits, so that a simulation tries every input. */
  static Stream<Arguments> smallDesigns() {
    return Stream.of(
        Arguments.of("_dot", folded(Operation.CHARPOLY, 2, "mod:3")),
        Arguments.of(
            "_add", folded(Operation.DET, 3, "uint:1").lanes(2).entries(2).reset(Reset.SYNC)),
        Arguments.of("_dot", folded(Operation.CHARPOLY, 1, "uint:1")),
        Arguments.of("_triangle", folded(Operation.SOLVE, 3, "mod:2")),
        Arguments.of("_triangle", folded(Operation.DET, 2, "mod:5").algorithm(Algorithm.GAUSS)),
        Arguments.of("_identity", folded(Operation.INVERSE, 2, "mod:3").lanes(4)),
        Arguments.of(
            "_search", folded(Operation.NULLSPACE, 2, "gf2:0x7").columns(3).lanes(2).entries(2)),
        Arguments.of("_gcd_round", folded(Operation.INVERSE, 1, "mod:1061")),
        Arguments.of(
            "_chain", folded(Operation.ECHELON, 3, "mod:2").columns(4).lanes(8).entries(4)),
        Arguments.of(
            "_chain", folded(Operation.SOLVE_ANY, 3, "gf2:0x7").columns(1).lanes(6).entries(2)),
        Arguments.of(
            "_axis", folded(Operation.ECHELON, 2, "mod:2").columns(5).entries(3).axisBits(8)),
        Arguments.of("_axis", Spec.of(Operation.DET, 2, Ring.parse("int:3")).stages(2).axis(true)),
        Arguments.of(
            "_axis",
            Spec.of(Operation.DET, 2, Ring.parse("mod:5"))
                .stages(1)
                .axisBits(8)
                .reset(Reset.SYNC)));
  }

  @ParameterizedTest(name = "[{index}] {0}")
  @MethodSource("smallDesigns")
  void noFaultThatASimulationShowsIsProved(String module, Spec.Builder builder) throws IOException {
    Spec spec = builder.build();
    Design design = Design.compile(spec);
    design.write(folder, "m", Format.VERILOG);
    String text = Files.readString(folder.resolve("m.v")).replaceAll("//(?! verilator).*", "");
    assertThat(text).contains("module m" + module + " ");
    assertThat(isProved(spec, text, design.latency())).isTrue();
    List<MatchResult> places = new ArrayList<>();
    Matcher modules = Pattern.compile("(?s)module m(\\w*) .*?endmodule").matcher(text);
    while (modules.find()) {
      String suffix = modules.group(1);
      if (spec.axis()
          ? suffix.equals("_axis")
          : !suffix.matches("_(factor|lane|reciprocal|dot|add|subtract).*")) {
        places.addAll(
            PLACES.matcher(text).region(modules.start(), modules.end()).results().toList());
      }
    }
    Random random = new Random(Long.getLong("seed", 26));
    Collections.shuffle(places, random);
    List<MatchResult> tried =
        places.subList(0, Math.min(places.size(), Integer.getInteger("each", 14)));
    int proved = 0;
    for (MatchResult place : tried) {
      List<String> faults = FAULTS.get(place.group());
      String faulty =
          text.substring(0, place.start())
              + faults.get(random.nextInt(faults.size()))
              + text.substring(place.end());
      if (isProved(spec, faulty, design.latency())) {
        proved++;
        Files.writeString(folder.resolve("m.v"), faulty);
        assertThat(new Verifier().simulator(Simulator.BUILTIN).verify(folder).failure())
            .as("%s at %d", place.group(), place.start())
            .isEmpty();
      }
    }
    assertThat(proved).isLessThan(tried.size() / 2);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"DET", "RANK", "SOLVE", "INVERSE", "SOLVE_ANY", "ECHELON", "NULLSPACE", "CHARPOLY"})
  void aRandomEngineIsProved(Operation operation) {
    Random random = new Random(operation.toString().hashCode() + Long.getLong("seed", 0));
    List<String> rings =
        operation == Operation.CHARPOLY
            ? List.of("mod:2", "mod:6", "int:3", "uint:2", "gf2:0xb")
            : List.of("mod:2", "mod:2", "mod:3", "mod:31", "gf2:0x7", "mod:1061");
    Signature signature = Signature.of(operation);
    for (int i = 0; i < Integer.getInteger("each", 3); i++) {
      int n = 1 + random.nextInt(8);
      Spec spec =
          folded(operation, n, rings.get(random.nextInt(rings.size())))
              .columns(signature.takes(Shape.MATRIX) ? 1 + random.nextInt(8) : n)
              .rhs(signature.takes(Shape.RIGHT_SIDES) ? 1 + random.nextInt(3) : 1)
              .lanes(1 + random.nextInt(random.nextBoolean() ? 4 : 60))
              .entries(1 + random.nextInt(12))
              .reset(Reset.values()[random.nextInt(2)])
              .build();
      Hardware design = Hardware.compile(spec);
      assertThat(isProved(spec, Verilog.TEXT.text(design.modules("m")), design.latency()))
          .as("%s", spec)
          .isTrue();
    }
  }

  @Test
  void anotherLatencyIsNotProved() {
    Spec spec = folded(Operation.RANK, 2, "mod:3").build();
    Hardware design = Hardware.compile(spec);
    for (int error : List.of(-1, 1)) {
      assertThat(isProved(spec, Verilog.TEXT.text(design.modules("m")), design.latency() + error))
          .isFalse();
    }
  }

  /** Of the wrapper if there is one, and else of the engine. */
  private static boolean isProved(Spec spec, String verilog, long latency) {
    Source text;
    try {
      text = new Source(verilog);
    } catch (Unreadable refused) {
      return false;
    }
    ControlProof proof = new ControlProof("m", spec, text, new Patience(Instant.MAX, false));
    if (spec.axis()) {
      proof.proveWrapper(spec.stages().orElse(0), false);
    } else {
      proof.proveEngine(Tasks.ofEngine("m", spec, text), latency);
    }
    return proof.gap.isEmpty() && proof.claims.get(0).status() == Proof.Status.HOLDS;
  }

  private static Spec.Builder folded(Operation operation, int n, String ring) {
    return Spec.of(operation, n, Ring.parse(ring)).architecture(Architecture.FOLDED);
  }
}
