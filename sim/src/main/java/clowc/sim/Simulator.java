package clowc.sim;

import clowc.internal.text.Spelling;

/** What runs a design. */
public enum Simulator {
  /**
   * Verilator where it is installed, or GHDL if there is only VHDL, and else the built-in
   * simulator.
   */
  AUTO,
  /** Verilator, on the Verilog text. */
  VERILATOR,
  /** Icarus Verilog, on the Verilog text. */
  ICARUS,
  /**
   * A simulator that needs no other program: on the Verilog text where it can read that, else on
   * the netlist.
   */
  BUILTIN,
  /** GHDL, on the VHDL text. */
  GHDL;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
