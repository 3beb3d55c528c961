package clowc.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wrapper of --axis-bits, as a C program drives it through the header. */
class PacketIT extends UserTest {
  /** Sends frames to the Verilator model and receives their answers, as a DMA engine would. */
  private static final String DMA =
      """
      #include <cstdio>
      #include <vector>
      #include "Vm_axis.h"
      #include "m.h"

      static Vm_axis dut;

      static void tick() {
        dut.aclk = 1, dut.eval(), dut.aclk = 0, dut.eval();
      }

      static std::vector<uint8_t> exchange(const uint8_t *frame, size_t bytes) {
        std::vector<uint8_t> answer;
        size_t sent = 0;
        for (unsigned clock = 0; clock < 100000; clock++) {
          size_t count = std::min(bytes - sent, (size_t)M_BEAT_BYTES);
          dut.s_axis_tvalid = count > 0 && (dut.s_axis_tvalid || clock % 3 != 0);
          memcpy(&dut.s_axis_tdata, frame + sent, count);
          dut.s_axis_tkeep = (1ull << count) - 1;
          dut.s_axis_tlast = sent + count == bytes;
          dut.m_axis_tready = clock % 4 != 1;
          dut.eval();
          bool goes = dut.s_axis_tvalid && dut.s_axis_tready, comes = dut.m_axis_tvalid && dut.m_axis_tready;
          bool ends = comes && dut.m_axis_tlast;
          for (size_t i = 0; comes && i < M_BEAT_BYTES; i++) {
            if (dut.m_axis_tkeep >> i & 1) answer.push_back(((uint8_t *)&dut.m_axis_tdata)[i]);
          }
          tick();
          if (goes) sent += count, dut.s_axis_tvalid = 0;
          if (ends) break;
        }
        return answer;
      }

      static void dma(const uint8_t *frame, size_t bytes, uint8_t *answer, size_t room) {
        std::vector<uint8_t> received = exchange(frame, bytes);
        if (received.size() != room) printf("an answer of %zu bytes\\n", received.size());
        else memcpy(answer, received.data(), room);
      }

      static void reset() {
        dut.aresetn = 0, tick(), dut.aresetn = 1, tick();
      }
      """;

  /** By hand: 2 * 3 + 3 * 1 + 2 = 0 mod 11, and so on for x = (3, 1, 2). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--arch folded --entries 3 --axis-bits 8",
        "--stages 2 --axis-bits 32 --reset sync"
      })
  void everyFrameGetsAnAnswerThatSaysWhetherItWasWhole(String form) throws IOException {
    ok("compile solve -n 3 --ring mod:11 --format verilog,c --name m -o @ " + form);
    assertThat(
            run(
                """
                m_input system = {{{2, 3, 1}, {0, 1, 4}, {5, 0, 6}}, {0, 9, 5}};
                uint8_t frame[3 * M_IN_BYTES] = {0}, answer[M_OUT_BYTES];
                m_result result;
                m_pack(&system, frame);
                for (int bytes : {M_IN_BYTES, M_IN_BYTES - 1, 1, M_IN_BYTES + 1, 3 * M_IN_BYTES, M_IN_BYTES}) {
                  dma(frame, bytes, answer, M_OUT_BYTES);
                  int status = m_unpack(answer, &result);
                  printf("%d: %d %d %d, %d\\n", status, result.x[0], result.x[1], result.x[2], result.invertible);
                }
                """))
        .isEqualToIgnoringNewLines(
            "0: 3 1 2, 1" + "1: 0 0 0, 0".repeat(2) + "2: 0 0 0, 0".repeat(2) + "0: 3 1 2, 1");
  }

  @Test
  void theManualsProgramGivesWhatItShows() throws IOException {
    String manual = Files.readString(Shell.ROOT.resolve("docs/fpga.md"));
    Matcher example =
        Pattern.compile(
                "(?s)clowc (compile [^\n"
                    + "]*--format verilog,c[^\n"
                    + "]*)\n"
                    + ".*?```c\n"
                    + "(.*?)```.*?It prints `(.*?)`")
            .matcher(manual);
    assertThat(example.find()).isTrue();
    ok(example.group(1) + " -o @");
    assertThat(run(example.group(2))).isEqualTo(example.group(3) + "\n");
  }

  /**
   * By hand: the determinant is -2 * 1 - 1 * 1. Entries of two bits share a byte, and keep their
   * signs.
   */
  @Test
  void signedAndWideEntriesSurviveInPlainC() throws IOException {
    ok(
        "compile adjugate -n 2 --ring int:2 --stages 1 --axis-bits 128 --format verilog,c --name m"
            + " -o @");
    assertThat(
            run(
                """
                m_input in = {{{-2, 1}, {1, 1}}};
                uint8_t frame[M_IN_BYTES], answer[M_OUT_BYTES];
                m_result out;
                m_pack(&in, frame);
                dma(frame, M_IN_BYTES, answer, M_OUT_BYTES);
                m_unpack(answer, &out);
                printf("%02x %d %d %d", frame[0], out.adjugate[0][1], out.adjugate[1][1], out.det);
                """))
        .isEqualTo("56 -1 -2 -3");
    ok(
        "compile inverse -n 2 --ring mod:2^127-1 --arch folded --axis-bits 64 --format c --name"
            + " wide -o @");
    write(
        "both.c",
        "#include \"m.h\"\n"
            + "#include \"wide.h\"\n"
            + "int size[sizeof(wide_input) == 64 && WIDE_IN_BYTES == 64 ? 1 : -1];\n");
    assertThat(
            tool(
                "gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-c", "both.c"))
        .isEmpty();
  }

  static Stream<Arguments> mutants() {
    return Stream.of(
        Arguments.of("was_long_q <= 1'b1", "was_long_q <= 1'b0", "is not its status and zeros"),
        Arguments.of(
            "is_whole = status_q == 2'd0", "is_whole = 1'b1", "is not its status and zeros"),
        Arguments.of("valid ? 2'd3 : 2'd0", "valid ? 2'd1 : 2'd0", "TKEEP"));
  }

  @ParameterizedTest
  @MethodSource("mutants")
  void aBrokenWrapperIsCaught(String from, String to, String message) throws IOException {
    ok("compile echelon -n 3 --ring mod:7 --arch folded --axis-bits 16 --name m -o @");
    edit("m.v", from, to);
    assertFailsWith("--vectors 30", message);
  }

  @Test
  void theHeaderNeedsTheWrapper() {
    assertRefused(
        clowc("compile det -n 2 --ring mod:3 --stages 1 --axis --format c -o @"),
        "add that, as in --axis-bits 64");
  }

  private String run(String statements) throws IOException {
    write("main.cpp", DMA + "int main() {\nreset();\n" + statements + "}\n");
    tool(
        "verilator",
        "--cc",
        "--exe",
        "--build",
        "-Wall",
        "-MAKEFLAGS",
        "OPT_FAST=-O0 OPT_GLOBAL=-O0",
        "--top-module",
        "m_axis",
        "m.v",
        "main.cpp");
    return tool(folder.resolve("obj_dir/Vm_axis").toString());
  }
}
