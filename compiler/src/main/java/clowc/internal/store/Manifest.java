package clowc.internal.store;

import clowc.internal.arch.Hardware;
import clowc.internal.emit.Identifiers;
import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.internal.text.Version;
import clowc.spec.InvalidInputException;
import clowc.spec.Port;
import clowc.spec.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a design folder says of itself, in NAME.json.
 *
 * @param readyLowInReset whether the design promises to keep ready_o low during a reset; the
 *     earliest clocked ones do not
 * @param zeroUnlessValid whether the design promises that its results and last_o are zero while
 *     valid_o is low; pipelines and the earliest folded ones do not
 * @param stats the figures, by their JSON key
 * @param files the SHA-256 of each file that was written with it, by name
 */
public record Manifest(
    String name,
    String version,
    Spec spec,
    long latency,
    boolean readyLowInReset,
    boolean zeroUnlessValid,
    Map<String, Object> stats,
    List<Port> ports,
    Map<String, String> files) {
  /**
   * The newest format. It is raised whenever an older release could misread a manifest, and each
   * manifest is written in the oldest format that can hold it.
   */
  public static final int FORMAT_VERSION = 5;

  /** What tells a manifest from any other JSON file. */
  static final String MARK = "\"clowc_manifest\"";

  /** The manifest of a design. */
  public static Manifest of(Hardware design, String name, Map<String, String> files) {
    return new Manifest(
        name,
        Version.NUMBER,
        design.spec(),
        design.latency(),
        design.spec().isClocked(),
        Hardware.protocol(design.spec()).isFramed(),
        design.figures().toMap(),
        design.ports(),
        files);
  }

  Manifest listing(Map<String, String> others) {
    return new Manifest(
        name, version, spec, latency, readyLowInReset, zeroUnlessValid, stats, ports, others);
  }

  /** The text of the file. */
  public String toJson() {
    List<Json.Members> portList =
        ports.stream()
            .map(
                port ->
                    Json.object("name", port.name())
                        .with("direction", port.input() ? "input" : "output")
                        .with("count", port.count())
                        .with("width", port.width())
                        .with("signed", port.signed()))
            .toList();
    Map<String, Object> json =
        Json.object("clowc_manifest", true)
            .with("format_version", SpecJson.format(spec))
            .with("clowc_version", version)
            .with("name", name)
            .with("spec", SpecJson.write(spec))
            .with("latency", latency);
    if (spec.isClocked()) {
      json.put("cycles", Hardware.protocol(spec).cycles(latency));
      json.put("ready_low_in_reset", readyLowInReset);
    }
    if (zeroUnlessValid) {
      json.put("zero_unless_valid", true);
    }
    json.putAll(
        Json.object("stats", stats).with("ports", portList).with("files", new TreeMap<>(files)));
    return Json.write(json);
  }

  /**
   * Reads a manifest.
   *
   * @throws InvalidInputException if the file is not one
   */
  public static Manifest read(Path file) throws IOException {
    try {
      Json.Value json = Json.read(SafeFiles.readSmall(file));
      int format = json.get("format_version").integer();
      if (format > FORMAT_VERSION) {
        throw new InvalidInputException(
            "its format version is %d, and this release reads up to %d; use a newer clowc",
            format, FORMAT_VERSION);
      }
      String name = json.get("name").text();
      Identifiers.check(name);
      Map<String, Object> stats = new LinkedHashMap<>();
      json.get("stats").members().forEach((key, value) -> stats.put(key, value.raw()));
      Map<String, String> files = new TreeMap<>();
      json.get("files")
          .members()
          .forEach((key, value) -> files.put(matching(key, name + "[\\w.]*"), value.text()));
      return new Manifest(
          name,
          json.get("clowc_version").text(),
          SpecJson.read(json.get("spec")),
          json.get("latency").number().longValue(),
          json.find("ready_low_in_reset").map(Json.Value::flag).orElse(false),
          json.find("zero_unless_valid").map(Json.Value::flag).orElse(false),
          stats,
          json.get("ports").elements().stream().map(Manifest::port).toList(),
          files);
    } catch (InvalidInputException refused) {
      throw new InvalidInputException(
          "%s cannot be used: %s", file, String.valueOf(refused.getMessage()));
    } catch (IllegalArgumentException damaged) {
      throw new InvalidInputException(
          "%s is not a design's manifest: %s; compile the design again",
          file, String.valueOf(damaged.getMessage()));
    }
  }

  private static Port port(Json.Value json) {
    Port port =
        new Port(
            matching(json.get("name").text(), "[a-z_]+"),
            json.get("direction").text().equals("input"),
            json.get("count").integer(),
            json.get("width").integer(),
            json.get("signed").flag());
    if (port.count() < 1 || port.width() < 1) {
      throw new IllegalArgumentException("the port " + port.name() + " has no bits");
    }
    return port;
  }

  /** Names from a manifest go into Verilog and into paths, so they must be plain. */
  private static String matching(String text, String pattern) {
    if (!text.matches(pattern)) {
      throw new IllegalArgumentException(Spelling.quote(text) + " is no name that clowc writes");
    }
    return text;
  }
}
