package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.bench.ReaderFuzz;
import clowc.internal.checker.verilog.Source;
import clowc.internal.checker.verilog.Unreadable;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** That the checker's reader takes only what Icarus and Yosys read as it does. */
class ReaderIT extends UserTest {
  @Test
  void whatItAcceptsAfterRandomEditsHasTheSameFunctionInIcarusAndYosys() throws IOException {
    ReaderFuzz fuzz = ReaderFuzz.run(600, 1, folder);
    assertThat(fuzz.disagreements()).isEmpty();
    assertThat(fuzz.accepted()).isGreaterThan(100);
    assertThat(fuzz.changed()).isGreaterThan(40);
  }

  @ParameterizedTest
  @ValueSource(strings = {"and", "or", "signed", "logic", "bool", "wone", "a$b"})
  void aWordThatSomeToolReservesIsNoName(String word) {
    String text = "module m (input wire #, output wire y); assign y = #; endmodule";
    assertThat(new Source(text.replace("#", "x")).unit("m").inputs().names()).containsOnly("x");
    assertThatThrownBy(() -> new Source(text.replace("#", word)).unit("m"))
        .isInstanceOf(Unreadable.class);
  }
}
