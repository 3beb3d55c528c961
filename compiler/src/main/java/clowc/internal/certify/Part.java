package clowc.internal.certify;

import clowc.internal.gate.Netlist;
import clowc.internal.lower.Lowering;
import java.util.List;
import java.util.Map;

/**
 * A word circuit of a design, with the modules that are written for it.
 *
 * @param netlists each by what follows the design's name in that of its module, in a row
 */
public record Part(Lowering.Job job, List<Map.Entry<String, Netlist>> netlists) {
  /** A part that is one module. */
  public Part(Lowering.Job job, String suffix, Netlist netlist) {
    this(job, List.of(Map.entry(suffix, netlist)));
  }

  /** The netlist of its last module, which has its outputs. */
  public Netlist netlist() {
    return netlists.get(netlists.size() - 1).getValue();
  }
}
