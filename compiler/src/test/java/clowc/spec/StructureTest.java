package clowc.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.internal.signature.Layout;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[x 16; y_2 -1]",
        "x 0x10; y_2 -1",
        "[x, +16\n y_2, -01]",
        "[[x, 16],\n [y_2, -1]]",
        "[[\"x\", 16], ['y_2', -1]]\n",
        "# two rows\r\nx,16\r\n\r\ny_2,-1\r\n",
        "x;16\ny_2;-1",
        "x,16.0,\n,,\ny_2,-1, # last",
        "x\t16;\ny_2\t-1;"
      })
  void eachFormGivesTheSameStructure(String text) {
    assertThat(Structure.parse(text))
        .hasToString("[x 16; y_2 -1]")
        .isEqualTo(Structure.parse("[x 16; y_2 -1]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[]|the structure is empty",
        "[a b; c]|row 2 of the structure has 1 entries, but the first has 2",
        "[a -b; b a]|in row 1 and column 2 of the structure, is neither a name nor a whole number",
        "[a 1.5; b a]|neither a name nor a whole number",
        "a,,b|row 1 and column 2",
        "a,#REF!|row 1 and column 2",
        "[a b*/; c d]|neither a name"
      })
  void otherTextIsRefused(String text, String reason) {
    assertThatThrownBy(() -> Structure.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aStructurePastTheLargestMatrixIsRefused() {
    assertThat(Stream.of("a ".repeat(1025), "a;".repeat(513)))
        .allSatisfy(
            text ->
                assertThatThrownBy(() -> Structure.parse(text))
                    .hasMessageContaining("past the limit"));
  }

  @ParameterizedTest
  @CsvSource({
    "symmetric,0 1 2 1 4 5 2 5 8",
    "Toeplitz,0 1 2 3 0 1 6 3 0",
    "hankel,0 1 2 1 2 5 2 5 8",
    "circulant,0 1 2 2 0 1 1 2 0",
    "[a b a; 9 b c; c -1 a],0 1 0 102 1 5 5 106 0"
  })
  void anEntryIsReadWhereItFirstStands(String structure, String places) {
    Spec spec =
        Spec.of(Operation.DET, 3, Ring.parse("mod:7"))
            .structure(Structure.parse(structure))
            .build();
    assertThat(
            Layout.of(spec)
                .entries(
                    IntStream.range(0, 9).boxed().toList(), constant -> 100 + constant.intValue()))
        .map(String::valueOf)
        .containsExactly(places.split(" "));
  }
}
