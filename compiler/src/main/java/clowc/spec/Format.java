package clowc.spec;

import clowc.internal.text.Spelling;

/** A kind of file that describes a design. */
public enum Format {
  /** Verilog-2005. */
  VERILOG("v"),
  /** One flat BLIF model. */
  BLIF("blif"),
  /** Binary AIGER. */
  AIGER("aig"),
  /** Bristol Fashion. */
  BRISTOL("bristol"),
  /** The word circuit, for Graphviz. */
  DOT("dot"),
  /** The certificate with which the Verilog is proved. */
  PROOF("proof"),
  /** VHDL-2008. */
  VHDL("vhd"),
  /** A C header that packs and unpacks the frames of {@link Spec#axisBits}. */
  C("h");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** The name of the file in this format for a design's name. */
  public String fileName(String name) {
    return name + "." + extension;
  }

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
