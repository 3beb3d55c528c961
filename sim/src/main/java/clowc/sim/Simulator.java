package clowc.sim;

import clowc.internal.text.Spelling;

/** What runs a design. */
public enum Simulator {
  /** Verilator where it is installed, else the built-in simulator. */
  AUTO,
  /** Verilator, on the Verilog text. */
  VERILATOR,
  /** Icarus Verilog, on the Verilog text. */
  ICARUS,
  /**
   * A simulator that needs no other program: on the Verilog text where it can read that, else on
   * the netlist.
   */
  BUILTIN;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
