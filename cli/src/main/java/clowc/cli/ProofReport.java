package clowc.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clowc.internal.store.DesignFolder;
import clowc.internal.store.SpecJson;
import clowc.internal.text.Json;
import clowc.sim.Proof;
import clowc.sim.internal.prove.Proving;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import clowc.spec.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A proof as the commands show it. */
record ProofReport(Spec spec, Proof proof) {
  static final String STRICT =
      "Try to prove larger control too, and exit with code 5 if a claim is only tested.";

  static ProofReport of(Subject.Opened design, boolean isStrict, Console console)
      throws IOException {
    console.doing("proving " + design.folder().manifest().name());
    try {
      return new ProofReport(
          design.folder().manifest().spec(),
          Proving.run(
              design.folder(), design.hardware(), design.settings(), isStrict, console::notice));
    } catch (InvalidInputException refusal) {
      blameName(design.folder(), String.valueOf(refusal.getMessage()));
      throw refusal;
    }
  }

  /** A wrapper's comment starts with the design's name, so it can be a pragma without any edit. */
  private static void blameName(DesignFolder folder, String refusal) throws IOException {
    Matcher pragma =
        Pattern.compile(", line (\\d++): tools differ on this comment").matcher(refusal);
    if (pragma.find()) {
      String name = folder.manifest().name();
      try (Stream<String> lines = Files.lines(folder.file(Format.VERILOG), ISO_8859_1)) {
        if (lines
            .skip(Long.parseLong(pragma.group(1)) - 1)
            .limit(1)
            .anyMatch(line -> line.startsWith("// " + name + " behind AXI"))) {
          throw new InvalidInputException(
              "the design's name, '%s', starts a comment that tools take for a pragma; compile it"
                  + " again with another --name",
              name);
        }
      }
    }
  }

  int exitCode(boolean isStrict) {
    return switch (proof.status()) {
      case HOLDS -> isStrict && !proof.proved() ? Failures.UNDECIDED : Failures.DONE;
      case UNDECIDED -> Failures.UNDECIDED;
      case REFUTED -> Failures.DISAGREES;
    };
  }

  Json.Members json() {
    return Json.object("proved", proof.proved())
        .with("spec", SpecJson.write(spec))
        .with(
            "claims",
            proof.claims().stream()
                .map(
                    claim ->
                        Json.object("claim", claim.text())
                            .with("method", claim.method())
                            .with("status", claim.status())
                            .with("detail", claim.detail()))
                .toList())
        .with("assumptions", proof.assumptions());
  }

  void print(Console console) {
    console.line("  %-10s %s", "spec", spec);
    for (Proof.Claim claim : proof.claims()) {
      console.line("  %-10s %s", label(claim), claim.text());
      claim.detail().stream()
          .flatMap(String::lines)
          .forEach(line -> console.line("  %-10s   %s", "", line));
    }
    if (proof.claims().stream().anyMatch(claim -> label(claim).endsWith("*"))) {
      console.line("  * with a chance of error below 2^-100");
    }
    if (!proof.assumptions().isEmpty()) {
      console.line("  assumed: %s", String.join("; ", proof.assumptions()));
    }
    console.line(
        "%s",
        switch (proof.status()) {
          case HOLDS ->
              proof.proved()
                  ? "PROVED for every input"
                  : proof.claims().size() == 1
                      ? "TESTED: nothing is proved"
                      : "TESTED: all is proved but for the claim that is only tested";
          case UNDECIDED -> "UNDECIDED: not every claim could be checked";
          case REFUTED -> "REFUTED";
        });
  }

  void addTo(Junit junit) {
    for (Proof.Claim claim : proof.claims()) {
      String name = claim.text() + " (" + claim.method() + ")";
      if (claim.status() == Proof.Status.UNDECIDED) {
        junit.addError(name, claim.detail());
      } else if (claim.status() == Proof.Status.HOLDS && claim.method() == Proof.Method.TESTED) {
        junit.addSkipped(name, "this is only tested, and not proved");
      } else {
        junit.add(name, claim.detail());
      }
    }
  }

  private static String label(Proof.Claim claim) {
    return claim.status() != Proof.Status.HOLDS
        ? claim.status().toString()
        : claim.method() == Proof.Method.PROBABILISTIC ? "proved*" : claim.method().toString();
  }
}
