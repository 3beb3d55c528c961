package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.checker.proof.Checker;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs of reciprocals that are too wide to try on every element. */
class WideReciprocalTest {
  @ParameterizedTest
  @CsvSource({"mod:2^31-1,SIZE", "mod:16777215,BALANCED", "gf2:x^23+x^5+1,DEPTH", "gf2:x^42+x^7+1,SIZE", "gf2:x^64+x^4+x^3+x+1,AND"})
  void itIsProved(String ring, Goal goal) {
    Written design = inverse(ring, goal);
    assertThat(ProofTest.doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  /** A faulty one is judged on the 4,096 least elements. */
  @Test
  void aFaultInAWideReciprocalIsNotProved() {
    Random random = new Random(3);
    Written design = inverse("mod:1048583", Goal.SIZE);
    String certificate = design.certificate();
    int from = certificate.indexOf("_gcd_start");
    int to = certificate.indexOf("\nend", certificate.indexOf("_keep_units"));
    int rejected = 0;
    for (int i = 0; i < 12; i++) {
      String faulty =
          ProofTest.change(
              certificate.substring(from, to),
              "(?<=\\d,)[AX](?=,)",
              random,
              found -> found.equals("A") ? "X" : "A");
      Checker checker =
          design.check(
              design.verilog(),
              certificate.substring(0, from) + faulty + certificate.substring(to));
      if (checker.doubts().get(Checker.Check.RECIPROCALS).isPresent()) {
        rejected++;
      } else {
        assertThat(design.isRight(checker.model().orElseThrow())).isTrue();
      }
    }
    assertThat(rejected).isGreaterThan(8);
  }

  private static Written inverse(String ring, Goal goal) {
    return Written.of(Spec.of(Operation.INVERSE, 1, Ring.parse(ring)).goal(goal).build());
  }
}
