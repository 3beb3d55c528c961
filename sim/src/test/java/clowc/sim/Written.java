package clowc.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import clowc.internal.arch.Emitter;
import clowc.internal.arch.Hardware;
import clowc.internal.checker.logic.Network;
import clowc.internal.checker.logic.Patience;
import clowc.internal.checker.verilog.Source;
import clowc.internal.store.Manifest;
import clowc.sim.internal.check.Simulation;
import clowc.sim.internal.check.VerilogText;
import clowc.sim.internal.prove.CircuitProof;
import clowc.sim.internal.prove.Tasks;
import clowc.spec.Format;
import clowc.spec.Spec;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;

/** A design as the texts that a user gets. */
record Written(Manifest manifest, String verilog, String certificate) {
  static Written of(Spec spec) {
    Hardware design = Hardware.compile(spec);
    return new Written(
        Manifest.of(design, "m", Map.of()),
        text(design, Format.VERILOG),
        text(design, Format.PROOF));
  }

  static String text(Hardware design, Format format) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertDoesNotThrow(() -> Emitter.write(design, "m", format, bytes));
    return bytes.toString(UTF_8);
  }

  CircuitProof check(String text, String proof) {
    return new CircuitProof(
        Tasks.of("m", manifest.spec()),
        new Source(text),
        proof.lines().toList(),
        new Patience(Instant.MAX, false));
  }

  long[][] table(Network network) {
    long[][] inputs = new long[network.inputs.size()][64];
    for (int value = 0; value < 1 << 12; value++) {
      for (int bit = 0; bit < inputs.length; bit++) {
        inputs[bit][value / 64] |= (long) (value >> bit & 1) << (value % 64);
      }
    }
    return Simulation.run(network, inputs, 64);
  }

  boolean isRight(Network network) {
    return Arrays.deepEquals(table(network), table(datapath(verilog)));
  }

  Network datapath(String text) {
    return new VerilogText(new Source(text), manifest).datapath();
  }
}
