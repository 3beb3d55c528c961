package clowc.cli;

import clowc.internal.store.DesignFolder;
import clowc.spec.Operation;
import clowc.spec.Spec;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Writes a design folder. */
@Command(
    name = "compile",
    description = "Write a design as Verilog or a netlist, with its manifest.",
    footer = {
      "",
      "Examples:",
      "  clowc compile det -n 3 --ring int:8",
      "  clowc compile inverse -n 4 --ring gf2:0x11b --format verilog,blif --name mix -o build/mix",
      "  clowc compile solve -n 44 --ring gf2:0x11b --arch folded --lanes 48 --entries 45 --axis"
    })
final class CompileCommand implements Callable<Integer> {
  @Parameters(paramLabel = "OP", description = CircuitOptions.OPERATIONS)
  private Operation operation;

  @Mixin private DesignOptions design;
  @Mixin private FolderOptions folder;
  @Mixin private Console console;

  @Override
  public Integer call() throws IOException {
    Spec spec = design.spec(operation, console);
    String name = folder.name(spec, Set.of());
    DesignFolder written =
        folder.write(DesignOptions.compile(spec, console), name, Set.of(), console);
    console.line("%s", FolderOptions.summary(written.manifest()));
    Stream.concat(written.manifest().files().keySet().stream(), Stream.of(name + ".json"))
        .forEach(file -> console.line("%s", written.path().resolve(file)));
    return Failures.DONE;
  }
}
