package clowc.sim;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.internal.certify.CertificateText;
import clowc.internal.checker.proof.Euclid;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unit;
import clowc.sim.internal.prove.CircuitProof;
import clowc.spec.Architecture;
import clowc.spec.Basis;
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

  @ParameterizedTest
  @ValueSource(strings = {"gf2:x^21+x^2+1", "gf2:x^22+x+1"})
  void itIsProvedWithoutXorGates(String ring) {
    Written design =
        Written.of(Spec.of(Operation.INVERSE, 1, Ring.parse(ring)).basis(Basis.AON).build());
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
    for (int i = 0; i < 5; i++) {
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
      CircuitProof checker = design.check(design.verilog(), faulty);
      checker.doubts().remove(CircuitProof.Check.MATCHING);
      if (ProofTest.doubts(checker).isEmpty()) {
        assertThat(design.isRight(checker.model().orElseThrow())).isTrue();
      } else {
        rejected++;
      }
    }
    assertThat(rejected).isGreaterThan(2);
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
    assertThat(design.check(design.verilog(), earlier).doubts().get(CircuitProof.Check.RECIPROCALS))
        .contains("a reciprocal is no binary GCD that the checker knows");
  }

  /** An instance adds a term of high degree to a linear operator, which random inputs miss. */
  @Test
  void aFaultInsideAnInstanceIsNotProved() {
    Written design = inverse("gf2:x^41+x^3+1", Goal.SIZE);
    Matcher linear =
        Pattern.compile("(operator (\\w+) OPAQUE.*\noperand 41 .*\nresult 41 .*\n)gates .*\n")
            .matcher(design.certificate());
    assertThat(linear.find()).isTrue();
    String all = IntStream.range(0, 41).mapToObj(i -> "a[" + i + "]").collect(joining(" & "));
    String modules =
        """
        module rare (input wire [40:0] a, output wire y); assign y = %s; endmodule
        module forged (input wire [40:0] a, output wire [40:0] y);
          wire [40:0] honest; wire fault;
          %s u (.x0_i(a), .y_o(honest)); rare v (.a(a), .y(fault));
          assign y = honest ^ fault;
        endmodule
        """
            .formatted(all, linear.group(2));
    String certificate = linear.replaceFirst(linear.group(1).replace(linear.group(2), "forged"));
    assertThat(
            design
                .check(design.verilog() + modules, certificate)
                .doubts()
                .get(CircuitProof.Check.RECIPROCALS))
        .contains("the checker does not recognise how this reciprocal is built");
  }

  /**
   * The first round widens the cofactors past the checker's variables, and the second reads a top
   * bit.
   */
  @Test
  void aFaultInAVeryWideCofactorIsNotProved() {
    Written design = inverse("mod:1048583", Goal.SIZE);
    Matcher rounds =
        Pattern.compile("(cell \\S+) \\d+ (\\w+gcd_step) 0\n(cell \\S+) \\d+ (\\w+) 0\n")
            .matcher(design.certificate());
    assertThat(rounds.find()).isTrue();
    String module =
        """
        module %s (input wire [20:0] a, input wire [20:0] b, input wire [%d:0] u, input wire [%2$d:0] v,
            output wire [20:0] p, output wire [20:0] q, output wire [%d:0] r, output wire [%3$d:0] s);
          wire [7:0] c; wire [7:0] d;
          %s step (.x0_i(a), .x1_i(b), .x2_i(u[%d:0]), .x3_i(v[%5$d:0]), .y0_o(p), .y1_o(q), .y2_o(c), .y3_o(d));
          assign r = %s; assign s = $signed(d);
        endmodule
        """;
    String operator =
        "operator %s OPAQUE 0 - 0\n"
            + "operand 21 - 0 0\n".repeat(2)
            + "operand %2$d - 0 0\n".repeat(2)
            + "result 21 - 0 0\n".repeat(2)
            + "result %3$d - 0 0\n".repeat(2)
            + "steps\nend\n";
    long count = design.certificate().lines().filter("end"::equals).count();
    String certificate =
        rounds
            .replaceFirst("$1 " + count + " - 0\n$3 " + (count + 1) + " - 0\n")
            .replaceFirst(
                "(?m)^(?=cell )",
                Matcher.quoteReplacement(
                    operator.formatted("widens", 2, 200) + operator.formatted("narrows", 200, 8)));
    String text =
        design.verilog()
            + module.formatted("widens", 1, 199, rounds.group(2), 1, "$signed(c)")
            + module.formatted("narrows", 199, 7, rounds.group(4), 7, "c ^ u[199]");
    assertThat(design.check(text, certificate).doubts().get(CircuitProof.Check.RECIPROCALS))
        .contains("a reciprocal is no binary GCD that the checker knows");
  }

  /** Its gates are right by position, but an engine's proof reads its ports by name. */
  @Test
  void aRoundWithABitInAnotherPortIsNotProved() {
    Spec spec =
        Spec.of(Operation.INVERSE, 1, Ring.parse("mod:1061"))
            .architecture(Architecture.FOLDED)
            .build();
    String text =
        Written.of(spec).verilog()
            + """
            module shifted (input wire clk_i, input wire [10:0] x_i, input wire [1:0] restart_i,
                input wire [44:0] state_i, output wire [45:0] y_o);
              m_gcd_round u (.clk_i(clk_i), .x_i(x_i), .restart_i(restart_i[0]),
                  .state_i({state_i, restart_i[1]}), .y_o(y_o));
            endmodule
            """;
    Euclid euclid = new Euclid(CertificateText.domain(spec.ring()));
    euclid.checkRound(new Source(text).unit("m_gcd_round"), 11);
    Unit shifted = new Source(text).unit("shifted");
    assertThatThrownBy(() -> euclid.checkRound(shifted, 11)).hasMessageContaining("no binary GCD");
  }

  private static Written inverse(String ring, Goal goal) {
    return Written.of(Spec.of(Operation.INVERSE, 1, Ring.parse(ring)).goal(goal).build());
  }
}
