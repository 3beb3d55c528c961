package clowc.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.EliminationBaseline;
import clowc.bench.FaultCoverage;
import clowc.bench.Shell;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Elimination and rectangular matrices, as users meet them. */
class EliminationIT extends UserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "echelon -n 3 --columns 5 --ring gf2:0x13 --stages 3",
        "nullspace -n 4 --columns 3 --ring mod:7 --style word",
        "solve-any -n 4 --columns 6 --rhs 2 --ring mod:2"
      })
  void eachNewOperationPassesInVerilator(String design) {
    assertThat(ok("verify " + design + " --sim verilator -o @"))
        .contains("(gauss)", "PASS: verilator");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "charpoly -n 4 --ring mod:251 --algo gauss --style word --stages 5",
        "inverse -n 3 --ring gf2:0x11b --algo gauss --optimize size",
        "solve -n 3 --rhs 2 --ring mod:3 --algo gauss --pattern [1,1,0;1,0,1;0,1,1]",
        "rank --ring mod:5 --algo gauss --pattern [1,1,0,1;0,0,0,0;0,1,1,0]",
        "solve -n 2 --rhs 3 --ring int:3"
      })
  void otherFormsPassInIcarus(String design) {
    assertThat(ok("verify " + design + " --sim icarus --vectors 80 -o @")).contains("PASS: icarus");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rank [1,2,3;2,4,6]|{rank:1}|is read as 2 by 3",
        "rank [1,5;2,6;3,7]|{rank:2}|its first column counts up",
        "echelon [0,2,4;0,1,3] --ring mod:5|{echelon:[[0,1,0],[0,0,1]],pivots:[0,1,1],rank:2}|2 by"
            + " 3",
        "nullspace [1,2,3] --ring mod:5|{nullspace:[[0,0,0],[3,1,0],[2,0,1]],rank:1}|1 by 3",
        "solve [1,1,0;0,0,1] [2,3] --ring mod:5|{x:[2,0,3],solvable:true}|solve-any runs instead",
        "solve [1,1;1,1] [1,1] --ring mod:5|{x:null,invertible:false}|solve-any finds a solution",
        "solve-any [1,1,1;1,1,2] --ring mod:5|{x:null,solvable:false}|is taken as b",
        "solve [2,0;0,1] [2,4,1;0,1,2] --ring mod:5|{x:[[1,2,3],[0,1,2]],invertible:true}|auto"
            + " picked",
        "inverse [2,3;3,4]|{inverse:[[-4,3],[3,-2]],invertible:true}|auto picked"
      })
  void evalTakesTheShapeFromTheFilesAndSaysSo(String line, String expected, String notice) {
    Shell.Result result = clowc("eval " + line + " --json").orFail();
    assertThat(result.out().replaceAll("[\\s\"]", "")).isEqualTo(expected);
    assertThat(result.err()).contains(notice);
  }

  @Test
  void aHeaderShowsLabelsAndAShapeDoesNot() throws IOException {
    write("labelled.csv", "id,a,b,c\n1,5,5,5\n2,5,5,5\n");
    assertThat(clowc("eval rank @/labelled.csv"))
        .matches(result -> result.out().equals("rank = 1\n") && result.err().contains("2 by 3"));
    write("bare.csv", "2,2\n1,0\n2,0\n");
    assertThat(clowc("eval rank @/bare.csv"))
        .matches(result -> result.out().equals("rank = 2\n") && result.err().contains("3 by 2"));
  }

  /** Each row past the 150th repeats an earlier one, and the others are random. */
  @Test
  void evalAnswersForALargeMatrix() throws IOException {
    write(
        "large.txt",
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    new Random(i % 150)
                        .ints(400, 0, 251)
                        .mapToObj(String::valueOf)
                        .collect(joining(" ")))
            .collect(joining("\n")));
    assertThat(ok("eval rank @/large.txt --ring mod:251")).isEqualTo("rank = 150\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stats det -n 2 --ring mod:26 --algo gauss|use --algo auto, or samuelson",
        "stats adjugate -n 2 --ring mod:7 --algo gauss|gauss does not compute adjugate",
        "stats echelon -n 2 --ring int:8|needs a field",
        "stats echelon -n 2 --ring mod:7 --algo berkowitz|use --algo gauss",
        "stats det -n 2 --columns 3 --ring mod:7|use rank, echelon, nullspace, solve-any",
        "stats det -n 2 --rhs 3 --ring mod:7|has no right-hand sides",
        "stats rank -n 2 --columns 0 --ring mod:7|use 1 or more"
      })
  void whatMakesNoSenseIsRefusedWithWhatToUse(String line, String message) {
    assertRefused(clowc(line), message);
  }

  /** Such a baseline would be small for the wrong reason if it were wrong. */
  @ParameterizedTest
  @CsvSource({
    "DET,3,mod:251",
    "RANK,5,mod:2",
    "RANK,3,mod:31",
    "SOLVE,3,gf2:0x13",
    "SOLVE,3,mod:127",
    "INVERSE,3,gf2:0x11b",
    "INVERSE,5,mod:2"
  })
  void theBaselineOfTheBenchmarkIsRight(Operation operation, int n, String ring)
      throws IOException {
    Spec spec = Spec.of(operation, n, Ring.parse(ring)).build();
    ok("compile " + spec + " --name baseline -o @");
    write("baseline.v", EliminationBaseline.verilog(spec));
    assertThat(ok("verify @ --sim icarus --vectors 100")).contains("100 of 100");
  }

  static List<Spec> faultyDesigns() {
    return FaultCoverage.ELIMINATIONS.stream().map(Spec.Builder::build).toList();
  }

  @ParameterizedTest
  @MethodSource("faultyDesigns")
  void theDefaultVectorsCatchSingleGateFaults(Spec spec) throws IOException {
    assertThat(FaultCoverage.measure(spec, 200, folder).share()).isGreaterThanOrEqualTo(0.99);
  }
}
