package clowc.internal.store;

import static java.util.stream.Collectors.joining;

import clowc.internal.text.Json;
import clowc.internal.text.Spelling;
import clowc.spec.Algorithm;
import clowc.spec.Architecture;
import clowc.spec.Basis;
import clowc.spec.Goal;
import clowc.spec.Metric;
import clowc.spec.Operation;
import clowc.spec.Reset;
import clowc.spec.Ring;
import clowc.spec.Sparsity;
import clowc.spec.Spec;
import clowc.spec.Structure;
import clowc.spec.Style;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A spec as a JSON object, with the names of the command line's options as keys. */
public final class SpecJson {
  private SpecJson() {}

  /** The object for a spec. */
  public static Map<String, Object> write(Spec spec) {
    Map<String, Object> json =
        Json.object("op", spec.operation())
            .with("n", spec.n())
            .with("ring", spec.ring())
            .with("algo", spec.algorithm())
            .with("optimize", spec.goal())
            .with("style", spec.style())
            .with("basis", spec.basis())
            .with("arch", spec.architecture());
    if (spec.columns() != spec.n()) {
      json.put("columns", spec.columns());
    }
    if (spec.rhs() != 1) {
      json.put("rhs", spec.rhs());
    }
    spec.lanes().ifPresent(k -> json.put("lanes", k));
    if (spec.entries() != 1) {
      json.put("entries", spec.entries());
    }
    if (spec.axis()) {
      json.put("axis", true);
    }
    spec.axisBits().ifPresent(bits -> json.put("axis_bits", bits));
    if (spec.reset() != Reset.ASYNC) {
      json.put("reset", spec.reset());
    }
    spec.factors().ifPresent(k -> json.put("factors", k));
    spec.maxFanout().ifPresent(k -> json.put("max_fanout", k));
    spec.stages().ifPresent(k -> json.put("stages", k));
    spec.maxStageDepth().ifPresent(k -> json.put("max_stage_depth", k));
    spec.pattern()
        .ifPresent(
            pattern ->
                json.put("pattern", List.of(pattern.toString().replace(" ", "").split(";", -1))));
    spec.structure().ifPresent(structure -> json.put("structure", structure.toString()));
    if (!spec.within().isEmpty()) {
      Map<String, Object> limits = new LinkedHashMap<>();
      spec.within().forEach((metric, most) -> limits.put(metric.toString(), most));
      json.put("within", limits);
    }
    if (spec.effort() != 1) {
      json.put("effort", spec.effort());
    }
    spec.matrix()
        .ifPresent(
            rows ->
                json.put(
                    "matrix",
                    rows.stream()
                        .map(row -> row.stream().map(String::valueOf).collect(joining(" ")))
                        .toList()));
    return json;
  }

  /** The oldest format of a manifest whose readers know every key that a spec needs. */
  static int format(Spec spec) {
    Set<String> keys = write(spec).keySet();
    if (keys.contains("reset") || keys.contains("axis_bits")) {
      return 5;
    }
    if (keys.contains("matrix") || keys.contains("effort")) {
      return 4;
    }
    if (keys.contains("within")) {
      return 3;
    }
    return Stream.of("columns", "rhs", "entries", "axis", "structure").anyMatch(keys::contains)
        ? 2
        : 1;
  }

  static Spec read(Json.Value json) {
    Spec.Builder spec =
        Spec.of(
                choice(json, "op", Operation.class),
                json.get("n").integer(),
                Ring.parse(json.get("ring").text()))
            .algorithm(choice(json, "algo", Algorithm.class))
            .goal(choice(json, "optimize", Goal.class))
            .style(choice(json, "style", Style.class))
            .basis(choice(json, "basis", Basis.class))
            .architecture(choice(json, "arch", Architecture.class));
    json.find("matrix")
        .ifPresent(
            rows ->
                spec.matrix(
                    rows.elements().stream()
                        .map(
                            row ->
                                Stream.of(row.text().split(" ", -1)).map(BigInteger::new).toList())
                        .toList()));
    json.find("effort").ifPresent(k -> spec.effort(k.integer()));
    json.find("columns").ifPresent(k -> spec.columns(k.integer()));
    json.find("rhs").ifPresent(k -> spec.rhs(k.integer()));
    json.find("lanes").ifPresent(k -> spec.lanes(k.integer()));
    json.find("entries").ifPresent(k -> spec.entries(k.integer()));
    json.find("axis").ifPresent(flag -> spec.axis(flag.flag()));
    json.find("axis_bits").ifPresent(bits -> spec.axisBits(bits.integer()));
    json.find("reset").ifPresent(kind -> spec.reset(choice(json, "reset", Reset.class)));
    json.find("factors").ifPresent(k -> spec.factors(k.integer()));
    json.find("max_fanout").ifPresent(k -> spec.maxFanout(k.integer()));
    json.find("stages").ifPresent(k -> spec.stages(k.integer()));
    json.find("max_stage_depth").ifPresent(k -> spec.maxStageDepth(k.integer()));
    json.find("pattern")
        .map(Json.Value::elements)
        .ifPresent(
            rows ->
                spec.pattern(
                    Sparsity.of(
                        rows.size(),
                        rows.isEmpty() ? 0 : rows.get(0).text().length(),
                        (i, j) -> rows.get(i).text().startsWith("1", j))));
    json.find("structure").ifPresent(text -> spec.structure(Structure.parse(text.text())));
    for (Metric metric : Metric.values()) {
      json.find("within")
          .flatMap(limits -> limits.find(metric.toString()))
          .ifPresent(most -> spec.within(metric, most.number().longValue()));
    }
    return spec.build();
  }

  private static <E extends Enum<E>> E choice(Json.Value json, String key, Class<E> type) {
    String text = json.get(key).text();
    return Spelling.find(type, text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Spelling.quote(text) + " is no value of \"" + key + "\""));
  }
}
