package clowc.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import clowc.bench.Shell;
import clowc.spec.Ring;
import clowc.spec.Spec;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("/e2e/")
                      && !location.contains("/bench/")
                      && !location.contains("Test"))
          .importPackages("clowc");

  /** Each package may use only those before it. The spec and its signatures are one layer. */
  private static final List<String> ORDER =
      List.of(
          "clowc.internal.checker.logic",
          "clowc.internal.checker.verilog",
          "clowc.internal.checker.proof",
          "clowc.internal.checker.clocked",
          "clowc.internal.text",
          "clowc.internal.math",
          "clowc..(spec|signature)",
          "clowc.internal.word",
          "clowc.internal.gate",
          "clowc.internal.share",
          "clowc.internal.algo",
          "clowc.internal.pass",
          "clowc.internal.arith",
          "clowc.internal.lower",
          "clowc.internal.pipeline",
          "clowc.internal.design",
          "clowc.internal.rtl",
          "clowc.internal.emit",
          "clowc.internal.certify",
          "clowc.internal.stream",
          "clowc.internal.axis",
          "clowc.internal.engine",
          "clowc.internal.run",
          "clowc.internal.arch",
          "clowc.internal.explain",
          "clowc.internal.store",
          "clowc",
          "clowc.sim..",
          "clowc.cli.read",
          "clowc.cli.sweep",
          "clowc.cli");

  @Test
  void importsPointOneWay() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat(
              JavaClass.Predicates.resideInAnyPackage(
                      ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                  .and(JavaClass.Predicates.resideOutsideOfPackage(ORDER.get(i))))
          .check(CLASSES);
    }
    assertThat(CLASSES)
        .allMatch(JavaClass.Predicates.resideInAnyPackage(ORDER.toArray(String[]::new)));
  }

  /** docs/proofs.md promises this. */
  @Test
  void theCheckerStaysSmallEnoughToTrust() throws IOException {
    long lines = 0;
    try (Stream<Path> files = Files.walk(Shell.ROOT.resolve("checker/src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        lines +=
            Files.readAllLines(file).stream()
                .filter(line -> !line.matches("\\s*|(import|package) .*|\\s*(/?\\*|//).*"))
                .count();
      }
    }
    assertThat(lines).isBetween(1L, 4499L);
  }

  @Test
  void fewFilesAskForTheArchitecture() {
    assertThat(callersOf(Spec.class, "architecture"))
        .as("of which CommandWords and SpecJson only copy it")
        .containsOnly(
            "Spec.java",
            "CommandWords.java",
            "SpecRules.java",
            "Hardware.java",
            "Synthesis.java",
            "SpecJson.java");
  }

  @Test
  void fewFilesAskForTheKindOfRing() {
    assertThat(callersOf(Ring.class, "kind"))
        .containsOnly("Ports.java", "RingFamily.java", "Scalars.java", "Elements.java");
  }

  private static Stream<String> callersOf(Class<?> type, String method) {
    return CLASSES.get(type).getMethod(method).getAccessesToSelf().stream()
        .map(call -> call.getSourceCodeLocation().getSourceFileName());
  }

  @Test
  void theReferenceKnowsNothingOfTheCompilerButTheSpec() {
    noClasses()
        .that()
        .resideInAPackage("clowc.sim.internal.reference")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("clowc", "clowc.internal..")
        .check(CLASSES);
  }

  /** What is listed there is promised to users, so lines are added and never removed. */
  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    List<String> api =
        CLASSES.stream()
            .filter(
                type -> Set.of("clowc", "clowc.spec", "clowc.sim").contains(type.getPackageName()))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.getDeclaredMethods())
                                .filter(method -> !method.isSynthetic())
                                .map(method -> method.toGenericString()),
                            Stream.of(type.getConstructors())
                                .map(constructor -> constructor.toGenericString()),
                            Stream.of(type.getFields()).map(field -> field.toGenericString()))
                        .flatMap(members -> members)
                        .filter(member -> member.startsWith("public "))
                        .map(
                            member ->
                                type.getName()
                                    + ": "
                                    + member.replaceAll(
                                        "public |java\\.[a-z.]+|clowc\\.(spec\\.|sim\\.)?", "")))
            .sorted()
            .toList();
    assertThat(api).noneMatch(member -> member.contains("internal"));
    Files.write(Shell.ROOT.resolve("tests/target/public-api.txt"), api);
    assertThat(api)
        .as("tests/target/public-api.txt")
        .containsExactlyElementsOf(
            Files.readAllLines(Shell.ROOT.resolve("tests/src/test/resources/public-api.txt")));
  }
}
