package clowc.sim;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.internal.checker.proof.Checker;
import clowc.spec.Goal;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs of reciprocals that are too wide to try on every element. */
class WideReciprocalTest {
  @ParameterizedTest
  @CsvSource({
    "mod:2^31-1,SIZE",
    "mod:16777215,BALANCED",
    "mod:2^40,DEPTH",
    "mod:1000000000,SIZE",
    "gf2:x^23+x^5+1,DEPTH",
    "gf2:x^42+x^7+1,SIZE",
    "gf2:x^64+x^4+x^3+x+1,AND"
  })
  void itIsProved(String ring, Goal goal) {
    Written design = inverse(ring, goal);
    assertThat(ProofTest.doubts(design.check(design.verilog(), design.certificate()))).isEmpty();
  }

  /**
   * A gate is changed in an operator that has no contract. If that is proved, it is judged on the
   * 4,096 least elements.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"mod:1048583", "mod:2^22", "mod:3145728", "gf2:x^21+x^2+1", "gf2:x^22+x+1"})
  void noFaultIsProved(String ring) {
    Random random = new Random(3);
    Written design = inverse(ring, Goal.SIZE);
    int rejected = 0;
    for (int i = 0; i < 8; i++) {
      List<String> blocks =
          new ArrayList<>(List.of(design.certificate().split("(?m)(?=^operator )")));
      int[] opaque =
          IntStream.range(0, blocks.size())
              .filter(at -> blocks.get(at).matches("(?s)operator \\S+ OPAQUE.*,[AX],.*"))
              .toArray();
      int picked = opaque[random.nextInt(opaque.length)];
      blocks.set(
          picked,
          ProofTest.change(
              blocks.get(picked),
              "(?<=\\d,)[AX](?=,)",
              random,
              gate -> gate.equals("A") ? "X" : "A"));
      String faulty = String.join("", blocks);
      Checker checker = design.check(design.verilog(), faulty);
      checker.doubts().remove(Checker.Check.MATCHING);
      if (ProofTest.doubts(checker).isEmpty()) {
        assertThat(design.isRight(checker.model().orElseThrow())).isTrue();
      } else {
        rejected++;
      }
    }
    assertThat(rejected).isGreaterThan(4);
  }

  @Test
  void aGcdThatLacksARoundIsNotProved() {
    Written design = inverse("mod:1048583", Goal.SIZE);
    Matcher last =
        Pattern.compile("cell (\\d+),(\\d+)(?= \\d+ \\w+keep_units)").matcher(design.certificate());
    assertThat(last.find()).isTrue();
    String earlier =
        last.replaceFirst(
            found ->
                "cell "
                    + (Integer.parseInt(found.group(1)) - 4)
                    + ","
                    + (Integer.parseInt(found.group(2)) - 4));
    assertThat(design.check(design.verilog(), earlier).doubts().get(Checker.Check.RECIPROCALS))
        .contains("a reciprocal is no binary GCD that the checker knows");
  }

  private static Written inverse(String ring, Goal goal) {
    return Written.of(Spec.of(Operation.INVERSE, 1, Ring.parse(ring)).goal(goal).build());
  }
}
