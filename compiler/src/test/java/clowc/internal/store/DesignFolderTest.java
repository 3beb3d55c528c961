package clowc.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clowc.internal.arch.Emitter;
import clowc.internal.arch.Hardware;
import clowc.spec.Basis;
import clowc.spec.Format;
import clowc.spec.Goal;
import clowc.spec.InvalidInputException;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Sparsity;
import clowc.spec.Spec;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignFolderTest {
  @TempDir Path folder;

  private final List<String> notices = new ArrayList<>();

  @Test
  void aManifestReadsBackWithEveryOption() throws IOException {
    Spec spec =
        Spec.of(Operation.POWER, 2, Ring.parse("gf2:0x13"))
            .factors(3)
            .goal(Goal.SIZE)
            .basis(Basis.AON)
            .maxFanout(3)
            .maxStageDepth(4)
            .pattern(Sparsity.of(2, (i, j) -> j <= i))
            .build();
    Manifest written =
        DesignFolder.write(
                Hardware.compile(spec),
                "core",
                Set.of(Format.VERILOG),
                Map.of(),
                folder,
                notices::add)
            .manifest();
    Manifest read = DesignFolder.open(folder).manifest();
    assertThat(read.spec()).isEqualTo(spec);
    assertThat(read.toJson()).isEqualTo(written.toJson());
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    write(7, Format.VERILOG);
    Path manifest = folder.resolve("core.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"format_version\": 1", "\"format_version\": 99"));
    assertThatThrownBy(() -> DesignFolder.open(folder)).hasMessageContaining("use a newer clowc");
  }

  @Test
  void aDamagedManifestGivesOurErrorWhereverItIsCut() throws IOException {
    write(7, Format.VERILOG);
    String text = Files.readString(folder.resolve("core.json")).strip();
    for (int length = 0; length < text.length(); length += 7) {
      Files.writeString(folder.resolve("core.json"), text.substring(0, length));
      assertThatThrownBy(() -> DesignFolder.open(folder)).isInstanceOf(InvalidInputException.class);
    }
    Files.writeString(folder.resolve("core.json"), text.replace("\"core.v\"", "\"../core.v\""));
    assertThatThrownBy(() -> DesignFolder.open(folder))
        .hasMessageContaining("no name that clowc writes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"core.v", "core.json"})
  void someoneElsesFileIsLeftAlone(String name) throws IOException {
    Files.writeString(folder.resolve(name), "mine");
    assertThatThrownBy(() -> write(7, Format.VERILOG))
        .hasMessageContaining("clowc did not write it");
    assertThat(contents()).isEqualTo(Map.of(name, "mine"));
  }

  @Test
  void anEditedFileIsKept() throws IOException {
    write(7, Format.VERILOG);
    Files.writeString(folder.resolve("core.v"), "edited");
    write(7, Format.VERILOG);
    assertThat(contents()).containsEntry("core.v.edited1", "edited").containsKey("core.v");
    assertThat(notices).singleElement().asString().contains("core.v.edited1");
  }

  @Test
  void otherFormatsStayWithTheirDesignAndGoWithIt() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    write(7, Format.BLIF);
    assertThat(write(7, Format.VERILOG).manifest().files()).containsOnlyKeys("core.v", "core.blif");
    write(11, Format.VERILOG);
    assertThat(contents()).containsOnlyKeys("core.v", "core.json", "notes.txt");
  }

  @Test
  void aFullDiskLeavesTheEarlierDesignIntact() throws IOException {
    write(7, Format.VERILOG);
    Map<String, String> before = contents();
    SafeFiles.Content overflowing =
        out -> {
          out.write(new byte[100]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(
            () ->
                DesignFolder.write(
                    design(11),
                    "core",
                    Set.of(Format.VERILOG),
                    Map.of("core_tb.v", overflowing),
                    folder,
                    notices::add))
        .hasMessageContaining("No space");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aFullDiskInATemplateIsStillAnIoError() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Hardware large = Hardware.compile(Spec.of(Operation.DET, 3, Ring.parse("int:12")).build());
    Hardware wrapped = Hardware.compile(large.spec().toBuilder().stages(1).axisBits(64).build());
    for (Format format : Format.values()) {
      Hardware design = format == Format.C ? wrapped : large;
      assertThatThrownBy(() -> Emitter.write(design, "core", format, closed))
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void runsAtOnceLeaveOneWholeDesign() throws IOException {
    IntStream.range(3, 19).parallel().forEach(modulus -> write(modulus, Format.VERILOG));
    assertThat(contents()).containsOnlyKeys("core.v", "core.json");
    assertThat(DesignFolder.open(folder).manifest().files())
        .containsEntry("core.v", SafeFiles.sha256(folder.resolve("core.v")));
    assertThat(notices).isEmpty();
  }

  private DesignFolder write(int modulus, Format format) {
    try {
      return DesignFolder.write(
          design(modulus), "core", Set.of(format), Map.of(), folder, notices::add);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Hardware design(int modulus) {
    return Hardware.compile(
        Spec.of(Operation.DET, 2, Ring.parse("mod:" + modulus)).goal(Goal.SIZE).build());
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new HashMap<>();
    for (File file : folder.toFile().listFiles()) {
      contents.put(file.getName(), Files.readString(file.toPath()));
    }
    return contents;
  }
}
